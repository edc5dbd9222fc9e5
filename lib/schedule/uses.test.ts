import { inh, syn } from "attrigram";
import { Tree } from "attrigram/grammars/repmin";
import { schedule, uses } from "attrigram/schedule";
import { describe, expect, test } from "vitest";
import { comb, waysOf } from "./evaluation.test-support.js";

const { Root } = Tree.nodes;

describe("uses", () => {
  const sizes = Tree.attributes({ size: syn().on("Start", "Tree"), side: inh().on("Tree") });
  const total = (...parts) => parts.reduce((sum, part) => sum + part.size, 0);
  const describeChild = (child) => `${child.kind}.${child.$field}`;
  const weaveSizes = (ofFork) =>
    Tree.weave("sizes", [
      sizes.define("side", { $root: () => "", "Fork.*": uses(["$child.$field"], (_, child) => describeChild(child)) }),
      sizes.define("size", { Root: (n) => n.tree.size, Fork: ofFork, Leaf: (n) => n.side.length }),
    ]);
  const tree = Root({ tree: comb([1, 2, 3]) });

  test("an equation with stated uses serves both evaluators", () => {
    const ag = weaveSizes(uses(["left.size", "right.size"], (n) => total(n.left, n.right)));
    expect(ag.decorate(tree).size).toBe(29);
    for (const evaluate of waysOf(schedule(ag))) expect(evaluate(tree).size).toBe(29);
  });

  test("a read that was not stated throws", () => {
    const plan = schedule(weaveSizes(uses(["left.size", "right"], (n) => total(n.left, n.right))));
    expect(() => plan.evaluate(tree)).toThrow("it reads 'size' of Leaf, which is not among its uses");
  });

  test("stated uses take part in cycles", () => {
    expect(() => schedule(weaveSizes(uses(["size"], (n) => total(n))))).toThrow("'size' depends on itself");
  });

  test("a statement does not hide a reference", () => {
    expect(() => schedule(weaveSizes(uses(["left"], (n) => n.left)))).toThrow("visits cannot follow references");
  });

  test("a path that names nothing is refused, and so are wrong arguments", () => {
    expect(() => schedule(weaveSizes(uses(["left.sise"], total)))).toThrow(
      "'size' at 'Fork': uses names 'left.sise', which the cursor does not have",
    );
    expect(() => uses("left", total)).toThrow("expected an array of paths");
    expect(() => uses([], 3)).toThrow("the equation is 3, not a function");
  });
});
