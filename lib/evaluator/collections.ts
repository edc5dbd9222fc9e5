/**
 * Collection attributes. One pass over the tree, the survey, finds the target of every contribution; it is an
 * attribute of the root, so it is cached and can lie on a cycle. Values are computed only for the targets asked.
 */
import type { Equation, UserFunction } from "../attributes/aspect.js";
import { formatValue } from "../grammar/errors.js";
import type { RawNode } from "../grammar/model.js";
import { checkDepth } from "./errors.js";
import { read } from "./fast-path.js";
import { hasGrafts, isGrafted, replacedBy } from "./grafts.js";
import { blame } from "./instance.js";
import type { Attribute, Rule, Runtime } from "./layout.js";
import { describe, member, Position } from "./position.js";

interface Contribution {
  readonly key: string;
  readonly to: UserFunction | undefined;
  readonly values: UserFunction;
}

/** Contributors and their contributions, alternating. */
type Entries = (Position | Contribution)[];

export class Survey {
  readonly byTarget = new Map<Position, Entries>();
  #byNode: Map<RawNode, Entries> | undefined;

  /** A node that `rewrite` has moved or rebuilt has the contributions that it had when the pass began. */
  entriesForGraft(target: Position): Entries | undefined {
    this.#byNode ??= new Map([...this.byTarget].map(([cursor, entries]) => [cursor.$node, entries]));
    for (let at: Position | undefined = target; at; at = replacedBy(at)) {
      const entries =
        this.byTarget.get(at) ?? (this.#byNode.has(at.$node) && isGrafted(at) && this.#byNode.get(at.$node));
      if (entries) return entries;
    }
    return undefined;
  }
}

/** What the survey does at the nodes of one production. */
interface Step {
  readonly contributions: readonly Contribution[];
  /** The fields and higher-order attributes under which a contributor can stand, last first. */
  readonly fields: readonly string[];
}

const asContribution = ({ key, body }: Equation): Contribution[] =>
  body.form === "contribution" ? [{ key, ...body }] : [];

function stepsOf({ woven }: Attribute, runtime: Runtime, leading: ReadonlySet<string>): Step[] {
  return [...runtime.weave.sites].map(([name, fields]) => ({
    contributions: woven.contributions.get(name)?.flatMap(asContribution) ?? [],
    fields: fields
      .filter(
        (field) =>
          runtime.weave.model.productions.get(name)?.children.includes(field) || woven.through?.includes(field.name),
      )
      .filter((field) => [...field.productions].some((production) => leading.has(production)))
      .map((field) => field.name)
      .reverse(),
  }));
}

function targetOf(
  cursor: Position,
  { to, key }: Contribution,
  collection: Attribute,
  root: Position,
): Position | undefined {
  try {
    const target = to ? to(cursor) : root;
    if (target == null) return undefined;
    if (!(target instanceof Position)) throw new TypeError(`'to' gave ${formatValue(target)}, not a cursor`);
    if (target.$shape.members.get(collection.name) === collection) return target;
    throw new TypeError(`'to' gave ${describe(target)}, on which '${collection.name}' does not occur`);
  } catch (error) {
    throw blame(error, { cursor, attribute: collection, args: undefined }, key);
  }
}

/** The equation of the survey. `leading` has the productions at or under which a contributor can stand. */
export function surveyRule(collection: Attribute, runtime: Runtime, leading: ReadonlySet<string>): Rule {
  const steps = stepsOf(collection, runtime, leading);
  const run = (root: Position): Survey => {
    const survey = new Survey();
    const pending = [root];
    for (let cursor = pending.pop(), seen = 1; cursor; cursor = pending.pop(), seen++) {
      if (seen % runtime.limits.maxDepth === 0) checkDepth(cursor.$path.length, cursor);
      const { contributions, fields } = steps[cursor.$shape.id] as Step;
      for (const contribution of contributions) {
        const target = targetOf(cursor, contribution, collection, root);
        const entries = target && survey.byTarget.get(target);
        if (entries) entries.push(cursor, contribution);
        else if (target) survey.byTarget.set(target, [cursor, contribution]);
      }
      for (const field of fields) {
        const held = member(cursor, field) as Position | undefined | (Position | undefined)[];
        if (Array.isArray(held))
          for (let at = held.length - 1; at >= 0; at--) held[at] && pending.push(held[at] as Position);
        else if (held) pending.push(held);
      }
    }
    return survey;
  };
  return { key: "contributions", run };
}

/** The equation of a collection at any of its nodes. */
export function collectionRule(collection: Attribute, surveyed: Attribute): Rule {
  const run = (target: Position): unknown[] => {
    // A graft in the root's place has the survey of the root that it replaced.
    const root = replacedBy(target.$root) ?? target.$root;
    const survey = read(root, surveyed) as Survey;
    const entries = survey.byTarget.get(target) ?? (hasGrafts(root) ? survey.entriesForGraft(target) : undefined) ?? [];
    const all: unknown[] = [];
    for (let at = 0; at < entries.length; at += 2) {
      const [cursor, { key, values }] = [entries[at] as Position, entries[at + 1] as Contribution];
      try {
        const given = values(cursor);
        if (!Array.isArray(given))
          throw new TypeError(`a contribution is an array of values, not ${formatValue(given)}`);
        for (const value of given) all.push(value);
      } catch (error) {
        throw blame(error, { cursor, attribute: collection, args: undefined }, key);
      }
    }
    return all;
  };
  return { key: "contributions", run };
}
