import { type Check, mustBe } from "../grammar/options.js";

export const seed: Check = mustBe("a whole number", Number.isSafeInteger);
export const wholeNumber: Check = mustBe("a whole number from 0 up", (n) => Number.isSafeInteger(n) && Number(n) >= 0);

/** Seeded choices, which are the same on every engine. */
export class Random {
  #state: number;

  constructor(start: number) {
    this.#state = Math.imul(start + 1, 0x9e3779b1) ^ Math.floor(start / 2 ** 32);
  }

  /** A whole number from 0 up to, but not including, the bound. The generator is Mulberry32. */
  below(bound: number): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  /** One of the items, or `undefined` if there is none. */
  pick<T>(items: readonly T[]): T | undefined {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const all = [...items];
    for (let at = all.length - 1; at > 0; at--) {
      const other = this.below(at + 1);
      [all[at], all[other]] = [all[other] as T, all[at] as T];
    }
    return all;
  }
}
