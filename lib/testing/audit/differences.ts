/** Compares a run with another decoration, and follows each difference down to the instance at which it arises. */
import { Position } from "../../evaluator/cursors/position.js";
import { Failure } from "../../evaluator/machine/instance.js";
import { outcomeOf } from "../../evaluator/observe.js";
import { type Entry, isDeclared, type Reading, type Run, valueAt } from "./run.js";
import { Twins } from "./twins.js";

/** An instance, and its outcome in the run and in the other decoration. */
export interface Difference {
  readonly entry: Entry;
  readonly first: unknown;
  readonly second: unknown;
}

/** Where a difference arises; or nowhere, if it is only in what a fixed point leaves open, such as the order of a set. */
type Origin = Difference | "fixed point";

/** A higher-order attribute always has a cursor at the same place, so its trees are compared. */
const contentOf = ({ attribute }: Entry, outcome: unknown): unknown =>
  attribute.woven.kind === "higher-order" && outcome instanceof Position ? outcomeOf(() => outcome.$node) : outcome;

const holds = (equals: ((a: unknown, b: unknown) => boolean) | undefined, { first, second }: Difference): boolean =>
  !(first instanceof Failure || second instanceof Failure) && outcomeOf(() => equals?.(second, first)) === true;

export class Comparison {
  readonly #twins: Twins;
  readonly #origins = new Map<Entry, Origin>();

  constructor(run: Run, other: Position) {
    this.#twins = new Twins(run.root, other);
  }

  /** Makes the reads in the other decoration. Under `live`, an attribute's own `equals` says what is the same. */
  differences(readings: readonly Reading[], isLive: boolean): Difference[] {
    const outcomes = readings.map(({ cursor, entry }) => this.#twins.ask(cursor, entry.attribute.name));
    const origins = readings.flatMap(({ entry, outcome }, at) => {
      const difference = this.#differ(entry, outcome, outcomes[at]);
      if (!difference || (isLive && holds(entry.attribute.woven.equals, difference))) return [];
      const origin = this.#originOf(difference);
      return origin === "fixed point" ? [] : [origin];
    });
    return [...new Set(origins)];
  }

  /** The instances that an equation read, past those that the other decoration cannot be asked for, with both outcomes. */
  *sourcesOf(entry: Entry): Generator<Difference> {
    const sources = new Set(entry.sources);
    for (const source of sources) {
      const { cursor, attribute, args } = source;
      if (isDeclared(source) && this.#twins.canAsk(cursor, args)) {
        const first = outcomeOf(() => valueAt(cursor, attribute.name, args));
        yield { entry: source, first, second: this.#twins.ask(cursor, attribute.name, args) };
      } else for (const further of source.sources) sources.add(further);
    }
  }

  #differ(entry: Entry, own: unknown, other: unknown): Difference | undefined {
    const [first, second] = [contentOf(entry, own), contentOf(entry, other)];
    return this.#twins.agree(first, second) ? undefined : { entry, first, second };
  }

  #differingSource(entry: Entry): Difference | undefined {
    for (const source of this.sourcesOf(entry)) {
      const difference = this.#differ(source.entry, source.first, source.second);
      if (difference) return difference;
    }
    return undefined;
  }

  /** Whether a difference is more than a fixed point may leave open. */
  #matters(difference: Difference): boolean {
    const { entry, first, second } = difference;
    return !holds(entry.attribute.lattice?.equals, difference) && !this.#twins.agree(first, second, false);
  }

  #originOf(top: Difference): Origin {
    const chain = new Map<Entry, Difference>();
    let next: Difference | undefined = top;
    for (; next && !chain.has(next.entry) && !this.#origins.has(next.entry); next = this.#differingSource(next.entry)) {
      chain.set(next.entry, next);
    }
    const steps = [...chain.values()];
    let origin = next && this.#origins.get(next.entry);
    if (next && !origin) {
      // The differences lead round a cycle, for which its circular attributes answer.
      const cycle = steps.slice(steps.indexOf(chain.get(next.entry) as Difference));
      origin = cycle.find((step) => step.entry.attribute.lattice && this.#matters(step)) ?? "fixed point";
    }
    for (const step of steps.reverse()) {
      if (origin === "fixed point" || step.entry.attribute.lattice) {
        origin = !this.#matters(step) ? "fixed point" : origin === "fixed point" ? step : origin;
      }
      origin ??= step;
      this.#origins.set(step.entry, origin);
    }
    return origin as Origin;
  }
}
