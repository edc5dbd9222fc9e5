import { project, service } from "attrigram/project";
import { byLookup } from "./semantics.js";
import { parse, picoJavaLanguage } from "./syntax.js";

const picoJava = service(picoJavaLanguage, byLookup, { extensions: [".pj"], problems: "errors" });

/**
 * The errors of a PicoJava program with their places. They come in the order in which the constructs at fault end,
 * so a class's own error follows those in its body. Throws `ParseError`.
 *
 * @example
 * check("{ x = true; }"); // [{ message: "Unknown identifier x", line: 1, column: 3 }]
 */
export function check(text: string): { message: string; line: number; column: number }[] {
  const found = project(picoJava, { program: text }).diagnostics();
  if (found.some(({ rule }) => rule === "Syntax")) parse(text);
  return found.sort((a, b) => a.end - b.end).map(({ message, line, column }) => ({ message, line, column }));
}
