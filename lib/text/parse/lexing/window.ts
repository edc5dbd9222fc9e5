/**
 * Reads the tokens of a text that is in pieces, through a window on it. To join all the pieces would cost more than the
 * rest of an edit. A token that looked past the window is read again in a wider one, so the window never shows.
 */
import type { Lexicon } from "../../define/lexicon.js";
import type { Lines } from "../lines.js";
import type { LineState } from "./layout.js";
import { type Allowed, type Lexer, NO_TOKEN } from "./lexer.js";
import { Scanner } from "./scanner.js";
import { type Fault, unreadableAt } from "./unreadable.js";

/** A token as it was read, or text that is none. Its offsets are those of the whole text. */
export interface Lexeme {
  readonly terminal: number;
  readonly start: number;
  readonly end: number;
  /** Where to go on if it is dropped. A line's end takes its gap with it. */
  readonly resume: number;
  /** No edit at or after this offset can change it. */
  readonly reach: number;
  /** The state after it. */
  readonly lineState: LineState;
  /** Its text, if it matched a pattern. */
  readonly text: string;
  readonly fault: Fault | undefined;
}

const FIRST_WIDTH = 256;

/** The engine keeps a whole string alive for a slice of it that has this length. */
const SHARED_SLICE = 13;

export class Window {
  private readonly scanner: Scanner;
  private text = "";
  /** The offset of the window in the text. */
  private base = 0;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly lexer: Lexer,
    private readonly lines: Lines,
  ) {
    this.scanner = new Scanner(lexicon, lexer);
  }

  read(from: number, lineState: LineState, allowed: Allowed, likely: Allowed): Lexeme {
    const { lexer, lines, scanner } = this;
    const first = Math.max(0, from - lexer.lookBehind);
    if (first < this.base || first > this.base + this.text.length || this.text === "") {
      this.base = first;
      this.text = lines.slice(first, from + FIRST_WIDTH);
    }
    for (const { base } = this; ; this.text = lines.slice(base, base + 2 * this.text.length + FIRST_WIDTH)) {
      const { text } = this;
      lexer.reach = 0;
      lexer.measuresReach = true;
      scanner.lineState = lineState;
      const terminal = scanner.next(text, from - base, allowed, likely);
      const { start } = scanner;
      const unreadable = terminal === NO_TOKEN ? unreadableAt(lexer, text, start) : undefined;
      const end = unreadable?.end ?? scanner.end;
      const next = this.lexicon.isLayout(terminal) ? lexer.skip(text, end) : end;
      const reach = Math.max(lexer.reach, next + lexer.lookAhead);
      if (reach > text.length && base + text.length < lines.length) continue;
      const found = this.lexicon.terminals[terminal]?.pattern ? text.slice(start, end) : "";
      return {
        terminal,
        start: base + start,
        end: base + end,
        resume: base + (terminal === this.lexicon.layout?.newline ? next : end),
        reach: base + reach,
        lineState: scanner.lineState,
        text: found.length < SHARED_SLICE ? found : ` ${found}`.slice(1),
        fault: unreadable?.fault && { ...unreadable.fault, offset: base + unreadable.fault.offset },
      };
    }
  }
}
