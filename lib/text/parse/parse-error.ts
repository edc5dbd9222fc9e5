import { lineStarts, positionAt } from "./lines.js";

/** An excerpt shows at most this many characters on each side of the caret. */
const SHOWN = 80;

/** The line around `offset`, and under it a caret. Tabs are repeated, so that it lines up at any tab width. */
function excerptAt(text: string, lineStart: number, offset: number): string {
  const from = Math.max(lineStart, offset - SHOWN);
  const before = (from > lineStart ? "…" : "") + text.slice(from, offset);
  const after = text.slice(offset, offset + SHOWN + 1).replace(/[\r\n].*/s, "");
  const shown = after.length > SHOWN ? `${after.slice(0, SHOWN)}…` : after;
  return `${before}${shown}\n${before.replace(/\p{M}/gu, "").replace(/[^\t]/gu, " ")}^`;
}

/**
 * A text is not in the language.
 *
 * @example
 * parse("let a = in a");
 * // ParseError: line 1, column 9: expected '(', '-', 'let', name or number, found 'in'
 * // let a = in a
 * //         ^
 */
export class ParseError extends Error {
  override readonly name = "ParseError";
  /** What is wrong, without the place and the excerpt. */
  readonly reason: string;
  /** The index in the text, from 0. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** The text of the token or character at the place. It is empty at the end of the text. */
  readonly found: string;
  /** What could stand there: literals in quotes, and the names of tokens. */
  readonly expected: readonly string[];
  /** The line, and under it a caret at the place. */
  readonly excerpt: string;

  constructor(text: string, offset: number, reason: string, found = "", expected: readonly string[] = []) {
    const { line, column } = positionAt(lineStarts(text.slice(0, offset)), offset);
    const excerpt = excerptAt(text, offset - column + 1, offset);
    super(`line ${line}, column ${column}: ${reason}\n${excerpt}`);
    this.reason = reason;
    this.offset = offset;
    this.line = line;
    this.column = column;
    this.found = found;
    this.expected = expected;
    this.excerpt = excerpt;
  }
}
