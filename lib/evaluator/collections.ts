/**
 * Collection attributes. One pass over the tree, the survey, finds the target of every contribution; it is an
 * attribute of the root, so it is cached and can lie on a cycle. Values are computed only for the targets asked.
 * A local collection needs no survey: each of its nodes walks its own part of the tree.
 */
import type { Equation, UserFunction } from "../attributes/aspect.js";
import { formatValue } from "../grammar/errors.js";
import type { RawNode } from "../grammar/model.js";
import { read } from "./fast-path.js";
import { hasGrafts, isGrafted, replacedBy } from "./grafts.js";
import { blame } from "./instance.js";
import type { Attribute, Rule, Runtime } from "./layout.js";
import { describe, Position } from "./position.js";
import { type Walk, walkOf } from "./walk.js";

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

const asContribution = ({ key, body }: Equation): Contribution[] =>
  body.form === "contribution" ? [{ key, ...body }] : [];

/** What the nodes of each production contribute, by the id of its shape. */
const contributionsOf = ({ woven }: Attribute, runtime: Runtime): Contribution[][] =>
  [...runtime.shapes.keys()].map((name) => woven.contributions.get(name)?.flatMap(asContribution) ?? []);

/** Visits the contributors under a node, and the node itself if it is the root. */
function contributorWalk({ woven }: Attribute, runtime: Runtime): Walk {
  const wanted = new Set(woven.contributions.keys());
  const closed = woven.local ? woven.occurrences : new Set<string>();
  const walk = walkOf({ wanted, closed, through: woven.through ?? [] }, runtime);
  return (top, visit, state) => {
    if (!top.$parent) visit(top, top.$shape.id, state);
    walk(top, visit, state);
  };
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

function addValues(all: unknown[], cursor: Position, { key, values }: Contribution, collection: Attribute): void {
  try {
    const given = values(cursor);
    if (!Array.isArray(given)) throw new TypeError(`a contribution is an array of values, not ${formatValue(given)}`);
    for (let at = 0; at < given.length; at++) all.push(given[at]);
  } catch (error) {
    throw blame(error, { cursor, attribute: collection, args: undefined }, key);
  }
}

/** The equation of the survey. */
export function surveyRule(collection: Attribute, runtime: Runtime): Rule {
  const contributions = contributionsOf(collection, runtime);
  const walk = contributorWalk(collection, runtime);
  const run = (root: Position): Survey => {
    const visit = (cursor: Position, id: number, { byTarget }: Survey): void => {
      for (const contribution of contributions[id] as Contribution[]) {
        const target = targetOf(cursor, contribution, collection, root);
        const entries = target && byTarget.get(target);
        if (entries) entries.push(cursor, contribution);
        else if (target) byTarget.set(target, [cursor, contribution]);
      }
    };
    const survey = new Survey();
    walk(root, visit, survey);
    return survey;
  };
  return { key: "contributions", run };
}

/** The equation of a surveyed collection at any of its nodes. */
export function collectionRule(collection: Attribute, surveyed: Attribute): Rule {
  const run = (target: Position): unknown[] => {
    // A graft in the root's place has the survey of the root that it replaced.
    const root = replacedBy(target.$root) ?? target.$root;
    const survey = read(root, surveyed) as Survey;
    const entries = survey.byTarget.get(target) ?? (hasGrafts(root) ? survey.entriesForGraft(target) : undefined) ?? [];
    const all: unknown[] = [];
    for (let at = 0; at < entries.length; at += 2)
      addValues(all, entries[at] as Position, entries[at + 1] as Contribution, collection);
    return all;
  };
  return { key: "contributions", run };
}

/** The equation of a local collection at any of its nodes. */
export function localRule(collection: Attribute, runtime: Runtime): Rule {
  const contributions = contributionsOf(collection, runtime);
  const walk = contributorWalk(collection, runtime);
  const visit = (cursor: Position, id: number, all: unknown[]): void => {
    for (const contribution of contributions[id] as Contribution[]) addValues(all, cursor, contribution, collection);
  };
  const run = (target: Position): unknown[] => {
    const all: unknown[] = [];
    walk(target, visit, all);
    return all;
  };
  return { key: "contributions", run };
}
