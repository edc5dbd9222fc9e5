import { inh, input, syn } from "attrigram";
import { Let, letLanguage, parse } from "attrigram/grammars/let";
import { minimum, minimumAspects, repcount, Tree } from "attrigram/grammars/repmin";
import { schedule } from "attrigram/schedule";
import { describe, expect, test } from "vitest";
import { comb } from "../evaluation.test-support.js";

const { Root, Fork, Leaf } = Tree.nodes;

describe("evaluation with no tree", () => {
  test("what needs no inherited value is computed by the constructors, once", () => {
    const log = [];
    const logged = minimum.attributes({ gap: syn().on("Start", "Tree"), unit: input() });
    const { nodes } = schedule(
      Tree.weave("logged", [
        minimumAspects,
        logged.override("localMin", { Leaf: (n) => log.push("min") && n.value }),
        logged.collect("gap", { empty: 0, combine: (a, b) => a + b }),
        logged.define("gap", { Leaf: (n) => log.push("gap") && (n.value - n.globalMin) * n.unit }),
      ]),
    );
    const root = nodes.Root({ tree: comb([3, 1], nodes) });
    expect(log).toEqual(["min", "min"]);
    expect([root({ unit: 1 }), root({ unit: 10 })]).toEqual([{ gap: 2 }, { gap: 20 }]);
    expect(log).toEqual(["min", "min", "gap", "gap", "gap", "gap"]);
    expect(() => root()).toThrow("the input 'unit' is missing");
  });

  test("a visit function can stand in several places, and beside nodes", () => {
    const { nodes, evaluate } = schedule(repcount);
    const shared = comb([1, 2], nodes);
    const expected = repcount.decorate(Root({ tree: Fork({ left: comb([1, 2]), right: comb([1, 2]) }) })).replaced;
    expect(nodes.Root({ tree: nodes.Fork({ left: shared, right: shared }) })().replaced).toEqual(expected);
    expect(nodes.Root({ tree: nodes.Fork({ left: comb([1, 2]), right: shared }) })().replaced).toEqual(expected);
    expect(evaluate(Root({ tree: Fork({ left: shared, right: comb([1, 2]) }) })).replaced).toEqual(expected);
  });

  test("a parser from attrigram/text calls the constructors", () => {
    const values = Let.attributes({
      before: inh().on("Block", "Decl", "Expr"),
      after: syn().on("Decl"),
      value: syn().on("Program", "Block", "Decl", "Expr"),
    });
    const ag = Let.weave("sequential", [
      values.define("before", {
        $root: () => ({}),
        "Let.decls": (n, decl) => decl.$prev?.after ?? n.before,
        "Let.body": (n) => n.decls.at(-1)?.after ?? n.before,
      }),
      values.define("after", { Decl: (n) => ({ ...n.before, [n.name]: n.value }) }),
      values.each("value", ["Root", "Nested"], (n) => n.block.value),
      values.define("value", {
        ...{
          Let: (n) => n.body.value,
          Assign: (n) => n.init.value,
          Constant: (n) => n.n,
          Variable: (n) => n.before[n.name],
        },
        Expr: ({ kind, left: { value: a }, right: { value: b } }) =>
          ({ Plus: a + b, Minus: a - b, Times: a * b, Divide: a / b })[kind],
      }),
    ]);
    const text = "let a = 2  b = let c = a * 3 in c + 1  in a * b - 4";
    expect(letLanguage.parseWith(schedule(ag).nodes, text)()).toEqual({ value: 10 });
    expect(ag.decorate(parse(text)).value).toBe(10);
  });

  test("one grammar's output feeds another's constructors", () => {
    const second = schedule(repcount).nodes;
    const mirrors = Tree.attributes({ mirrored: syn().on("Start", "Tree") });
    const mirror = mirrors.define("mirrored", {
      Root: (n) => second.Root({ tree: n.tree.mirrored }),
      Fork: (n) => second.Fork({ left: n.right.mirrored, right: n.left.mirrored }),
      Leaf: (n) => second.Leaf({ value: n.value }),
    });
    const { nodes } = schedule(Tree.weave("mirror", [mirror]));
    const expected = Fork({ left: Leaf({ value: 0 }), right: comb([1, 1]) });
    expect(
      nodes
        .Root({ tree: comb([1, 2, 1], nodes) })()
        .mirrored().replaced,
    ).toEqual(expected);
  });
});
