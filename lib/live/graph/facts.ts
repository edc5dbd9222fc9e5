/** What can be read of a cursor without an equation. Each such aspect that has a reader is a fact on the cursor. */
import { FLAG_BITS, HOLDS_NODES } from "./sources.js";
import { Fact, type Tracked } from "./trees.js";

/** A number: one of those below, or that of a field or an input. */
export type Aspect = number;

/** Which equations give its inherited attributes. */
export const INHERITED = 0;
/** The first of its fields. The others follow. */
export const FIELDS = 1;
/** Aspects from 0 up to this one have a bit in a cell's state. */
export const MASKED = 30 - FLAG_BITS;

export const NODE = -1;
/** Its parent, and the field that it stands in. */
export const PARENT = -2;
export const INDEX = -3;
export const PREV = -4;
export const NEXT = -5;
/** The order of the items that stay in its lists, and that they stay there. */
export const ORDER = -6;
/** Its lists, and the terminals of their items. */
export const ITEMS = -7;
/** No aspect. It marks the facts that follow a cursor's node by themselves. */
export const OTHER = -8;
/** No aspect. A cursor has this fact if the index of a child was ever read. */
export const INDEXES = -9;
/** The first input. The others lie below it. */
export const INPUT = -10;

export const bitOf = (aspect: Aspect): number => (aspect >= 0 && aspect < MASKED ? 1 << (FLAG_BITS + aspect) : 0);

export const aspectOf = ({ state }: Fact): Aspect => state >> FLAG_BITS;

export function findFact({ $facts }: Tracked, aspect: Aspect): Fact | undefined {
  let fact = $facts;
  while (fact !== undefined && aspectOf(fact) !== aspect) fact = fact.next;
  return fact;
}

export function factOf(cursor: Tracked, aspect: Aspect): Fact {
  const first = cursor.$facts;
  for (let fact = first; fact !== undefined; fact = fact.next) if (aspectOf(fact) === aspect) return fact;
  const fact = new Fact((aspect << FLAG_BITS) | (aspect === NODE || aspect <= INPUT ? HOLDS_NODES : 0), first);
  cursor.$facts = fact;
  return fact;
}
