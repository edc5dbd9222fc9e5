/**
 * Navigation as attributes. What a node reads from above or beside it is inherited, and what it reads from below its
 * children is synthesized by them, so every dependency lies within one production.
 */
import type { Path } from "../../grammar/errors.js";
import type { ChildField } from "../../grammar/model.js";
import { PASSING, TOP } from "./members.js";
import { type Recipe, supplied } from "./recipe.js";
import { type Selection, select } from "./selection.js";

/** A member that leads to other nodes, and what is read there. */
export interface Detour {
  readonly member: string;
  readonly selection: Selection;
}

/** A path that shares its beginning with its parent's, so that deep trees cost no more than their size. */
export type Trail = { readonly before: Trail; readonly field: string; readonly index: number | undefined } | undefined;

export function pathOf(trail: Trail): Path {
  const steps: (string | number)[] = [];
  for (let at = trail; at; at = at.before) steps.push(...(at.index === undefined ? [] : [at.index]), at.field);
  return steps.reverse();
}

export const constant = (name: string, value: unknown): Recipe => supplied(name, select(), () => value);

/** The recipe for `$index`, `$field` or `$path` of the child in a field. */
export function placeRecipe(name: string, owner: string, field: ChildField): Recipe {
  if (owner === TOP) return constant(name, undefined);
  if (name === "$field") return constant(name, field.name);
  if (name === "$index") return supplied(name, select(), (_node, _child, index) => index, { indexed: true });
  const before = PASSING + name;
  return supplied(
    name,
    select([before]),
    (node, _child, index) => ({ before: node[before], field: field.name, index }),
    {
      indexed: true,
    },
  );
}

/** The recipe for what the child in a field sees as its `$parent`, `$root`, `$prev` or `$next`. */
export function relativeRecipe(name: string, { member, selection }: Detour, owner: string, field: ChildField): Recipe {
  const ofChild = { child: selection, plain: false };
  if (member === "$root") {
    return owner === TOP ? supplied(name, select(), (_node, root) => root, ofChild) : { copy: PASSING + name };
  }
  if (member === "$parent" && owner !== TOP) return supplied(name, selection, (node) => node, { plain: false });
  if (member === "$parent" || !field.list) return constant(name, undefined);
  return supplied(name, select(), (_node, item) => item, { ...ofChild, neighbour: member === "$prev" ? -1 : 1 });
}

/** The recipe for what a node's parent sees in one of its fields, or as its `$children`. */
export const descentRecipe = (name: string, { member, selection }: Detour): Recipe =>
  supplied(name, new Map([[member, selection]]), (node) => node[member], { plain: false });
