/** The last step of `print` and of `format`: the text that was written is parsed, and must give the tree. */
import type { Model, RawNode } from "../../grammar/model.js";
import { type Comparison, type Difference, firstDifference } from "../../grammar/same-tree.js";
import { describeFound } from "../../grammar/validate.js";
import { PutError } from "../../lens/put/put-error.js";
import type { Compiled } from "../parse/compiled.js";
import { parseTree } from "../parse/parse.js";
import { ParseError } from "../parse/parse-error.js";

function misreading(model: Model, { second: found, isTerminal }: Difference): string {
  if (found == null && !isTerminal) return "it would be read as part of a neighbour, which has no brackets to end it";
  return `it would read back as ${Array.isArray(found) ? `a list of ${found.length}` : describeFound(model, found)}`;
}

/** Throws a `PutError` for the outermost place where the tree of the written text is not the tree that was wanted. */
export function compare({ model }: Compiled, wanted: unknown, found: unknown, comparison: Comparison): void {
  const at = firstDifference(model, wanted, found, comparison);
  if (at) throw new PutError(at.path, `the language cannot write this here: ${misreading(model, at)}`);
}

/** The tree of a text that was written. Throws a `PutError` if it has none. */
export function readBack(language: Compiled, text: string): RawNode {
  try {
    return parseTree(language, text);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new PutError([], `the language cannot write this tree: its text would not parse, at ${error.message}`);
  }
}
