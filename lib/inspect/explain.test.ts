import { inspect } from "node:util";
import { CycleError, collection, EquationError, higherOrder, inh, input, LimitError, syn } from "attrigram";
import { repcount, repmin } from "attrigram/grammars/repmin";
import { explain } from "attrigram/inspect";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chain, Fork, G, leaf, leaves, root, thrownBy, Wrap } from "../evaluator/trees.test-support.js";
import { decorateLet, endless, weave } from "./weaves.test-support.js";

const pair = root(Fork({ left: leaf(3), right: leaf(1) }));
const brief = ({ from }) => from.map(({ attribute, args, value }) => [attribute, ...args, value]);

function depthOf(explanation) {
  let depth = 0;
  for (let at = explanation; at.from[0]; at = at.from[0]) depth++;
  return depth;
}

describe("explain", () => {
  it.each([true, false])("writes an indented tree that opens each instance once (already cached: %s)", (cached) => {
    const { body } = decorateLet("let a = 2 in a * a").block;
    if (cached) expect(body.value).toBe(4);
    expect(`${explain(body, "value")}`.replaceAll("root.block", "~")).toBe(`value of Times at ~.body = 4  [by 'Times']
  value of Variable at ~.body.left = 2  [by 'Variable']
    decl of Variable at ~.body.left = <Assign at ~.decls[0]>  [by 'Variable']
      lookup("a") of Times at ~.body = <Assign at ~.decls[0]>  [by 'Let.*' of Let at ~]
        scope of Let at ~ = Map {"a" => <Assign at ~.decls[0]>}  [by 'Let']
    value of Assign at ~.decls[0] = 2  [by 'Assign']
      value of Constant at ~.decls[0].init = 2  [by 'Constant']
  value of Variable at ~.body.right = 2  [by 'Variable']
    decl of Variable at ~.body.right = <Assign at ~.decls[0]>  [by 'Variable']
      lookup("a") of Times at ~.body = <Assign at ~.decls[0]>  [by 'Let.*' of Let at ~] (see above)
    value of Assign at ~.decls[0] = 2  [by 'Assign'] (see above)`);
  });

  it("names an inherited attribute's equation and the ancestor that gave it", () => {
    const { block } = decorateLet("let a = 2 in 1 + a");
    const found = explain(block.body.right, "lookup", "a");
    expect(found).toMatchObject({ attribute: "lookup", args: ["a"], kind: "inherited", error: undefined });
    expect(found.path).toEqual(["block", "body", "right"]);
    expect(found.value).toBe(block.decls[0]);
    expect(found.equation.key).toBe("Let.*");
    expect(found.equation.at).toBe(block);
    expect(found.equation.source).toContain("scope.get(name)");
    expect(explain(block.body, "lookup", "z").from[1].equation.key).toBe("$root");
    expect(inspect(found)).toBe(`${found}`);
  });

  it("leaves cached values and higher-order trees as they were", () => {
    const ag = weave({
      twice: [higherOrder("Tree").on("Leaf"), { Leaf: (n) => Wrap({ inner: leaf(n.box.value * 2) }) }],
      box: [syn().on("Leaf"), { Leaf: (n) => ({ value: n.value }) }],
      doubled: [syn().on("Leaf"), { Leaf: (n) => n.twice.inner.box }],
    });
    const n = ag.decorate(root(leaf(4))).tree;
    const before = [n.twice, n.twice.inner.box, n.box];
    const { value, from } = explain(n, "doubled");
    for (const [at, one] of [n.twice, n.doubled, n.box].entries()) expect(one).toBe(before[at]);
    expect(value).toBe(before[1]);
    expect(from[0].value).toBe(before[0]);
    expect(from.map(({ kind, path }) => [kind, path.join(".")])).toEqual([
      ["higher-order", "tree"],
      ["synthesized", "tree.twice.inner"],
    ]);
  });

  it("shows the fixed point of a circular attribute, and stops at the cycle", () => {
    const n = weave({
      c: [syn().on("Leaf").circular({ bottom: 0 }), { Leaf: (n) => Math.min(n.more, 5) }],
      more: [syn().on("Leaf").uncached(), { Leaf: (n) => n.c + 1 }],
    }).decorate(root(leaf())).tree;
    const why = explain(n, "c");
    expect(why.from[0].from[0]).toBe(why);
    expect(`${why}`).toBe(`c of Leaf at root.tree = 5  [by 'Leaf', circular]
  more of Leaf at root.tree = 6  [by 'Leaf']
    c of Leaf at root.tree = 5  [by 'Leaf', circular] (a cycle: see above)`);
  });

  it("lists a collection's contributions, with what each one read", () => {
    const top = decorateLet("let a = 2  b = 3 in a * b + a * c");
    const uses = explain(top.block.decls[0], "uses");
    expect(uses.from.map(({ kind, path, equation }) => [kind, path.slice(2).join("."), equation.key])).toEqual([
      ["contribution", "left.left", "Variable"],
      ["contribution", "right.left", "Variable"],
    ]);
    expect(uses.from[0].from.map(({ attribute }) => attribute)).toEqual(["decl"]);
    const errors = explain(top, "errors");
    expect(errors.from.flatMap(({ value }) => value)).toEqual(top.errors);
    expect(errors.toString({ depth: 1 }).split("\n").slice(1)).toEqual([
      expect.stringMatching(/^ {2}contribution of Variable at root.block.body.right.right = .*undeclared.* …$/),
      "  … 7 empty contributions",
    ]);
  });

  it("lists only its own part of the tree for a local collection", () => {
    const ag = weave({ all: [collection({ local: true }).on("Root", "Wrap"), { Leaf: (n) => [n.value] }] });
    const top = ag.decorate(root(Fork({ left: chain(1, leaf(7)), right: leaf(8) })));
    expect(brief(explain(top, "all"))).toEqual([["all", [8]]]);
    expect(brief(explain(top.tree.left, "all"))).toEqual([["all", [7]]]);
  });

  it.each(["to", "values"])("leads to the attribute that threw in a contribution's '%s'", (part) => {
    const contribution = { to: (n) => n.$root, values: () => [], [part]: (n) => n.bad };
    const top = weave({
      all: [collection().on("Root"), { Leaf: contribution }],
      bad: [syn().on("Leaf"), { Leaf: () => JSON.parse("{") }],
    }).decorate(root(leaf()));
    expect(`${explain(top, "all")}`).toMatch(/^all of Root at root throws SyntaxError.*\n.* bad of Leaf .* throws/s);
  });

  it("shows inputs as leaves", () => {
    const ag = weave({ scale: [input()], big: [syn().on("Leaf"), { Leaf: (n) => n.value * n.scale }] });
    const n = ag.decorate(root(leaf(2)), { scale: 10 }).tree;
    expect(brief(explain(n, "big"))).toEqual([["scale", 10]]);
    expect(`${explain(n, "scale")}`).toBe("scale of Leaf at root.tree = 10  [input]");
  });

  it("sees through bind, collect and chain", () => {
    const bound = explain(repmin.decorate(pair).tree.left, "leafValue");
    expect([bound.attribute, bound.equation.source]).toEqual(["leafValue", "bind to globalMin"]);
    expect(brief(bound)).toEqual([["globalMin", 1]]);
    const counted = explain(repcount.decorate(pair).tree.right, "countBefore");
    expect([counted.equation.source, ...brief(counted)]).toEqual(["chain", ["countAfter", 0]]);
  });

  it("gives the error of an attribute that throws, down to where it arose, and lets it be tried again", () => {
    let broken = true;
    const top = weave({
      risky: [syn().on("Leaf"), { Leaf: (n) => (broken ? n.missing.field : 1) }],
      outer: [syn().on("Root"), { Root: (n) => n.tree.risky }],
    }).decorate(root(leaf()));
    const why = explain(top, "outer");
    expect(why.error).toBeInstanceOf(EquationError);
    expect(why.from[0].error).toBe(why.error);
    expect(`${why}`).toMatch(/\n {2}risky of Leaf at root.tree throws TypeError: Cannot read/);
    broken = false;
    expect(top.outer).toBe(1);
  });

  it("shows a cycle of ordinary attributes, and gives an endless one's LimitError", () => {
    const cyclic = explain(decorateLet("let a = a in a").block.decls[0], "value");
    expect(cyclic.error).toBeInstanceOf(CycleError);
    expect(cyclic.from[0].from[1]).toBe(cyclic);
    const n = endless({ maxDepth: 500 }).decorate(root(leaf())).tree;
    expect(explain(n, "total")).toMatchObject({ error: expect.any(LimitError), from: [] });
    expect(n.next.next.value).toBe(3);
  });

  it("stays linear where dependencies are shared", () => {
    const twice = (n) => (n.$prev ? n.$prev.f + (n.$prev.$prev?.f ?? 0) : 1);
    const last = weave({ f: [syn().on("Leaf"), { Leaf: twice }] })
      .decorate(root(leaves(200)))
      .tree.items.at(-1);
    expect(explain(last, "f").toString({ depth: 500 }).split("\n")).toHaveLength(398);
    expect(explain(last, "f").toString({ lines: 3 }).split("\n")[3]).toBe("… more, past 3 lines");
  });

  it("explains a million-deep value, and writes the top of it", { tags: "slow" }, () => {
    const ag = weave({ height: [syn().on("Tree"), { Tree: () => 0, Wrap: (n) => n.inner.height + 1 }] });
    const why = explain(ag.decorate(root(chain(1_000_000))).tree, "height");
    expect([why.value, depthOf(why)]).toEqual([1_000_000, 1_000_000]);
    expect(`${why}`.split("\n")).toHaveLength(41);
  });

  it.each([
    ["is uncached", syn().on("Tree").uncached(), [], (n) => n.inner.a, () => 0],
    ["takes fresh arguments", syn({ arity: 1 }).on("Tree"), [{}], (n) => n.inner.a({}), (_n, _) => 0],
    ["throws at the bottom", syn().on("Tree"), [], (n) => n.inner.a, () => JSON.parse("{")],
  ])(
    "runs each equation of a deep chain a few times, when the attribute %s",
    { tags: "slow" },
    (_, declaration, args, step, Tree) => {
      let runs = 0;
      const counting = args.length > 0 ? (n, _) => ++runs && step(n) : (n) => ++runs && step(n);
      const n = weave({ a: [declaration, { Tree, Wrap: counting }] }).decorate(root(chain(5000))).tree;
      expect(depthOf(explain(n, "a", ...args))).toBe(5000);
      expect(runs).toBeLessThan(5 * 5000);
    },
  );

  it("recovers when the equations themselves overflow the stack", () => {
    const burrow = (levels, then) => (levels === 0 ? then() : burrow(levels - 1, then) + 0);
    const ag = weave({ h: [syn().on("Tree"), { Tree: () => 0, Wrap: (n) => burrow(600, () => n.inner.h + 1) }] });
    const why = explain(ag.decorate(root(chain(300))).tree, "h");
    expect([why.value, depthOf(why)]).toEqual([300, 300]);
  });

  it("lists exactly what each equation reads, on random graphs of every kind", { tags: "slow" }, () => {
    const kinds = [(one) => one, (one) => one.uncached(), (one) => one.circular({ bottom: 0 })];
    const graphs = fc.array(fc.uniqueArray(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 });
    const property = fc.property(graphs, fc.nat(2), fc.nat(7), (graph, kind, warmed) => {
      const edges = graph.map((targets, at) => targets.filter((target) => kind === 2 || target > at));
      const most = (n) => Math.max(n.value, ...edges[n.value].map((at) => n.$parent.items[at].a));
      const { items } = weave({ a: [kinds[kind](syn().on("Leaf")), { Leaf: most }] }).decorate(root(leaves(8))).tree;
      expect(items[warmed].a).toBeGreaterThanOrEqual(warmed);
      const all = new Set([explain(items[0], "a")]);
      for (const { cursor, value, from } of all) {
        expect([value, from.map((one) => one.cursor.value)]).toEqual([cursor.a, edges[cursor.value]]);
        for (const one of from) all.add(one);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 200 });
  });

  it("tells a value that is a function from an attribute with parameters", () => {
    const s = G.attributes({ f: inh({ arity: 0 }).on("Leaf") });
    const n = G.weave("f", [s.define("f", { $root: () => Math.abs })]).decorate(root(leaf())).tree;
    expect(explain(n, "f").value).toBe(Math.abs);
    expect(() => explain(n, "f", 1)).toThrow("explain was given more arguments than 'f' has parameters");
  });

  it("refuses what is not a cursor or not its attribute, and a call from an equation", () => {
    const top = decorateLet("let in 1");
    expect(() => explain(top.$node, "value")).toThrow("explain takes a cursor, not an object");
    expect(() => explain(top, "block")).toThrow(/^"block" is not an attribute of Root at root, which has .*value/);
    expect(() => explain(top, "value").toString({ depht: 1 })).toThrow("toString has no option 'depht'");
    const n = weave({ a: [syn().on("Root"), { Root: () => explain(top, "value") }] }).decorate(root(leaf()));
    expect(thrownBy(() => n.a).cause.message).toBe("explain cannot be called while an equation is running");
  });
});
