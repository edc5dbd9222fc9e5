import { CycleError, EquationError, inh, LimitError, syn } from "attrigram";
import { describe, expect, it } from "vitest";
import { chain, Fork, G, List, leaf, leaves, root, thrownBy, Wrap } from "../trees.test-support.js";

/** Weaves one attribute `x`, which the root takes from its tree. */
function weaveX(equations, declaration = syn().on("Start", "Tree"), options = {}) {
  const defaults = { Root: (n, ...args) => n.tree.x(...args), Tree: () => 0 };
  const plain = declaration.spec.arity ? {} : { Root: (n) => n.tree.x };
  return G.weave("t", [G.attributes({ x: declaration }).define("x", { ...defaults, ...plain, ...equations })], options);
}
const withArgument = () => syn({ arity: 1 }).on("Start", "Tree");
const orElse = (read, fallback) => {
  try {
    return read();
  } catch {
    return fallback;
  }
};

describe("caching", () => {
  it("runs an equation once, whatever its value", () => {
    for (const value of [undefined, null, Number.NaN, Symbol.iterator]) {
      let runs = 0;
      const top = weaveX({ Leaf: () => ++runs && value }).decorate(root(leaf()));
      expect([runs, top.x, top.x, top.tree.x, runs]).toEqual([0, value, value, value, 1]);
    }
  });

  it("compares arguments as Map keys are compared", () => {
    let runs = 0;
    const { x } = weaveX({ Leaf: () => ++runs }, withArgument()).decorate(root(leaf())).tree;
    const key = {};
    const keys = [1, "1", Number.NaN, Number.NaN, 0, -0, key, key, {}, undefined, null, 1];
    expect(keys.map((one) => x(one))).toEqual([1, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 1]);
  });

  it.each([
    ["for one attribute", syn().on("Start", "Tree").uncached(), {}],
    ["altogether", syn().on("Start", "Tree"), { cache: false }],
  ])("can be switched off %s", (_how, declaration, options) => {
    let runs = 0;
    const top = weaveX({ Leaf: () => ++runs }, declaration, options).decorate(root(leaf()));
    expect([top.x, top.x, top.tree.x]).toEqual([1, 2, 3]);
  });

  it("can be switched off for a parameterised and an inherited attribute, on a grammar already woven", () => {
    let runs = 0;
    const s = G.attributes({ p: inh({ arity: 1 }).on("Leaf"), q: inh().on("Leaf") });
    const ag = G.weave("t", [s.define("p", { $root: () => ++runs }), s.define("q", { $root: () => ++runs })]);
    const read = ({ tree }) => [tree.p(0), tree.p(0), tree.q, tree.q];
    expect(read(ag.configure({ cache: false }).decorate(root(leaf())))).toEqual([1, 2, 3, 4]);
    expect(read(ag.decorate(root(leaf())))).toEqual([5, 5, 6, 6]);
  });
});

describe("a cycle", () => {
  const s = G.attributes({ up: syn().on("Tree"), down: inh().on("Tree"), safe: syn().on("Start") });
  const weaveCycle = (Leaf) =>
    G.weave("t", [
      s.define("up", { Wrap: (n) => n.inner.up, Leaf, Tree: () => 0 }),
      s.define("down", { "Root.tree": (n) => n.tree.up }),
      s.define("safe", { Root: (n) => orElse(() => n.tree.up, "caught") }),
    ]);
  const ag = weaveCycle((n) => n.down);

  it("is listed with each attribute and path, every time that it is read", () => {
    const { tree } = ag.decorate(root(chain(1)));
    for (const error of [thrownBy(() => tree.up), thrownBy(() => tree.up), thrownBy(() => tree.inner.down)]) {
      expect(error).toBeInstanceOf(CycleError);
      expect(error.cycle.map(({ attribute, path }) => [attribute, ...path].join(" ")).toSorted()).toEqual([
        "down tree",
        "up tree",
        "up tree inner",
      ]);
      expect(error.message).toContain("\n  up of Leaf at root.tree.inner");
    }
  });

  it("is listed in the order of the reads", () => {
    const [, ...lines] = thrownBy(() => ag.decorate(root(chain(1))).tree.up).message.split("\n  ");
    expect([...lines, ...lines].join(", ")).toContain(
      "up of Wrap at root.tree, up of Leaf at root.tree.inner, down of Wrap at root.tree",
    );
  });

  it("can be caught outside, but not by an equation on it", () => {
    expect(ag.decorate(root(chain(1))).safe).toBe("caught");
    const { tree } = weaveCycle((n) => orElse(() => n.down, 1)).decorate(root(chain(1)));
    expect(() => tree.up).toThrow(CycleError);
    expect(() => tree.inner.up).toThrow(CycleError);
  });

  it("is found when it is long, and without caching", { tags: "slow" }, () => {
    const error = thrownBy(() => ag.configure({ cache: false }).decorate(root(chain(100_000))).tree.up);
    expect(error.cycle).toHaveLength(100_002);
    expect(error.message.length).toBeLessThan(40_000);
  });
});

describe("an equation that throws", () => {
  it.each([1, 1000])("is named with its path and cause at depth %i, and later reads are right", (depth) => {
    const cause = new RangeError("boom");
    let broken = true;
    const top = weaveX({
      Wrap: (n) => n.inner.x + 1,
      Leaf: () => {
        if (broken) throw cause;
        return 0;
      },
    }).decorate(root(chain(depth)));
    const error = thrownBy(() => top.x);
    expect(error).toBeInstanceOf(EquationError);
    expect(error.cause).toBe(cause);
    expect([error.attribute, error.path]).toEqual(["x", ["tree", ...Array(depth).fill("inner")]]);
    expect(error.message).toMatch(/^x of Leaf at root.*inner threw in the equation for 'Leaf': boom$/);
    broken = false;
    expect(top.x).toBe(depth);
  });

  it("may throw anything, and is named with its arguments", () => {
    const ag = weaveX({ Leaf: () => [].reduce.call(null) }, withArgument());
    expect(thrownBy(() => ag.decorate(root(leaf())).x("a"))).toMatchObject({
      args: ["a"],
      cause: expect.any(TypeError),
    });
    const silent = weaveX({
      Leaf: () => {
        throw undefined;
      },
    });
    expect(thrownBy(() => silent.decorate(root(leaf())).x)).toMatchObject({ attribute: "x", cause: undefined });
  });

  it("reaches a catch far above it", () => {
    const ag = weaveX({
      Wrap: (n) => n.inner.x,
      Fork: (n) => orElse(() => n.left.x, "caught"),
      Leaf: (n) => n.no.such,
    });
    expect(ag.decorate(root(chain(500, Fork({ left: chain(5000), right: leaf() })))).x).toBe("caught");
  });
});

describe("depth", () => {
  const counted = (equation) => {
    const wrapped = (...args) => {
      wrapped.runs++;
      return equation(...args);
    };
    wrapped.runs = 0;
    return wrapped;
  };

  it("lets a chain a million deep run each equation at most twice, also under try/catch", { tags: "slow" }, () => {
    const Wrap = counted((n) => orElse(() => n.inner.x + 1, -1));
    expect(weaveX({ Wrap }).decorate(root(chain(1_000_000))).x).toBe(1_000_000);
    expect(Wrap.runs).toBeLessThanOrEqual(2_000_000);
  });

  it("lets each of a million items read $prev", { tags: "slow" }, () => {
    const Leaf = counted((n) => orElse(() => (n.$prev?.x ?? 0) + 1, -1));
    expect(
      weaveX({ Leaf })
        .decorate(root(leaves(1_000_000)))
        .tree.items.at(-1).x,
    ).toBe(1_000_000);
    expect(Leaf.runs).toBeLessThanOrEqual(2_000_000);
  });

  it("hands a value down a deep comb to every leaf, and finds the root from each", { tags: "slow" }, () => {
    let tree = leaf();
    for (let level = 0; level < 200_000; level++) tree = Fork({ left: tree, right: leaf() });
    const s = G.attributes({ x: syn().on("Tree"), down: inh().on("Leaf"), named: inh({ arity: 1 }).on("Leaf") });
    const ag = G.weave("t", [
      s.define("x", {
        Fork: (n) => n.left.x + n.right.x,
        Leaf: (n) => n.down + n.named(2) + n.$root.$path.length,
        Tree: () => 0,
      }),
      s.define("down", { $root: () => 1 }),
      s.define("named", { $root: (_n, k) => k }),
    ]);
    expect(ag.decorate(root(tree)).tree.x).toBe(3 * 200_001);
  });

  it.each([0, 100, 5000])(
    "does not restart a list for each of its deep children, under %i nodes",
    { tags: "slow" },
    (above) => {
      const items = Array.from({ length: 500 }, () => chain(300));
      const equation = counted((n) => n.items.reduce((total, item) => total + item.x, 0));
      const ag = weaveX({ List: equation, Wrap: (n) => n.inner.x + 1 });
      expect(ag.decorate(root(chain(above, List({ items })))).x).toBe(150_000 + above);
      expect(equation.runs).toBeLessThanOrEqual(2);
    },
  );

  it("stays linear when every node of a deep spine has a deep child first", { tags: "slow" }, () => {
    let tree = leaf();
    for (let level = 0; level < 1000; level++) tree = Fork({ left: chain(200), right: tree });
    const equation = counted((n) => n.left.x + n.right.x);
    expect(weaveX({ Fork: equation, Wrap: (n) => n.inner.x + 1 }).decorate(root(tree)).x).toBe(200_000);
    expect(equation.runs).toBeLessThanOrEqual(3000);
  });

  it("stays linear without caching", { tags: "slow" }, () => {
    const Wrap = counted((n) => n.inner.x + 1);
    const ag = weaveX({ Wrap, Fork: (n) => n.left.x + n.right.x }, undefined, { cache: false });
    expect(ag.decorate(root(chain(500, Fork({ left: chain(50_000), right: chain(50_000) })))).x).toBe(100_500);
    expect(Wrap.runs).toBeLessThanOrEqual(201_000);
  });

  it("stays linear when each call makes a new object for its argument", { tags: "slow" }, () => {
    const Wrap = counted((n, { count }) => n.inner.x({ count: count + 1, note: () => count }));
    const ag = weaveX({ Wrap, Leaf: (_n, { count }) => count }, withArgument());
    expect(ag.decorate(root(chain(100_000))).x({ count: 0 })).toBe(100_000);
    expect(Wrap.runs).toBeLessThanOrEqual(200_000);
  });

  it("stays linear when each equation decorates a new tree", { tags: "slow" }, () => {
    const Leaf = counted((n) => (n.value === 0 ? 0 : ag.decorate(root(leaf(n.value - 1))).x + 1));
    const ag = weaveX({ Leaf });
    expect(ag.decorate(root(leaf(50_000))).x).toBe(50_000);
    expect(Leaf.runs).toBeLessThanOrEqual(100_002);
  });

  it("copes with equations that use much of the stack themselves", { tags: "slow" }, () => {
    const through = (frames, read) => (frames === 0 ? read() : through(frames - 1, read) + 0);
    expect(weaveX({ Wrap: (n) => through(1000, () => n.inner.x + 1) }).decorate(root(chain(1000))).x).toBe(1000);
  });

  it("leaves no unhandled rejection behind an async equation", async () => {
    const ag = weaveX({ Wrap: async (n) => (await n.inner.x) + 1 });
    expect(await ag.decorate(root(chain(500))).x).toBe(500);
  });

  it("reports an equation that recurses without end by itself", () => {
    const forever = (n) => forever(n) + 1;
    const ag = weaveX({ Wrap: (n) => n.inner.x, Leaf: forever });
    for (const depth of [0, 3, 300]) {
      expect(thrownBy(() => ag.decorate(root(chain(depth))).x)).toMatchObject({
        attribute: "x",
        cause: expect.any(RangeError),
      });
    }
  });
});

describe("endless demand", () => {
  const ag = weaveX({ Leaf: (n, k) => (k === 2000 ? "end" : orElse(() => n.x(k + 1), "swallowed")) }, withArgument());

  it("meets a limit that no catch can swallow, and that can be raised", () => {
    const top = ag.configure({ maxDepth: 1000 }).decorate(root(leaf()));
    const error = thrownBy(() => top.x(0));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.limit).toBe("maxDepth");
    expect(error.message).toMatch(
      /^more than 1000 attributes and arguments are waiting .*maxDepth.*x\(\d+\) of Leaf at root.tree$/s,
    );
    expect(top.x(1500)).toBe("end");
    expect(ag.decorate(root(leaf())).x(0)).toBe("end");
  });

  it("stops a tree that contains itself", { tags: "slow" }, () => {
    const loop = Wrap({ inner: leaf() });
    loop.inner = loop;
    const top = weaveX({ Wrap: (n) => n.inner.x }, undefined, { maxDepth: 10_000 }).decorate(root(loop));
    expect(() => top.x).toThrow(LimitError);
  });
});
