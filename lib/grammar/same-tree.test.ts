import { expect, it } from "vitest";
import { chain, Fork, G, leaf, leaves, root } from "../evaluator/trees.test-support.js";
import { firstDifference, sameTree } from "./same-tree.js";
import { modelOf } from "./tree-grammar.js";

const model = modelOf(G);

it("finds the outermost difference, with its path and what each tree has there", () => {
  const first = root(Fork({ left: chain(3, leaf(1)), right: leaf(2) }));
  const second = root(Fork({ left: chain(3, leaf(7)), right: leaf(8) }));
  expect(firstDifference(model, first, second)).toEqual({
    path: ["tree", "right", "value"],
    ...{ first: 2, second: 8, isTerminal: true },
  });
  expect(firstDifference(model, root(leaves(2)), root(leaves(3)))).toMatchObject({ path: ["tree", "items"] });
  expect(firstDifference(model, [leaf(), leaf()], [leaf(), "leaf"])).toMatchObject({ path: [1], isTerminal: false });
  expect(firstDifference(model, leaf(), leaves(0)).path).toEqual([]);
});

it("compares terminals as it is told", () => {
  expect(sameTree(model, leaf(0), leaf(-0))).toBe(false);
  expect(sameTree(model, leaf(0), leaf(-0), { sameTerminal: (a, b) => a === b })).toBe(true);
});

it("takes null for undefined unless it is exact", () => {
  expect(sameTree(model, [null], [undefined])).toBe(true);
  expect(sameTree(model, [null], [undefined], { sameTerminal: Object.is, exact: true })).toBe(false);
});

it("is safe on deep trees", () => {
  expect(firstDifference(model, chain(50_000, leaf(1)), chain(50_000, leaf(2))).path).toHaveLength(50_001);
});
