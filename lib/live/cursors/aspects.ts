/** What can be read of a cursor without an equation, and how such a read is noted. */
import type { Runtime, Site } from "../../evaluator/cursors/runtime.js";
import type { Field } from "../../grammar/model.js";
import { enter } from "../graph/cell.js";
import { FLAG_BITS, HOLDS_NODES } from "../graph/sources.js";
import { now } from "../graph/tracking.js";
import { Fact, type Tracked, type Tree } from "../graph/trees.js";

/** A number: one of those below, or that of a field or an input. */
export type Aspect = number;

/** Which equations give its inherited attributes. */
export const INHERITED = 0;
/** The first of its fields. The others follow. */
export const FIELDS = 1;
/** Aspects from 0 up to this one have a bit in a cell's state. */
const MASKED = 30 - FLAG_BITS;

export const NODE = -1;
/** Its parent, and the field that it stands in. */
export const PARENT = -2;
export const INDEX = -3;
export const PREV = -4;
export const NEXT = -5;
/** Its order among the items that were in its list before. */
export const ORDER = -6;
/** Its lists, and the terminals of their items. */
export const ITEMS = -7;
/** No aspect. It marks the facts that follow a cursor's node by themselves. */
export const OTHER = -8;
/** The first input. The others lie below it. */
export const INPUT = -9;

const siteAspects = new WeakMap<Runtime, readonly Aspect[]>();

/** The aspect of a child field. Those that a weave for `grammarOf` does not name share one. */
export function aspectAt(runtime: Runtime, { id }: Site): Aspect {
  const known = siteAspects.get(runtime);
  if (known) return known[id] as Aspect;
  const fieldsOf = ({ owner }: Site): readonly Field[] => runtime.shapes.get(owner as string)?.production.fields ?? [];
  const all = runtime.sites.map((site) => FIELDS + fieldsOf(site).findIndex(({ name }) => name === site.field.name));
  siteAspects.set(runtime, all);
  return all[id] as Aspect;
}

export const bitOf = (aspect: Aspect): number => (aspect >= 0 && aspect < MASKED ? 1 << (FLAG_BITS + aspect) : 0);

export const aspectOf = ({ state }: Fact): Aspect => state >> FLAG_BITS;

export function factOf(cursor: Tracked, aspect: Aspect): Fact {
  const first = cursor.$facts;
  for (let fact = first; fact !== undefined; fact = fact.next) if (aspectOf(fact) === aspect) return fact;
  const fact = new Fact((aspect << FLAG_BITS) | (aspect === NODE || aspect <= INPUT ? HOLDS_NODES : 0), first);
  cursor.$facts = fact;
  return fact;
}

/** Notes that an aspect is read. The caller passes the cursor's tree, since it can load that faster. */
export function note(cursor: Tracked, tree: Tree, aspect: Aspect): void {
  if (tree.owner !== undefined) enter(cursor);
  if (cursor === now.own && aspect >= 0 && aspect < MASKED) now.mask |= 1 << (FLAG_BITS + aspect);
  else if (now.log !== undefined) now.log.push(factOf(cursor, aspect));
}
