import type { IsUnion } from "type-fest";
import type { AnyCursor } from "../attributes/types/cursor-types.js";
import type { Ref } from "../attributes/types/references.js";
import { type Model, OTHER_PRODUCTION } from "../grammar/model.js";
import type { Names } from "../grammar/types/table.js";
import { positionOf, type TableAt } from "./edits/edits.js";

/** Under this key, what `attrigram/schedule` gives to equations in place of a cursor tells its production. */
export const IS_A: unique symbol = Symbol("isA");

function kindOf(cursor: unknown): { readonly model: Model; readonly production: string } {
  const told = (cursor as { [IS_A]?: ReturnType<typeof kindOf> } | null)?.[IS_A];
  if (told) return told;
  const { runtime, production } = positionOf(cursor, "isA").$shape;
  return { model: runtime.weave.model, production: production.name };
}

/**
 * Whether a cursor is on a node of a sort. It narrows the cursor as its tag does for a production.
 *
 * @example
 * const decls = n.$children.filter((child) => isA(child, "Decl"));
 */
export function isA<C extends AnyCursor | undefined, N extends Names<TableAt<NonNullable<C>>>>(
  cursor: C,
  sort: N & (true extends IsUnion<N> ? never : unknown),
): cursor is Extract<C, Ref<N>>;
/** With a sort that is only known to be one of several, a failed test says nothing, so it does not narrow. */
export function isA<C extends AnyCursor | undefined>(cursor: C, sort: Names<TableAt<NonNullable<C>>>): boolean;
export function isA(cursor: unknown, sort: string): boolean {
  if (cursor === undefined) return false;
  const { model, production } = kindOf(cursor);
  const isKnown = model.sets.has(sort) || model.open?.isComplete === false;
  if (!isKnown) throw new TypeError(`isA was given the unknown sort '${sort}'`);
  return isIn(model, production, sort);
}

/** Whether a production is one of those that a name stands for. */
export function isIn(model: Model, production: string, sort: string): boolean {
  const members = model.sets.get(sort);
  if (!members) return sort === production;
  return members.has(model.open && !model.productions.has(production) ? OTHER_PRODUCTION : production);
}
