// Forwarding, refinement, trees with parameters, merging and added fields.
import { type CursorOf, grammar, higherOrder, inh, type NodeOf, type Ref, share, syn } from "attrigram";
import { expectAssignable, expectType } from "tsd";

const Base = grammar(
  {
    Start: { Block: { body: "Stmt[]" } },
    Stmt: { If: { test: "Expr", body: "Stmt[]" }, Skip: {} },
    Expr: { Not: { of: "Expr" }, Use: { name: "string" } },
  },
  { start: "Start" },
);
const base = Base.attributes({
  code: syn<string>().on("Start", "Stmt", "Expr"),
  depth: inh<number>().on("Stmt"),
  lookup: inh<Ref<"Use"> | undefined, [name: string]>({ arity: 1 }).on("Expr"),
  uses: syn<boolean, [name: string]>({ arity: 1 }).on("Expr"),
  negated: higherOrder<"Expr", [times: number]>("Expr", { arity: 1 }).on("Expr"),
});
const aspects = [
  base.define("code", { Block: () => "", If: () => "", Skip: () => "", Expr: (n) => n.kind }),
  base.define("depth", { $root: () => 0 }),
  base.define("lookup", { $root: () => undefined }),
  base.define("uses", { Expr: () => false }),
  base.define("negated", { Expr: (n, times) => (times > 0 ? Base.nodes.Not({ of: n.$node }) : n.$node) }),
] as const;
declare const expr: CursorOf<typeof base, "Expr">;
expectType<CursorOf<typeof base, "Expr">>(expr.negated(1));

// Forwarding
const Loops = Base.extend({ Stmt: { Unless: { test: "Expr", body: "Stmt[]" } } });
const { Block, If, Not, Use } = Loops.nodes;
const loops = Loops.include(base);
const sugar = loops.forward(
  { Unless: (n) => If({ test: Not({ of: share(n.test) }), body: n.body.map(share) }) },
  { reads: ["Unless.test"] },
);
declare const unless: CursorOf<typeof loops, "Unless">;
expectType<CursorOf<typeof loops, "Stmt"> | undefined>(unless.$forward);
loops.include(sugar).define("code", { Unless: (n) => n.$forward.code });
const later = Base.attributes({ size: syn<number>().on("Stmt") }).define("size", { If: () => 2, Skip: () => 1 });
const ag = Loops.weave("loops", [aspects, sugar, later, loops.override("code", { Unless: () => "" })]);
const root = ag.decorate(Block({ body: [] }));
for (const statement of root.body) {
  if (statement.kind === "Unless") expectType<CursorOf<typeof ag, "Stmt">>(statement.$forward);
}

// Finding a node
expectType<CursorOf<typeof ag, "Use"> | undefined>(root.$find(Use({ name: "x" })));
expectType<CursorOf<typeof ag, "Expr"> | undefined>(root.$find(unless.test.$node));

// Refinement
Loops.weave("refined", [
  aspects,
  sugar,
  loops.refine("code", { Use: (previous) => (n) => `(*${previous(n)}${n.name})`, Unless: (previous) => previous }),
  loops.refine("code", { Use: (previous) => (n) => previous(n).trim(), $default: (previous) => previous }),
  loops.refine("uses", { Use: (previous) => (n, name) => n.name === name || previous(n, name) }),
  loops.refine("negated", { Not: (previous) => (n, times) => Not({ of: previous(n, times - 1) }) }),
  loops.refine("depth", { "If.body": (previous) => (n) => previous(n) + 1, $root: (previous) => (n) => previous(n) }),
  loops.refine("lookup", {
    "If.test": (previous) => (n, name, child) => {
      expectType<CursorOf<typeof loops, "Expr">>(child);
      expectType<CursorOf<typeof loops, "Use"> | undefined>(previous(n, name));
      return previous(n, name, child);
    },
  }),
]);

// One more field, and two extensions merged
const Procs = Base.extend({ Start: { Block: { procs: "Proc[]?" } }, Proc: { Def: { body: "Block" } } });
const Both = Loops.extend(Procs);
const procs = Procs.include(base);
expectAssignable<NodeOf<typeof Procs>>(Base.nodes.Block({ body: [] }));
expectType<readonly NodeOf<typeof Both, "Def">[] | null | undefined>(Both.nodes.Block({ body: [] }).procs);
expectType<("If" | "Skip" | "Unless")[]>(Both.extend(Loops).extend(Base).productionsOf("Stmt"));
const merged = Both.weave("both", [aspects, sugar, procs.define("depth", { "Block.procs": (n) => n.body.length })]);
expectType<string | undefined>(merged.decorate(Base.nodes.Block({ body: [] })).procs?.[0]?.body.code);

// A refinement passes on an argument that may be left out.
Base.attributes({ within: inh<boolean, [levels?: number]>({ arity: 1 }).on("Stmt") }).refine("within", {
  $default: (previous) => (n, levels) => previous(n, levels),
});

// Sugar needs no attribute of its own.
const none = Loops.attributes({});
const pure = none.forward({ Unless: () => Loops.nodes.Skip() });
expectType<string>(Loops.weave("pure", [aspects, pure]).decorate(Block({ body: [] })).code);
loops
  .include(none)
  .attributes({})
  .define("code", { Unless: (n) => n.test.code });
