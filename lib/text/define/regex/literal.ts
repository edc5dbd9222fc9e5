/** Matches a literal. Which letters are the same in another case is for the engine to say, as under the flags `iu`. */
import { escaped } from "./syntax.js";

const inAnyCase = new Map<string, RegExp>();

function standsInAnyCase(literal: string, text: string, start: number): boolean {
  const regex = inAnyCase.get(literal) ?? new RegExp(escaped(literal), "iuy");
  inAnyCase.set(literal, regex);
  regex.lastIndex = start;
  return regex.test(text);
}

/** Whether a literal, or a comment's mark, stands at `start`. */
export function standsAt(literal: string, text: string, start: number, ignoreCase: boolean): boolean {
  if (start + literal.length > text.length) return false;
  for (let index = 0; index < literal.length; index++) {
    const wanted = literal.charCodeAt(index);
    const found = text.charCodeAt(start + index);
    if (wanted === found) continue;
    if (!ignoreCase) return false;
    if ((wanted | found) >= 128) return standsInAnyCase(literal, text, start);
    const lower = wanted | 32;
    if (lower !== (found | 32) || lower < 97 || lower > 122) return false;
  }
  return true;
}
