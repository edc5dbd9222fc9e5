import type { CursorOf } from "attrigram";
import { ParseError } from "attrigram/text";
import { l4Language } from "./l4/syntax.js";
import { oberon0Semantics } from "./semantics.js";

/** The tree of a program. Throws `ParseError`. */
export const parse = l4Language.parse;

/** The text of a tree, as much like the original as the tree allows. */
export const print = l4Language.print;

/** An error in the text of a program. Lines and columns count from 1. */
export interface Diagnostic {
  readonly kind: "syntax" | "semantic";
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

const diagnosticsOf = (module: CursorOf<typeof oberon0Semantics, "Module">): Diagnostic[] =>
  module.problems
    .map(({ message, node, field }): Diagnostic => {
      const { line, column } = l4Language.locate(module.$deref(node), field) ?? { line: 1, column: 1 };
      return { kind: "semantic", message, line, column };
    })
    .sort((a, b) => a.line - b.line || a.column - b.column);

/** The first syntax error of a program, or else all its semantic errors in source order. */
export function check(text: string): Diagnostic[] {
  try {
    return diagnosticsOf(oberon0Semantics.decorate(parse(text)));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return [{ kind: "syntax", message: error.reason, line: error.line, column: error.column }];
  }
}

/** Indents each line by the braces that are open, up to 20 of them. */
function indent(code: string): string {
  let depth = 0;
  return code.replace(/.+/g, (line) => {
    if (line.startsWith("}")) depth--;
    return "  ".repeat(Math.min(line.endsWith("{") ? depth++ : depth, 20)) + line;
  });
}

/** A program as one file of C99. Throws `ParseError`, or an `Error` that lists the semantic errors. */
export function toC(text: string): string {
  const module = oberon0Semantics.decorate(parse(text));
  const errors = diagnosticsOf(module).map(({ line, column, message }) => `line ${line}, column ${column}: ${message}`);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return indent(module.code);
}
