/** What an explanation holds, and how it is written as an indented tree. */
import type { Kind } from "../attributes/declarations.js";
import type { AttributeInstance } from "../evaluator/cursors/errors.js";
import { describe, type Position } from "../evaluator/cursors/position.js";
import { checkOptions, count } from "../grammar/options.js";
import { type AppliedEquation, layersOf } from "./steps.js";
import { show, showArguments, showError } from "./values.js";

/** A value of type `V`, with all that it came from. `C` is the type of the tree's cursors. */
export interface Explanation<V = unknown, C = unknown> extends AttributeInstance {
  /** The kind of the attribute; or `"contribution"`, for what one node added to a collection. */
  readonly kind: Kind | "contribution";
  /** The node. In `from`, an inherited attribute has the child that its equation was given for. */
  readonly cursor: C;
  /** The value; `undefined` if the read throws. */
  readonly value: V | undefined;
  /** What the read throws. */
  readonly error: Error | undefined;
  /** The equation. An input has none, and a collection has one for each contribution in `from`. */
  readonly equation: AppliedEquation<C> | undefined;
  /** What the equation read, in order. One instance is one object, so a circular attribute leads back to itself. */
  readonly from: readonly Explanation<unknown, C>[];
  /** An indented tree, in which each instance is opened once. */
  toString(limits?: TextLimits): string;
}

/** How much of an explanation is written. */
export interface TextLimits {
  /** The levels under the first line. The default is 40. */
  readonly depth?: number;
  /** The lines. The default is 1,000. */
  readonly lines?: number;
}

type Item = Explanation<unknown, Position>;

function originOf({ kind, equation, cursor, attribute }: Item): string {
  if (!equation) return kind;
  const circular = cursor.$shape.runtime.attributes.get(attribute)?.lattice ? ", circular" : "";
  const layers = layersOf(equation).map(({ key, at }, index, all) =>
    kind === "inherited" && at !== all[index + 1]?.at ? `'${key}' of ${describe(at)}` : `'${key}'`,
  );
  return `by ${layers.join(" refining ")}${circular}`;
}

function lineOf(item: Item): string {
  const { kind, attribute, args, cursor, value, error } = item;
  const name = kind === "contribution" ? "contribution" : attribute + showArguments(args.length > 0 ? args : undefined);
  const outcome = error ? `throws ${showError(error)}` : `= ${show(value)}`;
  return `${name} of ${describe(cursor)} ${outcome}  [${originOf(item)}]`;
}

/** Most nodes add nothing to a collection such as `errors`, so those share a line. */
function branchesOf({ from }: Item): (Item | string)[] {
  const shown = from.filter(({ kind, value }) => !(kind === "contribution" && Array.isArray(value) && !value.length));
  const empty = from.length - shown.length;
  return empty === 0 ? shown : [...shown, `… ${empty} empty contribution${empty === 1 ? "" : "s"}`];
}

export function explanationText(top: Item, limits: TextLimits = {}): string {
  checkOptions(limits, { depth: count, lines: count }, "toString");
  const { depth = 40, lines: most = 1000 } = limits;
  const lines: string[] = [];
  const opened = new Set<Item>();
  /** The items that the next line stands under. */
  const path: Item[] = [];
  const pending: [Item | string, number][] = [[top, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (lines.length >= most) return [...lines, `… more, past ${most} lines`].join("\n");
    const [item, level] = next;
    const write = (text: string): unknown => lines.push("  ".repeat(level) + text);
    path.length = level;
    if (typeof item === "string") write(item);
    else if (item.from.length === 0) write(lineOf(item));
    else if (opened.has(item)) write(`${lineOf(item)} (${path.includes(item) ? "a cycle: see above" : "see above"})`);
    else if (level >= depth) write(`${lineOf(item)} …`);
    else {
      write(lineOf(item));
      opened.add(item);
      path.push(item);
      for (const branch of branchesOf(item).reverse()) pending.push([branch, level + 1]);
    }
  }
  return lines.join("\n");
}
