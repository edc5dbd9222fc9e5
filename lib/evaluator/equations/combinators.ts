/** What `collect` and `chain` compute. */

import { FORWARD } from "../../attributes/declaration-problems.js";
import type { Monoid } from "../../attributes/types/signature.js";
import { checkDepth } from "../cursors/errors.js";
import { childAt, member, type Position } from "../cursors/position.js";
import type { Attribute } from "../cursors/runtime.js";
import { read } from "../machine/fast-path.js";
import { viewedSite } from "./forwarding.js";

const occursOn = (attribute: Attribute, cursor: Position): boolean => cursor.$shape.members.has(attribute.name);

/** Combines neighbours in rounds, so that concatenating a million lists is not quadratic. */
export function fold(values: unknown[], { empty, combine }: Monoid<unknown>): unknown {
  for (let stride = 1; stride < values.length; stride *= 2) {
    for (let at = 0; at + stride < values.length; at += 2 * stride)
      values[at] = combine(values[at], values[at + stride]);
  }
  return values.length > 0 ? values[0] : empty;
}

/** Takes cursors from the end of `pending` until one has the attribute. One that lacks it stands for its expansion or children. */
function nextBearer(pending: Position[], attribute: Attribute, leftToRight: boolean): Position | undefined {
  for (let cursor = pending.pop(), opened = 0, expanded = 0; cursor; cursor = pending.pop()) {
    if (occursOn(attribute, cursor)) return cursor;
    if (++opened % attribute.limits.maxDepth === 0) checkDepth(cursor.$path.length, cursor);
    if (cursor.$shape.members.has(FORWARD)) {
      // An expansion that shares the node itself has no end, and yet no depth.
      checkDepth(++expanded, cursor);
      pending.push(member(cursor, FORWARD) as Position);
    } else for (const child of leftToRight ? cursor.$children.reverse() : cursor.$children) pending.push(child);
  }
  return undefined;
}

export function collected(
  cursor: Position,
  attribute: Attribute,
  monoid: Monoid<unknown>,
  args: readonly unknown[],
): unknown {
  const values: unknown[] = [];
  const pending = cursor.$children.reverse();
  for (let child = nextBearer(pending, attribute, true); child; child = nextBearer(pending, attribute, true)) {
    const value = member(child, attribute.name);
    values.push(attribute.woven.parameterised ? (value as (...args: unknown[]) => unknown)(...args) : value);
  }
  return fold(values, monoid);
}

const lefts = new WeakMap<Position, ReadonlyMap<unknown, Position | undefined>>();

/** {@link leftOf} where lists are interleaved. A child that `rewrite` has put in another's place has that one's. */
function leftAmongAll(child: Position, parent: Position): Position | undefined {
  const site = viewedSite(child);
  if (site.attached) return undefined;
  const table = lefts.get(parent) ?? new Map(parent.$children.map((one, at, all) => [one, all[at - 1]]));
  if (!parent.$shape.runtime.live) lefts.set(parent, table);
  const held = member(parent, site.field.name);
  return table.get(Array.isArray(held) ? held[child.$index as number] : held);
}

/** The child of the same parent that comes just before this one, in its list or in an earlier field. */
function leftOf(child: Position, parent: Position): Position | undefined {
  if (parent.$shape.production.rank) return leftAmongAll(child, parent);
  const previous = child.$prev;
  if (previous) return previous;
  const { children } = parent.$shape;
  const { name } = viewedSite(child).field;
  for (let at = children.findIndex(({ field }) => field.name === name) - 1; at >= 0; at--) {
    const held = childAt(parent, children[at] as (typeof children)[number]);
    const last = Array.isArray(held) ? held.findLast((item) => item !== undefined) : held;
    if (last) return last;
  }
  return undefined;
}

/** The value of a chain as it enters `child`. A higher-order tree starts from its owner's. */
export function chainedInto(parent: Position, child: Position, before: Attribute, after: Attribute): unknown {
  // Going by the neighbour's own `before` keeps a long run of items that lack `after` linear.
  const left = leftOf(child, parent);
  if (!left) return read(parent, before);
  const source = nextBearer([left], after, false);
  return source ? member(source, after.name) : read(left, before);
}

/** The value of a chain as it leaves `cursor`. */
export function chainedOutOf(cursor: Position, before: Attribute, after: Attribute): unknown {
  const source = nextBearer(cursor.$children, after, false);
  return source ? member(source, after.name) : read(cursor, before);
}
