/** A rough reading of a function's source, for `parameters.ts`. The core carries no JavaScript parser. */
import type { UserFunction } from "./aspect.js";

export interface FunctionText {
  readonly parameters: readonly string[];
  /** All that follows the parameters. */
  readonly body: string;
}

export const IDENTIFIER: string = String.raw`[\p{ID_Continue}$]+`;

/** A pattern for exactly this name. */
export const word = (name: string): string =>
  String.raw`(?<![\p{ID_Continue}$])${name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}(?![\p{ID_Continue}$])`;

/** The first group of each match. */
export const captures = (pattern: string, text: string): string[] =>
  [...text.matchAll(new RegExp(pattern, "gu"))].map((found) => found[1] ?? "");

export function textOf(run: UserFunction): FunctionText {
  const text = String(run).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "");
  let start = /^[^(=]*\(/.exec(text)?.[0].length;
  if (start === undefined) {
    const [lone = ""] = captures(String.raw`(${IDENTIFIER})\s*=>`, text);
    return { parameters: [lone], body: text.slice(text.indexOf("=>")) };
  }
  const parameters: string[] = [];
  for (let at = start, open = 1; open > 0 && at < text.length; at++) {
    const char = text.charAt(at);
    open += Number("([{".includes(char)) - Number(")]}".includes(char));
    if (open === 0 || (open === 1 && char === ",")) {
      parameters.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return { parameters: parameters.filter((parameter) => parameter !== ""), body: text.slice(start) };
}
