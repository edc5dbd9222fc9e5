import { collection, component, GrammarError, grammar, grammarOf, inh, input, role, syn } from "attrigram";
import { live } from "attrigram/live";
import { schedule } from "attrigram/schedule";
import { describe, expect, it } from "vitest";

const G = grammar(
  {
    Start: { Root: { tree: "Tree" } },
    Tree: { Fork: { left: "Tree", right: "Tree" }, Leaf: { label: "Label" }, Nil: {} },
    Label: { Label: { text: "string" } },
    Tip: ["Leaf", "Nil"],
  },
  { start: "Start" },
);
const { Root, Fork, Leaf, Nil, Label } = G.nodes;
const leaf = (text) => Leaf({ label: Label({ text }) });
const tree = Root({ tree: Fork({ left: leaf("a"), right: Fork({ left: leaf("b"), right: Nil({}) }) }) });

const listing = component(
  { Nest: role(), Named: role(), Reset: role("fields") },
  {
    depth: inh().on("Node"),
    mark: syn().on("Root"),
    lines: collection().on("Root"),
    count: syn().on("Node"),
    _line: syn({ arity: 1 }).on("Named"),
  },
  ({ define, contribute, collect, read, given, plays }) => [
    define("depth", { $root: () => 0, Reset: () => 0, "Nest.*": (n) => read.depth(n) + 1 }),
    define("_line", {
      Named: (n, mark) => mark.repeat(read.depth(n)) + given.Named(n) + (plays(n, "Nest") ? "/" : ""),
    }),
    contribute("lines", { Named: (n) => [read._line(n, read.mark(n.$root))] }),
    [collect("count", { empty: 0, combine: (a, b) => a + b }), define("count", { Named: () => 1 })],
  ],
);

function adopted(host, prefix, casting, start = "Root") {
  const { signature, aspects } = listing(host, prefix, casting);
  return { signature, aspects: [aspects, signature.define(prefix ? `${prefix}Mark` : "mark", { [start]: () => "-" })] };
}
const leaves = adopted(G, "leaf", { Nest: ["Fork"], Named: { Leaf: "label.text" } });
const decorated = (...aspects) => G.weave("listing", aspects, { strict: true }).decorate(tree);

it("gives a host its attributes, under a prefix", () => {
  const root = decorated(leaves.aspects);
  expect([root.leafLines, root.leafCount, root.tree.right.leafDepth]).toEqual([["-a", "--b"], 2, 1]);
});

it("asks the host for the equations that it lacks", () => {
  expect(() => G.weave("listing", leaves.aspects[0])).toThrow("synthesized 'leafMark' has no equation for 'Root'");
});

it("lets two instances live in one weave", () => {
  const all = adopted(leaves.signature, "", {
    Nest: ["Fork", "Nil"],
    Named: { Tree: (n) => n.kind },
    Reset: ["Fork.right"],
  });
  const root = decorated(leaves.aspects, all.aspects);
  expect([root.leafLines, root.lines]).toEqual([
    ["-a", "--b"],
    ["Fork/", "-Leaf", "Fork/", "-Leaf", "Nil/"],
  ]);
});

it("can be overridden and refined", () => {
  const flat = leaves.signature.override("leafDepth", { "Fork.left": (n) => n.leafDepth });
  const indented = leaves.signature.refine("leafDepth", { $root: (previous) => (n) => previous(n) + 2 });
  expect(decorated(leaves.aspects, flat, indented).leafLines).toEqual(["--a", "---b"]);
});

it("takes the narrowest of a node's names in a role, and lets it contribute once", () => {
  const { aspects } = adopted(G, "", { Named: { Tree: () => "tree", Tip: () => "tip", Nil: () => "nil" } });
  expect(decorated(aspects).lines).toEqual(["tree", "tip", "tree", "tip", "nil"]);
});

it("leaves out what only a role with no players has", () => {
  expect(decorated(adopted(G, "", {}).aspects).lines).toEqual([]);
});

it("weaves strictly in a later extension, whose productions play the roles of their sorts", () => {
  const { aspects } = adopted(G, "", { Nest: ["Fork"], Named: { Tree: (n) => n.kind } });
  const More = G.extend({ Tree: { Box: { inner: "Tree" } } });
  const boxed = Root({ tree: More.nodes.Box({ inner: Fork({ left: Nil({}), right: Nil({}) }) }) });
  const mark = More.include(adopted(G, "", {}).signature).define("mark", { Root: () => "-" });
  expect(More.weave("more", [aspects[0], mark], { strict: true }).decorate(boxed).lines).toEqual([
    "Box",
    "Fork/",
    "-Nil",
    "-Nil",
  ]);
});

it("works through grammarOf, whatever its keys name", () => {
  for (const keys of [
    { Root: ["tree"], Fork: ["left", "right"], Leaf: ["label"], Nil: [], Label: [] },
    () => undefined,
  ]) {
    const Open = grammarOf()({ tag: "kind", start: "Root", keys });
    const { aspects } = adopted(Open, "", { Nest: ["Fork"], Named: { Leaf: "label.text" }, Reset: ["Fork.right"] });
    expect(Open.weave("open", aspects, { strict: true }).decorate(tree).lines).toEqual(["-a", "-b"]);
  }
});

it("gives the same under live, and is not scheduled", () => {
  const ag = G.weave("listing", leaves.aspects);
  const model = live(ag, Root({ tree: leaf("c") }));
  expect(model.root.leafLines).toEqual(["c"]);
  model.update(tree);
  expect(model.root.leafLines).toEqual(["-a", "--b"]);
  expect(() => schedule(ag)).toThrow("a cursor is passed on");
});

it("can take an input", () => {
  const scaled = component({}, { scale: input(), size: syn().on("Root") }, ({ define, read }) => [
    define("size", { Root: (n) => read.scale(n) * n.$children.length }),
  ]);
  expect(G.weave("scaled", scaled(G, "my", {}).aspects).decorate(tree, { myScale: 3 }).mySize).toBe(3);
});

describe("refuses", () => {
  const adopt = (attributes, body) => () => component({ Nest: role() }, attributes, body)(G, "x", { Nest: ["Fork"] });
  const size = { size: syn().on("Nest") };
  it.each([
    ["the host is 3, not a grammar or a signature", () => listing(3, "x", {})],
    ["the casting must be an object, not undefined", () => listing(G, "x")],
    [
      "the role 'Named' takes an object with a field or a function for each production",
      () => listing(G, "x", { Named: { Leaf: 3 } }),
    ],
    ["'Root' cannot name a role", () => component({ Root: role() }, {}, () => [])],
    ["'size' must be placed on roles of nodes, on 'Root' or on 'Node'", adopt({ size: syn().on("Fork") }, () => [])],
    ["the component defines 'sise', which it does not declare", adopt(size, ({ define }) => [define("sise", {})])],
    [
      "the component's 'size' has the key 'Fork', which names none of its roles",
      adopt(size, ({ define }) => [define("size", { Fork: () => 1 })]),
    ],
    [
      "'xSize' has parameters, so it must state { arity }",
      adopt(size, ({ define }) => [define("size", { Nest: (_, k) => k })]),
    ],
  ])("%s", (problem, run) => {
    expect(run).toThrow(GrammarError);
    expect(run).toThrow(expect.objectContaining({ problems: [problem] }));
  });
});
