/** When two terminals, or two trees, are the same. */
import { isObject, type Model, type RawNode } from "../grammar/model.js";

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

/**
 * Compares nodes, or lists of them, by their declared fields. `sound` must fit the model; `other` may be anything.
 * Unless `exact`, `null` is as good as `undefined` in an optional field.
 */
export function sameTree(model: Model, sound: unknown, other: unknown, exact = false): boolean {
  const pending = [sound, other];
  while (pending.length > 0) {
    const b = pending.pop();
    const a = pending.pop();
    if (a === b || (!exact && a == null && b == null)) continue;
    if (!isObject(a) || !isObject(b)) return false;
    if (Array.isArray(a)) {
      if (!Array.isArray(b) || a.length !== b.length) return false;
      for (let index = 0; index < a.length; index++) pending.push(a[index], b[index]);
      continue;
    }
    const production = model.productions.get(a[model.tag] as string);
    if (!production || production.name !== b[model.tag]) return false;
    for (const { kind, name, optional } of production.fields) {
      if (optional && !exact && a[name] == null && b[name] == null) continue;
      if (kind === "child") pending.push(a[name], b[name]);
      else if (!sameTerminal(a[name], b[name])) return false;
    }
  }
  return true;
}
