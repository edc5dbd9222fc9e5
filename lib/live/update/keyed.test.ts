import { childHolding, collection, grammar, higherOrder, keyed, precedes, syn } from "attrigram";
import { profile } from "attrigram/inspect";
import { live } from "attrigram/live";
import { describe, expect, it } from "vitest";
import { attributeReads, changed, cursorsOf, editor, generator, readBoth } from "../edits.test-support.js";

const G = grammar(
  {
    Start: { Root: { items: "Item[]", last: "Item?" } },
    Item: { Def: { name: "string" }, Use: { name: "string" }, Box: { first: "Item[]", second: "Item[]" } },
  },
  { start: "Start" },
);
const { Root, Def, Use, Box } = G.nodes;
const s = G.attributes({
  defs: collection().through("extra").on("Root"),
  extra: higherOrder("Item").on("Root"),
  table: syn().on("Root"),
  initials: syn().on("Root"),
  all: syn().on("Use"),
  latest: syn().on("Use"),
  alike: syn().on("Use"),
  branches: syn().on("Use"),
});
const ag = G.weave("keyed", [
  s.define("extra", { Root: (n) => Box({ first: n.last ? [n.last.$node] : [], second: [] }) }),
  s.contribute("defs", {
    Def(n) {
      if (n.name === "bad") throw new Error("a bad name");
      return [{ key: n.name, node: n }];
    },
  }),
  s.define("table", { Root: (n) => keyed(n, (root) => root.defs) }),
  s.define("initials", {
    Root: (n) =>
      keyed(
        n,
        (root) => root.defs,
        (key) => [...key],
      ),
  }),
  s.define("all", { Use: (n) => n.$root.table.get(n.name) }),
  s.define("latest", { Use: (n) => n.$root.table.findLast(n.name, ({ node }) => precedes(node, n))?.node }),
  s.define("alike", { Use: (n) => n.$root.initials.get(n.name[0]) }),
  s.define("branches", { Use: (n) => n.$root.items.map((item) => childHolding(item, n)) }),
]);

const nest = (depth, item) => (depth ? Box({ first: [], second: [nest(depth - 1, item)] }) : item);
const pair = (name) => [Def({ name }), Use({ name })];
const sample = () =>
  Root({
    items: [...pair("a"), nest(8, Box({ first: pair("ab"), second: pair("a") })), nest(7, Use({ name: "a" }))],
    last: Box({ first: pair("b"), second: [] }),
  });

it("precedes and childHolding agree with the paths, for every pair of cursors", () => {
  const inOrder = (cursor) => [cursor, ...cursor.$children.flatMap(inOrder)];
  const root = ag.decorate(sample());
  const all = [...inOrder(root), ...inOrder(root.extra)];
  const childAbove = (a, b) => (b?.$parent === a ? b : b && childAbove(a, b.$parent));
  for (const [i, a] of all.entries()) {
    expect(all.map((b) => precedes(a, b))).toEqual(all.map((b, k) => i < k && !childAbove(a, b)));
    expect(all.every((b) => childHolding(a, b) === childAbove(a, b))).toBe(true);
  }
  expect(() => precedes(root.items[0], ag.decorate(sample()).items[1])).toThrow("takes cursors of one tree");
});

describe("after random edits, an index and the order answer as those of a fresh tree do", () => {
  const reads = attributeReads(["all", "latest", "alike", "branches"]);
  function run(seeds) {
    for (let seed = 0; seed < seeds; seed++) {
      const random = generator(seed);
      const edit = editor(G, random, { name: ["a", "a", "b", "ab", "ba", ...(seed % 3 ? [] : ["bad"])] }, 70);
      let tree = sample();
      const model = live(ag, tree);
      for (let step = 0; step < 20; step++) {
        const [found, expected] = readBoth([model.root, ag.decorate(tree)], random, step % 2 ? 4 : undefined, reads);
        expect(found, `seed ${seed}, step ${step}`).toEqual(expected);
        tree = edit(tree);
        model.update(tree);
      }
    }
  }
  it("for a few", () => run(4));
  it("for many", { tags: "slow" }, () => run(100));
});

it("a new item disturbs only those whose answer it changes, even among many with its key", () => {
  const tree = Root({ items: Array.from({ length: 200 }, () => pair("a")).flat() });
  const model = live(ag, tree);
  const latest = () => cursorsOf(model.root).flatMap((n) => n.latest?.$index ?? []);
  latest();
  model.update(changed(tree, ["items"], (items) => items.toSpliced(101, 0, Def({ name: "a" }))));
  const { result, attributes } = profile(model, latest);
  expect(result.slice(49, 52)).toEqual([98, 101, 103]);
  expect(attributes.find(({ attribute }) => attribute === "latest").runs).toBe(1);
});

it("an index that nobody reads any more is right when it is asked again", () => {
  const model = live(ag, Root({ items: pair("a") }));
  const { table } = model.root;
  for (let count = 0; count < 100; count++) {
    if (count % 70 === 0) expect(table.get("a")).toHaveLength(Math.max(count, 1));
    model.update(Root({ items: Array.from({ length: count + 1 }, () => Def({ name: "a" })) }));
  }
});

it("refuses a list of cursors, whose keys it could not follow", () => {
  const root = ag.decorate(sample());
  expect(() => keyed(root, (n) => n.items)).toThrow("keyed takes a list of records with a 'key'");
});
