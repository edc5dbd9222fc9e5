/**
 * Recovery from a syntax error. It is bounded by steps and not by time, so a text always gives the same tree; and the
 * steps are earned by reading text, so all the errors of a text take time linear in it.
 */
import type { Compiled } from "../compiled.js";
import type { LineState } from "../lexing/layout.js";
import type { Fault } from "../lexing/unreadable.js";
import type { Window } from "../lexing/window.js";
import type { Lines } from "../lines.js";
import type { Stack } from "../stack.js";
import { unexpected } from "../syntax-errors.js";
import { resynchronize } from "./resynchronize.js";
import { searchRepair } from "./search.js";
import { type Move, movesTo, type Trial, Trials } from "./trials.js";

/** The search at one error takes at most so many steps; and those at errors close together, so many in all. */
const MOST_STEPS = 8000;
const MOST_OWED = 80_000;
const STEPS_A_CHARACTER = 0.5;

/** A leaky bucket of steps. */
export class Budget {
  /** `paidAt` is the offset by which all the steps taken so far will have been earned. */
  constructor(private readonly paidAt = 0) {}

  allowanceAt(offset: number): number {
    return Math.max(0, Math.min(MOST_STEPS, MOST_OWED - Math.max(0, this.paidAt - offset) * STEPS_A_CHARACTER));
  }

  spend(offset: number, steps: number): Budget {
    return new Budget(Math.max(this.paidAt, offset) + steps / STEPS_A_CHARACTER);
  }
}

export interface Repair {
  readonly fault: Fault;
  /** The steps that the search was allowed, and those that it took. */
  readonly allowance: number;
  readonly steps: number;
}

/** Whether the search for a repair would go the same way with another allowance. */
export const isRepeatable = (repair: Repair, allowance: number): boolean =>
  allowance === repair.allowance || repair.steps <= Math.min(allowance, repair.allowance);

export interface Recovery extends Repair {
  /** The last one shifts a token of the text, or its end. */
  readonly moves: readonly Move[];
  /** No edit at or after this offset can change the recovery. */
  readonly reach: number;
}

/** Where the parser stands: the next token, read from `from`, cannot come. */
export interface Stuck {
  readonly stack: Stack;
  readonly from: number;
  readonly lineState: LineState;
}

export function recover(language: Compiled, lines: Lines, window: Window, stuck: Stuck, budget: Budget): Recovery {
  const trials = new Trials(language, window);
  const { stack, from, lineState } = stuck;
  const start: Trial = { stack, from, lineState, shifts: 0, move: undefined, previous: undefined };
  const found = trials.next(start);
  const fault =
    found.fault ?? unexpected(language, stack, found.terminal, lines.slice(found.start, found.end), found.start);
  const allowance = budget.allowanceAt(fault.offset);
  const best = searchRepair(language, trials, start, allowance);
  const { steps } = trials;
  const moves = best ? movesTo(best) : resynchronize(language, trials, start);
  return { fault, allowance, steps, moves, reach: trials.reach };
}
