/** The bounds on a text. Within them its trees, and the printer's work on them, fit in a default heap. */
import { formatValue } from "../../grammar/errors.js";
import { END } from "../define/lexicon.js";
import { type Lexer, NO_TOKEN } from "./lexer.js";
import { ParseError } from "./parse-error.js";

/** In UTF-16 code units. */
const MOST_CHARACTERS = 50_000_000;

const MOST_TOKENS = 2_000_000;

/** The most rules inside one another, not counting those that are a single hole. */
export const MOST_DEPTH = 250_000;

/** The most tokens and phrases that may wait for their rules to end. It stops a text that only ever opens. */
export const MOST_OPEN = 1_000_000;

export const tooDeep = (text: string, offset: number): ParseError =>
  new ParseError(text, offset, `the text is nested too deeply: the limit is ${MOST_DEPTH} levels`);

/** {@link Lexer.match}. A regular expression has a stack of its own, which millions of repetitions can fill. */
export function matchWithinLimits(lexer: Lexer, text: string, start: number): number {
  try {
    return lexer.match(text, start);
  } catch {
    throw new ParseError(text, start, "the token that starts here is too long for its regular expression");
  }
}

/** Refuses a text that is too large, before anything is built. */
export function checkSize(lexer: Lexer, text: unknown): void {
  if (typeof text !== "string") throw new TypeError(`expected a text to parse, found ${formatValue(text)}`);
  if (text.length > MOST_CHARACTERS) {
    throw new ParseError(text, 0, `the text is too long: the limit is ${MOST_CHARACTERS} characters`);
  }
  if (text.length <= MOST_TOKENS) return;
  for (let count = 0, at = lexer.skip(text, 0); ; count++, at = lexer.skip(text, lexer.end)) {
    const terminal = matchWithinLimits(lexer, text, at);
    if (terminal === END || terminal === NO_TOKEN) return;
    if (count === MOST_TOKENS)
      throw new ParseError(text, at, `the text is too long: the limit is ${MOST_TOKENS} tokens`);
  }
}
