/** What `circular.ts` keeps for each instance: its vertex in the dependency graph. */
import { Heap } from "./heap.js";

/** An instance's part in the search. */
export class Vertex<Instance> {
  /** The least `order` of an unfinished instance that this one depends on. */
  low = Number.POSITIVE_INFINITY;
  /** How many circular instances are on the stack, up to and including this one. */
  circulars = 0;
  /** Whether the equation has to run: it never has, or something that it read has changed. */
  dirty = true;
  /** Those who read the present value. */
  readers: Instance[] | undefined = undefined;
  /** The place in `members`. Members finish after what they read, which makes this the best order to run them in. */
  rank = Number.POSITIVE_INFINITY;
  changes = 0;
  changedAt = 0;
  /** Only a head has one. */
  worklist: Worklist<Instance> | undefined = undefined;

  constructor(
    readonly order: number,
    /** The lengths of `members` and of `disturbed` when the instance began. */
    readonly memberBase: number,
    readonly disturbedBase: number,
  ) {}
}

/**
 * Sweeps over dirty members by rank; one that is behind the sweep waits for the next. Sweeps go up and down in turn,
 * so that values that flow against the order of the search do not take a sweep for each step.
 */
export class Worklist<Instance> {
  #sweep = new Heap<Instance>();
  #later = new Heap<Instance>();
  #direction = 1;
  #position = -1;

  add(instance: Instance, rank: number): void {
    const key = rank * this.#direction;
    if (key > this.#position) this.#sweep.push(key, instance);
    else this.#later.push(-key, instance);
  }

  take(): Instance | undefined {
    if (this.#sweep.least === undefined) {
      [this.#sweep, this.#later] = [this.#later, this.#sweep];
      this.#direction = -this.#direction;
    }
    this.#position = this.#sweep.least ?? this.#position;
    return this.#sweep.pop();
  }
}
