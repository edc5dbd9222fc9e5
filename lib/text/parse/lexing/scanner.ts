/** Reads one token after another. A token depends only on the text, the line state and what can come next. */
import { END, type Layout, type Lexicon } from "../../define/lexicon.js";
import { afterToken, atLineStart, FIRST_LINE, type LineState } from "./layout.js";
import { type Allowed, type Lexer, NO_TOKEN } from "./lexer.js";

export class Scanner {
  /** Where the last token starts and ends. */
  start = 0;
  end = 0;
  /** The state before the next token. Reading one moves it on. */
  lineState: LineState = FIRST_LINE;
  /** Whether it matters what can come next. */
  readonly asksParser: boolean;
  private readonly hasRaw: boolean;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly lexer: Lexer,
  ) {
    this.asksParser = lexicon.contextual || lexicon.soft.size > 0;
    this.hasRaw = lexer.raw.size > 0;
  }

  /** The terminal of the first token after `from`. For `allowed` and `likely`, see {@link Lexer.match}. */
  next(text: string, from: number, allowed: Allowed, likely: Allowed): number {
    const { lexer } = this;
    const { layout } = this.lexicon;
    // A raw token is part of its line: the layout before a line is still layout.
    const triesRaw = this.hasRaw && (!layout || this.lineState.after === "token") && this.hasGap(text, from);
    let terminal = triesRaw ? lexer.matchRaw(text, from, allowed) : NO_TOKEN;
    let start = from;
    if (terminal === NO_TOKEN) {
      start = lexer.skip(text, from);
      const ofLayout = layout && this.layoutToken(layout, text, from, start);
      if (ofLayout !== undefined) return ofLayout;
      terminal = this.asksParser ? lexer.match(text, start, allowed, likely) : lexer.match(text, start);
    }
    if (this.lexicon.terminator !== undefined && this.omitsTerminator(text, from, start, terminal, allowed)) {
      // The token after it has been looked at.
      lexer.reach = Math.max(lexer.reach, lexer.end + lexer.lookAhead);
      this.start = this.end = from;
      return this.lexicon.terminator;
    }
    this.start = start;
    this.end = lexer.end;
    if (layout && terminal !== END) this.lineState = afterToken(layout, this.lineState, terminal);
    return terminal;
  }

  /** Whether the terminator is left out in the gap from `from` to a token at `start`. */
  private omitsTerminator(text: string, from: number, start: number, terminal: number, allowed: Allowed): boolean {
    let mayEnd = terminal === END || this.lexicon.terminals[terminal]?.name === "}";
    for (let at = from; at < start && !mayEnd; at++) mayEnd = text[at] === "\n" || text[at] === "\r";
    return mayEnd && !allowed(terminal) && allowed(this.lexicon.omitted);
  }

  private hasGap(text: string, from: number): boolean {
    return this.lexer.skipSpace(text, from) > from || this.lexer.commentAt(text, from) !== undefined;
  }

  /** The token of layout, if any, in the gap from `from` to `start`. */
  private layoutToken(layout: Layout, text: string, from: number, start: number): number | undefined {
    const state = this.lineState;
    if (state.brackets > 0 || (state.after !== "token" && layout.indent < 0)) return undefined;
    const indentation = start === text.length ? "" : this.indentationIn(text, from, start, state.after === "start");
    if (indentation === undefined) return undefined;
    const [terminal, next]: [number | undefined, LineState] =
      state.after === "token" ? [layout.newline, { ...state, after: "line" }] : atLineStart(layout, state, indentation);
    this.lineState = next;
    this.start = this.end = terminal === layout.newline || terminal === layout.dedent ? from : start;
    return terminal;
  }

  /** The indentation of the last line that begins in a gap, outside its comments. */
  private indentationIn(text: string, from: number, to: number, isFirst: boolean): string | undefined {
    const { lexer } = this;
    let indentation: string | undefined;
    for (let at = from; at < to || (isFirst && at === from); ) {
      const end = lexer.skipSpace(text, at);
      let lineStart = end;
      while (lineStart > at && !"\n\r".includes(text.charAt(lineStart - 1))) lineStart--;
      if (lineStart > at || (isFirst && at === from))
        indentation = text.slice(lineStart, end).replace(/^.*\f|\uFEFF/g, "");
      const comment = end < to && lexer.commentAt(text, end);
      if (!comment) break;
      at = lexer.commentEnd(comment, text, end);
    }
    return indentation;
  }
}
