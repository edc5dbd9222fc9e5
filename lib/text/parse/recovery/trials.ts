/** Trial runs of the parser, which build nothing. Recovery is a search among them, and is paid for in their steps. */
import type { Compiled } from "../compiled.js";
import { afterDropped, afterMadeUp, type LineState, sameLineState } from "../lexing/layout.js";
import type { Lexeme } from "../lexing/lexeme.js";
import { isQuote } from "../lexing/unreadable.js";
import type { Window } from "../lexing/window.js";
import type { Stack } from "../stack.js";
import { type Closing, toolkitOf } from "./toolkit.js";

export type Move =
  /** Makes up a token. It goes below this many entries of the stack, which stay as they are. */
  | { readonly kind: "insert"; readonly terminal: number; readonly below: number }
  | { readonly kind: "close"; readonly closing: Closing }
  /** `nesting` is the number of opening brackets among them, less the closing ones. */
  | { readonly kind: "drop"; readonly count: number; readonly nesting: number }
  /** Takes entries off the stack, and skips their text. */
  | { readonly kind: "pop"; readonly count: number }
  | { readonly kind: "shift"; readonly lexeme: Lexeme };

/** Where the parser would be after some moves. */
export interface Trial {
  readonly stack: Stack;
  /** The offset from which the next token is read. */
  readonly from: number;
  readonly lineState: LineState;
  /** How many tokens with text have been shifted since the last other move. */
  readonly shifts: number;
  readonly move: Move | undefined;
  readonly previous: Trial | undefined;
}

/** To read a token again, or the text of a string that can begin anywhere, costs a step for each so many characters. */
const CHARACTERS_A_STEP = 32;

/** The moves that led to a trial, up to the first token that was shifted after all the others. */
export function movesTo(trial: Trial): Move[] {
  const moves: Move[] = [];
  for (let at: Trial | undefined = trial; at?.move; at = at.previous) moves.push(at.move);
  moves.reverse();
  return moves.slice(0, moves.findLastIndex(({ kind }) => kind !== "shift") + 2);
}

/** The offset of the error that has ended a run of at most `shifts` tokens. */
export const reachedBy = (end: Trial, shifts: number): number =>
  end.shifts >= shifts || end.stack.accepts ? Infinity : end.from;

export class Trials {
  steps = 0;
  /** No edit at or after this offset could have changed a trial. */
  reach = 0;
  /** By offset, the last token read there, with the state before it; none if it depended on the stack. */
  private readonly known = new Map<number, { readonly before: LineState; readonly lexeme: Lexeme | undefined }>();

  constructor(
    private readonly language: Compiled,
    private readonly window: Window,
  ) {}

  next({ stack, from, lineState }: Trial): Lexeme {
    const known = this.known.get(from);
    if (known?.lexeme && sameLineState(known.before, lineState)) return known.lexeme;
    let asked = false;
    const allowed = (terminal: number): boolean => {
      asked = true;
      return stack.after(this.language.tables, terminal) !== undefined;
    };
    const lexeme = this.window.read(from, lineState, allowed, allowed);
    this.known.set(from, { before: lineState, lexeme: asked ? undefined : lexeme });
    this.reach = Math.max(this.reach, lexeme.reach);
    const isDear = known !== undefined || this.language.lexer.raw.has(lexeme.terminal);
    this.steps += 1 + (isDear ? Math.floor((lexeme.end - from) / CHARACTERS_A_STEP) : 0);
    return lexeme;
  }

  /** The next token that is in the text, and so no terminator that was left out. */
  written(trial: Trial): Lexeme {
    const { lexicon, tables } = this.language;
    const lexeme = this.next(trial);
    if (lexeme.terminal !== lexicon.terminator || lexeme.start < lexeme.end) return lexeme;
    const allowed = (terminal: number): boolean =>
      terminal !== lexicon.omitted && trial.stack.after(tables, terminal) !== undefined;
    const written = this.window.read(trial.from, trial.lineState, allowed, allowed);
    this.reach = Math.max(this.reach, written.reach);
    return written;
  }

  /** Frees what is known of an offset that no trial will read from again. */
  forget(from: number): void {
    this.known.delete(from);
  }

  shift(trial: Trial): Trial | undefined {
    const lexeme = this.next(trial);
    const stack = trial.stack.after(this.language.tables, lexeme.terminal);
    this.steps++;
    if (!stack) return undefined;
    const { start, end, lineState } = lexeme;
    const shifts = trial.shifts + Number(start < end);
    return { stack, from: end, lineState, shifts, move: { kind: "shift", lexeme }, previous: trial };
  }

  /** Shifts tokens until `shifts` have been, or the text is accepted, or one cannot come. */
  run(trial: Trial, shifts: number): Trial {
    let last = trial;
    for (
      let next: Trial | undefined = trial;
      next;
      next = last.shifts < shifts && !last.stack.accepts ? this.shift(last) : undefined
    ) {
      last = next;
    }
    return last;
  }

  drop(trial: Trial): Trial {
    const { terminal, resume, lineState: next } = this.written(trial);
    const lineState = afterDropped(this.language.lexicon.layout, trial.lineState, next, terminal);
    const move: Move = { kind: "drop", count: 1, nesting: toolkitOf(this.language).nestingOf(terminal) };
    return { stack: trial.stack, from: resume, lineState, shifts: 0, move, previous: trial };
  }

  /** If a string comes next, drops just its quote: after a stray quote, what seem strings are the text between them. */
  dropQuote(trial: Trial): Trial | undefined {
    const { start, text } = this.next(trial);
    if (!isQuote(text, 0)) return undefined;
    // There is no telling which brackets are in strings from here on.
    return { ...this.drop(trial), from: start + 1, move: { kind: "drop", count: 1, nesting: -Infinity } };
  }

  /** A trial in which `move` has made up some terminals, and led to `stack`. */
  madeUp(trial: Trial, move: Move, terminals: readonly number[], stack: Stack): Trial {
    const { layout } = this.language.lexicon;
    const lineState = terminals.reduce((state, terminal) => afterMadeUp(layout, state, terminal), trial.lineState);
    return { stack, from: trial.from, lineState, shifts: 0, move, previous: trial };
  }
}
