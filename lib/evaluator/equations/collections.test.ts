import { collection, grammar, higherOrder, inh, LimitError, syn, TreeError } from "attrigram";
import { describe, expect, it } from "vitest";
import { chain, cursorsUnder, Fork, G, List, leaf, leaves, root, thrownBy, Wrap } from "../trees.test-support.js";

const concat = { empty: [], combine: (a, b) => [...a, ...b] };
const mixed = () => root(List({ items: [leaf(1), Fork({ left: chain(2, leaf(2)), right: leaves(0) }), leaf(3)] }));

describe("higher-order attributes", () => {
  const s = G.attributes({
    twice: higherOrder("Tree?").on("Leaf"),
    depth: inh().on("Tree"),
    size: syn().on("Start", "Tree"),
  });
  const aspects = (twice) => [
    s.define("twice", { Leaf: twice }),
    s.define("depth", { $root: () => 0, "Leaf.twice": (n) => n.depth + 1 }),
    s.define("size", { Leaf: (n) => n.twice?.size ?? 1 }),
    s.collect("size", { empty: 0, combine: (a, b) => a + b }),
  ];
  const doubling = (n) => (n.value > 0 ? Fork({ left: leaf(n.value - 1), right: leaf(n.value - 1) }) : null);

  it.each([true, false])(
    "attach a tree that inherits from its owner and has such attributes itself (cache: %s)",
    (cache) => {
      const top = G.weave("t", aspects(doubling), { cache }).decorate(root(leaf(5)));
      const inner = top.tree.twice.right.twice;
      expect([top.size, inner.left.depth, inner.$path]).toEqual([32, 2, ["tree", "twice", "right", "twice"]]);
      expect([
        top.tree.twice.$parent === top.tree,
        inner === top.tree.twice.right.twice,
        inner.$root === top,
      ]).not.toContain(false);
      expect(top.tree.$children).toEqual([]);
    },
  );

  it("nest 100,000 deep", { tags: "slow" }, () => {
    const ag = G.weave(
      "t",
      aspects((n) => (n.depth < 100_000 ? leaf() : undefined)),
    );
    expect(ag.decorate(root(leaf())).size).toBe(1);
  });

  it("refuse a tree of the wrong sort", () => {
    const error = thrownBy(
      () =>
        G.weave(
          "t",
          aspects(() => root(leaf())),
        ).decorate(root(leaf())).size,
    );
    expect(error).toBeInstanceOf(TreeError);
    expect(error.message).toBe("at root.tree.twice: expected Tree, found Root");
  });

  it("may decorate a tree of another grammar", () => {
    const Text = grammar({ Doc: { Line: { text: "string" } } }, { start: "Doc" });
    const width = Text.weave("width", [
      Text.attributes({ width: syn().on("Doc") }).define("width", { Line: (n) => n.text.length }),
    ]);
    const digits = G.attributes({ digits: syn().on("Leaf") }).define("digits", {
      Leaf: (n) => width.decorate(Text.nodes.Line({ text: `${n.value}` })).width,
    });
    expect(G.weave("t", [digits]).decorate(root(leaf(1234))).tree.digits).toBe(4);
  });
});

describe("collection attributes", () => {
  const s = G.attributes({ all: collection().on("Start"), voters: collection().on("Leaf") });
  const none = [s.contribute("all", {})];

  it("gather at the root in source order, and at one node in the order of the aspects", () => {
    const ag = G.weave("t", [
      s.contribute("all", { Tree: (n) => [n.kind[0]] }),
      s.contribute("all", { Leaf: (n) => [n.value, "!"] }),
    ]);
    expect(ag.decorate(mixed()).all.join("")).toBe("LL1!FWWL2!LL3!");
  });

  it("serve every target from one pass, and compute only the values that are asked for", () => {
    const runs = { to: 0, values: 0 };
    const to = (n) => ++runs.to && (n.value < 99 ? n.$parent.items[n.value % 3] : undefined);
    const { items } = G.weave("t", [
      s.contribute("voters", { Leaf: { to, values: (n) => ++runs.values && [n.value] } }),
    ]).decorate(root(leaves(100))).tree;
    expect([items[1].voters.slice(0, 3), items[0].voters.length, items[50].voters]).toEqual([[1, 4, 7], 33, []]);
    expect(runs).toEqual({ to: 100, values: 66 });
  });

  it("are empty without contributions", () => {
    expect(G.weave("t", none).decorate(mixed()).all).toEqual([]);
  });

  it("enter higher-order trees only when told to", () => {
    const gathered = (options) => {
      const t = G.attributes({ extra: higherOrder("Leaf").on("Fork"), all: collection(options).on("Start") });
      return G.weave("t", [
        t.define("extra", { Fork: () => leaf(9) }),
        t.contribute("all", { Leaf: (n) => [n.value] }),
      ]).decorate(mixed()).all;
    };
    expect([gathered(), gathered({ through: ["extra"] })]).toEqual([
      [1, 2, 3],
      [1, 2, 9, 3],
    ]);
    expect(() => gathered({ through: ["nope"] })).toThrow(
      "collection 'all' goes through 'nope', which is not higher-order",
    );
  });

  it.each([
    [{ to: (n) => n.$parent, values: () => [] }, "'to' gave List at root.tree, on which 'voters' does not occur"],
    [{ to: (n) => n.$node, values: () => [] }, "'to' gave an object, not a cursor"],
    [{ to: (n) => n, values: () => "ab" }, 'a contribution is an array of values, not "ab"'],
  ])("blame the contributor: %#", (Leaf, reason) => {
    const { items } = G.weave("t", [s.contribute("voters", { Leaf })]).decorate(root(leaves(1))).tree;
    expect(thrownBy(() => items[0].voters).message).toBe(
      `voters of Leaf at root.tree.items[0] threw in the equation for 'Leaf': ${reason}`,
    );
  });

  it("work a million deep, and stop in a tree that contains itself", { tags: "slow" }, () => {
    const ag = G.weave("t", [s.contribute("all", { Wrap: () => [0] })]);
    expect(ag.decorate(root(chain(1_000_000))).all).toHaveLength(1_000_000);
    const loop = Wrap({ inner: leaf() });
    loop.inner = loop;
    expect(() => ag.configure({ maxDepth: 1000 }).decorate(root(loop)).all).toThrow(LimitError);
  });
});

describe("collect", () => {
  it("combines from left to right, looks through nodes without the attribute, and passes arguments on", () => {
    const s = G.attributes({ scaled: syn().on("Start", "Leaf", "Fork") });
    const ag = G.weave("t", [s.collect("scaled", concat), s.define("scaled", { Leaf: (n, k) => [n.value * k] })]);
    expect(ag.decorate(mixed()).scaled(10)).toEqual([10, 20, 30]);
  });

  it("copies each item of a long list only a logarithmic number of times", () => {
    let copied = 0;
    const combine = (a, b) => {
      copied += a.length + b.length;
      return a.concat(b);
    };
    const s = G.attributes({ all: syn().on("Start", "Tree") });
    const ag = G.weave("t", [s.collect("all", { empty: [], combine }), s.define("all", { Leaf: (n) => [n.value] })]);
    expect(ag.decorate(root(leaves(100_001))).all).toEqual([...Array(100_001).keys()]);
    expect(copied).toBeLessThan(100_001 * 18);
  });
});

describe("chain", () => {
  const numbering = (...on) => {
    const s = G.attributes({ before: inh().on(...on), after: syn().on(...on) });
    return [s, s.chain("before", "after", () => 100), s.define("after", { Leaf: (n) => n.before + 1 })];
  };
  const numbers = (aspects, tree) =>
    cursorsUnder(G.weave("t", aspects).decorate(tree))
      .filter((n) => n.kind === "Leaf")
      .map((n) => n.before);

  it.each([[["Tree"]], [["Leaf"]], [["Start", "Fork", "Leaf"]]])(
    "threads through fields, lists and nodes without it: %j",
    (on) => {
      expect(numbers(numbering(...on).slice(1), mixed())).toEqual([100, 101, 102]);
    },
  );

  it("gives way to equations", () => {
    const [s, ...aspects] = numbering("Tree");
    expect(
      numbers(
        [aspects, s.define("before", { "Fork.left": () => 0 }), s.define("after", { Fork: (n) => n.before })],
        mixed(),
      ),
    ).toEqual([100, 0, 101]);
  });

  it("runs through a long list from its far end, and through a deep tree", { tags: "slow" }, () => {
    const ag = G.weave("t", numbering("Start", "Tree").slice(1));
    expect(ag.decorate(root(leaves(300_000))).after).toBe(300_100);
    expect(ag.decorate(root(chain(300_000))).after).toBe(101);
  });
});
