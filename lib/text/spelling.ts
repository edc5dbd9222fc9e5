/** From the value of a token back to a text. */
import { isObject } from "../grammar/model.js";
import type { TokenKind } from "./lexicon.js";
import type { Compiled } from "./parser.js";

/** Whether two terminals are equal. Those that are objects, such as dates, are equal if they look the same. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b) || (a == null && b == null);
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length || !keys.every((key) => sameValue(a[key], b[key]))) return false;
  return a instanceof Date ? b instanceof Date && Object.is(+a, +b) : keys.length > 0 || String(a) === String(b);
}

/** A text that is one token of this kind and reads back as the value. A keyword, say, is not the text of a name. */
export function spell({ lexer }: Compiled, { terminals, read, write }: TokenKind, value: unknown): string | undefined {
  try {
    const text = write(value);
    const isToken = terminals.includes(lexer.match(text, 0)) && lexer.end === text.length;
    return isToken && sameValue(read(text), value) ? text : undefined;
  } catch {
    return undefined;
  }
}
