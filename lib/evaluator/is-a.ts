import type { AnyCursor } from "../attributes/cursor-types.js";
import type { Ref } from "../attributes/references.js";
import type { Names } from "../grammar/table.js";
import { positionOf, type TableAt } from "./edits.js";

/**
 * Whether a cursor is on a node of a sort. It narrows the cursor as its tag does for a production.
 *
 * @example
 * const decls = n.$children.filter((child) => isA(child, "Decl"));
 */
export function isA<C extends AnyCursor | undefined, N extends Names<TableAt<NonNullable<C>>>>(
  cursor: C,
  sort: N,
): cursor is Extract<C, Ref<N>>;
export function isA(cursor: unknown, sort: string): boolean {
  if (cursor === undefined) return false;
  const { runtime, production } = positionOf(cursor, "isA").$shape;
  const members = runtime.weave.model.sets.get(sort);
  if (!members) throw new TypeError(`isA was given the unknown sort '${sort}'`);
  return members.has(production.name);
}
