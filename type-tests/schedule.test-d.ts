import { grammar, higherOrder, inh, input, type NodeOf, syn } from "attrigram";
import { type Bindings, block } from "attrigram/grammars/block";
import { Let, letLanguage } from "attrigram/grammars/let";
import { repmin, type Tree } from "attrigram/grammars/repmin";
import { analyze, type ScheduleOf, schedule, uses, type VisitOf } from "attrigram/schedule";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";

declare const tree: NodeOf<typeof Tree>;
const plan = schedule(repmin);
expectType<{ readonly replaced: NodeOf<typeof Tree, "Tree"> }>(plan.evaluate(tree));
expectType<NodeOf<typeof Tree, "Tree">>(plan.incremental().evaluate(tree).replaced);
expectType<number>(plan.visits.Fork);
for (const { witness } of analyze(repmin).cycles) expectType<NodeOf<typeof Tree>>(witness);

const leaf = plan.nodes.Leaf({ value: 1 });
expectAssignable<VisitOf<typeof plan, "Tree">>(leaf);
expectNotAssignable<VisitOf<typeof plan>>(leaf);
expectType<NodeOf<typeof Tree, "Tree">>(plan.nodes.Root({ tree: leaf })().replaced);

schedule(block).incremental({
  equals: {
    env(a, b) {
      expectType<Bindings>(a);
      return a === b;
    },
  },
});

const sizes = Let.attributes({ size: syn<number>().on("Program") });
const sized = schedule(Let.weave("sizes", [sizes.define("size", { Root: (n) => n.block.decls.length })]));
expectType<number>(letLanguage.parseWith(sized.nodes, "let a = 1 in a")().size);

const G = grammar(
  { Start: { Top: { first: "Item?", items: "Item[]" } }, Item: { Num: { n: "number" }, Twice: { item: "Item" } } },
  { start: "Start" },
);
const signature = G.attributes({
  size: syn<number>().on("Start", "Item"),
  place: inh<number>({ arity: 0 }).on("Item"),
  body: higherOrder("Item").on("Twice"),
  unit: input<number>(),
});

const size = signature.define("size", {
  Top: uses(["first.size", "items.size", "unit"], (n) => {
    expectType<"kind" | "first" | "items" | "unit">({} as keyof typeof n);
    expectType<number | undefined>(n.first?.size);
    expectType<number[]>(n.items.map((item) => item.size));
    return n.unit;
  }),
  Item: uses(["n", "body.size"], (n) => (n.kind === "Num" ? n.n : n.body.size)),
});
const place = signature.define("place", {
  "Top.*": uses(["$child.$index", "items"], (n, child) => {
    expectType<"kind" | "$index">({} as keyof typeof child);
    return child.$index ?? n.items.length;
  }),
  "Twice.item": uses([], () => 0),
});

// A higher-order equation can call the constructors of the schedule that it is part of.
const body = signature.define("body", { Twice: (n) => own.nodes.Num({ n: n.item.size }) });
const own: ScheduleOf<typeof signature> = schedule(G.weave("sizes", [size, place, body]));
expectType<{ readonly size: number }>(own.nodes.Top({ items: [] })({ unit: 1 }));

// A statement can serve several keys, the root's equation, and an attribute with parameters.
const more = signature.attributes({ has: inh<boolean, [n: number]>({ arity: 1 }).on("Item") });
more.each(
  "size",
  ["Num", "Twice"],
  uses(["place"], (n) => n.place),
);
more.define("has", {
  $root: uses(["items.size"], (root, n) => root.items.some((item) => item.size === n)),
  "Twice.item": uses(["$parent.size", "$child.size"], (twice, n, child) => twice.$parent.size + child.size === n),
});
