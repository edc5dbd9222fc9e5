/**
 * The steps that the search for a repair may take. They depend only on how close together the last few errors are. So all
 * the errors of a text take time linear in it, and an edit changes the allowance of none but the next few.
 */

/** The number of errors that are remembered. */
export const RECENT_ERRORS = 12;

const MOST_STEPS = 8000;
const STEPS_A_CHARACTER = 12;

export class Budget {
  /** `recent` has the offsets of the last errors. */
  constructor(private readonly recent: readonly number[] = []) {}

  /** It is a power of two, which few edits change. Where errors are only a few characters apart, it is next to nothing. */
  allowanceAt(offset: number): number {
    if (this.recent.length < RECENT_ERRORS) return MOST_STEPS;
    const distance = Math.max(0, offset - (this.recent[0] as number)) / RECENT_ERRORS;
    const earned = distance * Math.min(STEPS_A_CHARACTER, distance / 2);
    return Math.min(MOST_STEPS, Math.floor(2 ** Math.floor(Math.log2(earned))));
  }

  after(...offsets: readonly number[]): Budget {
    return new Budget([...this.recent, ...offsets].slice(-RECENT_ERRORS));
  }
}
