import { GrammarError, rewrite, syn } from "attrigram";
import { toDot } from "attrigram/inspect";
import { expect, it } from "vitest";
import { G, leaf, root, thrownBy } from "../evaluator/trees.test-support.js";

const ag = G.weave("t", [G.attributes({ one: syn().on("Leaf") }).define("one", { Leaf: () => 1 })]);
const top = ag.decorate(root(leaf()));

it.each([
  ["a weave", () => ag.configure({ cache: 0 }), "GrammarError: invalid options:\n  'cache' is 0, not a boolean"],
  ["a picture", () => toDot(top, { depth: 1 }), "TypeError: toDot has no option 'depth'"],
  ["rewrite", () => rewrite(top, () => {}, { order: 1 }), 'TypeError: rewrite goes "top-down" or "bottom-up", not 1'],
])("a bad option of %s is caught as a GrammarError and as a TypeError", (_, run, text) => {
  const error = thrownBy(run);
  expect([error instanceof GrammarError, error instanceof TypeError, `${error}`]).toEqual([true, true, text]);
  expect(error.problems).toHaveLength(1);
});

it("other errors are only what they are", () => {
  expect(thrownBy(() => G.weave("t", [1]))).not.toBeInstanceOf(TypeError);
  expect(new TypeError("other")).not.toBeInstanceOf(GrammarError);
});
