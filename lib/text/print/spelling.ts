/** From the value of a token back to a text. */
import { formatValue } from "../../grammar/errors.js";
import { isObject } from "../../grammar/model.js";
import type { TokenKind } from "../define/lexicon.js";
import type { Compiled } from "../parse/compiled.js";

/** Whether two terminals are equal. Those that are objects, such as dates, are equal if they look the same. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b) || (a == null && b == null);
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length || !keys.every((key) => sameValue(a[key], b[key]))) return false;
  return a instanceof Date ? b instanceof Date && Object.is(+a, +b) : keys.length > 0 || String(a) === String(b);
}

/** A pattern whose only look-around is at its start, and ahead: it tests the token's own text. */
const GUARDED = /^\^?\(\?[=!](?!.*\(\?<?[=!])/s;

/** Whether a text is one token of a terminal, given the right neighbours. */
function spells({ lexer, lexicon }: Compiled, terminal: number, text: string): boolean {
  if (!lexer.spells(terminal, text)) return false;
  if (!GUARDED.test(lexicon.terminals[terminal]?.pattern?.source ?? "")) return true;
  return lexer.match(text, 0, (each) => each === terminal) === terminal || lexer.end !== text.length;
}

/** Why a value has no text that is one token of this kind and reads back as the value; nothing if it has one. */
export function misspelling(language: Compiled, kind: TokenKind, value: unknown): string | undefined {
  const because = (reason: string): string => `${formatValue(value)} cannot be written as '${kind.name}': ${reason}`;
  try {
    const text = kind.write(value);
    if (kind.terminals.some((terminal) => spells(language, terminal, text))) {
      const read = kind.read(text);
      return sameValue(read, value) ? undefined : because(`it would read back as ${formatValue(read)}`);
    }
    const { lexer, lexicon } = language;
    const found = lexicon.terminals[lexer.match(text, 0)];
    const isKeyword = found && !found.pattern && lexer.end === text.length && /^\p{ID_Start}/u.test(text);
    return because(isKeyword ? "it is a keyword" : `${formatValue(text)} is not one such token`);
  } catch (error) {
    return because(error instanceof Error ? error.message : String(error));
  }
}
