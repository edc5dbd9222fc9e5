/**
 * Scheduled evaluation. Each schedule is made once, outside the timing.
 *
 * repmin runs on full binary trees against two plain recursive functions that build the same tree.
 *
 * Block is timed from its text to its errors, with one hand-written parser that calls either the node constructors or
 * the schedule's. For peak memory, the equation of `Use` is wrapped so that it collects garbage and reads the heap at
 * 24 evenly spaced moments; the parser's end is one more. The largest reading counts, less the heap before the run.
 *
 * The incremental evaluator gets a series of trees, each with one leaf of the one before replaced, at scattered places.
 * The edit is timed with it. Starting again is the scheduled evaluator, which pays nothing for a cache.
 */
import { deepStrictEqual, ok } from "node:assert";
import type { NodeOf } from "attrigram";
import { Block, block, checks, errors, scopeAspects } from "attrigram/grammars/block";
import { minimum, minimumAspects, replaced, replacement, repmin, Tree } from "attrigram/grammars/repmin";
import { schedule } from "attrigram/schedule";
import { compare, heading, ms, row, target, times } from "./measure.js";
import { type Binary, byHand, fullTree } from "./repmin/baselines.js";
import { expectedErrors, parse, programText } from "./schedule/block-programs.js";

const { Root, Fork, Leaf } = Tree.nodes;
const leafValue = (leaf: number): number => 7 + ((leaf * 7919 + 13) % 1009);

function benchRepmin(depth: number): void {
  const tree = fullTree(depth, leafValue);
  const [root, expected] = [Root({ tree }), fullTree(depth, () => 7)];
  heading(`scheduled repmin, 2^${depth} leaves`);
  const time = compare(
    { hand: () => byHand(tree), scheduled: () => plan.evaluate(root).replaced },
    { check: (result) => deepStrictEqual(result, expected), batchMs: 600 },
  );
  row("hand-written", ms(time.hand));
  row("scheduled", ms(time.scheduled));
  target("scheduled / hand-written", time.scheduled / time.hand, { atMost: 1.5 });
}

function heapInUse(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

function blockContenders(text: string, ag: typeof block, parsed: () => void = () => {}) {
  const { evaluate, nodes } = schedule(ag);
  const tree = (): NodeOf<typeof Block> => {
    const program = parse(text, Block.nodes);
    parsed();
    return program;
  };
  return {
    "a tree, on demand": (): readonly string[] => ag.decorate(tree()).errors,
    "a tree, scheduled": (): readonly string[] => evaluate(tree()).errors,
    "no tree": (): readonly string[] => parse(text, nodes)().errors,
  };
}

function peakBytes(text: string, expected: readonly string[]): Record<string, number> {
  const interval = Math.floor(text.split("?").length / 24);
  let [calls, peak] = [0, 0];
  const sample = (): void => {
    peak = Math.max(peak, heapInUse());
  };
  const probed = checks.override("errors", {
    Use: (n) => {
      if (++calls % interval === 0) sample();
      for (let binding = n.env; binding; binding = binding.earlier) if (binding.name === n.name) return [];
      return [n.name];
    },
  });
  const contenders = blockContenders(text, Block.weave("probed", [scopeAspects, errors, probed]), sample);
  return Object.fromEntries(
    Object.entries(contenders).map(([name, run]) => {
      const before = heapInUse();
      [calls, peak] = [0, 0];
      deepStrictEqual(run(), expected);
      return [name, peak - before];
    }),
  );
}

function benchBlock(): void {
  const text = programText(4);
  const expected = expectedErrors(text);
  heading(`Block, ${text.length / 2} items, from text to errors`);
  const time = compare(blockContenders(text, block), {
    check: (result) => deepStrictEqual(result, expected),
    rounds: 7,
  });
  const peak = peakBytes(text, expected);
  row("", "time", "peak memory");
  for (const [name, taken] of Object.entries(time))
    row(name, ms(taken), `${((peak[name] ?? 0) / 2 ** 20).toFixed(1)} MB`);
  const memory = (peak["no tree"] ?? 0) / (peak["a tree, scheduled"] ?? 0);
  row("no tree / a tree, scheduled", times(time["no tree"] / time["a tree, scheduled"]), times(memory));
}

/** The tree with another value at one leaf, which the bits of `leaf` find. */
function withLeaf(tree: Binary, leaf: number, value: number): Binary {
  if (tree.kind === "Leaf") return Leaf({ value });
  const { left, right } = tree;
  return leaf & 1
    ? Fork({ left, right: withLeaf(right, leaf >> 1, value) })
    : Fork({ left: withLeaf(left, leaf >> 1, value), right });
}

function equationsAfterEdit(tree: Binary): number {
  let count = 0;
  const counted = <V>(value: V): V => {
    count++;
    return value;
  };
  const both = replacement.include(minimum);
  const counting = Tree.weave("counting", [
    [minimumAspects, replaced],
    both.define("leafValue", { Leaf: (n) => counted(n.globalMin) }),
    both.override("globalMin", { "Root.tree": (n) => counted(n.tree.localMin) }),
    both.override("localMin", {
      Fork: (n) => counted(Math.min(n.left.localMin, n.right.localMin)),
      Leaf: (n) => counted(n.value),
    }),
    both.override("replaced", {
      Root: (n) => counted(n.tree.replaced),
      Fork: (n) => counted(Fork({ left: n.left.replaced, right: n.right.replaced })),
      Leaf: (n) => counted(Leaf({ value: n.leafValue })),
    }),
  ]);
  const { evaluate } = schedule(counting).incremental();
  evaluate(Root({ tree }));
  count = 0;
  deepStrictEqual(evaluate(Root({ tree: withLeaf(tree, 12345, 500) })).replaced, byHand(tree));
  return count;
}

function benchIncremental(): void {
  // The leftmost leaf holds the minimum, and every edit goes elsewhere.
  const first = fullTree(18, (leaf) => (leaf === 0 ? 7 : leafValue(leaf)));
  const expected = fullTree(18, () => 7);
  heading("incremental repmin, one leaf of 2^18 edited");
  const equations = equationsAfterEdit(first);
  ok(equations > 0);
  row("equations run", String(equations), `fewer than 200: ${equations < 200 ? "holds" : "MISSED"}`);

  const { evaluate } = plan.incremental();
  const start = performance.now();
  evaluate(Root({ tree: first }));
  const filling = performance.now() - start;
  let [tree, edits] = [first, 0];
  const afterEdit = (): Binary => {
    tree = withLeaf(tree, 1 + ((++edits * 40503) % (2 ** 18 - 1)), 8 + (edits % 1000));
    return evaluate(Root({ tree })).replaced;
  };
  const time = compare(
    { again: () => plan.evaluate(Root({ tree: first })).replaced, incremental: afterEdit },
    { check: (result) => deepStrictEqual(result, expected), rounds: 7 },
  );
  row("first evaluation, which fills the cache", ms(filling));
  row("starting again", ms(time.again));
  row("edit and re-evaluation", ms(time.incremental));
  target("starting again / re-evaluation", time.again / time.incremental, { atLeast: 100 });
}

const plan = schedule(repmin);
benchRepmin(12);
benchRepmin(18);
benchBlock();
benchIncremental();
