import { grammar, inh, syn } from "attrigram";
import { Block, block, items } from "attrigram/grammars/block";
import { repcount, repmin, Tree } from "attrigram/grammars/repmin";
import { schedule } from "attrigram/schedule";
import { describe, expect, test } from "vitest";
import { comb, leavesOf, waysOf } from "./evaluation.test-support.js";

const { Root } = Tree.nodes;

describe("the shipped grammars", () => {
  test("repmin and repcount give the values of the paper", () => {
    const tree = Root({ tree: comb([3, 1, 4, 1, 2]) });
    for (const evaluate of waysOf(schedule(repmin)))
      expect(evaluate(tree)).toEqual({ replaced: comb([1, 1, 1, 1, 1]) });
    for (const evaluate of waysOf(schedule(repcount)))
      expect(evaluate(tree)).toEqual({ replaced: comb([0, 0, 1, 1, 2]) });
  });

  test("Block finds the paper's two errors", () => {
    const { RootP, Use, Decl, Block: Nested } = Block.nodes;
    const [use, decl] = [(name) => Use({ name }), (name) => Decl({ name })];
    const inner = Nested({ its: items([decl("w"), use("y"), use("w")]) });
    const program = RootP({ its: items([use("y"), inner, decl("x"), decl("x"), decl("y"), use("w")]) });
    for (const evaluate of waysOf(schedule(block))) expect(evaluate(program)).toEqual({ errors: ["x", "w"] });
  });

  test("Block takes two visits, and carries lev from the first to the second", () => {
    const plan = schedule(block);
    expect(plan.visits).toEqual({ RootP: 1, NilIts: 2, ConsIts: 2, Use: 2, Decl: 2, Block: 2 });
    expect(String(plan)).toContain(`plan Block
  begin 1 inh(Block.dcli, Block.lev)
    eval (its.lev) uses(Block.lev)
    eval (Block.dclo) uses(Block.dcli)
  end 1 syn(Block.dclo)
  begin 2 inh(Block.env) carried(its.lev)
    eval (its.dcli) uses(Block.env)
    visit (its, 1) inp(its.dcli, its.lev) out(its.dclo)
    eval (its.env) uses(its.dclo)
    visit (its, 2) inp(its.env) out(its.errors)
    eval (Block.errors) uses(its.errors)
  end 2 syn(Block.errors)`);
  });
});

test("any names work, and one name may be a terminal here and an attribute there", () => {
  const odd = 'a "b" \\ `c`';
  const G = grammar(
    { Node: { [odd]: { [odd]: "Node[]", last: "Node?" }, Num: { value: "number" } } },
    { start: "Node", tag: "type" },
  );
  const values = G.attributes({ value: syn().on(odd) });
  const sum = values.define("value", { [odd]: (n) => n.$children.reduce((all, child) => all + child.value, 0) });
  const build = (nodes) =>
    nodes[odd]({ [odd]: [nodes.Num({ value: 1 }), nodes[odd]({ [odd]: [], last: nodes.Num({ value: 2 }) })] });
  const plan = schedule(G.weave("odd", [sum]));
  const results = [plan.evaluate(build(G.nodes)), plan.incremental().evaluate(build(G.nodes)), build(plan.nodes)()];
  expect(results).toEqual([{ value: 3 }, { value: 3 }, { value: 3 }]);
  expect(plan.evaluate(G.nodes.Num({ value: 1 }))).toEqual({});
});

test("an attribute whose equations ignore its arguments is called as it is on demand", () => {
  const s = Tree.attributes({ known: inh().on("Tree"), label: syn().on("Tree"), both: syn().on("Start") });
  const ag = Tree.weave("t", [
    s.define("known", { $root: () => false }),
    s.define("label", { Tree: (n) => n.kind }),
    s.define("both", { Root: (n) => [n.tree.known("a"), n.tree.label(2)] }),
  ]);
  const tree = Root({ tree: comb([1]) });
  expect(ag.decorate(tree).both).toEqual([false, "Leaf"]);
  for (const evaluate of waysOf(schedule(ag))) expect(evaluate(tree)).toEqual({ both: [false, "Leaf"] });
});

describe("deep and wide trees", { tags: "slow" }, () => {
  const values = Array.from({ length: 100_000 }, (_, at) => 5 + (at % 7));

  test("a tree 100,000 deep is evaluated with a tree, without one, and with a cache", () => {
    const plan = schedule(repcount);
    const expected = values.map((_, at) => Math.ceil(at / 7));
    const tree = Root({ tree: comb(values) });
    expect(leavesOf(plan.evaluate(tree).replaced)).toEqual(expected);
    expect(leavesOf(plan.incremental().evaluate(tree).replaced)).toEqual(expected);
    expect(leavesOf(plan.nodes.Root({ tree: comb(values, plan.nodes) })().replaced)).toEqual(expected);
  });

  test("Block programs nest 100,000 deep", () => {
    const nested = ({ RootP, ConsIts, NilIts, Use, Block: Nested }) =>
      RootP({
        its: values.reduce(
          (its) => ConsIts({ it: Nested({ its }), rest: NilIts() }),
          ConsIts({ it: Use({ name: "x" }), rest: NilIts() }),
        ),
      });
    const plan = schedule(block);
    expect(plan.evaluate(nested(Block.nodes)).errors).toEqual(["x"]);
    expect(nested(plan.nodes)().errors).toEqual(["x"]);
  });

  test("a chain runs through a list of 100,000 items in one sweep", () => {
    const List = grammar({ Start: { All: { items: "Item[]" } }, Item: { One: { n: "number" } } }, { start: "Start" });
    const sums = List.attributes({ before: inh().on("Item"), after: syn().on("Start", "Item") });
    const plan = schedule(
      List.weave("sums", [
        sums.chain("before", "after", () => 0),
        sums.define("after", { One: (n) => n.before + n.n }),
      ]),
    );
    expect(String(plan)).toMatch(/for each of items, from the left\n +eval \(items.before\).*\n +visit \(items, 1\)/);
    const tree = List.nodes.All({ items: values.map((n) => List.nodes.One({ n })) });
    for (const evaluate of waysOf(plan)) expect(evaluate(tree).after).toBe(values.reduce((a, b) => a + b));
  });
});
