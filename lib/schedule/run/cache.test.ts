import { inh, syn } from "attrigram";
import { minimum, minimumAspects, Tree } from "attrigram/grammars/repmin";
import { schedule } from "attrigram/schedule";
import { describe, expect, test } from "vitest";

const { Root, Fork, Leaf } = Tree.nodes;

describe("incremental evaluation", () => {
  const full = (depth, first = 0) =>
    depth === 0
      ? Leaf({ value: first + 1 })
      : Fork({ left: full(depth - 1, first), right: full(depth - 1, first + 2 ** (depth - 1)) });
  const withLast = (tree, value) =>
    tree.kind === "Leaf" ? Leaf({ value }) : { ...tree, right: withLast(tree.right, value) };
  const boxed = minimum.attributes({ box: inh().on("Tree"), excess: syn().on("Start", "Tree") });
  let runs = 0;
  const ag = Tree.weave("boxed", [
    minimumAspects,
    boxed.define("box", { "Root.tree": (n) => ({ least: n.tree.localMin }) }),
    boxed.collect("excess", { empty: 0, combine: (a, b) => a + b }),
    boxed.define("excess", { Leaf: (n) => ++runs && n.value - n.box.least }),
  ]);
  const runsFor = ({ evaluate }, tree) => {
    const expected = ag.decorate(Root({ tree })).excess;
    runs = 0;
    expect(evaluate(Root({ tree })).excess).toBe(expected);
    return runs;
  };
  const tree = full(8);

  test("visits are reused while the inherited values are equal, by the user's equality if there is one", () => {
    const [byIdentity, byValue] = [undefined, { equals: { box: (a, b) => a.least === b.least } }].map((options) =>
      schedule(ag).incremental(options),
    );
    expect([tree, withLast(tree, 9)].map((one) => runsFor(byIdentity, one))).toEqual([256, 256]);
    expect([tree, withLast(tree, 9), withLast(tree, 0), tree].map((one) => runsFor(byValue, one))).toEqual([
      256, 1, 256, 0,
    ]);
  });

  test.each([1, 2, 7, 100])("the cache never holds more than %i visits", (maxEntries) => {
    const incremental = schedule(ag).incremental({ maxEntries });
    for (let edit = 0; edit < 5; edit++) {
      runsFor(incremental, withLast(tree, edit));
      expect(incremental.size).toBeGreaterThan(0);
      expect(incremental.size).toBeLessThanOrEqual(maxEntries);
    }
  });

  test("wrong options are refused", () => {
    const plan = schedule(ag);
    expect(() => plan.incremental({ equals: { excess: () => true } })).toThrow(
      "'equals' names 'excess', which is not inherited or an input",
    );
    expect(() => plan.incremental({ equals: () => true })).toThrow("'equals' is a function, not an object");
    expect(() => plan.incremental({ size: 3 })).toThrow("there is no option 'size'");
  });
});
