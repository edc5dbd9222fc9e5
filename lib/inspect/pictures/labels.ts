/** Short texts for the nodes in a picture. */

import { type Position, siteOf } from "../../evaluator/cursors/position.js";
import type { Runtime } from "../../evaluator/cursors/runtime.js";
import { formatPath } from "../../grammar/errors.js";
import { show } from "../values.js";

/** The names and the values of the terminals that a node has. */
export const terminalsOf = ({ $shape, $node }: Position): [string, unknown][] =>
  $shape.production.fields
    .filter(({ kind, name }) => kind === "terminal" && $node[name] !== undefined)
    .map(({ name }) => [name, $node[name]]);

const productionOf = (cursor: Position): string => cursor.$shape.production.name;

const isOffset = (name: string): boolean => name === "start" || name === "end";

/** Whether every production declares `start` and `end`, which then say nothing about any one node. */
const declaresOffsets = ({ $shape }: Position): boolean =>
  [...$shape.runtime.shapes.values()].every(
    ({ production }) => production.fields.filter(({ name }) => isOffset(name)).length === 2,
  );

const withOffsets = new WeakMap<Runtime, boolean>();

/** The values of a node's terminals: `"x" 3`. Beside other terminals, a flag is named, since `true` alone says little. */
export function terminalsText(cursor: Position): string {
  const { runtime } = cursor.$shape;
  if (!withOffsets.has(runtime)) withOffsets.set(runtime, declaresOffsets(cursor));
  const terminals = terminalsOf(cursor);
  const telling = withOffsets.get(runtime) ? terminals.filter(([name]) => !isOffset(name)) : terminals;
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
