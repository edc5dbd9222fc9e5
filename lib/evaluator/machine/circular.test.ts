import { CycleError, collection, EquationError, higherOrder, inh, LimitError, syn } from "attrigram";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { G, leaf, leaves, root, thrownBy } from "../trees.test-support.js";

const circular = (bottom = 0, equals = undefined) => syn().on("Leaf").circular({ bottom, equals });
const ordinary = () => syn().on("Leaf");

/** Weaves attributes of leaves, each given as its declaration and its equation, and decorates a list of them. */
function weaveLeaves(attributes, options) {
  const entries = Object.entries(attributes);
  const s = G.attributes(Object.fromEntries(entries.map(([name, [declaration]]) => [name, declaration])));
  const ag = G.weave(
    "t",
    entries.map(([name, [, Leaf]]) => s.define(name, { Leaf })),
    options,
  );
  return (count = 1) => ag.decorate(root(leaves(count))).tree.items;
}

const orders = (names) =>
  names.length <= 1
    ? [names]
    : names.flatMap((first) => orders(names.filter((name) => name !== first)).map((rest) => [first, ...rest]));

function expectInEveryOrder(decorate, expected) {
  for (const order of orders(Object.keys(expected))) {
    const [n] = decorate();
    expect(Object.fromEntries(order.map((name) => [name, n[name]]))).toEqual(expected);
  }
}

describe("circular attributes", () => {
  it("leave no provisional value in an ordinary attribute on the cycle, whichever is asked first", () => {
    const decorate = weaveLeaves({
      c: [circular(), (n) => Math.min(n.o2, 10)],
      o1: [ordinary(), (n) => n.c + 1],
      o2: [ordinary(), (n) => n.o1 + 1],
      outside: [ordinary(), (n) => n.o1 * 2],
    });
    expectInEveryOrder(decorate, { c: 10, o1: 11, o2: 12, outside: 22 });
  });

  it("give an ordinary attribute on the cycle one identity", () => {
    const [n] = weaveLeaves({
      c: [circular(), (n) => Math.min(n.box.c + 1, 3)],
      box: [ordinary(), (n) => ({ c: n.c })],
      kept: [ordinary(), (n) => n.box],
    })();
    expect(n.box).toBe(n.kept);
    expect(n.box).toEqual({ c: 3 });
  });

  it("solve nested cycles together, not one inside the other", () => {
    let runs = 0;
    const step = (n) => {
      runs++;
      return Math.min(Math.max(n.c + 1, n.$prev?.c ?? 0, n.$next?.c ?? 0), 20);
    };
    expect(weaveLeaves({ c: [circular(), step] })(30).map((n) => n.c)).toEqual(Array(30).fill(20));
    expect(runs).toBeLessThan(30 * 25);
  });

  it("finish a cycle that they only read, so it may be used in a way that is not monotone", () => {
    const decorate = weaveLeaves({
      lower: [circular(), (n) => Math.min(n.lower + 1, 5)],
      upper: [circular(false), (n) => n.upper || n.lower < 5],
    });
    expectInEveryOrder(decorate, { lower: 5, upper: false });
  });

  it("join a cycle that only shows once values have grown", () => {
    const decorate = weaveLeaves({
      outer: [circular(), (n) => Math.min(n.inner + 1, 9)],
      inner: [circular(), (n) => (n.inner < 3 ? n.inner + 1 : Math.max(n.via, 3))],
      via: [ordinary(), (n) => n.outer],
    });
    expectInEveryOrder(decorate, { outer: 9, inner: 9, via: 9 });
  });

  it("leave nothing behind when an equation throws", () => {
    let broken = true;
    const [n] = weaveLeaves({
      a: [circular(), (n) => Math.min(n.o + 1, 6)],
      o: [ordinary(), (n) => n.b],
      b: [circular(), (n) => (broken && n.a === 3 ? n.no.such : n.a)],
    })();
    for (const name of ["a", "o", "b"]) expect(thrownBy(() => n[name])).toBeInstanceOf(EquationError);
    broken = false;
    expect([n.o, n.a, n.b]).toEqual([6, 6, 6]);
  });

  it("report an equals that throws", () => {
    const [n] = weaveLeaves({ c: [circular(0, (a) => a.no.such), () => 1] })();
    expect(thrownBy(() => n.c)).toMatchObject({ attribute: "c", cause: expect.any(TypeError) });
  });

  it("share nothing between trees, even when one is solved inside the other's cycle", () => {
    const inner = weaveLeaves({ c: [circular(), (n) => Math.min(n.c + 1, 4)] });
    const [kept] = inner();
    const seen = new Set();
    const [n] = weaveLeaves({ c: [circular(), (n) => seen.add(kept.c).add(inner()[0].c) && Math.min(n.c + 1, 7)] })();
    expect([n.c, kept.c, [...seen]]).toEqual([7, 4, [4]]);
  });

  it("do not excuse a cycle of ordinary attributes, even one that shows late", () => {
    const [n] = weaveLeaves({
      c: [circular(), (n) => Math.min(n.a + 1, 5)],
      a: [ordinary(), (n) => n.b],
      b: [ordinary(), (n) => (n.c >= 2 ? n.a : n.c)],
    })();
    const error = thrownBy(() => n.c);
    expect(error).toBeInstanceOf(CycleError);
    expect(error.cycle.map(({ attribute }) => attribute).toSorted()).toEqual(["a", "b"]);
  });

  it("stop at an adjustable limit, and name just what is still changing", () => {
    const attributes = {
      up: [circular(), (n) => Math.min(n.echo + n.steady, 500)],
      echo: [circular(), (n) => n.up],
      steady: [circular(), (n) => (n.up >= 0 ? 1 : 0)],
    };
    const [n] = weaveLeaves(attributes, { maxIterations: 100 })();
    for (const error of [thrownBy(() => n.up), thrownBy(() => n.echo)]) {
      expect(error).toBeInstanceOf(LimitError);
      expect(error.instances.map(({ attribute }) => attribute).toSorted()).toEqual(["echo", "up"]);
      expect(error.message).toMatch(
        /no fixed point after 100 changes \(maxIterations\).*echo of Leaf at root.tree.items\[0\]/s,
      );
    }
    expect(weaveLeaves(attributes)()[0].up).toBe(500);
  });

  it("may be inherited and parameterised, and run through a collection", () => {
    const s = G.attributes({
      reaches: inh({ arity: 1 }).on("Leaf").circular({ bottom: false }),
      votes: collection().on("Leaf"),
      chosen: circular(false),
    });
    const ag = G.weave("t", [
      s.define("reaches", {
        $root: () => false,
        "List.items": (n, goal, item) => item.value === goal || n.items[(item.value + 2) % 6].reaches(goal),
      }),
      s.define("chosen", { Leaf: (n) => n.value === 3 || n.votes.length > 0 }),
      s.contribute("votes", { Leaf: { to: (n) => (n.chosen ? n.$prev : undefined), values: (n) => [n.value] } }),
    ]);
    const { items } = ag.decorate(root(leaves(6))).tree;
    expect(items.map((n) => n.reaches(4))).toEqual([true, false, true, false, true, false]);
    expect(items.map((n) => n.votes)).toEqual([[1], [2], [3], [], [], []]);
  });

  it("solve a cycle of 200,000 in linear work, whichever way the values flow", { tags: "slow" }, () => {
    for (const source of [0, 199_999]) {
      let runs = 0;
      const lit = (n) => ++runs && [n.$next?.lit, n.$prev?.lit, n.value === source].includes(true);
      expect(weaveLeaves({ lit: [circular(false), lit] })(200_000).every((n) => n.lit)).toBe(true);
      expect(runs).toBeLessThan(200_000 * 5);
    }
  });

  it("take linear work for values that rise against the order of the search", () => {
    for (const first of [0, -1]) {
      let runs = 0;
      const max = (n) => ++runs && Math.max(n.value, n.$next?.max ?? 0, n.$prev?.max ?? 0);
      expect(weaveLeaves({ max: [circular(), max] }, { maxIterations: 10 })(2000).at(first).max).toBe(1999);
      expect(runs).toBeLessThan(2000 * 6);
    }
  });

  it("settle on a reference into a higher-order tree that lies on their cycle", () => {
    const fixed = leaf();
    const [n] = weaveLeaves({
      inner: [higherOrder("Leaf").on("Leaf"), (n) => n.target?.$node ?? fixed],
      target: [syn().on("Leaf").circular({ bottom: undefined }), (n) => n.inner],
    })();
    expect([n.target === n.inner, n.target.$node === fixed]).toEqual([true, true]);
  });

  function agreeWithWorklist(numRuns) {
    // Each node has a circular `bits`, and reads others through an ordinary relay, some only once a bit is set.
    const edge = fc.record({
      to: fc.nat(11),
      gate: fc.constantFrom(0, 0, 0, 1, 2, 4),
      by: fc.constantFrom("bits", "relay", "far"),
    });
    const node = fc.record({
      own: fc.constantFrom(0, 0, 1, 2, 4, 8),
      kill: fc.nat(15),
      edges: fc.array(edge, { maxLength: 3 }),
    });
    const flow = ({ own, kill, edges }, count, read) =>
      edges.reduce(
        (bits, { to, gate, by }) => ((bits & gate) === gate ? bits | (read(to % count, by) & ~(kill & 10)) : bits),
        own,
      );
    const asks = fc.array(fc.tuple(fc.nat(11), fc.constantFrom("bits", "relay", "far")), {
      minLength: 12,
      maxLength: 24,
    });

    const property = fc.property(
      fc.array(node, { minLength: 1, maxLength: 12 }),
      asks,
      fc.boolean(),
      (graph, order, cache) => {
        const expected = graph.map(() => 0);
        for (const work = [...graph.keys()]; work.length > 0; ) {
          const at = work.shift();
          const bits = flow(graph[at], graph.length, (to) => expected[to]);
          if (bits !== expected[at])
            work.push(...[...graph.keys()].filter((k) => graph[k].edges.some(({ to }) => to % graph.length === at)));
          expected[at] = bits;
        }
        const items = weaveLeaves(
          {
            bits: [circular(), (n) => flow(graph[n.value], graph.length, (to, by) => n.$parent.items[to][by])],
            relay: [ordinary(), (n) => n.bits],
            far: [ordinary(), (n) => n.ramp(45)],
            ramp: [ordinary(), (n, levels) => (levels === 0 ? n.relay : n.ramp(levels - 1))],
          },
          { cache },
        )(graph.length);
        for (const [at, by] of order) expect(items[at % graph.length][by]).toBe(expected[at % graph.length]);
      },
    );
    fc.assert(property, { seed: 20261220, numRuns });
  }

  it("equal a worklist algorithm on random graphs, whichever node is asked first", () => agreeWithWorklist(30));

  it("equal it on many more", { tags: "slow" }, () => agreeWithWorklist(1500));
});
