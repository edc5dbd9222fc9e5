/**
 * Thunks in place of values. Visits are strict, so they run equations that the demand evaluator never would. What such
 * an equation throws is kept as its value, and higher-order trees inside higher-order trees, which may have no end, are
 * put off. Either counts only if the result turns out to need it.
 */
import { LimitError } from "../../evaluator/cursors/errors.js";

/** How many put-off computations may wait for each other. Each holds a visit's values, so memory ends before time. */
const MAX_WAITING = 1_000_000;

export class Thunk {}

class Failure extends Thunk {
  constructor(readonly error: unknown) {
    super();
  }
}

export type Job = () => unknown;

/** Turns what a job threw into the error to report. */
export type Blame = (error: unknown) => unknown;

export class Deferred extends Thunk {
  value: unknown;

  constructor(
    public job: Job | undefined,
    readonly blame: Blame,
  ) {
    super();
  }
}

const SUSPENDED = Symbol("a value that this equation needs is yet to be computed");

/** How many jobs may nest on the engine's stack. Past that, one is interrupted and run again. */
const MAX_NESTING = 64;

/** The first deferred value that the running job has read. A `catch` in an equation cannot hide it. */
let blocker: Deferred | undefined;
let running = 0;
/** Set while the running job is one that a result needs: the limit under which it is being settled. */
let demanding: number | undefined;

/** The failure that the running job has read, and how often a job has not ended with the error that it read. */
let failureRead: Failure | undefined;
let caught = 0;

/** A count that grows when an equation catches an error. */
export const failuresCaught = (): number => caught;

function tryOnce(job: Job, blame: Blame, limit?: number): { value: unknown; blockedBy: Deferred | undefined } {
  const [outerBlocker, outerLimit, outerFailure] = [blocker, demanding, failureRead];
  failureRead = undefined;
  blocker = undefined;
  demanding = limit;
  running++;
  try {
    return { value: job(), blockedBy: blocker };
  } catch (error) {
    if ((failureRead as Failure | undefined)?.error === error) failureRead = undefined;
    return { value: blocker ?? new Failure(blame(error)), blockedBy: blocker };
  } finally {
    if (failureRead) caught++;
    failureRead = outerFailure;
    blocker = outerBlocker;
    demanding = outerLimit;
    running--;
  }
}

/** Runs a job, and returns its value or a thunk. */
export function attempt(job: Job, blame: Blame): unknown {
  const { value, blockedBy } = tryOnce(job, blame);
  return blockedBy ? new Deferred(job, blame) : value;
}

/** The value behind a thunk, after doing all that was put off for it. */
export function settle(held: unknown, maxDepth = MAX_WAITING): unknown {
  const limit = Math.min(maxDepth, MAX_WAITING);
  const waiting = held instanceof Deferred ? [held] : [];
  for (let next = waiting.at(-1); next; next = waiting.at(-1)) {
    const tried = next.job && tryOnce(next.job, next.blame, limit);
    if (!tried?.blockedBy) {
      if (tried) next.value = tried.value;
      next.job = undefined;
      waiting.pop();
    } else if (waiting.push(tried.blockedBy) > limit) {
      throw new LimitError("maxDepth", `higher-order trees have no end: more than ${limit} values wait for each other`);
    }
  }
  return read(held);
}

/** A value as an equation reads it. */
export function read(held: unknown): unknown {
  if (!(held instanceof Thunk)) return held;
  if (held instanceof Failure) {
    if (running > 0) failureRead ??= held;
    throw held.error;
  }
  const deferred = held as Deferred;
  if (!deferred.job) return read(deferred.value);
  // A function in an attribute's value may read its cursor after the evaluation has ended.
  if (running === 0) return settle(deferred);
  // Interrupting an equation at each item of a list would take quadratic time.
  if (demanding && running < MAX_NESTING) return settle(deferred, demanding);
  blocker ??= deferred;
  throw SUSPENDED;
}
