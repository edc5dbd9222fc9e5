import { Lines, type Position } from "./lines.js";

/** An excerpt shows at most this many code units on each side of the caret. */
const SHOWN = 80;

/** What a terminal draws as one sign: a flag, an emoji with all that is joined to it, or a character with its marks. */
const SIGN = /\p{RI}{2}|\p{ExtPict}(?:\p{EMod}|\p{M}|[\u{E0020}-\u{E007F}]|\u200D\p{ExtPict})*|\P{M}\p{M}*|\p{M}+/gu;

/** The signs that take two columns: emoji, and East Asian characters that are wide or of full width. */
const WIDE =
  /^(?:\p{EPres}|\p{Emoji}(?:\uFE0F|\p{EMod})|[\u1100-\u115F\u2329\u232A\u2E80-\u303E\u3041-\u4DBF\u4E00-\uA4CF\uA960-\uA97F\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{16FE0}-\u{1B2FF}\u{1F200}-\u{1F265}\u{20000}-\u{3FFFD}])/u;

const INVISIBLE = /^[\p{M}\p{Cf}\u1160-\u11FF]/u;

/** White space as wide as a text. Tabs are repeated, so that it lines up at any tab width. */
function spaceUnder(text: string): string {
  if (/^[ -~…]*$/.test(text)) return " ".repeat(text.length);
  return text.replace(SIGN, (sign) =>
    sign === "\t" ? sign : WIDE.test(sign) ? "  " : INVISIBLE.test(sign) ? "" : " ",
  );
}

/** The line around `offset`, and under it a caret. Where the line is cut, no surrogate pair is. */
function excerptAt(text: string, offset: number, column: number): string {
  const shown = Math.min(column - 1, SHOWN);
  const start = text.slice(offset - shown, offset);
  const before = shown < column - 1 ? `…${start.replace(/^[\uDC00-\uDFFF]/, "")}` : start;
  const rest = text.slice(offset, offset + SHOWN + 1).replace(/[\r\n].*/s, "");
  const after = rest.length > SHOWN ? `${rest.slice(0, SHOWN).replace(/[\uD800-\uDBFF]$/, "")}…` : rest;
  return `${before}${after}\n${spaceUnder(before)}^`;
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
  /** The index just after what was found. */
  readonly end: number;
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

  /** If `text` is only the part of a text around `offset`, `place` is where that offset is in the whole. */
  constructor(
    text: string,
    offset: number,
    reason: string,
    found = "",
    expected: readonly string[] = [],
    place?: Position,
  ) {
    const { line, column } = place ?? new Lines(text.slice(0, offset)).positionAt(offset);
    const excerpt = excerptAt(text, offset, column);
    super(`line ${line}, column ${column}: ${reason}\n${excerpt}`);
    this.reason = reason;
    this.offset = place?.offset ?? offset;
    this.end = this.offset + found.length;
    this.line = line;
    this.column = column;
    this.found = found;
    this.expected = expected;
    this.excerpt = excerpt;
  }
}

/** An error in a long text, at a cost that does not grow with the text. */
export function errorIn(
  lines: Lines,
  offset: number,
  reason: string,
  found: string,
  expected: readonly string[],
): ParseError {
  const from = Math.max(0, offset - SHOWN);
  return new ParseError(
    lines.slice(from, offset + SHOWN + 1),
    offset - from,
    reason,
    found,
    expected,
    lines.positionAt(offset),
  );
}
