/**
 * Navigation as attributes. What a node reads from above or beside it is inherited, and what it reads from below its
 * children is synthesized by them, so every dependency lies within one production.
 */
import type { Path } from "../../grammar/errors.js";
import type { ChildField } from "../../grammar/model.js";
import { PASSING, TOP } from "../reading/members.js";
import { type Selection, select } from "../reading/selection.js";
import { type Definition, supplied } from "./computation.js";

/** A member that leads to other nodes, and what is read there. */
export interface RemoteAccess {
  readonly member: string;
  readonly selection: Selection;
}

/** A path that shares its beginning with its parent's, so that deep trees cost no more than their size. */
export type SharedPath =
  { readonly before: SharedPath; readonly field: string; readonly index: number | undefined } | undefined;

export function pathOf(shared: SharedPath): Path {
  const steps: (string | number)[] = [];
  for (let at = shared; at; at = at.before) steps.push(...(at.index === undefined ? [] : [at.index]), at.field);
  return steps.reverse();
}

export const constant = (name: string, value: unknown): Definition =>
  supplied(name, select(), () => value, { functions: { useThis: "no", copiedFrom: [] } });

/** The definition for `$index`, `$field` or `$path` of the child in a field. */
export function placeDefinition(name: string, owner: string, field: ChildField): Definition {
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

/** The definition for what the child in a field sees as its `$parent`, `$root`, `$prev` or `$next`. */
export function relativeDefinition(
  name: string,
  { member, selection }: RemoteAccess,
  owner: string,
  field: ChildField,
): Definition {
  const ofChild = { child: selection, plain: false };
  if (member === "$root") {
    return owner === TOP ? supplied(name, select(), (_node, root) => root, ofChild) : { copy: PASSING + name };
  }
  if (member === "$parent" && owner !== TOP) return supplied(name, selection, (node) => node, { plain: false });
  if (member === "$parent" || !field.list) return constant(name, undefined);
  return supplied(name, select(), (_node, item) => item, { ...ofChild, neighbour: member === "$prev" ? -1 : 1 });
}

/** The definition for what a node's parent sees in one of its fields, or as its `$children`. */
export const descentDefinition = (name: string, { member, selection }: RemoteAccess): Definition =>
  supplied(name, new Map([[member, selection]]), (node) => node[member], { plain: false });
