/** The order of cursors in the whole tree. Under `live` an answer depends on far less than `$index` or `$path` does. */
import type { AnyCursor, anyCursor } from "../attributes/types/cursor-types.js";
import { describe, type Position, siteOf } from "./cursors/position.js";
import { positionOf } from "./edits/edits.js";

/** Where the paths down to two cursors part: two children of one node. If one cursor holds the other, it and its child. */
export type Fork = readonly [first: Position, second: Position];

type ParentOf = (cursor: Position) => Position | undefined;

/** A cursor with its depth, and a jump to an ancestor by which any other is reached in logarithmic time. */
class Rung {
  readonly depth: number;
  readonly jump: Rung;

  constructor(
    readonly cursor: Position,
    readonly parent: Rung | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    const isEven = parent && parent.depth - parent.jump.depth === parent.jump.depth - parent.jump.jump.depth;
    this.jump = isEven ? parent.jump.jump : (parent ?? this);
  }

  ancestorAt(depth: number): Rung {
    let at: Rung = this;
    while (at.depth > depth) at = at.jump.depth >= depth ? at.jump : (at.parent as Rung);
    return at;
  }
}

/** Cursors are near if their paths meet within this many levels. */
const NEAR = 6;

/** Finds the forks of cursors. What it remembers holds until a cursor moves. */
export class Ancestry {
  readonly #rungs = new WeakMap<Position, Rung>();

  constructor(readonly parentOf: ParentOf) {}

  /** The fork of two near cursors, for which nothing need be remembered. */
  nearFork(first: Position, second: Position): Fork | undefined {
    const parent = this.parentOf(second);
    if (parent === first || parent === this.parentOf(first)) return [first, second];
    const [ones, others] = [[first], [second]];
    for (let step = 0; step < 2 * NEAR; step++) {
      const path = step % 2 ? ones : others;
      const above = this.parentOf(path.at(-1) as Position);
      if (!above) continue;
      path.push(above);
      const [one, other] = [ones.indexOf(above), others.indexOf(above)];
      if (one >= 0 && other >= 0) return [ones[one - 1] ?? first, others[other - 1] ?? second];
    }
    return undefined;
  }

  fork(first: Position, second: Position): Fork {
    const [one, other] = [this.#rungOf(first), this.#rungOf(second)];
    let [a, b] = [one.ancestorAt(other.depth), other.ancestorAt(one.depth)];
    if (a === b) return [one.ancestorAt(a.depth + 1).cursor, other.ancestorAt(a.depth + 1).cursor];
    while (a.parent && b.parent && a.parent !== b.parent)
      [a, b] = a.jump === b.jump ? [a.parent, b.parent] : [a.jump, b.jump];
    return [a.cursor, b.cursor];
  }

  #rungOf(cursor: Position): Rung {
    const pending: Position[] = [];
    let at: Position | undefined = cursor;
    for (; at && !this.#rungs.has(at); at = this.parentOf(at)) pending.push(at);
    let rung = at && this.#rungs.get(at);
    for (const next of pending.reverse()) {
      rung = new Rung(next, rung);
      this.#rungs.set(next, rung);
    }
    return rung as Rung;
  }
}

const ancestry = /* @__PURE__ */ new Ancestry((cursor) => cursor.$parent);

function parentOf(cursor: Position): Position | undefined {
  const { live } = cursor.$shape.runtime;
  return (live ? live.orderedIn(cursor) : cursor.$parent) as Position | undefined;
}

function forkOf(first: Position, second: Position): Fork {
  const { live } = first.$shape.runtime;
  return live ? (live.fork(first, second) as Fork) : (ancestry.nearFork(first, second) ?? ancestry.fork(first, second));
}

/** Whether one child of a node comes before another. Higher-order trees come last. */
function isEarlier(first: Position, second: Position, parent: Position): boolean {
  const one = siteOf(first);
  const other = siteOf(second);
  if (one.field.name === other.field.name) return first.$place < second.$place;
  if (one.attached || other.attached) return other.attached && (!one.attached || one.id < other.id);
  if (!parent.$shape.runtime.weave.model.open) return one.id < other.id;
  const { production, children } = parent.$shape;
  if (production.rank) return parent.$children.indexOf(first) < parent.$children.indexOf(second);
  return children.find(({ slot }) => slot === one.slot || slot === other.slot)?.slot === one.slot;
}

/**
 * Whether one node ends before another begins, so not if either holds the other. Under `live` it depends on their order
 * alone, while `$index` changes with every insertion before it.
 *
 * @example
 * const earlier = itemsWith(n.$parent, "decls", "name", n.name).filter((other) => precedes(other, n));
 */
export function precedes(first: AnyCursor, second: AnyCursor): boolean;
export function precedes(first: unknown, second: unknown): boolean {
  const a = positionOf(first, "precedes");
  const b = positionOf(second, "precedes");
  if (a === b) return false;
  if (!a.$shape.runtime.live && a.$parent && a.$parent === b.$parent) return isEarlier(a, b, a.$parent);
  const [one, other] = forkOf(a, b);
  const parent = parentOf(other);
  if (parent === one) return false;
  const above = parentOf(one);
  if (above) return above === parent && isEarlier(one, other, above);
  throw new TypeError(`precedes takes cursors of one tree, not ${describe(a)} and ${describe(b)} of another`);
}

/**
 * The child of `ancestor` that is `cursor` or holds it, or `undefined` if `cursor` is not under `ancestor`. It takes
 * logarithmic time, and under `live` does not depend on the nodes in between.
 *
 * @example
 * const isInBody = childHolding(loop, n) === loop.body;
 */
export function childHolding<C extends AnyCursor>(ancestor: AnyCursor, cursor: C): C[typeof anyCursor] | undefined;
export function childHolding(ancestor: unknown, cursor: unknown): unknown {
  const [above, below] = [positionOf(ancestor, "childHolding"), positionOf(cursor, "childHolding")];
  if (above === below) return undefined;
  const [, child] = forkOf(above, below);
  return parentOf(child) === above ? child : undefined;
}
