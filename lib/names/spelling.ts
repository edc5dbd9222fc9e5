/** When two names are spelt alike. */

/** A name without its case and its word separators. */
const folded = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

/** Only this many letters of a name can be left out, so that a very long one has few fingerprints. */
const LONGEST = 48;

/**
 * Keys of which two names share one if they differ by a slip: one letter added, missing, wrong or swapped with the next,
 * or any change of case, separators, vowels or doubled letters. So similar names are looked up, and not searched for.
 */
export function fingerprintsOf(name: string): string[] {
  const plain = folded(name);
  const all = [
    plain,
    plain.charAt(0) +
      plain
        .slice(1)
        .replace(/[aeiou]/g, "")
        .replace(/(\D)\1+/g, "$1"),
  ];
  for (let at = 0; at < plain.length && at < LONGEST; at++) all.push(plain.slice(0, at) + plain.slice(at + 1));
  return [...new Set(all)].filter(Boolean);
}

/** The number of letters to add, remove, replace or swap with the next, whatever their case. */
export function distance(first: string, second: string): number {
  let [a, b] = [folded(first), folded(second)];
  // Similar names differ in a short middle part.
  let [start, end] = [0, 0];
  while (start < a.length && a[start] === b[start]) start++;
  while (start + end < Math.min(a.length, b.length) && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  [a, b] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  if (a.length === 0 || b.length === 0 || a.length + b.length === 2) return Math.max(a.length, b.length);
  let [older, last] = [[] as number[], Array.from({ length: b.length + 1 }, (_, k) => k)];
  const cost = (row: readonly number[], at: number): number => row[at] ?? Number.POSITIVE_INFINITY;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let k = 1; k <= b.length; k++) {
      const swap = k > 1 && a[i - 1] === b[k - 2] && a[i - 2] === b[k - 1] ? cost(older, k - 2) + 1 : i + k;
      row.push(
        Math.min(cost(last, k) + 1, cost(row, k - 1) + 1, cost(last, k - 1) + Number(a[i - 1] !== b[k - 1]), swap),
      );
    }
    [older, last] = [last, row];
  }
  return cost(last, b.length);
}
