import { type CursorOf, collection, grammar, higherOrder, inh, input, type Ref, share, syn } from "attrigram";

const Base = grammar(
  {
    Start: { Block: { body: "Stmt[]" } },
    Stmt: { If: { test: "Expr", body: "Stmt[]", otherwise: "Stmt?" }, Skip: {} },
    Expr: { Not: { of: "Expr" }, Use: { name: "string" }, Zero: {}, One: {}, And: { left: "Expr", right: "Expr" }, Or: { left: "Expr", right: "Expr" }, Group: { of: "Expr" } },
  },
  { start: "Start" },
);
const Loops = Base.extend({ Stmt: { Unless: { test: "Expr", body: "Stmt[]" } } });
const { Block, If, Not, Skip, Unless, Zero } = Loops.nodes;
const base = Base.attributes({ code: syn<string>().on("Stmt", "Expr") });
const code = base.define("code", { If: () => "if", Skip: () => "skip", Expr: () => "" });
const loops = Loops.include(base);
const sugar = loops.forward({ Unless: (n) => If({ test: Not({ of: share(n.test) }), body: n.body.map(share) }) });
const depths = Base.attributes({ depth: inh<number>().on("Stmt") });
const s = base.include(depths).attributes({
  errors: collection<string>().on("Start"),
  lookup: inh<Ref<"Use"> | undefined, [name: string]>({ arity: 1 }).on("Expr"),
  negated: higherOrder<"Expr", [times: number]>("Expr", { arity: 1 }).on("Expr"),
});

// A cursor where a node should be
// error: write cursor.$node
loops.forward({ Unless: (n) => If({ test: n.test, body: [] }) });
// error: write cursor.$node
loops.forward({ Unless: (n) => If({ test: Zero(), body: n.body }) });
// error: write cursor.$node
loops.forward({ Unless: (n) => If({ test: Zero(), body: [n] }) });
// error: write cursor.$node
loops.forward({ Unless: (n) => If({ test: Zero(), body: [], otherwise: n.body[0] }) });
// error: write cursor.$node
s.define("negated", { Expr: (n) => Base.nodes.Not({ of: n }) });
// error: write cursor.$node
s.define("negated", { Expr: (n) => n });

// A contribution that is not an array
// error: a contribution to 'errors' must be an array
s.contribute("errors", { Use: (n) => n.name });
// error: a contribution to 'errors' must be an array
s.contribute("errors", { Expr: (n) => { return n.code ? [n.code] : undefined; } });
// error: a contribution to 'errors' must be an array
s.contribute("errors", { Expr: { to: (n) => n.$root, values: (n) => n.code } });

// An extended tree for the base weave
const extended = Block({ body: [Unless({ test: Zero(), body: [] })] });
// error: this grammar has no production 'Unless'
Base.weave("t", [code]).decorate(extended);
// error: this grammar has no production 'Unless'
Base.weave("t", [code, base.attributes({ wide: input<boolean>() }).override("code", {})]).decorate(extended, { wide: true });

// A wrong argument
// error: ArgumentOf<"lookup">
s.define("code", { Use: (n) => `${n.lookup(1)}` });
// error: ArgumentOf<"lookup">
s.define("code", { Expr: (n) => `${n.lookup(n)}` });
// error: ArgumentOf<"negated">
s.define("code", { Use: (n) => n.negated("twice").code });

// A new production on the old signature
// error: 'code' has an equation for the unknown production 'Unless'; if an extension adds it, use Extension.include(signature)
base.define("code", { Unless: () => "" });
// error: use Extension.include(signature)
base.each("code", ["Skip", "Unless"], () => "");
// error: use Extension.include(signature)
base.refine("code", { Unless: () => () => "" });
// error: use Extension.include(signature)
base.forward({ Unless: () => Skip() });
// error: use Extension.include(signature)
depths.define("depth", { "Unless.body": () => 0 });
// error: use Extension.include(signature)
depths.define("depth", { "Block.procs": () => 0 });
// error: use Extension.include(signature)
s.contribute("errors", { Unless: () => [] });

// Forwarding
Loops.weave("t", [code, sugar]);
// error, also thrown: forward has a key for the sort 'Stmt', not for one of its productions
loops.forward({ Stmt: () => Skip() });
// error: TreeNode<"Zero"
loops.forward({ Unless: () => Zero() });
// error, also thrown: forward reads 'If.test', which is not 'Production.field' for a child of a production that it forwards
loops.forward({ Unless: () => Skip() }, { reads: ["If.test"] });
// error, also thrown: '$forward' has two equations for 'Unless'.
Loops.weave("t", [code, sugar, loops.forward({ Unless: () => Skip() })]);
// error, also thrown: '$forward' has an equation for the unknown production 'Unless'.
Base.weave("t", [code, sugar]);
// error, also thrown: synthesized 'own' has no equation for 'Unless'.
Loops.weave("t", [sugar, code, Loops.attributes({ own: syn<number>().on("Unless", "Skip") }).define("own", { Skip: () => 0 })]);
// error: 'n.$forward' is possibly 'undefined'
loops.define("code", { Unless: (n) => n.$forward.code });
// error, also thrown: 'Unless' has no child '$forward'
Loops.include(depths).include(sugar).define("depth", { "Unless.$forward": () => 0 });

// Refinement
// error, also thrown: 'depth' has no equation for '$root' to refine.
Base.weave("t", [depths.define("depth", { "Block.body": () => 0 }), depths.refine("depth", { $root: (previous) => previous })]);
// error, also thrown: synthesized 'code' has no equation for 'Unless'.
Loops.weave("t", [code, loops.refine("code", { Unless: (previous) => previous })]);
// error: ResultOf<"code">
base.refine("code", { Use: (previous) => (n) => previous(n).length });
// error: Expected 2-3 arguments, but got 1
s.refine("lookup", { "If.test": (previous) => (n) => previous(n) });

// Merging, and one more field
const Procs = Base.extend({ Start: { Block: { procs: "Stmt[]?" } } });
// error, also thrown: production 'Unless' is declared twice
Loops.extend(Base.extend({ Stmt: { Unless: { condition: "Expr" } } }));
// error, also thrown: production 'Block' is declared twice, both times with the field 'procs'
Procs.extend(Base.extend({ Start: { Block: { procs: "Expr[]?" } } }));
// error, also thrown: the two grammars do not extend one base
Loops.extend(grammar({ Start: { Top: {} } }, { start: "Start" }));
// error, also thrown: production 'Block' is declared twice, both times with the field 'body'
Base.extend({ Start: { Block: { body: "Stmt[]" } } });
// error, also thrown: production 'Block' is declared twice
Base.extend({ Stmt: { Block: { procs: "Stmt[]?" } } });
// error, also thrown: synthesized 'code' has no equation for 'Unless'.
Procs.extend(Loops).weave("t", [code]);

// A helper for other nodes
const lengthOf = (n: CursorOf<typeof base, "Expr">) => n.code.length;
// error: Cursor<"Unless"
loops.define("code", { Unless: (n) => `${lengthOf(n)}` });
