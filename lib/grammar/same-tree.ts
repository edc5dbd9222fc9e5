import { isObject, type Model } from "./model.js";

/** Whether two trees agree in all their declared fields. Terminals compare by `Object.is`. */
export function sameTree(model: Model, first: unknown, second: unknown): boolean {
  const pending: [a: unknown, b: unknown, isNode: boolean][] = [[first, second, true]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [a, b, isNode] = next;
    if (Object.is(a ?? undefined, b ?? undefined)) continue;
    if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
      for (let at = 0; at < a.length; at++) pending.push([a[at], b[at], isNode]);
      continue;
    }
    if (!isNode || !isObject(a) || !isObject(b) || a[model.tag] !== b[model.tag]) return false;
    const production = model.productions.get(a[model.tag] as string);
    if (!production) return false;
    for (const { name, kind } of production.fields) pending.push([a[name], b[name], kind === "child"]);
  }
  return true;
}
