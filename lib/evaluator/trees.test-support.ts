import { grammar } from "attrigram";

/** One small grammar for the evaluator's tests: chains, forks, lists and numbered leaves. */
export const G = grammar(
  {
    Start: { Root: { tree: "Tree" } },
    Tree: {
      Wrap: { inner: "Tree" },
      Fork: { left: "Tree", right: "Tree" },
      List: { items: "Tree[]" },
      Leaf: { value: "number" },
    },
  },
  { start: "Start" },
);
export const { Root, Wrap, Fork, List, Leaf } = G.nodes;

export const leaf = (value = 1) => Leaf({ value });
export const root = (tree) => Root({ tree });
export const leaves = (count) => List({ items: Array.from({ length: count }, (_, value) => leaf(value)) });

export function chain(depth, bottom = leaf()) {
  let tree = bottom;
  for (let level = 0; level < depth; level++) tree = Wrap({ inner: tree });
  return tree;
}

/** Every cursor at or under one, in source order. */
export function cursorsUnder(cursor) {
  const all = [];
  for (const pending = [cursor]; pending.length > 0; ) {
    all.push(pending.pop());
    for (const child of all.at(-1).$children.reverse()) pending.push(child);
  }
  return all;
}

/** What a function throws. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
