/** The bounds on a text. Within them its trees, and the printer's work on them, fit in a default heap. */
import { formatValue } from "../../grammar/errors.js";
import { END } from "../define/lexicon.js";
import { type Lexer, NO_TOKEN } from "./lexing/lexer.js";
import { ParseError } from "./parse-error.js";

/** In UTF-16 code units. */
export const MOST_CHARACTERS = 50_000_000;

export const MOST_TOKENS = 2_000_000;

/** The most rules inside one another, not counting those that are a single hole. */
export const MOST_DEPTH = 250_000;

/** The most tokens and phrases that may wait for their rules to end. It stops a text that only ever opens. */
export const MOST_OPEN = 1_000_000;

export const tooLong = (text: string, offset: number, limit: string): ParseError =>
  new ParseError(text, offset, `the text is too long: the limit is ${limit}`);

export function checkText(text: unknown): void {
  if (typeof text !== "string") throw new TypeError(`expected a text to parse, found ${formatValue(text)}`);
  if (text.length > MOST_CHARACTERS) throw tooLong(text, 0, `${MOST_CHARACTERS} characters`);
}

/** Refuses a text with too many tokens, and builds nothing. */
export function countTokens(lexer: Lexer, text: string): void {
  if (text.length <= MOST_TOKENS) return;
  for (let count = 0, at = lexer.skip(text, 0); ; count++, at = lexer.skip(text, lexer.end)) {
    const terminal = lexer.match(text, at);
    if (terminal === END || terminal === NO_TOKEN) return;
    if (count === MOST_TOKENS) throw tooLong(text, at, `${MOST_TOKENS} tokens`);
  }
}

export function tooDeep(lexer: Lexer, text: string, offset: number): ParseError {
  countTokens(lexer, text);
  return new ParseError(text, offset, `the text is nested too deeply: the limit is ${MOST_DEPTH} levels`);
}
