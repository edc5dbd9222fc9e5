/** Short texts for the nodes in a picture. */

import { type Position, siteOf } from "../../evaluator/cursors/position.js";
import type { Runtime } from "../../evaluator/cursors/runtime.js";
import { formatPath } from "../../grammar/errors.js";
import type { Open } from "../../grammar/model.js";
import { show } from "../values.js";

/** The names and the values of the terminals that a node has. */
export function terminalsOf({ $shape, $node }: Position): [string, unknown][] {
  const { open, tag } = $shape.runtime.weave.model;
  const names = open
    ? open.terminalsOf($node).filter((name) => name !== tag)
    : $shape.production.fields.filter(({ kind }) => kind === "terminal").map(({ name }) => name);
  return names.filter((name) => $node[name] !== undefined).map((name) => [name, $node[name]]);
}

const productionOf = (cursor: Position): string => cursor.$shape.production.name;

const isOffset = (name: string): boolean => name === "start" || name === "end";

/** Whether every production declares `start` and `end`, which then say nothing about any one node. */
const declaresOffsets = ({ $shape }: Position): boolean =>
  [...$shape.runtime.shapes.values()].every(
    ({ production }) => production.fields.filter(({ name }) => isOffset(name)).length === 2,
  );

const withOffsets = new WeakMap<Runtime, boolean>();

/** Another parser's nodes also hold places, caches and flags that are off. Through accessors, only strings say much. */
function isTelling({ read }: Open, [name, value]: [string, unknown]): boolean {
  if (isOffset(name) || name === "raw") return false;
  return typeof value === "string" || (!read && (typeof value === "number" || value === true));
}

/** The values of a node's terminals: `"x" 3`. Beside other terminals, a flag is named, since `true` alone says little. */
export function terminalsText(cursor: Position): string {
  const { runtime } = cursor.$shape;
  if (!withOffsets.has(runtime)) withOffsets.set(runtime, declaresOffsets(cursor));
  const terminals = terminalsOf(cursor);
  const { open } = runtime.weave.model;
  const telling = terminals.filter((one) =>
    open ? isTelling(open, one) : !(withOffsets.get(runtime) && isOffset(one[0])),
  );
  const textOf = ([name, value]: [string, unknown]): string =>
    typeof value === "boolean" && terminals.length > 1 ? `${name}:${value}` : show(value, 24, productionOf);
  return telling.map(textOf).join(" ");
}

/** A node without its place: `Variable "x"`. */
export const labelOf = (cursor: Position): string => `${productionOf(cursor)} ${terminalsText(cursor)}`.trimEnd();

/** The last step of a node's path: `.body` or `.decls[0]`. */
export function lastStepOf(cursor: Position): string {
  if (!cursor.$parent) return "";
  const index = cursor.$index;
  return formatPath([siteOf(cursor).field.name, ...(index === undefined ? [] : [index])]).slice("root".length);
}
