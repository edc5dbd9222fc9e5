/** Pictures for Graphviz. */
import type { AnyCursor } from "../../attributes/types/cursor-types.js";
import { Position } from "../../evaluator/cursors/position.js";
import { positionOf } from "../../evaluator/edits/edits.js";
import { checkOptions } from "../../grammar/options.js";
import type { HasTable } from "../../grammar/tree-grammar.js";
import type { AnyTable, Productions } from "../../grammar/types/table.js";
import { type Choice, type PictureOptions, pictureChecks } from "./outline.js";
import { productionDot } from "./production-dot.js";
import { treeDot } from "./tree-dot.js";

/**
 * The tree at a cursor in Graphviz's DOT language, with the values of its attributes, and its references as arrows.
 *
 * @example
 * writeFileSync("tree.dot", toDot(root, { attributes: ["value", "decl"] }));
 */
export function toDot<C extends AnyCursor>(cursor: C, options?: PictureOptions<NoInfer<C>>): string;
/**
 * The dependency graph of a production in Graphviz's DOT language. An arrow leads from what is read to its reader.
 *
 * @example
 * writeFileSync("fork.dot", toDot(repmin, "Fork"));
 */
export function toDot<G extends AnyTable>(
  woven: HasTable<G> & { readonly decorate: unknown },
  production: Productions<NoInfer<G>>,
): string;
export function toDot(subject: object, second: unknown = {}): string {
  if (!(subject instanceof Position)) {
    if (typeof second === "string") return productionDot(subject, second);
    if (Object.hasOwn(subject ?? {}, "decorate")) throw new TypeError("toDot takes a production after a woven grammar");
  }
  const cursor = positionOf(subject, "toDot");
  checkOptions(second, pictureChecks, "toDot");
  return treeDot(cursor, second as Choice);
}
