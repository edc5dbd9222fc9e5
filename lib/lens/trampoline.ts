/** Recursion that keeps its frames on the heap, so that no tree is too deep for it. */

/** A computation that makes a recursive call by yielding it, and is resumed with the result. */
export type Task<Result> = Generator<Task<Result>, Result, Result>;

/** A part of a task, entered with `yield*`, that has a result of its own. */
export type Subtask<Result, Own> = Generator<Task<Result>, Own, Result>;

export function run<Result>(task: Task<Result>): Result {
  const callers: Task<Result>[] = [];
  let current = task;
  let step = current.next();
  for (;;) {
    if (step.done) {
      const caller = callers.pop();
      if (!caller) return step.value;
      current = caller;
      step = current.next(step.value);
    } else {
      callers.push(current);
      current = step.value;
      step = current.next();
    }
  }
}
