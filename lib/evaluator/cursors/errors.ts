/** The errors of evaluation. Paths are computed when they are read, since a tree may be a million deep. */
import { formatValue, type Path } from "../../grammar/errors.js";
import { type Model, type RawNode, valueIn } from "../../grammar/model.js";
import { describe, member, Position, whereIs } from "./position.js";
import type { Site } from "./runtime.js";

/** One attribute of one node, with one list of arguments. */
export interface AttributeInstance {
  /** The attribute's name. */
  readonly attribute: string;
  /** The arguments; empty for an attribute without parameters. */
  readonly args: readonly unknown[];
  /** The node's place. For an inherited attribute, the node is the child that the equation was given for. */
  readonly path: Path;
}

/** An attribute instance as the evaluator knows it. */
export interface Demand {
  readonly cursor: Position;
  readonly attribute: { readonly name: string; readonly inherited?: boolean };
  readonly args: readonly unknown[] | undefined;
}

class PublicInstance implements AttributeInstance {
  readonly attribute: string;
  readonly args: readonly unknown[];
  readonly #cursor: Position;

  constructor({ cursor, attribute, args }: Demand) {
    this.attribute = attribute.name;
    this.args = args ?? [];
    this.#cursor = cursor;
  }

  get path(): Path {
    return this.#cursor.$path;
  }
}

export function describeDemand({ cursor, attribute, args }: Demand): string {
  const shown = args?.map((arg) => (arg instanceof Position ? describe(arg) : formatValue(arg)));
  return `${attribute.name}${shown ? `(${shown.join(", ")})` : ""} of ${describe(cursor)}`;
}

/** A message lists this many instances from each end of a longer list. */
const SHOWN_AT_EACH_END = 50;

function lines(demands: readonly Demand[]): string {
  const show = (some: readonly Demand[]): string => some.map((demand) => `\n  ${describeDemand(demand)}`).join("");
  const hidden = demands.length - 2 * SHOWN_AT_EACH_END;
  if (hidden <= 0) return show(demands);
  return `${show(demands.slice(0, SHOWN_AT_EACH_END))}\n  … ${hidden} more${show(demands.slice(-SHOWN_AT_EACH_END))}`;
}

/** The mend for a cycle in which a child waits for its place in an expansion that depends on it. */
function forwardingHint(cycle: readonly Demand[]): string {
  const at = cycle.findIndex(({ attribute }) => attribute.name === "$shared");
  const owner = cycle[at]?.cursor;
  for (let child = cycle.at(at - 1)?.cursor; owner && child; child = child.$parent) {
    const holds = ({ field }: Site): boolean => [member(owner, field.name)].flat().includes(child);
    const site = owner.$shape.children.find(holds);
    if (!site) continue;
    const reads = `{ reads: ["${site.owner}.${site.field.name}"] }`;
    return `\nThe expansion of '${site.owner}' depends on a child that inherits from it. Give forward the option ${reads}.`;
  }
  return "";
}

/** An attribute depends on itself, and no attribute on the cycle is declared circular. */
export class CycleError extends Error {
  override readonly name = "CycleError";
  /** Each instance reads the next, and the last reads the first. */
  readonly cycle: readonly AttributeInstance[];

  constructor(cycle: readonly Demand[]) {
    super(
      `'${cycle[0]?.attribute.name}' depends on itself; each line reads the next, and the last the first:${lines(cycle)}${forwardingHint(cycle)}`,
    );
    this.cycle = cycle.map((demand) => new PublicInstance(demand));
  }
}

/** An attribute instance in an evaluation that has no cursors. */
export interface Described {
  readonly attribute: string;
  readonly description: string;
  readonly path: () => Path;
}

/** The search for what is absent goes this far below a node, into this many nodes of a level, and lists this many. */
const [SEARCHED_LEVELS, SEARCHED_NODES, SHOWN_ABSENT] = [3, 100, 10];

/** What stands in each child field and list of another parser's node, with its path. */
function heldBy(model: Model, node: unknown, path: string): [unknown, string][] {
  return (model.open?.productionOf(node)?.children ?? []).flatMap(({ name }): [unknown, string][] => {
    const held = valueIn(model, node as RawNode, name);
    if (!Array.isArray(held)) return [[held, `${path}.${name}`]];
    return Array.from(held, (item, index) => [item, `${path}.${name}[${index}]`]);
  });
}

/** Nothing tells an optional child of another parser's node from one that a recovering parser left out, but its use. */
function absenceHint({ cursor, attribute }: Demand, cause: unknown): string {
  const { model } = cursor.$shape.runtime.weave;
  if (!model.open || !(cause instanceof TypeError) || !/undefined|null|not iterable/.test(cause.message)) return "";
  const owner = attribute.inherited ? (cursor.$parent ?? cursor) : cursor;
  let level: [unknown, string][] = [[owner.$node, whereIs(owner)]];
  for (let depth = 0; depth < SEARCHED_LEVELS; depth++) {
    level = level.flatMap(([node, path]) => heldBy(model, node, path));
    const absent = level.flatMap(([node, path]) => (node == null ? [path] : []));
    if (absent.length > 0) return ` (there is nothing at ${absent.slice(0, SHOWN_ABSENT).join(" or ")})`;
    level = level.slice(0, SEARCHED_NODES);
  }
  return "";
}

/** An equation threw. What it threw is the `cause`. */
export class EquationError extends Error implements AttributeInstance {
  override readonly name = "EquationError";
  readonly attribute: string;
  readonly args: readonly unknown[];
  readonly #path: () => Path;

  constructor(at: Demand | Described, key: string, cause: unknown) {
    // Causes can nest as deeply as the tree, so each message quotes only the start of the one before.
    const reason = cause instanceof Error ? String(cause.message).slice(0, 500) : formatValue(cause);
    const description = "cursor" in at ? describeDemand(at) : at.description;
    super(
      `${description} threw in the equation for '${key}': ${reason}${"cursor" in at ? absenceHint(at, cause) : ""}`,
      { cause },
    );
    this.attribute = "cursor" in at ? at.attribute.name : at.attribute;
    this.args = ("cursor" in at && at.args) || [];
    this.#path = "cursor" in at ? () => at.cursor.$path : at.path;
  }

  get path(): Path {
    return this.#path();
  }
}

/** Evaluation went past `maxDepth` or `maxIterations`, so it probably has no end. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  /** The option that raises the limit. */
  readonly limit: "maxDepth" | "maxIterations";
  /** The instances that were last demanded, or that were still changing. */
  readonly instances: readonly AttributeInstance[];

  constructor(limit: "maxDepth" | "maxIterations", message: string, demands: readonly Demand[] = []) {
    super(message + lines(demands));
    this.limit = limit;
    this.instances = demands.map((demand) => new PublicInstance(demand));
  }
}

/** Stops a walk down a tree that has no bottom. */
export function checkDepth(depth: number, cursor: Position): void {
  const { maxDepth } = cursor.$shape.runtime.limits;
  if (depth < maxDepth) return;
  const message = `the tree is more than ${maxDepth} deep (maxDepth), or contains itself: ${describe(cursor)}`;
  throw new LimitError("maxDepth", message);
}
