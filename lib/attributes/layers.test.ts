import { collection, grammar, higherOrder, inh, share, syn } from "attrigram";
import { describe, expect, it } from "vitest";
import { chain, Fork, G, List, leaf, root, Wrap } from "../evaluator/trees.test-support.js";

const base = G.attributes({
  code: syn().on("Tree"),
  size: syn().on("Tree"),
  scaled: syn({ arity: 1 }).on("Tree"),
  path: inh({ arity: 0 }).on("Tree"),
  named: inh({ arity: 1 }).on("Tree"),
});
const aspects = [
  base.define("code", { Leaf: (n) => `${n.value}`, Tree: (n) => n.$children.map((child) => child.code).join(" ") }),
  base.collect("size", { empty: 0, combine: (a, b) => a + b }),
  base.define("scaled", { $default: (n, by) => n.code * by }),
  base.define("path", { "Root.tree": () => "", "List.items": (n, child) => `${n.path}${child.$index}` }),
  base.define("named", { $root: (_, name) => name }),
];
const refinedBy = (tree, ...more) => G.weave("refined", [aspects, more]).decorate(root(tree)).tree;
const pair = Fork({ left: leaf(1), right: leaf(2) });

it("an equation for a name that the signature lacks is told to use include", () => {
  expect(() => base.define("code", { Neg: () => "" })).toThrow("'Neg'; if an extension adds it, use Extension.include");
  expect(() => base.define("path", { "Fork.middle": () => "" })).toThrow("use Extension.include");
});

describe("refine", () => {
  const around = (mark) => base.refine("code", { Leaf: (previous) => (n) => `${mark}(${previous(n)})` });

  it("stacks in the order of the weave, wherever the definition stands", () => {
    expect(refinedBy(pair, around("a"), around("b")).code).toBe("b(a(1)) b(a(2))");
    expect(G.weave("first", [around("b"), aspects, around("a")]).decorate(root(leaf(1))).tree.code).toBe("a(b(1))");
  });

  it("wraps an override, a sort's equation, a default and collect", () => {
    expect(refinedBy(pair, around("a"), base.override("code", { Leaf: () => "x" })).code).toBe("a(x) a(x)");
    expect(refinedBy(pair, base.refine("code", { Fork: (previous) => (n) => `[${previous(n)}]` })).code).toBe("[1 2]");
    expect(refinedBy(pair, base.refine("size", { Tree: (previous) => (n) => previous(n) + 1 })).size).toBe(3);
  });

  it("gives another node the equation that was there for that one", () => {
    const leftmost = base.refine("code", { Tree: (previous) => (n) => `<${previous(n.left ?? n)}>` });
    expect(refinedBy(pair, around("a"), leftmost).code).toBe("<a(1)>");
    const above = base.refine("code", { Fork: (previous) => (n) => previous(n.$parent) });
    expect(() => refinedBy(pair, above).code).toThrow("'previous' was given Root at root, which has no 'code'");
  });

  it("refuses to run an inherited equation for another production or field", () => {
    const up = base.refine("path", { "Fork.left": (previous) => (n) => previous(n.$parent) });
    expect(() => refinedBy(pair, up).left.path).toThrow("equation at 'Fork.left', but was given Root at root");
    const across = base.refine("path", { "Fork.left": (previous) => (n) => previous(n, n.right) });
    expect(() => refinedBy(pair, across).left.path).toThrow("but was given the child Leaf at root.tree.right");
    const first = base.refine("path", { "List.items": (previous) => (n) => previous(n, n.items[0]) });
    expect(refinedBy(List({ items: [leaf(), leaf()] }), first).items[1].path).toBe("0");
  });

  it("takes parameters, and may change them", () => {
    expect(
      refinedBy(leaf(3), base.refine("scaled", { Leaf: (previous) => (n, by) => previous(n, by + 1) })).scaled(1),
    ).toBe(6);
  });

  it("wraps an inherited equation, with or without the child, or else the value handed down", () => {
    const marks = base.refine("path", {
      "List.items": (previous) => (n) => `${previous(n)}.`,
      "Fork.*": (previous) => (n, child) => previous(n, child) + child.$field,
    });
    expect(refinedBy(List({ items: [leaf(), pair] }), marks).items[1].right.path).toBe("1.right");
    const names = base.refine("named", {
      $root: (previous) => (n, name) => `${previous(n, name)}!`,
      "Fork.left": (previous) => (n, name) => previous(n, name.toUpperCase()),
    });
    expect(refinedBy(pair, names).$children.map((child) => child.named("a"))).toEqual(["A!", "a!"]);
  });

  it("is safe 50,000 deep", { tags: "slow" }, () => {
    const count = base.refine("size", { Wrap: (previous) => (n) => previous(n) + 1 });
    expect(refinedBy(chain(50_000), count).size).toBe(50_000);
  });

  it("says what is wrong with a refinement", () => {
    expect(() => base.refine("code", { Leaf: () => "x" })).toThrow(
      'must be (previous) => (n) => …, but it returned "x"',
    );
    expect(() => refinedBy(pair, base.refine("path", { $root: (previous) => previous }))).toThrow(
      "no equation for '$root' to refine",
    );
    const other = G.attributes({ other: syn().on("Leaf") });
    expect(() => G.weave("bare", [other.refine("other", { Leaf: (previous) => previous })])).toThrow(
      "no equation for 'Leaf'",
    );
  });
});

describe("a higher-order attribute with parameters", () => {
  const generic = base.attributes({ instance: higherOrder("Tree", { arity: 1 }).on("Wrap") });
  const instance = generic.define("instance", {
    Wrap: (n, value) => Fork({ left: leaf(value), right: share(n.inner) }),
  });

  it("has one tree for each list of arguments, which inherits from its owner", () => {
    const [, owner] = refinedBy(List({ items: [leaf(), Wrap({ inner: leaf(7) })] }), instance).items;
    expect([owner.instance(1).code, owner.instance(2).code, owner.instance(2).left.path]).toEqual(["1 7", "2 7", "1"]);
    expect(owner.instance(1)).toBe(owner.instance(1));
    expect(owner.instance(1).right).toBe(owner.inner);
  });

  it("cannot be walked by a collection", () => {
    const all = generic.attributes({ all: collection({ through: ["instance"] }).on("Start") }).contribute("all", {});
    expect(() => refinedBy(pair, instance, all)).toThrow("cannot go through 'instance'");
  });
});

describe("extensions", () => {
  const A = G.extend({ Tree: { Zero: {}, Fork: { middle: "Tree?" } } });
  const B = G.extend({ Tree: { One: {}, Fork: { label: "string?" } } });

  it("add fields, under which old aspects and old trees work", () => {
    const ag = A.weave("wider", aspects);
    expect(ag.decorate(root(pair)).tree.code).toBe("1 2");
    const { tree } = ag.decorate(root(A.nodes.Fork({ ...pair, middle: leaf(3) })));
    expect([tree.code, tree.middle.named("x")]).toEqual(["1 2 3", "x"]);
    expect(() => G.weave("narrow", [aspects, A.include(base).override("code", { Fork: () => "" })])).toThrow(
      "other fields",
    );
  });

  it("merge, and what they have in common counts once", () => {
    const AB = A.extend(B);
    const fork = AB.nodes.Fork({ left: AB.nodes.Zero(), right: AB.nodes.One(), middle: leaf(3), label: "x" });
    const own = [
      A.include(base).define("code", { Zero: () => "0" }),
      B.include(base).define("code", { One: () => "1" }),
    ];
    expect(AB.weave("both", [aspects, own]).decorate(AB.validate(root(fork))).tree.code).toBe("0 1 3");
    expect(AB.extend(B).extend(G).productionsOf("Tree")).toEqual(AB.productionsOf("Tree"));
  });

  it("name a clash", () => {
    expect(() => A.extend(G.extend({ Tree: { Zero: { n: "number" } } }))).toThrow(
      "production 'Zero' is declared twice",
    );
    expect(() => A.extend(G.extend({ Tree: { Fork: { middle: "Tree?" } } }))).toThrow("with the field 'middle'");
    expect(() => G.extend({ Start: { Fork: { more: "Tree?" } } })).toThrow("production 'Fork' is declared twice");
    expect(() => A.extend(grammar({ Start: { Other: {} } }, { start: "Start" }))).toThrow("one base");
  });
});

it("$find gives the cursor at a node's first position, from any cursor", () => {
  const twice = leaf(5);
  const tree = refinedBy(List({ items: [Wrap({ inner: twice }), twice] }));
  expect(tree.items[1].$find(twice)).toBe(tree.items[0].inner);
  expect([tree.$find(tree.$root.$node) === tree.$root, tree.$find(leaf(5))]).toEqual([true, undefined]);
});
