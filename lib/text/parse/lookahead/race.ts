/**
 * Unlimited lookahead. At a fork all readings run on, and build nothing, until one is left. The parser then takes that
 * one's turns. A race settles all the forks that it meets, so no token is raced twice.
 */
import { REJECT } from "../../define/lalr/tables.js";
import { END } from "../../define/lexicon.js";
import type { Compiled } from "../compiled.js";
import { type LineState, sameLineState } from "../lexing/layout.js";
import type { Lexeme } from "../lexing/lexeme.js";
import type { Fault } from "../lexing/unreadable.js";
import type { Window } from "../lexing/window.js";
import type { Lines } from "../lines.js";
import type { Stack } from "../stack.js";
import { advance, firstPath, linksOf, Step, seal } from "../stack.js";
import { readingToMend } from "./mending.js";
import { judge, type Tie, type Turn } from "./verdict.js";

/** A race may try so many reductions, and so many more for each token. Only a text with very many readings needs more. */
const MOST_WORK = 1_500_000;
const WORK_A_TOKEN = 200;

/** The readings that have come to one place. In a contextual language, they need not have had the same tokens. */
export interface Heat {
  readonly from: number;
  readonly lineState: LineState;
  readonly tops: Stack[];
}

/** Where all readings have failed: those that came farthest, and the token that none of them could take. */
export interface Failure extends Heat {
  readonly found: Lexeme;
}

export interface Outcome {
  /** Those of the winner, or of a reading that came farthest. */
  readonly turns: readonly Turn[];
  /** No edit at or after this offset can change the outcome. */
  readonly reach: number;
  readonly tie: Tie | undefined;
  /** Set if there were too many readings to follow. */
  readonly overload: Fault | undefined;
  readonly failure: Failure | undefined;
}

export class Race {
  /** The one that is farthest behind is last. */
  private heats: Heat[] = [];
  private readonly accepted: Stack[] = [];
  private failure: Failure | undefined;
  private reach = 0;
  private allowance = MOST_WORK;
  private records = true;
  /** Whether the lexer had to ask what can come, for the last token. */
  private hadChoice = false;

  constructor(
    private readonly language: Compiled,
    private readonly lines: Lines,
    private readonly window: Window,
  ) {}

  /** `given` are the next tokens, at least one. With `stops`, the first reading after them wins. */
  run(stack: Stack, given: readonly Lexeme[], stops = false): Outcome {
    const [first] = given as [Lexeme];
    this.heats = [{ from: first.start, lineState: first.lineState, tops: [stack] }];
    let overload: Fault | undefined;
    for (let count = 0, heat = this.heats.pop(); heat; heat = this.heats.pop(), count++) {
      const isAlone =
        this.heats.length + this.accepted.length === 0 && heat.tops.length === 1 && heat.tops[0]?.isSingle;
      if (this.allowance < 0) overload = tooManyReadings(first);
      if (count > 0 && (isAlone || (stops && count === given.length) || (overload && count >= given.length))) {
        return { ...judge([firstPath(heat.tops[0] as Stack)]), reach: this.reach, overload, failure: undefined };
      }
      this.advance(heat, given[count], given.length === 1 && !stops);
    }
    const { reach, failure } = this;
    const [end] = this.accepted;
    if (end) {
      const paths = linksOf(end).flatMap((last) => linksOf(last.below).map((whole) => [whole, last]));
      return { ...judge(paths), reach, overload, failure: undefined };
    }
    const { tops, found } = failure as Failure;
    const mended = readingToMend(this.language, this.window, tops, found);
    return { ...judge([mended.path]), tie: undefined, reach: Math.max(reach, mended.reach), overload, failure };
  }

  /** Where a whole text fails, if it does. */
  failureFrom(heat: Heat): Failure | undefined {
    this.records = false;
    for (let next: Heat | undefined = heat; next; next = this.heats.pop()) this.advance(next, undefined, true);
    return this.accepted.length > 0 ? undefined : this.failure;
  }

  private advance(heat: Heat, given: Lexeme | undefined, mayBeName: boolean): void {
    const { tables, lexicon } = this.language;
    this.hadChoice = false;
    const found = given ?? this.read(heat, heat.tops);
    this.reach = Math.max(this.reach, found.reach);
    this.allowance += WORK_A_TOKEN;
    let goesOn = this.take(heat.tops, found);
    const name = given && !(mayBeName && given.start < given.end) ? undefined : tables.twins.get(found.terminal);
    if (name !== undefined) {
      goesOn =
        this.take(heat.tops, { ...found, terminal: name, text: this.lines.slice(found.start, found.end) }) || goesOn;
    }
    // A reading that cannot take the longest token, such as `>>`, may take a shorter one.
    let { tops } = heat;
    for (
      let last = found;
      goesOn && this.hadChoice && tops.length > 1 && lexicon.contextual && last.start < last.end;
    ) {
      const refuses = (terminal: number) => (top: Stack) => advance(tables, [top], terminal).length === 0;
      const others = tops.filter(refuses(last.terminal)).filter(refuses(tables.twins.get(last.terminal) ?? -1));
      if (others.length === 0 || others.length === tops.length) break;
      [tops, last] = [others, this.read(heat, others)];
      this.reach = Math.max(this.reach, last.reach);
      if (last.start < last.end) this.take(tops, last);
    }
    if (goesOn || found.start < (this.failure?.found.start ?? 0)) return;
    this.failure = { ...heat, found: given ?? this.read(heat, heat.tops, true) };
    this.reach = Math.max(this.reach, this.failure.found.reach);
  }

  /** Unless it `isExact`, a token that cannot come may be another than the one that an error should name. */
  private read({ from, lineState }: Heat, tops: readonly Stack[], isExact = false): Lexeme {
    const { tables } = this.language;
    const allowed = (terminal: number): boolean => {
      this.hadChoice = true;
      return advance(tables, tops, terminal).length > 0;
    };
    const likely = (terminal: number): boolean => tops.some(({ state }) => tables.action(state, terminal) !== REJECT);
    return this.window.read(from, lineState, allowed, isExact ? allowed : likely);
  }

  private take(tops: readonly Stack[], lexeme: Lexeme): boolean {
    const { terminal, end: from, lineState } = lexeme;
    if (terminal < 0) return false;
    const known = this.heats.find((heat) => heat.from === from && sameLineState(heat.lineState, lineState));
    const next = terminal === END ? this.accepted : (known?.tops ?? []);
    const step = new Step(this.language.tables, terminal, this.records ? lexeme : undefined);
    if (!step.take(tops, next)) return false;
    this.allowance -= step.work;
    seal(next);
    if (terminal !== END && !known && this.heats.push({ from, lineState, tops: next }) > 1) {
      this.heats.sort((a, b) => b.from - a.from);
    }
    return true;
  }
}

const tooManyReadings = ({ start }: Lexeme): Fault => ({
  offset: start,
  reason: "from here on the text has too many readings to choose from",
  found: "",
  expected: [],
});
