import { minimumLeaf, repcount, repmin, Tree } from "attrigram/grammars/repmin";
import { expect, it } from "vitest";

const { Root, Fork, Leaf } = Tree.nodes;
const build = (values) =>
  values.length === 1
    ? Leaf({ value: values[0] })
    : Fork({ left: build(values.slice(0, values.length >> 1)), right: build(values.slice(values.length >> 1)) });
const tree = Root({ tree: build([3, 1, 4, 1, 2]) });

it("replaces every leaf by the minimum", () => {
  expect(repmin.decorate(tree).replaced).toEqual(build([1, 1, 1, 1, 1]));
});

it("replaces every leaf by the count of minima to its left", () => {
  expect(repcount.decorate(tree).replaced).toEqual(build([0, 0, 1, 1, 2]));
});

it("refers to the leftmost least leaf", () => {
  const root = minimumLeaf.decorate(tree);
  expect(root.minLeaf === root.tree.left.right).toBe(true);
  expect([root.minLeaf.value, root.minLeaf.$path]).toEqual([1, ["tree", "left", "right"]]);
});

it("works on a comb a million deep", { tags: "slow" }, () => {
  let comb = Leaf({ value: 0 });
  for (let value = 1; value <= 1_000_000; value++) comb = Fork({ left: comb, right: Leaf({ value }) });
  expect(repmin.decorate(Root({ tree: comb })).replaced.right).toEqual(Leaf({ value: 0 }));
});
