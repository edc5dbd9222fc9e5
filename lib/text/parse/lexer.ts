/** Finds tokens and comments in a text. The longest token wins, and a literal wins a tie, which reserves keywords. */
import { type Comment, END, type Lexicon } from "../define/lexicon.js";

/** What {@link Lexer.match} gives where no token starts. */
export const NO_TOKEN = -1;

/** What {@link Lexer.commentEnd} gives for a comment that is never closed. */
export const UNCLOSED = -1;

const OTHER_SPACE = /\s/;
const REST_OF_LINE = /[^\n\r]*/y;

/** White space is what `\s` matches, and that includes a byte-order mark. */
function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return OTHER_SPACE.test(String.fromCharCode(code));
}

/** Literals and comments are looked up by the low bits of their first character. */
const bucketAt = (text: string, start: number): number => text.charCodeAt(start) & 127;
const buckets = <T>(): T[][] => Array.from({ length: 128 }, () => []);

function blockEnd({ open, nested }: Comment, close: string, text: string, start: number): number {
  let depth = 1;
  for (let at = start + open.length; at < text.length; ) {
    if (text.startsWith(close, at)) {
      at += close.length;
      if (--depth === 0) return at;
    } else if (nested && text.startsWith(open, at)) {
      at += open.length;
      depth++;
    } else at++;
  }
  return UNCLOSED;
}

export class Lexer {
  /** Where the token of the last {@link match} ends. */
  end = 0;
  /** By the bucket of their first character, the longest first. */
  private readonly literals: { readonly text: string; readonly terminal: number }[][] = buckets();
  private readonly comments: Comment[][] = buckets();
  private readonly patterns: { readonly pattern: RegExp; readonly terminal: number }[];

  constructor(lexicon: Lexicon) {
    for (const [text, terminal] of [...lexicon.literals].sort(([a], [b]) => b.length - a.length)) {
      this.literals[bucketAt(text, 0)]?.push({ text, terminal });
    }
    for (const comment of lexicon.comments) {
      this.comments[bucketAt(comment.open, 0)]?.push(comment);
    }
    this.patterns = lexicon.terminals.flatMap(({ pattern }, terminal) => (pattern ? [{ pattern, terminal }] : []));
  }

  /** The kind of comment that opens at `start`, if any. */
  commentAt(text: string, start: number): Comment | undefined {
    return this.comments[bucketAt(text, start)]?.find(({ open }) => text.startsWith(open, start));
  }

  /** Where a comment that opens at `start` ends. A line comment ends before the line break. */
  commentEnd(comment: Comment, text: string, start: number): number {
    if (comment.close !== undefined) return blockEnd(comment, comment.close, text, start);
    REST_OF_LINE.lastIndex = start;
    REST_OF_LINE.test(text);
    return REST_OF_LINE.lastIndex;
  }

  skipSpace(text: string, start: number): number {
    let at = start;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    return at;
  }

  /** Passes white space and comments. It stops before a comment that is never closed. */
  skip(text: string, start: number): number {
    for (let at = this.skipSpace(text, start); at < text.length; ) {
      const comment = this.commentAt(text, at);
      const end = comment ? this.commentEnd(comment, text, at) : UNCLOSED;
      if (end === UNCLOSED) return at;
      at = this.skipSpace(text, end);
    }
    return text.length;
  }

  /** The terminal of the token at `start`. */
  match(text: string, start: number): number {
    this.end = start;
    if (start >= text.length) return END;
    if (this.commentAt(text, start)) return NO_TOKEN;
    const literal = this.literals[bucketAt(text, start)]?.find((each) => text.startsWith(each.text, start));
    let found = literal ? literal.terminal : NO_TOKEN;
    let end = literal ? start + literal.text.length : start;
    for (const { pattern, terminal } of this.patterns) {
      pattern.lastIndex = start;
      if (pattern.test(text) && pattern.lastIndex > end) {
        end = pattern.lastIndex;
        found = terminal;
      }
    }
    this.end = end;
    return found;
  }
}
