/**
 * What a model lets go of.
 *
 * @module-tag slow
 */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { collection, higherOrder, inh, itemsWith, syn } from "attrigram";
import { live } from "attrigram/live";
import { expect, it } from "vitest";
import { Fork, G, List, leaf, leaves, root, Wrap } from "../evaluator/trees.test-support.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

function heapUsed() {
  collect();
  collect();
  return process.memoryUsage().heapUsed;
}

const s = G.attributes({
  lookup: inh({ arity: 1 }).on("Tree"),
  ring: syn({ arity: 2 }).on("Start").circular({ bottom: 0 }),
  instance: higherOrder("Tree", { arity: 1 }).on("Start"),
  all: collection().on("Start"),
});
const ag = G.weave("t", [
  s.define("lookup", { "Root.*": (n, value) => itemsWith(n, "tree.items", "value", value).length }),
  s.define("ring", { Root: (n, value, side) => Math.max(value, n.ring(value, 1 - side)) }),
  s.define("instance", { Root: (_n, value) => Wrap({ inner: leaf(value) }) }),
  s.contribute("all", {
    Wrap: ({ inner: { value }, lookup, $root, $node }) => [
      lookup(value) + $root.ring(value, 0) + $root.instance(value).inner.lookup(value) + $root.$find($node).$index,
    ],
  }),
]);

it("is level over 100,000 updates with ever new nodes, names and arguments", () => {
  const { items } = leaves(3);
  const model = live(ag, root(List({ items })));
  const sizes = [];
  for (let step = 1; step <= 100_000; step++) {
    const [use, at] = [Wrap({ inner: leaf(100 + step) }), step % 3];
    model.update(root(List({ items: items.toSpliced(at, 0, step % 2 ? use : Fork({ left: leaf(), right: leaf() })) })));
    if (String(model.root.all) !== (step % 2 ? `${100 + step + at}` : "")) throw new Error(`wrong at step ${step}`);
    model.root.tree.lookup(-step);
    if (step === 10_000 || step === 100_000) sizes.push(heapUsed());
  }
  // One word left behind by each update would be 720,000 bytes.
  expect(sizes[1] - sizes[0]).toBeLessThan(500_000);
});

it("is not kept alive by the library", async () => {
  const held = (() => {
    const model = live(ag, root(leaves(300)));
    model.update(root(List({ items: [Wrap({ inner: leaf() }), ...leaves(300).items] })));
    expect(model.root.all).toHaveLength(1);
    return new WeakRef(model.root);
  })();
  await new Promise((resolve) => setTimeout(resolve));
  collect();
  expect(held.deref()).toBeUndefined();
});
