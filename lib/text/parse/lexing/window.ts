/**
 * Reads the tokens of a text that is in pieces, through a window on it. To join all the pieces would cost more than the
 * rest of an edit. A token that looked past the window is read again in a wider one, so the window never shows.
 */
import type { Lexicon } from "../../define/lexicon.js";
import type { Lines } from "../lines.js";
import type { LineState } from "./layout.js";
import type { Lexeme } from "./lexeme.js";
import { type Allowed, type Lexer, NO_TOKEN } from "./lexer.js";
import { LONG, LongTokens, noted, overrunOf, type Question } from "./long-tokens.js";
import { Scanner } from "./scanner.js";
import { unreadableAt } from "./unreadable.js";

const FIRST_WIDTH = 256;

/** The engine keeps a whole string alive for a slice of it that has this length. */
const SHARED_SLICE = 13;

/** To follow a token to the end of the text takes a pass over it, so one parse does that for only so many. */
const MOST_OVERRUNS = 4;

const MERGE_MARKER = /([<=>|])\1{6}(?!\S)[^\r\n]*/y;

const isLineEnd = (code: number): boolean => code === 10 || code === 13;

/** The width of the indentation with which a gap ends, or -1. */
function marginIn(text: string, from: number, to: number, isFirst: boolean): number {
  let at = to;
  while (at > from && (text.charCodeAt(at - 1) === 32 || text.charCodeAt(at - 1) === 9)) at--;
  const before = at > from ? text.charCodeAt(at - 1) : isFirst ? 10 : 0;
  return isLineEnd(before) || before === 12 || (isFirst && before === 0xfeff) ? to - at : -1;
}

export class Window {
  private readonly scanner: Scanner;
  private text = "";
  /** The offset of the window in the text. */
  private base = 0;
  private overruns = 0;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly lexer: Lexer,
    private readonly lines: Lines,
    private readonly nestingOf: (terminal: number) => number = () => 0,
    private readonly long = new LongTokens(),
  ) {
    this.scanner = new Scanner(lexicon, lexer);
  }

  read(from: number, lineState: LineState, allowed: Allowed, likely: Allowed): Lexeme {
    const known = this.long.at(from, lineState, allowed, likely);
    if (known) return known;
    const lexeme = this.scan(from, lineState, allowed, likely);
    if (lexeme.reach - from <= LONG) return lexeme;
    const questions: Question[] = [];
    this.scan(from, lineState, noted("allowed", allowed, questions), noted("likely", likely, questions));
    const { lexer, lines, text, base } = this;
    const overrun =
      lexeme.reach > lines.length && this.overruns++ < MOST_OVERRUNS
        ? overrunOf(lexer, text, base, from, lexeme)
        : undefined;
    this.long.keep(from, { before: lineState, questions, lexeme, overrun });
    return lexeme;
  }

  private scan(from: number, lineState: LineState, allowed: Allowed, likely: Allowed): Lexeme {
    const { lexer, lines, scanner } = this;
    const { layout } = this.lexicon;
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
      const isJoined = layout !== undefined && lineState.after === "token" && lineState.brackets === 0;
      const word = start < end ? start : next;
      const indentation = isJoined ? -1 : marginIn(text, from - base, word, from === 0);
      const marker = indentation === 0 ? this.markerEnd(word) : 0;
      const reach = Math.max(lexer.reach, next + lexer.lookAhead);
      if (reach > text.length && base + text.length < lines.length) continue;
      const found = this.lexicon.terminals[terminal]?.pattern ? text.slice(start, end) : "";
      const followsIndent = indentation < 0 && layout !== undefined && lineState.after !== "token";
      return {
        terminal,
        start: base + start,
        end: base + end,
        resume: base + (terminal === this.lexicon.layout?.newline ? next : end),
        reach: base + reach,
        lineState: this.onLine(scanner.lineState, indentation, terminal),
        margin: start === end ? -1 : followsIndent ? lineState.indentation : indentation,
        marker: marker && marker - start,
        text: found.length < SHARED_SLICE ? found : ` ${found}`.slice(1),
        fault: unreadable?.fault && { ...unreadable.fault, offset: base + unreadable.fault.offset },
      };
    }
  }

  /** Where a merge marker at the start of a line ends, or 0. */
  private markerEnd(at: number): number {
    const { text, lexer } = this;
    if (!"<=>|".includes(text[at] ?? " ")) return 0;
    MERGE_MARKER.lastIndex = at;
    MERGE_MARKER.test(text);
    lexer.reach = Math.max(lexer.reach, at + "<<<<<<< ".length, MERGE_MARKER.lastIndex + 1);
    return MERGE_MARKER.lastIndex;
  }

  /** The state after a token, which begins a line if it has an indentation. */
  private onLine(state: LineState, own: number, terminal: number): LineState {
    const indentation = own < 0 ? state.indentation : own;
    const opened = Math.max(0, (own < 0 ? state.opened : 0) + this.nestingOf(terminal));
    return indentation === state.indentation && opened === state.opened ? state : { ...state, indentation, opened };
  }
}
