import { CycleError, inh, syn } from "attrigram";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cursorsUnder, Fork, G, List, leaf, root, Wrap } from "./trees.test-support.js";

// Random grammars are written as terms, which both the library and a naive interpreter below can run.

const trees = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.nat(9).map(leaf),
    tie("tree").map((inner) => Wrap({ inner })),
    fc.tuple(tie("tree"), tie("tree")).map(([left, right]) => Fork({ left, right })),
    fc.array(tie("tree"), { maxLength: 3 }).map((items) => List({ items })),
  ),
})).tree;

const COUNT = 4;
const terms = (catching) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.record({ op: fc.constant("number"), n: fc.nat(9) }),
      {
        weight: 3,
        arbitrary: fc.record({
          op: fc.constant("read"),
          where: fc.constantFrom("self", "parent", "first", "last", "last", "prev"),
          attribute: fc.nat(COUNT - 1),
          shift: fc.nat(2),
        }),
      },
      fc.record({
        op: fc.constantFrom("add", "add", "if", ...(catching ? ["try"] : [])),
        a: tie("term"),
        b: tie("term"),
      }),
      fc.record({ op: fc.constant("check"), a: tie("term") }),
      fc.record({ op: fc.constant("deep"), levels: fc.constantFrom(20, 70, 150), a: tie("term") }),
    ),
  })).term;

const attributes = (catching) =>
  fc.array(
    fc.record({
      inherited: fc.boolean(),
      arity: fc.nat(1),
      uncached: fc.boolean(),
      equations: fc.array(terms(catching), { minLength: 3, maxLength: 3 }),
    }),
    { minLength: COUNT, maxLength: COUNT },
  );

/** Runs a term at a node. `world` says how to move and how to read. */
function run(term, at, arg, world) {
  const sub = (other) => run(other, at, arg, world);
  switch (term.op) {
    case "number":
      return term.n + arg + (world.node(at).value ?? 0);
    case "read": {
      const target = world.move(at, term.where);
      return target ? world.read(target, term.attribute, (arg + term.shift) % 3) : 1;
    }
    case "add":
      return (sub(term.a) * 3 + sub(term.b)) % 101;
    case "if":
      return sub(term.a) % 2 ? sub(term.b) : 0;
    case "check": {
      const value = sub(term.a);
      if (value % 7 === 6) throw new Error("six");
      return value;
    }
    case "deep":
      return world.deep(at, term.levels, () => sub(term.a));
    default:
      try {
        return sub(term.a);
      } catch {
        return sub(term.b);
      }
  }
}

const synthesizedKeys = ["Leaf", "Fork", "$default"];
const inheritedKeys = ["$root", "Fork.right", "List.*"];

/** Reads by the library. The attribute `ramp` buries a read, so that it meets the machine at any depth. */
function decorated(specs, tree, caching) {
  const state = { runs: 0 };
  const world = {
    node: (n) => n.$node,
    move: (n, where) =>
      ({ self: n, parent: n.$parent, first: n.$children[0], last: n.$children.at(-1), prev: n.$prev })[where],
    read: (n, index, arg) => (specs[index].arity ? n[`a${index}`](arg) : n[`a${index}`]),
    deep: (n, levels, then) => (caching.ramps ? n.ramp(levels, then) : then()),
  };
  const declare = ({ inherited, arity, uncached }) => {
    const placed = (inherited ? inh : syn)({ arity }).on("Start", "Tree");
    return uncached && caching.mixed ? placed.uncached() : placed;
  };
  const s = G.attributes({
    ramp: syn({ arity: 2 }).on("Start", "Tree"),
    ...Object.fromEntries(specs.map((spec, index) => [`a${index}`, declare(spec)])),
  });
  const aspects = specs.map(({ inherited, arity, equations }, index) =>
    (inherited ? inheritedKeys : synthesizedKeys).map((key, at) =>
      s.each(`a${index}`, [key], (n, arg) => {
        state.runs++;
        return run(equations[at], n, arity ? arg : 0, world);
      }),
    ),
  );
  const ramp = s.define("ramp", { $default: (n, levels, then) => (levels === 0 ? then() : n.ramp(levels - 1, then)) });
  const cursors = cursorsUnder(G.weave("t", [aspects, ramp], { cache: caching.cache }).decorate(tree));
  return { state, read: ([node, index, arg]) => outcome(() => world.read(cursors[node % cursors.length], index, arg)) };
}

class Cyclic extends Error {}

/** Reads by plain recursion, with no cache. It gives up on a case that would take long. */
function naive(specs, tree) {
  const places = [];
  const place = (node, parent, key, prev) => {
    const self = { node, parent, key, prev, children: [], id: places.length };
    places.push(self);
    for (const field of ["tree", "inner", "left", "right", "items"].filter((name) => node[name])) {
      for (const child of [node[field]].flat()) {
        const key = field === "items" ? "List.*" : `${node.kind}.${field}`;
        self.children.push(place(child, self, key, field === "items" ? self.children.at(-1) : undefined));
      }
    }
    return self;
  };
  place(tree, undefined, "$root");
  const state = { runs: 0, cyclic: false };
  const active = new Set();
  const world = {
    node: (at) => at.node,
    move: (at, where) => ({ ...at, self: at, first: at.children[0], last: at.children.at(-1) })[where],
    deep: (_at, _levels, then) => then(),
    read(at, index, given) {
      const { inherited, arity, equations } = specs[index];
      if (inherited && !inheritedKeys.includes(at.key)) return world.read(at.parent, index, given);
      const [arg, id] = [arity ? given : 0, `${at.id} ${index} ${arity && given}`];
      state.cyclic ||= active.has(id);
      if (active.has(id) || ++state.runs > 3000) throw new Cyclic();
      active.add(id);
      try {
        const term = equations.at(inherited ? inheritedKeys.indexOf(at.key) : synthesizedKeys.indexOf(at.node.kind));
        return run(term, inherited ? (at.parent ?? at) : at, arg, world);
      } finally {
        active.delete(id);
      }
    },
  };
  return { state, read: ([node, index, arg]) => outcome(() => world.read(places[node % places.length], index, arg)) };
}

function outcome(read) {
  try {
    return read();
  } catch (error) {
    return error instanceof CycleError || error instanceof Cyclic ? "cycle" : (error.cause ?? error).message;
  }
}

const reads = fc.array(fc.tuple(fc.nat(40), fc.nat(COUNT - 1), fc.nat(2)), { minLength: 4, maxLength: 12 });
const modes = [{ cache: true }, { cache: true, mixed: true }, { cache: false }];

describe("against a naive interpreter, on a few random grammars and trees", () => properties(15));
describe("against a naive interpreter, on many", { tags: "slow" }, () => properties(400));

function properties(numRuns) {
  const settings = { seed: 20261220, numRuns };
  it.each([false, true])(
    "neither caching, depth nor the order of reads changes a value (with catch: %s)",
    { tags: "slow" },
    (catching) => {
      const seen = new Set();
      const property = fc.property(attributes(catching), trees.map(root), reads, (specs, tree, order) => {
        const oracle = naive(specs, tree);
        const expected = order.map(oracle.read);
        // Which catch a cycle escapes is the library's own rule, which the next property covers.
        fc.pre(oracle.state.runs <= 3000 && !(catching && oracle.state.cyclic));
        for (const value of expected) seen.add(typeof value === "number" ? "value" : value);
        for (const mode of modes) {
          // A ramp has a new argument each time round, which makes a cycle through it longer but no less a cycle.
          for (const ramps of [false, true]) {
            expect(order.map(decorated(specs, tree, { ...mode, ramps }).read)).toEqual(expected);
            expect(order.toReversed().map(decorated(specs, tree, { ...mode, ramps }).read)).toEqual(
              expected.toReversed(),
            );
          }
        }
      });
      fc.assert(property, settings);
      expect([...seen].toSorted()).toEqual(catching ? ["six", "value"] : ["cycle", "six", "value"]);
    },
  );

  it("the order of reads changes no value even where equations catch cycles", () => {
    const property = fc.property(attributes(true), trees.map(root), reads, (specs, tree, order) => {
      const alone = order.map((one) => decorated(specs, tree, { cache: true }).read(one));
      const kinds = (values) => values.map((value) => (typeof value === "number" ? value : "error"));
      expect(kinds(order.map(decorated(specs, tree, { cache: true }).read))).toEqual(kinds(alone));
    });
    fc.assert(property, settings);
  });

  it("caching never runs more equations", () => {
    let saved = 0;
    const property = fc.property(attributes(true), trees.map(root), reads, (specs, tree, order) => {
      const [oracle, cached, uncached] = [
        naive(specs, tree),
        decorated(specs, tree, modes[0]),
        decorated(specs, tree, modes[2]),
      ];
      order.forEach(oracle.read);
      fc.pre(oracle.state.runs <= 3000 && !oracle.state.cyclic);
      order.forEach(cached.read);
      order.forEach(uncached.read);
      expect(uncached.state.runs).toBe(oracle.state.runs);
      expect(cached.state.runs).toBeLessThanOrEqual(oracle.state.runs);
      saved += oracle.state.runs - cached.state.runs;
    });
    fc.assert(property, settings);
    expect(saved).toBeGreaterThan(0);
  });
}
