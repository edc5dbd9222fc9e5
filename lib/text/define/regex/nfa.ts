/**
 * Thompson's automaton of a regular expression, with its threads in the order in which the engine would try them.
 * What no automaton can decide, such as look-around, is assumed to hold, and the thread is then marked as doubtful.
 */
import { characterTest, contains, mayBeEmpty, type Regex, UNKNOWN } from "./syntax.js";

type Step =
  | { readonly kind: "character"; readonly test: RegExp; readonly next: number }
  /** The first way is preferred. With no way, the thread ends. */
  | { readonly kind: "fork"; readonly ways: number[] }
  | { readonly kind: "doubt"; readonly next: number }
  | { readonly kind: "match" };

/** The number of a step, doubled, plus one if the thread is doubtful. */
export type Thread = number;

const MATCH = 0;
const DEAD_END = 1;

/** A counted repetition is written out up to this count, and while the automaton has at most so many steps. */
const MOST_COPIES = 100;
const MOST_STEPS = 5000;

export class Nfa {
  /** Whether the automaton matches just what the engine does. If not, it matches at least that. */
  isExact = true;
  private readonly steps: Step[] = [{ kind: "match" }, { kind: "fork", ways: [] }];
  private readonly tests = new Map<string, RegExp>();
  private readonly first: number;

  constructor(
    regex: Regex,
    private readonly flags: string,
  ) {
    this.first = this.compile(regex, MATCH);
  }

  start(): Thread[] {
    return this.close([this.first * 2]);
  }

  after(threads: readonly Thread[], character: string): Thread[] {
    return this.close(
      threads.flatMap((thread) => {
        const step = this.steps[thread >> 1] as Step;
        return step.kind === "character" && step.test.test(character) ? [step.next * 2 + (thread & 1)] : [];
      }),
    );
  }

  static matches(threads: readonly Thread[]): boolean {
    return threads.some((thread) => thread >> 1 === MATCH);
  }

  /** Follows each thread to the characters that it waits for. A sure match ends all that the engine would try later. */
  private close(threads: readonly Thread[]): Thread[] {
    const waiting: Thread[] = [];
    const seen = new Set<Thread>();
    const pending = threads.toReversed();
    for (let thread = pending.pop(); thread !== undefined; thread = pending.pop()) {
      if (seen.has(thread)) continue;
      seen.add(thread);
      const step = this.steps[thread >> 1] as Step;
      if (step.kind === "fork") for (const way of step.ways.toReversed()) pending.push(way * 2 + (thread & 1));
      else if (step.kind === "doubt") pending.push(step.next * 2 + 1);
      else waiting.push(thread);
      if (thread === MATCH * 2) break;
    }
    return waiting;
  }

  private add(step: Step): number {
    return this.steps.push(step) - 1;
  }

  private doubt(next: number): number {
    this.isExact = false;
    return this.add({ kind: "doubt", next });
  }

  /** The step from which `regex` is matched, and then what follows from the step `next`. */
  private compile(regex: Regex, next: number): number {
    switch (regex.kind) {
      case "character": {
        const test = this.tests.get(regex.source) ?? characterTest(regex.source, this.flags);
        this.tests.set(regex.source, test);
        return this.add({ kind: "character", test, next });
      }
      case "sequence":
        return regex.items.reduceRight((after, item) => this.compile(item, after), next);
      case "choice":
        return this.add({ kind: "fork", ways: regex.options.map((option) => this.compile(option, next)) });
      case "repeat":
        return this.repeat(regex, next);
      case "anchor":
        return this.doubt(next);
      case "some":
        return this.doubt(this.compile(regex.body, next));
      case "ahead":
        return this.add({ kind: "fork", ways: [this.compile(regex.body, DEAD_END), this.doubt(next)] });
      case "behind":
        return contains(regex.body, "ahead") ? this.compile({ kind: "ahead", body: UNKNOWN }, next) : this.doubt(next);
    }
  }

  private repeat(regex: Regex & { kind: "repeat" }, next: number): number {
    const { body, least, most, lazy } = regex;
    const copies = most === Infinity ? least : most;
    if (copies > MOST_COPIES || (copies > 1 && this.steps.length > MOST_STEPS)) {
      return this.doubt(this.repeat({ ...regex, least: Math.min(least, 1), most: Infinity }, next));
    }
    const order = (again: number): number[] => (lazy ? [next, again] : [again, next]);
    let first = next;
    if (most === Infinity) {
      const ways: number[] = [];
      first = this.add({ kind: "fork", ways });
      ways.push(...order(this.compile(body, first)));
    } else {
      for (let count = least; count < most; count++)
        first = this.add({ kind: "fork", ways: order(this.compile(body, first)) });
    }
    for (let count = 0; count < least; count++) first = this.compile(body, first);
    // The engine gives up a repetition that matched nothing, which can change the match that it prefers.
    return most > least && mayBeEmpty(body) ? this.doubt(first) : first;
  }
}
