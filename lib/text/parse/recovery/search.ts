/**
 * The search for a cheapest repair, after Diekmann and Tratt's CPCT+: tokens are inserted and dropped until a few can be
 * shifted, and of such repairs the one that gets farthest wins. Since an error shows only some way after a lost opening
 * token, one may also be inserted below the top of the stack, as Burke and Fisher do.
 */
import { REJECT, type Tables } from "../../define/lalr/tables.js";
import { END } from "../../define/lexicon.js";
import type { Compiled } from "../compiled.js";
import { NO_TOKEN } from "../lexing/lexer.js";
import type { Stack } from "../stack.js";
import { toolkitOf } from "./toolkit.js";
import type { Trial, Trials } from "./trials.js";

/** A repair works if this many tokens can be shifted after it. */
export const ENOUGH_SHIFTS = 3;

/** A repair after which this many can is as good as any. */
export const HORIZON = 120;

/** The most tokens that a repair may insert and drop. */
const MOST_COST = 6;

/** Once a repair works, one that gets farther is sought for this many steps. It may cost one more, as an error would. */
const EXTRA_STEPS = 3000;

/** A token may be inserted below this many entries of the stack. */
const DEEPEST_INSERTION = 8;

const keyOf = ({ stack, from, lineState }: Trial, origin: number): number =>
  ((from - origin) * 8 + (lineState.after === "token" ? 0 : 4) + (lineState.brackets & 3)) * 2 ** 30 + stack.hash;

/** A place to insert a token: the stack below it, and the symbols above. */
interface Depth {
  readonly stack: Stack;
  readonly lifted: readonly number[];
}

/** A phrase goes on only where nothing has to be reduced before it, since its first token is not known. */
function pushed(tables: Tables, below: Stack | undefined, symbols: readonly number[]): Stack | undefined {
  return symbols.reduce((stack, symbol) => {
    if (!stack || symbol < tables.terminalCount) return stack?.after(tables, symbol);
    return stack.pushed(tables, symbol);
  }, below);
}

/** A repair, with the offset of the next error after it. */
export interface Repaired {
  readonly end: Trial;
  readonly cost: number;
  readonly reached: number;
}

class Search {
  /** The trials of the next cost, and those that have been seen at any. */
  private waiting: Trial[] = [];
  private readonly seen = new Set<number>();
  /** The trials that earlier repairs ran through. One that meets them gets no farther than they did. */
  private readonly ranThrough = new Set<number>();
  private best: Repaired | undefined;
  private lastCost = MOST_COST;
  private readonly insertable: readonly number[];

  constructor(
    private readonly language: Compiled,
    private readonly trials: Trials,
    private readonly start: Trial,
    private mostSteps: number,
  ) {
    this.insertable = toolkitOf(language).insertable;
  }

  run(): Repaired | undefined {
    const { trials, start } = this;
    // At the end of the text there is nothing to choose by, so finishing the open rules does as well as a long search.
    if (trials.next(start).terminal === END) this.lastCost = 2;
    this.waiting = [start];
    for (let cost = 1; cost <= this.lastCost; cost++) {
      for (const trial of this.waiting.splice(0)) {
        for (const next of this.neighbours(trial)) {
          if (trials.steps > this.mostSteps) return this.best;
          if (this.consider(next, cost)) return this.best;
        }
      }
    }
    return this.best;
  }

  private *neighbours(trial: Trial): Generator<Trial> {
    const { trials, language } = this;
    const { terminal } = trials.written(trial);
    // Inserting after a drop is the same as inserting before it; and what is no token has to go anyway.
    const mayInsert = terminal !== NO_TOKEN && (trial.move?.kind !== "drop" || this.droppedUnreadable(trial));
    if (mayInsert) yield* this.insertions(trial, [{ stack: trial.stack, lifted: [] }]);
    if (terminal !== END && terminal !== language.lexicon.layout?.dedent) yield trials.drop(trial);
    const unquoted = trials.dropQuote(trial);
    if (unquoted) yield unquoted;
    if (trial !== this.start || terminal < 0) return;
    const depths: Depth[] = [];
    for (let { stack } = trial; stack.below && depths.length < DEEPEST_INSERTION; stack = stack.below) {
      const lifted = [toolkitOf(language).symbolOf(stack.state), ...(depths.at(-1)?.lifted ?? [])];
      depths.push({ stack: stack.below, lifted });
    }
    yield* this.insertions(trial, depths);
  }

  private droppedUnreadable({ previous }: Trial): boolean {
    return this.trials.next(previous as Trial).terminal === NO_TOKEN;
  }

  private *insertions(trial: Trial, depths: readonly Depth[]): Generator<Trial> {
    const { tables, lexicon } = this.language;
    for (const terminal of this.insertable) {
      for (const { stack, lifted } of depths) {
        if (tables.action(stack.state, terminal) === REJECT) continue;
        if (lifted.length > 0 && lexicon.isLayout(terminal)) continue;
        this.trials.steps++;
        const after = pushed(tables, stack.after(tables, terminal), lifted);
        if (!after) continue;
        const next = this.trials.madeUp(trial, { kind: "insert", terminal, below: lifted.length }, [terminal], after);
        // Only a bracket matters to the line state once other tokens have come after it.
        const { brackets } = next.lineState;
        yield lifted.length > 0 ? { ...next, lineState: { ...trial.lineState, brackets } } : next;
      }
    }
  }

  /** Whether the search is over. */
  private consider(trial: Trial, cost: number): boolean {
    const { trials } = this;
    // To repair where the best so far meets the next error would only make one error of two.
    if ((this.best && trial.from >= this.best.reached) || !this.wait(trial)) return false;
    const end = trials.run(trial, ENOUGH_SHIFTS);
    // What is no token is an error of its own.
    const works =
      end.stack.accepts || end.shifts >= ENOUGH_SHIFTS || (end.shifts > 0 && trials.next(end).terminal === NO_TOKEN);
    if (!works) {
      if (end !== trial) this.wait(end);
      return false;
    }
    if (!this.best) {
      this.lastCost = Math.min(this.lastCost, cost + 1);
      this.mostSteps = Math.min(this.mostSteps, trials.steps + EXTRA_STEPS);
    }
    const reached = this.reachedBy(end);
    if (reached > (this.best?.reached ?? -1)) this.best = { end, cost, reached };
    return reached === Infinity;
  }

  private wait(trial: Trial): boolean {
    const key = keyOf(trial, this.start.from);
    if (this.seen.has(key)) return false;
    this.seen.add(key);
    this.waiting.push(trial);
    return true;
  }

  /** The offset of the next error after a repair. */
  private reachedBy(end: Trial): number {
    for (let trial = end; trial.shifts < HORIZON && !trial.stack.accepts; ) {
      const key = keyOf(trial, this.start.from);
      // Tokens with no width leave the offset as it is, but never the stack as well.
      const next = this.ranThrough.has(key) ? undefined : this.trials.shift(trial);
      this.ranThrough.add(key);
      if (!next) return trial.from;
      trial = next;
    }
    return Infinity;
  }
}

/** The best repair that is found before `trials` has taken `mostSteps`. */
export const searchRepair = (
  language: Compiled,
  trials: Trials,
  start: Trial,
  mostSteps: number,
): Repaired | undefined => new Search(language, trials, start, mostSteps).run();
