/** The bounds on a text. Within them its tree, or its document, fits in a heap of 1.5 GB. */
import { formatValue } from "../../grammar/errors.js";
import type { Compiled } from "./compiled.js";
import { NO_TOKEN } from "./lexing/lexer.js";
import { unreadableAt } from "./lexing/unreadable.js";
import { ParseError } from "./parse-error.js";

/** In UTF-16 code units. */
export const MOST_CHARACTERS = 50_000_000;

export const MOST_TOKENS = 2_000_000;

/** The size of a document: one for each use of a rule, each item of a list and each node, and more for an error. */
export const MOST_SIZE = 6_250_000;
export const ERROR_SIZE = 8;

/** The most rules inside one another, not counting those that are a single hole. */
export const MOST_DEPTH = 250_000;

/** The most tokens and phrases that may wait for their rules to end. It stops a text that only ever opens. */
export const MOST_OPEN = 1_000_000;

export const tooLong = (text: string, offset: number, limit: string): ParseError =>
  new ParseError(text, offset, `the text is too long: the limit is ${limit}`);

export const tooManyTokens = (text: string, offset: number): ParseError =>
  tooLong(text, offset, `${MOST_TOKENS} tokens`);

export function checkText(text: unknown): void {
  if (typeof text !== "string") throw new TypeError(`expected a text to parse, found ${formatValue(text)}`);
  if (text.length > MOST_CHARACTERS) throw tooLong(text, 0, `${MOST_CHARACTERS} characters`);
}

/** Refuses a text that plainly has too many tokens, before anything is built. The parsers have the last word. */
export function countTokens({ lexer, lexicon }: Compiled, text: string): void {
  if (text.length <= MOST_TOKENS) return;
  try {
    for (let count = 0, at = lexer.skip(text, 0); at < text.length; count++) {
      const isUnreadable = lexer.match(text, at) === NO_TOKEN;
      // What a contextual language cannot read here, the parser may.
      if (isUnreadable && lexicon.contextual) return;
      if (count === MOST_TOKENS) throw tooManyTokens(text, at);
      at = lexer.skip(text, isUnreadable ? unreadableAt(lexer, text, at).end : lexer.end);
    }
  } finally {
    lexer.forget();
  }
}

export function tooDeep(language: Compiled, text: string, offset: number): ParseError {
  countTokens(language, text);
  return new ParseError(text, offset, `the text is nested too deeply: the limit is ${MOST_DEPTH} levels`);
}
