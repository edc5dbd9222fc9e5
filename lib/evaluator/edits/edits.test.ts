import {
  collection,
  fixpoint,
  grammar,
  higherOrder,
  inh,
  input,
  insert,
  insertAfter,
  insertBefore,
  LimitError,
  remove,
  replace,
  rewrite,
  syn,
} from "attrigram";
import { describe, expect, it } from "vitest";
import { chain, Fork, G, List, leaf, leaves, root, Wrap } from "../trees.test-support.js";

const s = G.attributes({
  depth: inh().on("Tree"),
  sum: syn().on("Start", "Tree"),
  fans: collection().on("Tree"),
  copy: higherOrder("Tree").on("Start"),
  limit: input({ optional: true }),
});
const ag = G.weave("t", [
  s.define("depth", { $root: () => 0, $default: (n) => (n.depth ?? -1) + 1 }),
  s.collect("sum", { empty: 0, combine: (a, b) => a + b }),
  s.define("sum", { Leaf: (n) => n.value }),
  s.contribute("fans", { Leaf: { to: (n) => n.$prev, values: (n) => [n.value] } }),
  s.define("copy", { Root: (n) => n.tree.$node }),
]);
const list = (...items) => List({ items: items.map((item) => (typeof item === "number" ? leaf(item) : item)) });
const fork = (left, right) => Fork({ left, right });

describe("edits", () => {
  const tree = root(fork(list(0, 1, 2), chain(1)));
  const top = ag.decorate(tree);
  const [, middle] = top.tree.left.items;

  it("give a new tree that shares all that is untouched", () => {
    const before = JSON.stringify(tree);
    const edited = replace(middle, leaf(9));
    expect(edited).toEqual(root(fork(list(0, 9, 2), chain(1))));
    expect(edited.tree.right).toBe(tree.tree.right);
    expect(edited.tree.left.items[2]).toBe(tree.tree.left.items[2]);
    expect(JSON.stringify(tree)).toBe(before);
    expect(replace(top, root(leaf()))).toEqual(root(leaf()));
  });

  it("insert and remove in lists", () => {
    const edited = [
      remove(middle),
      insertBefore(middle, leaf(7), leaf(8)),
      insertAfter(middle, leaf(7)),
      insert(top.tree.left, "items", 3, leaf(7)),
    ];
    expect(edited.map((one) => one.tree.left)).toEqual([
      list(0, 2),
      list(0, 7, 8, 1, 2),
      list(0, 1, 7, 2),
      list(0, 1, 2, 7),
    ]);
  });

  it("remove an optional child, keep holes, and keep a node's class and extra properties", () => {
    const Maybe = grammar({ S: { Pair: { one: "S?", all: "S?[]" }, Nil: {} } }, { start: "S" });
    class Parsed {
      kind = "Pair";
      start = 4;
      one = { kind: "Nil" };
      all = [null, { kind: "Nil" }];
    }
    const pair = Maybe.weave("t", []).decorate(new Parsed());
    expect(remove(pair.one)).toBeInstanceOf(Parsed);
    expect({ ...remove(pair.one) }).toStrictEqual({ kind: "Pair", start: 4, all: [null, { kind: "Nil" }] });
    expect(rewrite(pair, (n) => (n.$index === 1 ? [] : undefined)).all).toEqual([null]);
  });

  it.each([
    [() => replace(middle, tree), "at root.tree.left.items[1]: expected Tree, found Root"],
    [() => replace(middle, middle), "found a cursor, where its $node should be"],
    [() => remove(top.tree.right), "at root.tree.right: expected one Tree, found an edit that leaves 0"],
    [() => insertAfter(top.tree.right, leaf()), "expected one Tree, found an edit that leaves 2"],
    [
      () => insert(top.tree.left, "items", 4, leaf()),
      "at root.tree.left.items: expected an index from 0 to 3, found 4",
    ],
    [() => insert(top.tree, "left", 0, leaf()), "expected a node with a list of children 'left', found Fork"],
    [
      () => replace(top.copy.right, leaf()),
      "at root.copy.right: expected a node of the decorated tree, found one of the higher-order 'copy'",
    ],
    [() => replace(tree, tree), "replace takes a cursor, not an object"],
    [
      () => rewrite(top, (n) => (n.kind === "Wrap" ? tree : undefined)),
      "at root.tree.right: expected Tree, found Root",
    ],
    [
      () => rewrite(top, () => undefined, { order: "sideways" }),
      'rewrite goes "top-down" or "bottom-up", not "sideways"',
    ],
  ])("refuse to make a malformed tree: %#", (edit, message) => {
    expect(edit).toThrow(message);
  });

  it("work a million deep", { tags: "slow" }, () => {
    let bottom = ag.decorate(root(chain(1_000_000))).tree;
    while (bottom.kind === "Wrap") bottom = bottom.inner;
    expect(ag.decorate(replace(bottom, leaf(5))).sum).toBe(5);
  });
});

describe("rewrite", () => {
  const fold = (n) =>
    n.kind === "Fork" && n.left.kind === "Leaf" && n.right.kind === "Leaf" ? leaf(n.sum) : undefined;
  const sums = root(fork(fork(leaf(1), leaf(2)), fork(leaf(3), leaf(4))));

  it("shows a rule the rewritten children when it goes bottom-up, and the old ones top-down", () => {
    expect(rewrite(ag.decorate(sums), fold)).toEqual(root(leaf(10)));
    expect(rewrite(ag.decorate(sums), fold, { order: "top-down" })).toEqual(root(fork(leaf(3), leaf(7))));
    expect(rewrite(ag.decorate(sums), fold, { order: "top-down", repeat: true })).toEqual(root(leaf(10)));
  });

  it("goes on into a replacement, whose nodes inherit from their new place", () => {
    const rule = (n) =>
      n.kind === "List" ? chain(2, n.items[0].$node) : n.kind === "Leaf" ? leaf(n.depth) : undefined;
    expect(rewrite(ag.decorate(root(list(9))), rule, { order: "top-down" })).toEqual(root(chain(2, leaf(2))));
  });

  it("gives a rule the original cursor of a node that it has rebuilt", () => {
    const top = ag.decorate(sums);
    const rule = (n, original) => (original === top.tree ? fork(n.right.$node, n.left.$node) : fold(n));
    expect(rewrite(top, rule)).toEqual(root(fork(leaf(7), leaf(3))));
  });

  it("splices arrays into lists, and shares what it leaves", () => {
    const tree = root(fork(list(0, 1, 2), chain(3)));
    const result = rewrite(ag.decorate(tree), (n) =>
      n.$index === undefined ? undefined : Array(n.value).fill(n.$node),
    );
    expect(result.tree.left).toEqual(list(1, 2, 2));
    expect(result.tree.right).toBe(tree.tree.right);
    expect(rewrite(ag.decorate(tree), () => undefined, { repeat: true })).toBe(tree);
  });

  it.each(["bottom-up", "top-down"])("keeps the contributions of nodes that it has rebuilt or moved (%s)", (order) => {
    const seen = [];
    const rule = (n) => {
      if (n.kind === "Wrap") seen.push(n.fans);
      if (n.kind === "Root" || n.kind === "List") return { ...n.$node };
      return n.kind === "Leaf" && n.value === 1 ? leaf(0) : undefined;
    };
    rewrite(ag.decorate(root(list(chain(1), 7))), rule, { order });
    expect(seen).toEqual([[7]]);
  });

  it("keeps the inputs, and gives each repeat a freshly decorated tree, also for a subtree", () => {
    const grow = (n) => (n.kind === "Leaf" && n.$root.sum < n.limit ? leaf(n.value + 1) : undefined);
    const top = ag.decorate(root(fork(leaf(0), leaf(3))), { limit: 10 });
    expect(rewrite(top.tree.left, grow, { repeat: true })).toEqual(leaf(7));
  });

  it("ends when a rule only makes equal nodes, and stops one that never ends", () => {
    const top = ag.configure({ maxIterations: 50, maxDepth: 500 }).decorate(root(leaves(2)));
    const onLeaves = (make) => (n) => (n.kind === "Leaf" ? make(n) : undefined);
    expect(
      rewrite(
        top,
        onLeaves((n) => leaf(n.value)),
        { repeat: true },
      ),
    ).toEqual(root(leaves(2)));
    expect(() =>
      rewrite(
        top,
        onLeaves((n) => leaf(n.value + 1)),
        { repeat: true },
      ),
    ).toThrow("still changing after 50 steps");
    expect(() =>
      rewrite(
        top,
        onLeaves((n) => Wrap({ inner: n.$node })),
        { order: "top-down" },
      ),
    ).toThrow(LimitError);
  });

  it("goes 300,000 deep, with a rule that reads the rewritten subtree at every level", { tags: "slow" }, () => {
    const rule = (n) => (n.kind === "Leaf" ? leaf(2) : n.sum === 2 ? undefined : leaf(-1));
    expect(ag.decorate(rewrite(ag.decorate(root(chain(300_000))), rule)).sum).toBe(2);
  });
});

describe("fixpoint", () => {
  const halve = (n) => leaf(Math.floor(n.sum / 2));
  const top = ag.decorate(root(list(30, 10)));

  it("steps until the condition holds, or until nothing changes", () => {
    expect(fixpoint(top, { until: (n) => n.sum < 8, step: (n) => root(halve(n)), result: (n) => n.sum })).toBe(5);
    expect(fixpoint(top.tree, { step: halve, result: (n) => n.$root.sum })).toBe(0);
  });

  it("keeps a higher-order tree attached to its owner", () => {
    expect(
      fixpoint(top.copy, { until: (n) => n.sum < 8, step: halve, result: (n) => [n.sum, n.$parent === top] }),
    ).toEqual([5, true]);
  });

  it("is an error, not a loop, when the condition is never met", { tags: "slow" }, () => {
    expect(() => fixpoint(top.tree, { until: () => false, step: halve, result: () => 0 })).toThrow(
      "a step changes nothing in Leaf at root.tree",
    );
    expect(() => fixpoint(top.tree, { until: () => false, step: (n) => leaf(n.sum + 1), result: () => 0 })).toThrow(
      "after 10000 steps",
    );
  });
});
