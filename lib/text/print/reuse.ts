/**
 * A tree that came through JSON shares no node with the parsed one, and `put` would align all of it by structure.
 * Most of a large program is in long lists, so this gives the unchanged runs of those their old nodes back.
 */

import { sameTerminal } from "../../grammar/equality.js";
import { isObject, type Model } from "../../grammar/model.js";
import { sameTree } from "../../grammar/same-tree.js";

/** A shorter list is left to `put`, which weighs more evidence than position. */
const LONG = 8;

/** The search goes this far down, so it neither overflows the stack nor compares a node often. */
const DEEPEST = 24;

/** The ways in which two lists may get back in step: so many new items in place of so many old. The shortest first. */
const SKIPS = [1, 2, 3, 4].flatMap((sum) =>
  Array.from({ length: sum + 1 }, (_, added) => [added, sum - added] as const),
);

/** Two lists are in step again once this many items in a row agree. */
const IN_STEP = 3;

/** With more changed items than this, none is searched further. */
const MOST_CHANGED = 64;

/** The indexes of a new item and an old one. */
type Pair = readonly [number, number];

/** The items that agree, from both ends and across small edits; and those that stand alone in place of an old one. */
function pairUp(count: number, oldCount: number, agree: (at: number, oldAt: number) => boolean): [Pair[], Pair[]] {
  const [same, changed]: [Pair[], Pair[]] = [[], []];
  let [at, oldAt, end, oldEnd] = [0, 0, count, oldCount];
  const advance = (): void => {
    while (at < end && oldAt < oldEnd && agree(at, oldAt)) same.push([at++, oldAt++]);
  };
  const resumes = ([added, removed]: Pair): boolean => {
    if (at + added + IN_STEP > end || oldAt + removed + IN_STEP > oldEnd) return false;
    for (let step = 0; step < IN_STEP; step++) if (!agree(at + added + step, oldAt + removed + step)) return false;
    return true;
  };
  advance();
  while (at < end && oldAt < oldEnd && agree(end - 1, oldEnd - 1)) same.push([--end, --oldEnd]);
  for (let skip = SKIPS.find(resumes); skip; skip = SKIPS.find(resumes)) {
    if (skip[0] === 1 && skip[1] === 1) changed.push([at, oldAt]);
    [at, oldAt] = [at + skip[0], oldAt + skip[1]];
    advance();
  }
  if (end - at === 1 && oldEnd - oldAt === 1) changed.push([at, oldAt]);
  return [same, changed];
}

function reuseItems(model: Model, items: readonly unknown[], old: readonly unknown[], depth: number): unknown[] {
  const result = [...items];
  const [same, changed] = pairUp(items.length, old.length, (at, oldAt) => sameTree(model, old[oldAt], items[at]));
  if (Math.min(items.length, old.length) >= LONG) for (const [at, oldAt] of same) result[at] = old[oldAt];
  // An item that has moved here is no edit of the one that it replaces, so all that differ must be accounted for.
  if (same.length + changed.length < Math.max(items.length, old.length) || changed.length > MOST_CHANGED) return result;
  for (const [at, oldAt] of changed) {
    const hasMoved = changed.some(([, other]) => other !== oldAt && sameTree(model, old[other], items[at]));
    if (!hasMoved) result[at] = reuseNodes(model, items[at], old[oldAt], depth);
  }
  return result;
}

/** A tree equal to `tree`, with some of the nodes of `old` in it. */
export function reuseNodes(model: Model, tree: unknown, old: unknown, depth = 0): unknown {
  if (!isObject(tree) || !isObject(old) || tree[model.tag] !== old[model.tag] || depth > DEEPEST) return tree;
  const copy: Record<string, unknown> = { [model.tag]: tree[model.tag] };
  for (const { kind, name } of model.productions.get(old[model.tag] as string)?.fields ?? []) {
    const [value, before] = [tree[name], old[name]];
    if (kind === "terminal") {
      if (!sameTerminal(value, before)) return tree;
      copy[name] = value;
    } else if (Array.isArray(value) && Array.isArray(before)) copy[name] = reuseItems(model, value, before, depth + 1);
    else copy[name] = reuseNodes(model, value, before, depth + 1);
  }
  return copy;
}
