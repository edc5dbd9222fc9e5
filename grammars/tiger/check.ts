import { ParseError } from "attrigram/text";
import type { Library } from "./library.js";
import { tigerSemantics } from "./semantics.js";
import { parse, tigerLanguage } from "./syntax.js";

/** An error in the text of a Tiger program. Lines and columns count from 1. */
export interface Diagnostic {
  readonly kind: "syntax" | "semantic";
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

/**
 * The first syntax error of a Tiger program, or else all its semantic errors in source order. `library` adds
 * functions to Appel's standard ones.
 *
 * @example
 * check('1 + "a"'); // [{ kind: "semantic", message: "operand of '+': expected int, found string", line: 1, column: 5 }]
 * check("printi(1)", { library: { printi: { params: ["int"] } } }); // []
 */
export function check(text: string, options?: { readonly library?: Library }): Diagnostic[] {
  try {
    const { errors } = tigerSemantics.decorate(parse(text), { library: options?.library });
    return errors
      .map(({ message, node }): Diagnostic => {
        const { line, column } = tigerLanguage.locate(node) ?? { line: 1, column: 1 };
        return { kind: "semantic", message, line, column };
      })
      .sort((a, b) => a.line - b.line || a.column - b.column);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return [{ kind: "syntax", message: error.reason, line: error.line, column: error.column }];
  }
}
