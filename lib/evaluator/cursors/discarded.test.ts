import { collection, GrammarError } from "attrigram";
import { expect, it } from "vitest";
import { canGenerateCode } from "../../grammar/code-generation.js";
import { Fork, G, leaf, root, Wrap } from "../trees.test-support.js";

const values = G.attributes({ values: collection({ local: true }).on("Start") });
const ag = G.weave("values", [values.contribute("values", { Leaf: (n) => [n.value] })]);
const tree = root(Fork({ left: Wrap({ inner: leaf(1) }), right: leaf(2) }));
const decorate = () => ag.configure({ discard: ["Fork.left"] }).decorate(tree);

it("a discarded child gives its values to the walk, and never gets a second cursor", () => {
  const top = decorate();
  expect([top.values, top.tree.right.value]).toEqual([[1, 2], 2]);
  for (const read of [() => top.tree.left, () => top.tree.$children[0]]) {
    // Only generated walks discard.
    if (canGenerateCode()) expect(read).toThrow("'Fork.left' is read after its cursor was discarded");
    else expect(read().inner.value).toBe(1);
  }
});

it("a child that was read before the walk stays", () => {
  const top = decorate();
  const { left } = top.tree;
  expect(top.values).toEqual([1, 2]);
  expect(top.tree.left).toBe(left);
});

it.each([["List.items"], ["Leaf.value"], ["Fork"], "Fork.left", [1]].map((keys) => [keys]))("refuses %j", (discard) =>
  expect(() => ag.configure({ discard })).toThrow(GrammarError),
);
