import { type Project, project, service } from "attrigram/project";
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

const oberon0 = service(l4Language, oberon0Semantics, { extensions: [".ob"], problems: "problems" });

function errorsIn(files: Project): Diagnostic[] {
  const found = files.diagnostics().map(({ rule, message, line, column }): Diagnostic => {
    return { kind: rule === "Syntax" ? "syntax" : "semantic", message, line, column };
  });
  const syntax = found.find(({ kind }) => kind === "syntax");
  return syntax ? [syntax] : found;
}

/** The first syntax error of a program, or else all its semantic errors in source order. */
export function check(text: string): Diagnostic[] {
  return errorsIn(project(oberon0, { program: text }));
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
  const files = project(oberon0, { program: text });
  const errors = errorsIn(files);
  if (errors.length === 0) return indent(files.root("program").code);
  if (errors[0]?.kind === "syntax") parse(text);
  throw new Error(errors.map(({ line, column, message }) => `line ${line}, column ${column}: ${message}`).join("\n"));
}
