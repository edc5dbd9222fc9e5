/** Line starts as evidence: a merge marker, or a line of rubbish, is skipped as a whole. */
import { END } from "../../define/lexicon.js";
import type { Compiled } from "../compiled.js";
import type { LineState } from "../lexing/layout.js";
import type { Stack } from "../stack.js";
import { ENOUGH_SHIFTS, HORIZON, type Repaired } from "./search.js";
import { toolkitOf } from "./toolkit.js";
import { type Move, movesTo, reachedBy, type Trial, type Trials } from "./trials.js";

/** At most so many lines are skipped at once, of so many tokens each. */
const MOST_LINES = 8;
const LONGEST_LINE = 40;

/** A line is rubbish if its repair costs this much; or the first of these, if no more than one token of it could be read. */
const RUBBISH_COSTS = [2, 4] as const;

/** The trial after the merge markers that come next. */
export function afterMarkers(trials: Trials, start: Trial): Trial {
  let last = start;
  for (let next = trials.next(last); next.marker > 0; next = trials.next(last)) {
    const move = { kind: "drop", count: 1, nesting: 0 } as const;
    last = { ...last, from: next.start + next.marker, move, previous: last };
  }
  return last;
}

const withAfter = (trial: Trial, after: LineState["after"]): Trial => ({
  ...trial,
  lineState: { ...trial.lineState, after },
});

/** The trial after the rest of a line, unless that is long or ends the text. Of a whole one, no line's end is left. */
function afterLine({ lexicon }: Compiled, trials: Trials, start: Trial, isWhole: boolean): Trial | undefined {
  const hasLayout = lexicon.layout !== undefined && start.lineState.brackets === 0;
  let last = start.move?.kind !== "pop" && trials.written(start).margin >= 0 ? trials.drop(start) : start;
  if (hasLayout && last === start && start.lineState.after !== "token") return undefined;
  if (hasLayout) last = withAfter(last, "token");
  for (let count = 0; count < LONGEST_LINE; count++) {
    const { terminal, start, end, margin } = trials.written(last);
    if (terminal === END) return undefined;
    if (margin >= 0 || start === end) return hasLayout && isWhole ? withAfter(last, "line") : last;
    last = trials.drop(last);
  }
  return undefined;
}

/** The trial before the entries of the stack that were read on this line. */
function takenBack(start: Trial, count: number): Trial {
  let { stack } = start;
  for (let popped = 0; popped < count; popped++) stack = stack.below as Stack;
  return { ...start, stack, move: { kind: "pop", count }, previous: start };
}

/** Whether a repair only puts a name or a value in the place of one token, as of a keyword that is used as a name. */
function mendsOneWord({ lexicon }: Compiled, { cost, end }: Repaired): boolean {
  const edits = movesTo(end).filter(({ kind }) => kind !== "shift");
  const isValue = (move: Move): boolean =>
    move.kind === "insert" && move.below === 0 && lexicon.terminals[move.terminal]?.pattern !== undefined;
  return cost === 2 && edits.some(isValue) && edits.some(({ kind }) => kind === "drop");
}

/**
 * Skips the line of an error, with the `onLine` entries that have been read of it, if that is better than the best repair
 * of single tokens. Of a line whose start cannot be taken back, it skips the rest.
 */
export function skipLines(
  language: Compiled,
  trials: Trials,
  start: Trial,
  onLine: number,
  best: Repaired | undefined,
): Trial | undefined {
  const count = trials.next(start).margin >= 0 ? 0 : onLine || undefined;
  // To go back beyond a line that was begun changes the meaning of those above it.
  const goesBack = best && count && movesTo(best.end).some((move) => move.kind === "insert" && move.below > count);
  const cost = best ? best.cost + Number(goesBack === true) : Infinity;
  if (best && (count === undefined || (best.reached === Infinity && cost < RUBBISH_COSTS[0]))) return undefined;
  if (best?.reached === Infinity && mendsOneWord(language, best)) return undefined;
  let last: Trial | undefined = count ? takenBack(start, count) : start;
  for (let lines = 0; lines < MOST_LINES; lines++) {
    last = afterLine(language, trials, last, count !== undefined);
    if (!last || last === start) break;
    const end = trials.run(last, HORIZON);
    if (end.shifts >= ENOUGH_SHIFTS || end.stack.accepts) {
      const reached = reachedBy(end, HORIZON);
      const isDear = cost >= RUBBISH_COSTS[(count ?? 0) > 1 ? 1 : 0];
      return !best || reached > best.reached || (reached === best.reached && isDear) ? end : undefined;
    }
    if (toolkitOf(language).nestingOf(trials.next(last).terminal) < 0) break;
  }
  return undefined;
}
