/**
 * An interrupted equation runs again from its start, and cached reads then cost nothing. Calls that no cache answers
 * would begin all over: uncached reads, calls with freshly made arguments, and `decorate`. Equations are pure, so
 * the second run makes those calls in the same order, and gets what the first one got.
 */
import { isObject } from "../../grammar/model.js";
import { Position } from "../cursors/position.js";
import type { Instance } from "./instance.js";

/** How many values are compared to confirm that a call is the same as before. */
const COMPARED = 64;

/** Whether a value may be another object in a second run. */
export const mayBeFresh = (value: unknown): boolean =>
  typeof value === "function" || typeof value === "symbol" || (isObject(value) && !(value instanceof Position));

/** Whether two values look the same near their roots. It guards against an equation that memoises by itself. */
function alike(first: unknown, second: unknown): boolean {
  const pairs: [unknown, unknown][] = [[first, second]];
  for (const [a, b] of pairs) {
    if (Object.is(a, b)) continue;
    if (!mayBeFresh(a) || !mayBeFresh(b) || typeof a !== typeof b) return false;
    if (!isObject(a) || !isObject(b)) continue;
    for (const key of Object.keys(a).slice(0, COMPARED - pairs.length)) pairs.push([a[key], b[key]]);
  }
  return true;
}

/** What the same call, on `owner` with `given`, made in the reader's earlier run; or else what `make` makes now. */
export function replay<T>(reader: Instance, owner: object, given: unknown, make: () => T): T {
  // Most logs have one call, and a literal takes no more room than that.
  reader.log ??= { entries: [owner, given, make()], next: 0 };
  const { entries } = reader.log;
  const at = reader.log.next;
  reader.log.next += 3;
  if (entries[at] !== owner || !alike(entries[at + 1], given)) entries.splice(at, entries.length, owner, given, make());
  return entries[at + 2] as T;
}
