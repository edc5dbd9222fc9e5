import { CycleError, collection, grammar, higherOrder, inh, input, syn, terminal } from "attrigram";
import { block } from "attrigram/grammars/block";
import { letSemantics } from "attrigram/grammars/let";
import { minimum, minimumAspects, minimumLeaf, repcount, repmin, Tree } from "attrigram/grammars/repmin";
import { analyze, schedule } from "attrigram/schedule";
import { describe, expect, test } from "vitest";
import { dependenciesOf } from "./dependencies.js";

const { Root, Fork, Leaf } = Tree.nodes;

function expectWitnesses(G, ag) {
  const { cycles, class: kind } = analyze(ag);
  expect(kind).toBe("circular");
  expect(cycles.length).toBeGreaterThan(0);
  for (const { witness, path } of cycles) {
    const cursor = path[0].path.reduce((at, step) => at[step], ag.decorate(G.validate(witness)));
    expect(() => cursor[path[0].attribute]).toThrow(CycleError);
  }
  return cycles;
}

/** `One` passes `i` to `s` and `Other` passes `j` to `t`, and each parent feeds them back in its own way. */
const Crossed = grammar(
  { Start: { Top: { x: "X" }, Flip: { x: "X" } }, X: { One: {}, Other: {}, Both: {} } },
  { start: "Start" },
);
const crossed = Crossed.attributes({
  i: inh().on("X"),
  j: inh().on("X"),
  s: syn().on("X"),
  t: syn().on("X"),
  out: syn().on("Start"),
});
const crossing = (i, j, both = {}) =>
  Crossed.weave("crossed", [
    crossed.define("i", i),
    crossed.define("j", j),
    crossed.define("s", { One: (n) => `s(${n.i})`, X: () => "s", ...both.s }),
    crossed.define("t", { Other: (n) => `t(${n.j})`, X: () => "t", ...both.t }),
    crossed.define("out", { Start: (n) => n.x.s + n.x.t }),
  ]);
const feedback = [{ $default: (n) => n.x.t }, { $default: (n) => n.x.s }];

test.each([
  (n) => n.items[2]?.up,
  (n) => n.items.at(-2)?.up,
  ({ items: [, second] }) => second?.up,
  (n) => n.items.slice(1, -1).map((item) => item.up),
])("the witness has a list that is long enough for %s", (equation) => {
  const G = grammar({ Row: { Row: { items: "Item[]" } }, Item: { Item: {} } }, { start: "Row" });
  const flow = G.attributes({ up: syn().on("Item"), down: inh().on("Item") });
  const aspects = [flow.define("up", { Item: (n) => n.down }), flow.define("down", { "Row.items": equation })];
  expectWitnesses(G, G.weave("flow", aspects));
});

describe("classes", () => {
  const sums = Tree.attributes({ sum: syn().on("Start", "Tree"), before: inh().on("Tree"), scale: input() });
  const totals = sums.define("sum", {
    Root: (n) => n.tree.sum,
    Fork: (n) => n.right.sum,
    Leaf: (n) => n.before + n.value,
  });

  test("a grammar that inherits nothing but inputs is S-attributed", () => {
    const sizes = Tree.attributes({ size: syn().on("Start", "Tree"), unit: input() });
    const aspects = [
      sizes.collect("size", { empty: 0, combine: (a, b) => a + b }),
      sizes.define("size", { Leaf: (n) => n.unit }),
    ];
    expect(analyze(Tree.weave("size", aspects))).toEqual({
      class: "S-attributed",
      cycles: [],
      opaque: [],
      unused: [],
      test: "strong",
    });
  });

  test("a value that flows from left to right is L-attributed, and from right to left only ordered", () => {
    const rightwards = sums.define("before", { "Root.tree": () => 0, "Fork.right": (n) => n.left.sum });
    const leftwards = sums.define("before", { "Root.tree": () => 0, "Fork.left": (n) => n.right.sum });
    expect(analyze(Tree.weave("sums", [totals, rightwards])).class).toBe("L-attributed");
    expect(analyze(Tree.weave("sums", [totals, leftwards])).class).toBe("ordered");
  });

  test("repmin, repcount and Block are ordered", () => {
    for (const ag of [repmin, repcount, block])
      expect(analyze(ag)).toMatchObject({ class: "ordered", cycles: [], opaque: [] });
  });

  test("a grammar whose order depends on the parent is not ordered, and is scheduled all the same", () => {
    const ag = crossing({ "Top.x": () => "i", "Flip.x": (n) => n.x.t }, { "Top.x": (n) => n.x.s, "Flip.x": () => "j" });
    expect(analyze(ag)).toMatchObject({ class: "non-circular", test: "strong" });
    const plan = schedule(ag);
    expect(String(plan)).toContain("plan One, in context 2");
    for (const kind of ["Top", "Flip"]) {
      for (const x of ["One", "Other"]) {
        const tree = { kind, x: { kind: x } };
        expect(plan.evaluate(tree).out).toBe(ag.decorate(tree).out);
      }
    }
  });

  test("Knuth's test passes a grammar that is non-circular but not strongly so, which schedule refuses", () => {
    const ag = crossing(...feedback);
    expect(analyze(ag)).toMatchObject({ class: "non-circular", cycles: [], test: "exact" });
    expect(ag.decorate({ kind: "Top", x: { kind: "One" } }).out).toBe("s(t)t");
    expect(() => schedule(ag)).toThrow(
      /not strongly non-circular: in 'Top' the order of x\.\w, x\.\w, x\.\w, x\.\w depends/,
    );
  });

  test("the exact test stops at maxSteps, and then passes nothing as safe", () => {
    expect(analyze(crossing(...feedback), { maxSteps: 5 })).toMatchObject({
      class: "unknown",
      test: "cut short",
      opaque: [{ kind: "undecided", key: "$default" }, { kind: "undecided" }],
    });
    expect(() => analyze(repmin, { maxSteps: 0 })).toThrow("'maxSteps' is 0, not a positive number");
  });
});

describe("cycles", () => {
  test("a cycle comes with its path and a smallest witness", () => {
    const ag = Tree.weave("bad", [minimumAspects, minimum.override("localMin", { Leaf: (n) => n.globalMin })]);
    const message =
      "'globalMin' depends on itself: globalMin of Leaf at root.tree → localMin of Leaf at root.tree → globalMin of Leaf at root.tree";
    const path = ["globalMin", "localMin"].map((attribute) => ({ attribute, args: [], path: ["tree"] }));
    expect(expectWitnesses(Tree, ag)).toEqual([{ path, message, witness: Root({ tree: Leaf({ value: 1 }) }) }]);
    expect(() => schedule(ag)).toThrow(message);
  });

  test("the witness holds the one production that closes the cycle", () => {
    const ag = crossing(...feedback, { s: { Both: (n) => n.i }, t: { Both: (n) => n.j } });
    expect(expectWitnesses(Crossed, ag).map(({ witness }) => witness.x.kind)).toEqual(["Both"]);
  });

  test("separate cycles in one production are all reported", () => {
    const loops = Tree.attributes({ a: syn().on("Fork"), b: syn().on("Fork") });
    const ag = Tree.weave("loops", [loops.define("a", { Fork: (n) => n.a }), loops.define("b", { Fork: (n) => n.b })]);
    expect(expectWitnesses(Tree, ag).map(({ path }) => path[0].attribute)).toEqual(["a", "b"]);
  });

  const List = grammar(
    {
      Start: {
        All: {
          items: "Item[]",
          op: ["+", "-"],
          big: "bigint",
          tags: "string[]",
          when: terminal("a flag", (x) => x === true),
        },
      },
      Item: { Item: {} },
      Lost: { Unreachable: {}, Endless: { next: "Endless" } },
    },
    { start: "Start" },
  );
  const links = List.attributes({ a: inh({ arity: 0 }).on("Item"), b: inh({ arity: 0 }).on("Item") });
  const linked = (a, b) =>
    List.weave("links", [links.define("a", { "All.items": a }), links.define("b", { "All.items": b })]);

  test("a cycle among the items of a list gets as many items as it needs, and valid terminals", () => {
    const [{ witness }] = expectWitnesses(
      List,
      linked(
        (_, item) => item.$next?.$next?.b,
        (_, item) => item.$prev?.$prev?.a,
      ),
    );
    expect(witness.items).toHaveLength(3);
  });

  test("items that read both ways, but always end further left, have no cycle", () => {
    const ag = linked(
      (_, item) => item.$next?.b,
      (_, item) => item.$prev?.$prev?.a,
    );
    expect(analyze(ag)).toMatchObject({ class: "non-circular", test: "exact" });
  });

  test("a production that no tree can hold has no cycles", () => {
    const lost = List.attributes({ loop: syn().on("Lost") });
    expect(analyze(List.weave("lost", [lost.define("loop", { Lost: (n) => n.loop })])).cycles).toEqual([]);
  });

  test("cycles through collections and higher-order trees are found", () => {
    const found = Tree.attributes({ all: collection().on("Start") });
    expectWitnesses(Tree, Tree.weave("all", [found.contribute("all", { Leaf: (n) => [n.$root.all.length] })]));
    const grown = Tree.attributes({ twin: higherOrder("Leaf").on("Fork") });
    expectWitnesses(Tree, Tree.weave("twin", [grown.define("twin", { Fork: (n) => Leaf({ value: n.twin.value }) })]));
  });

  test("a cycle through an attribute that is declared circular is no fault, but one beside it is", () => {
    const fixed = Tree.attributes({ low: syn().on("Tree").circular({ bottom: 0 }), same: syn().on("Tree") });
    const low = fixed.define("low", { Tree: (n) => n.same });
    const ag = Tree.weave("fixed", [low, fixed.define("same", { Tree: (n) => n.low })]);
    expect(analyze(ag)).toMatchObject({ class: "circular", cycles: [], opaque: [] });
    expect(() => schedule(ag)).toThrow("'low' is declared circular");
    expectWitnesses(Tree, Tree.weave("fixed", [low, fixed.define("same", { Tree: (n) => n.low + n.same })]));
  });

  test("a parameterised attribute counts as one for all its arguments, and is not scheduled", () => {
    const has = Tree.attributes({ has: syn().on("Tree"), above: inh().on("Tree") });
    const aspects = (leaf) => [
      has.define("has", { Fork: (n, x) => n.left.has(x) || n.right.has(x), Leaf: leaf }),
      has.define("above", { "Root.tree": (n, x, child) => child.has(x) && n.kind }),
    ];
    const ag = Tree.weave(
      "has",
      aspects((n, x) => [n.value].includes(x)),
    );
    expect(analyze(ag)).toMatchObject({ cycles: [], opaque: [] });
    expect(() => schedule(ag)).toThrow("'has' has parameters");
    expect(
      analyze(
        Tree.weave(
          "has",
          aspects((n, x) => n.above(x)),
        ),
      ).cycles,
    ).toHaveLength(1);
  });
});

describe("what is beyond the check", () => {
  test("references are listed where they are made and where they are followed", () => {
    expect(analyze(minimumLeaf)).toMatchObject({
      class: "unknown",
      opaque: [{ attribute: "minLeaf", key: "Leaf", kind: "reference" }],
    });
    const messages = analyze(letSemantics).opaque.map(({ message }) => message);
    expect(messages).toContain("'value' at 'Variable': it reads 'value' through the reference 'decl'");
    expect(messages).toContain("'uses' at 'contributions': its contributions find their targets through references");
    expect(() => schedule(minimumLeaf)).toThrow("visits cannot follow references");
  });

  test("anything but a woven grammar is refused", () => {
    expect(() => analyze(Tree)).toThrow("not a woven grammar");
    expect(() => schedule(undefined)).toThrow("not a woven grammar");
  });
});

test("unused attributes are those that no result depends on", () => {
  const extra = minimum.attributes({ least: syn().on("Start"), spare: input(), height: syn().on("Tree") });
  const ag = Tree.weave("unused", [
    minimumAspects,
    extra.define("least", { Root: (n) => n.tree.localMin }),
    extra.define("height", { Fork: (n) => n.left.height + n.globalMin, Leaf: () => 0 }),
  ]);
  expect(analyze(ag).unused.toSorted()).toEqual(["globalMin", "height", "spare"]);
  expect(
    schedule(ag).evaluate(Root({ tree: Fork({ left: Leaf({ value: 2 }), right: Leaf({ value: 1 }) }) }), { spare: 0 }),
  ).toEqual({ least: 1 });
});

test("a production's graph has its occurrences, its copies and its opaque equations", () => {
  const { occurrences, edges } = dependenciesOf(repcount, "Fork");
  expect(edges.map(({ from, to }) => `${from.label} -> ${to.label}`)).toContain("left.countAfter -> right.countBefore");
  expect(occurrences.find(({ label }) => label === "left.globalMin")).toMatchObject({
    field: "left",
    role: "inherited",
    copied: true,
  });
  expect(dependenciesOf(minimumLeaf, "Leaf").occurrences).toMatchObject([
    { label: "Leaf.minLeaf", opaque: expect.any(String) },
  ]);
  expect(() => dependenciesOf(repcount, "Tree")).toThrow("'Tree' is not a production");
});
