/** When two terminals, or two trees, are the same. */
import { isObject, type Model, type RawNode } from "../grammar/model.js";
import { type Comparison, sameTree as sameTreeBy } from "../grammar/same-tree.js";

const isData = (value: unknown): value is RawNode =>
  isObject(value) && (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype);

/** Terminals are compared by `Object.is`, and arrays and plain objects by their content, which JSON keeps. */
export function sameTerminal(first: unknown, second: unknown): boolean {
  if (Object.is(first, second)) return true;
  if (!isData(first) || !isData(second)) return false;
  const met = new Map<unknown, Set<unknown>>();
  const pairs: [unknown, unknown][] = [[first, second]];
  for (const [a, b] of pairs) {
    if (Object.is(a, b) || met.get(a)?.has(b)) continue;
    if (!isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b)) return false;
    met.set(a, (met.get(a) ?? new Set()).add(b));
    const keys = Reflect.ownKeys(a) as string[];
    if (keys.length !== Reflect.ownKeys(b).length || !keys.every((key) => Object.hasOwn(b, key))) return false;
    for (const key of keys) pairs.push([a[key], b[key]]);
  }
  return true;
}

const LOOSE: Comparison = { sameTerminal };
const EXACT: Comparison = { sameTerminal, exact: true };

/**
 * Compares nodes, or lists of them, by their declared fields. `sound` must fit the model; `other` may be anything.
 * Unless `exact`, `null` is as good as `undefined` in an optional field.
 */
export const sameTree = (model: Model, sound: unknown, other: unknown, exact = false): boolean =>
  sameTreeBy(model, sound, other, exact ? EXACT : LOOSE);
