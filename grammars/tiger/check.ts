import { project, service } from "attrigram/project";
import type { Library } from "./library.js";
import { tigerSemantics } from "./semantics.js";
import { tigerLanguage } from "./syntax.js";

/** An error in the text of a Tiger program. Lines and columns count from 1. */
export interface Diagnostic {
  readonly kind: "syntax" | "semantic";
  readonly message: string;
  readonly line: number;
  readonly column: number;
  /** Other places that explain it, such as the first of two declarations. */
  readonly related?: readonly { readonly message: string; readonly line: number; readonly column: number }[];
}

const serviceWith = (library: Library | undefined) =>
  service(tigerLanguage, tigerSemantics, { extensions: [".tig"], problems: "errors", inputs: { library } });

const standard = serviceWith(undefined);

const brief = ({ message, line, column }: Omit<Diagnostic, "kind">) => ({ message, line, column });

/**
 * The first syntax error of a Tiger program, or else all its semantic errors in source order. `library` adds
 * functions to Appel's standard ones.
 *
 * @example
 * check('1 + "a"'); // [{ kind: "semantic", message: "operand of '+': expected int, found string", line: 1, column: 5 }]
 * check("printi(1)", { library: { printi: { params: ["int"] } } }); // []
 */
export function check(text: string, options?: { readonly library?: Library }): Diagnostic[] {
  const tiger = options?.library === undefined ? standard : serviceWith(options.library);
  const found = project(tiger, { program: text }).diagnostics();
  const syntax = found.find(({ rule }) => rule === "Syntax");
  if (syntax) return [{ kind: "syntax", ...brief(syntax) }];
  return found.map((each) => ({
    kind: "semantic",
    ...brief(each),
    ...(each.related && { related: each.related.map(brief) }),
  }));
}
