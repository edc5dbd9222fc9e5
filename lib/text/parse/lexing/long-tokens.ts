/**
 * The tokens of a document that took long to read, kept from one edit to the next. The parser reads a token again when
 * anything beside it changes, and one such as an unclosed string depends on all the text below it.
 */
import type { Dfa } from "../../define/regex/dfa.js";
import type { Change, Lines } from "../lines.js";
import { type LineState, sameLineState } from "./layout.js";
import type { Lexeme } from "./lexeme.js";
import type { Allowed, Lexer } from "./lexer.js";

/** A token is kept if it depends on more characters than this. */
export const LONG = 1024;

const MOST_KEPT = 64;

/** An automaton has this many characters after an edit to get back to the state that it had there. */
const SETTLING = 8;

/** What the lexer asked about a terminal, and the answer. */
export type Question = readonly [kind: "allowed" | "likely", terminal: number, answer: boolean];

export const noted =
  (kind: Question[0], ask: Allowed, questions: Question[]): Allowed =>
  (terminal) => {
    const answer = ask(terminal);
    questions.push([kind, terminal, answer]);
    return answer;
  };

/** The patterns that ran from the start of a token to the end of the text, and matched nothing on the way. */
interface Overrun {
  /** The number of characters from the token's gap on in which more than that happened. */
  readonly width: number;
  /** How far they look to each side. */
  readonly margin: number;
  /** Each automaton, with all the states that it may have had beyond that. */
  readonly runs: readonly { readonly dfa: Dfa; readonly restarts: number; readonly states: Set<number> }[];
}

interface Kept {
  readonly before: LineState;
  readonly questions: readonly Question[];
  readonly lexeme: Lexeme;
  readonly overrun: Overrun | undefined;
}

/** `text` begins at the offset `base`, and goes to the end. */
export function overrunOf(lexer: Lexer, text: string, base: number, from: number, lexeme: Lexeme): Overrun | undefined {
  const [start, end] = [lexeme.start - base, lexeme.end - base];
  if (start === end || text.length - end < LONG || lexer.raw.size > 0) return undefined;
  if (lexeme.terminal < 0 && !lexeme.fault) return undefined;
  lexer.reach = 0;
  lexer.skip(text, from - base);
  let [last, margin] = [Math.max(end, lexer.reach), lexer.lookAhead];
  const running: Dfa[] = [];
  for (const { dfa, asking, lookAhead, lookBehind } of lexer.patterns) {
    for (const each of asking ? [dfa, asking] : [dfa]) {
      each.run(text, start);
      if (each.stop < text.length) last = Math.max(last, each.stop);
      else if (asking || dfa.isExact) running.push(each);
      else return undefined;
      if (each.stop > start) margin = Math.max(margin, lookAhead + 2, lookBehind + 2);
    }
  }
  // A bad string is searched for its quote to the end of its line.
  while (last < text.length && !"\n\r".includes(text.charAt(last))) last++;
  const quiet = Math.min(last + 1, text.length);
  const runs = running.map((dfa) => ({ dfa, restarts: dfa.restarts, states: new Set<number>() }));
  const areQuiet = runs.every(({ dfa, states }) => {
    const state = dfa.walk(undefined, text, start, quiet);
    return state !== undefined && dfa.walk(state, text, quiet, text.length, states) !== undefined;
  });
  return areQuiet && margin < LONG ? { width: base + quiet - from, margin, runs } : undefined;
}

/** Whether each automaton, whatever its state before an edit, has after it the state that it had. */
function survives({ width, margin, runs }: Overrun, from: number, lines: Lines, change: Change, old: string): boolean {
  const { start, newEnd } = change;
  if (start - margin < from + width || start < 2 * margin) return false;
  const [head, tail] = [lines.slice(start - 2 * margin, start), lines.slice(newEnd, newEnd + 2 * margin + SETTLING)];
  const [before, after] = [head + old + tail, head + lines.slice(start, newEnd) + tail];
  const isLast = tail.length < 2 * margin + SETTLING;
  // A walk cannot begin or end in the middle of a character.
  if (/[\uD800-\uDFFF]/.test(head + tail)) return false;
  return runs.every(({ dfa, restarts, states }) => {
    const walk = (state: number, text: string): number | undefined =>
      dfa.walk(state, text, margin, text.length - (isLast ? 0 : margin), states);
    const endsAlike = (state: number): boolean => {
      const was = walk(state, before);
      if (was === undefined) return true;
      const is = walk(state, after);
      return isLast ? is !== undefined : is === was;
    };
    return dfa.restarts === restarts && [...states].every(endsAlike);
  });
}

const moved = (lexeme: Lexeme, by: number): Lexeme => ({
  ...lexeme,
  start: lexeme.start + by,
  end: lexeme.end + by,
  resume: lexeme.resume + by,
  reach: lexeme.reach + by,
  fault: lexeme.fault && { ...lexeme.fault, offset: lexeme.fault.offset + by },
});

export class LongTokens {
  /** By the start of the gap. */
  private kept = new Map<number, Kept>();

  /** The token that would be read from an offset, if it is known. */
  at(from: number, lineState: LineState, allowed: Allowed, likely: Allowed): Lexeme | undefined {
    const kept = this.kept.size > 0 ? this.kept.get(from) : undefined;
    if (!kept || !sameLineState(kept.before, lineState)) return undefined;
    const holds = ([kind, terminal, answer]: Question): boolean => ({ allowed, likely })[kind](terminal) === answer;
    return kept.questions.every(holds) ? kept.lexeme : undefined;
  }

  keep(from: number, kept: Kept): void {
    this.kept.set(from, kept);
    if (this.kept.size > MOST_KEPT) this.kept.delete(this.kept.keys().next().value as number);
  }

  /** Lets go of the tokens that an edit may have changed. `old` is the text that it took out of `lines`. */
  follow(lexer: Lexer, lines: Lines, change: Change, old: string): void {
    const growth = change.newEnd - change.oldEnd;
    const all = this.kept;
    this.kept = new Map();
    for (const [from, kept] of all) {
      const { lexeme, overrun } = kept;
      if (lexeme.reach <= change.start) this.kept.set(from, kept);
      else if (from - lexer.lookBehind > change.oldEnd)
        this.kept.set(from + growth, { ...kept, lexeme: moved(lexeme, growth) });
      else if (overrun && survives(overrun, from, lines, change, old))
        this.kept.set(from, { ...kept, lexeme: { ...lexeme, reach: lexeme.reach + growth } });
    }
  }

  clear(): void {
    this.kept.clear();
  }
}
