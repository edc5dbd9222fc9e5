/** Evaluations that have no end, one for each way in which they can grow. */
import assert from "node:assert/strict";
import { collection, fixpoint, grammar, higherOrder, inh, LimitError, type Ref, rewrite, syn } from "attrigram";
import { explain, toDot } from "attrigram/inspect";
import { live } from "attrigram/live";
import { schedule } from "attrigram/schedule";

const G = grammar(
  {
    Start: { Root: { tree: "Tree" } },
    Tree: { Fork: { left: "Tree", right: "Tree" }, Call: { n: "number" }, Leaf: { n: "number" } },
  },
  { start: "Start" },
);
const { Root, Fork, Call, Leaf } = G.nodes;
const call = Root({ tree: Call({ n: 0 }) });

/** What a call unfolds to: a tree of `width` leaves beside another call. */
function unfolded(n: number, width: number) {
  let tree: ReturnType<typeof Call | typeof Fork> = Call({ n: n + 1 });
  for (let count = 0; count < width; count++) tree = Fork({ left: Leaf({ n }), right: tree });
  return tree;
}

const sums = G.attributes({ sum: syn<number>().on("Start", "Tree"), depth: inh<number>({ arity: 0 }).on("Tree") });
const adding = [
  sums.define("depth", { "Root.tree": () => 0, "Fork.*": (n) => n.depth + 1 }),
  sums.define("sum", { Start: (n) => n.tree.sum, Fork: (n) => n.left.sum + n.right.sum, Leaf: (n) => n.n + n.depth }),
] as const;

const counting = sums.attributes({ from: syn<number, [n: number]>({ arity: 1 }).on("Call") });
const argument = G.weave("argument", [
  adding,
  counting.define("from", { Call: (n, from) => n.from(from + 1) }),
  counting.define("sum", { Call: (n) => n.from(0) }),
]);

const rising = sums.attributes({
  from: syn<number, [n: number]>({ arity: 1 }).on("Call").circular({ bottom: 0 }),
});
const circular = G.weave("circular", [
  adding,
  rising.define("from", { Call: (n, from) => n.from(from + 1) }),
  rising.define("sum", { Call: (n) => n.from(0) }),
]);

const growing = sums.attributes({
  seen: syn<readonly number[]>()
    .on("Call")
    .circular({ bottom: [], equals: (a, b) => a.length === b.length }),
});
const unsettled = G.weave("unsettled", [
  adding,
  growing.define("seen", { Call: (n) => [...n.seen, n.seen.length] }),
  growing.define("sum", { Call: (n) => n.seen.length }),
]);

const unfolding = sums.attributes({ body: higherOrder("Tree").on("Call") });
const unfolds = (width: number) =>
  [
    adding,
    unfolding.define("body", { Call: (n) => unfolded(n.n, width) }),
    unfolding.define("sum", { Call: (n) => n.body.sum }),
  ] as const;
const higher = (width: number) => G.weave("higher-order", unfolds(width));

const unread = G.weave("unread", [
  adding,
  unfolding.define("body", { Call: (n) => Fork({ left: Call({ n: n.n + 1 }), right: unfolded(n.n, 4) }) }),
  unfolding.define("sum", { Call: (n) => (n.body.kind === "Fork" ? n.body.left.sum : 0) }),
]);

const gathering = unfolding.attributes({ leaves: collection<Ref<"Leaf">>({ through: ["body"] }).on("Start") });
const through = G.weave("through", [
  unfolds(1),
  gathering.contribute("leaves", { Leaf: (n) => [n] }),
  gathering.define("sum", { Root: (n) => n.leaves.length }),
]);

const forwarding = (width: number) =>
  G.weave("forwarding", [adding, sums.forward({ Call: (n) => unfolded(n.n, width) })]);

const plain = G.weave("plain", [adding, sums.define("sum", { Call: () => 0 })]);
const listing = sums.attributes({ leaves: collection<Ref<"Leaf">>().on("Start") });
const walking = G.weave("walking", [
  adding,
  listing.contribute("leaves", { Leaf: (n) => [n] }),
  listing.define("sum", { Root: (n) => n.leaves.length, Call: () => 0 }),
]);
const fork = Fork({ left: Leaf({ n: 1 }), right: Leaf({ n: 1 }) });
const loop = Root({ tree: Object.assign(fork, { right: fork }) });

function twice(root: { readonly sum: number }): number {
  assert.throws(() => root.sum, LimitError);
  return root.sum;
}

const reads = [
  ["an argument that rises", argument, call],
  ["the same, under a circular attribute", circular, call],
  ["a fixed point that grows", unsettled, call],
  ["higher-order trees of 1 node", higher(0), call],
  ["higher-order trees of 41 nodes", higher(20), call],
  ["higher-order trees of 1,001 nodes", higher(500), call],
  ["higher-order trees that are mostly not read", unread, call],
  ["a collection through them", through, call],
  ["expansions of 1 node", forwarding(0), call],
  ["expansions of 41 nodes", forwarding(20), call],
  ["a tree that holds itself", plain, loop],
  ["a collection over it", walking, loop],
] as const;

/** Each has to end in a `LimitError`. A read is made twice, since what the first leaves behind must not sink the second. */
export const endless: Record<string, () => unknown> = {
  ...Object.fromEntries(
    reads.flatMap(([name, ag, tree]) => [
      [`decorate: ${name}`, () => twice((ag as typeof plain).decorate(tree))],
      [`live: ${name}`, () => twice(live(ag as typeof plain, tree).root)],
    ]),
  ),
  "schedule: higher-order trees of 41 nodes": () => schedule(higher(20)).evaluate(call),
  "fixpoint: a tree that grows": () =>
    fixpoint(plain.decorate(call).tree, {
      step: (n) => Fork({ left: Leaf({ n: 1 }), right: n.$node }),
      result: (n) => n.sum,
    }),
  "rewrite: a tree that holds itself": () => rewrite(plain.decorate(loop), () => undefined),
  "rewrite: a rule that unfolds": () =>
    rewrite(plain.decorate(call), (n) => (n.kind === "Call" ? unfolded(n.n, 1) : undefined), { order: "top-down" }),
};

const full = (depth: number): ReturnType<typeof Leaf | typeof Fork> =>
  depth === 0 ? Leaf({ n: 1 }) : Fork({ left: full(depth - 1), right: full(depth - 1) });

/** Each meets a limit at which it stops by itself, and so has to succeed. */
export const bounded: Record<string, () => unknown> = {
  "toDot: higher-order trees without end": () => toDot(higher(1).decorate(call)),
  "explain: higher-order trees without end": () => String(explain(higher(1).decorate(call), "sum")),
  "incremental: 4,000,000 visits": () =>
    schedule(plain)
      .incremental()
      .evaluate(Root({ tree: full(21) })),
};
