/**
 * A tree that came through JSON shares no node with the parsed one, and `put` would align all of it by structure.
 * Most of a large program is in long lists, so this gives the unchanged ends of those their old nodes back.
 */
import { isObject, type Model } from "../grammar/model.js";
import { sameTerminal, sameTree } from "../lens/equality.js";

/** A shorter list is left to `put`, which weighs more evidence than position. */
const LONG = 8;

/** The search goes this far down, so it neither overflows the stack nor compares a node often. */
const DEEPEST = 24;

function relinkList(model: Model, items: readonly unknown[], old: readonly unknown[], depth: number): unknown[] {
  const result = [...items];
  const shared = Math.min(items.length, old.length);
  let [front, back] = [0, 0];
  while (front < shared && sameTree(model, old[front], items[front])) front++;
  while (front + back < shared && sameTree(model, old.at(-1 - back), items.at(-1 - back))) back++;
  if (shared >= LONG) {
    for (let index = 0; index < front; index++) result[index] = old[index];
    for (let index = 1; index <= back; index++) result[items.length - index] = old[old.length - index];
  }
  const differsInOne = items.length === old.length && front + back === shared - 1;
  if (differsInOne) result[front] = relink(model, items[front], old[front], depth);
  return result;
}

/** A tree equal to `tree`, with some of the nodes of `old` in it. */
export function relink(model: Model, tree: unknown, old: unknown, depth = 0): unknown {
  if (!isObject(tree) || !isObject(old) || tree[model.tag] !== old[model.tag] || depth > DEEPEST) return tree;
  const copy: Record<string, unknown> = { [model.tag]: tree[model.tag] };
  for (const { kind, name } of model.productions.get(old[model.tag] as string)?.fields ?? []) {
    const [value, before] = [tree[name], old[name]];
    if (kind === "terminal") {
      if (!sameTerminal(value, before)) return tree;
      copy[name] = value;
    } else if (Array.isArray(value) && Array.isArray(before)) copy[name] = relinkList(model, value, before, depth + 1);
    else copy[name] = relink(model, value, before, depth + 1);
  }
  return copy;
}
