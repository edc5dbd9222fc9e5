import { type CursorOf, collection, grammar, grammarOf, higherOrder, inh, type NodeOf, share, syn, terminal } from "attrigram";
import { Let, letAspects } from "attrigram/grammars/let";

const strict = { strict: true } as const;
const Base = grammar(
  {
    Start: { Root: { body: "Stmt[]", result: "Expr" } },
    Stmt: { Var: { name: "string", init: "Expr" }, Const: { name: "string", init: "Expr" } },
    Expr: { Num: { n: "number" }, Sum: { left: "Expr", right: "Expr" }, Call: { callee: "Id" } },
    Part: { Id: { text: "string" } },
  },
  { start: "Start" },
);
const { Num, Var } = Base.nodes;
const values = Base.attributes({ value: syn<number>().on("Expr") });
const value = values.define("value", { Num: (n) => n.n, Sum: (n) => n.left.value + n.right.value, Call: () => 0 });
const anyValue = values.define("value", { Expr: (n) => (n.kind === "Num" ? n.n : 0) });
const depths = Base.attributes({ depth: inh<number>().on("Expr") });
const depth = depths.define("depth", { "Root.*": () => 0 });
const marks = Base.attributes({ marks: collection<string>().on("Root") });

// What a production lacks
const Pragmas = Base.extend({ Stmt: { Pragma: { init: "Expr" } } });
// error, also thrown: "'Pragma' lacks 'name', which older equations may read on any 'Stmt'; add what it lacks, or weave trust('Pragma') if none does."
Pragmas.weave("t", [value], strict);
Pragmas.weave("t", [value]);
Pragmas.weave("t", [value], { strict: false });
Pragmas.weave("t", [value, Pragmas.include(values).trust("Pragma")], strict);
// error, also thrown: 'Skip' lacks 'name'
Let.extend({ Decl: { Skip: {} } }).weave("t", [letAspects, Let.extend({ Decl: { Skip: {} } }).attributes({ value: syn<number>().on("Decl") }).define("value", { Skip: () => 0 })], strict);
const listed = Base.attributes({ line: syn<number>().on("Var", "Const") }).define("line", { Var: () => 1, Const: () => 2 });
const Types = Base.extend({ Stmt: { Type: { name: "string", init: "Expr" } } });
// error, also thrown: 'Type' lacks 'line', which older equations may read on any 'Stmt'
Types.weave("t", [listed], strict);
Types.weave("t", [listed, Types.attributes({ line: syn<number>().on("Type") }).define("line", { Type: () => 3 })], strict);
Types.weave("t", [value, depth], strict);
// error, also thrown: field 'name' of 'Type' can hold what older equations do not expect there on any 'Stmt'
Base.extend({ Stmt: { Type: { name: "string?", init: "Expr" } } }).weave("t", [value], strict);
// error, also thrown: field 'name' of 'Type' can hold
Base.extend({ Stmt: { Type: { name: "number", init: "Expr" } } }).weave("t", [value], strict);
// error, also thrown: field 'init' of 'Type' can hold
Base.extend({ Stmt: { Type: { name: "string", init: "Expr[]" } } }).weave("t", [value], strict);
// error: field 'name' of 'Type' can hold
Base.extend({ Stmt: { Type: { name: terminal<Date>(), init: "Expr" } } }).weave("t", [value], strict);
Base.extend({ Stmt: { Type: { name: ["a", "b"], init: "Num" } } }).weave("t", [value], strict);
// error, also thrown: ', which older equations may read on any 'Stmt'
Base.extend({ Stmt: ["Num"] }).weave("t", [value], strict);

// Trust is for the attributes of its signature, and for the productions that it names.
// error, also thrown: 'Pragma' lacks 'name'
Pragmas.weave("t", [value, depth, Pragmas.include(values).trust("Pragma")], strict);
// error, also thrown: 'Pragma' lacks 'name'
Pragmas.weave("t", [value, Pragmas.include(values).trust("Var")], strict);
Pragmas.weave("t", [value, Pragmas.include(values).include(depths).trust("Pragma")], strict);
// error, also thrown: trust names 'Stmt', which is not a production
Pragmas.include(values).trust("Pragma", "Stmt");

// New parents, children and neighbours
// error, also thrown: 'Label' lacks 'callee', 'value', which older equations may read on any parent of 'Id'
Base.extend({ Label: { Label: { id: "Id" } } }).weave("t", [value], strict);
const aliases = values.attributes({ alias: higherOrder("Id").on("Num") });
const alias = aliases.define("alias", { Num: () => Base.nodes.Id({ text: "" }) });
// error, also thrown: 'Num' lacks 'callee', which older equations may read on any parent of 'Id'
Base.weave("t", [value, alias], strict);
Base.weave("t", [aliases.define("value", { Expr: () => 0 }), alias], strict);
// error, also thrown: 'Note' lacks 'value', which older equations may read on any child of 'Sum'
Base.extend({ Expr: { Sum: { note: "Note?" } }, Note: { Note: {} } }).weave("t", [value], strict);
// error, also thrown: ', which older equations may read on any neighbour of 'Var'
Base.extend({ Start: { Root: { notes: "(Var | Note)[]?" } }, Note: { Note: {} } }).weave("t", [value], strict);
// error, also thrown: 'Var' has no $index at 'Root.first', though older equations know it only in lists
Base.extend({ Start: { Root: { first: "Var?" } } }).weave("t", [value], strict);
const Nested = grammar({ Top: { Many: { items: "Item[]" }, None: {} }, Item: { Item: {} } }, { start: "Top" });
// error, also thrown: 'Item' has no $parent at the root
Nested.extend({ Top: ["Item"] }).weave("t", [Nested.attributes({ a: syn<0>().on("Many") }).define("a", { Many: () => 0 })], strict);

// The top of an expansion
const Blocks = grammar({ Stmt: { Skip: {}, Block: { body: "Stmt[]" } }, Start: { Root: { body: "Stmt[]" } } }, { start: "Start" });
const places = Blocks.attributes({ place: syn<number>().on("Skip") });
const place = places.define("place", { Skip: (n) => n.$index + n.$parent.body.length });
const Nops = Blocks.extend({ Stmt: { Nop: {} } });
const Onces = Blocks.extend({ Stmt: { Once: { body: "Stmt[]" } } });
// error, also thrown: 'Nop' lacks 'body', which older equations may read on any parent of
Nops.weave("t", [place, Nops.include(places).forward({ Nop: () => Nops.nodes.Skip() })], strict);
const once = Onces.include(places).forward({ Once: (n) => Onces.nodes.Block({ body: n.body.map(share) }) });
// error, also thrown: has no $index at 'Once.$forward'
Onces.weave("t", [place, once], strict);
Onces.weave("t", [Onces.include(places).include(once).define("place", { Skip: (n) => n.$index ?? 0 }), once], strict);
// error, also thrown: a signature includes the aspect that forwards 'Once', but the weave lacks it
Onces.weave("t", [Onces.include(places).include(once).define("place", { Skip: () => 0 })], strict);

// Keys that serve more than they were checked for
const Negs = Base.extend({ Expr: { Neg: { of: "Expr" } } });
const negs = Negs.include(values);
const neg = negs.define("value", { Neg: (n) => -n.of.value });
Negs.weave("t", [value, neg, depth], strict);
Negs.weave("t", [anyValue, neg], strict);
Negs.weave("t", [anyValue, negs.override("value", { Expr: () => 1 })], strict);
Negs.weave("t", [anyValue, negs.forward({ Neg: () => Num({ n: 0 }) })], strict);
Negs.weave("t", [anyValue, negs.trust("Neg")], strict);
// error, also thrown: "'value' would serve 'Neg' by the key 'Expr', which was not checked for it; give 'Neg' its own equation, or weave trust('Neg')."
Negs.weave("t", [anyValue], strict);
// error, also thrown: 'value' would serve 'Neg' by the key 'Expr'
Negs.weave("t", [values.each("value", ["Expr"], () => 0), negs.define("value", { $default: () => 1 })], strict);
// error, also thrown: 'value' would serve 'Neg' by the key '$default'
Negs.weave("t", [values.define("value", { $default: () => 0 })], strict);
const wider = values.attributes({ value: syn<number>().on("Id") });
// error, also thrown: 'value' would serve 'Id' by the key '$default'
Base.weave("t", [values.define("value", { $default: () => 0 }), wider.define("value", { Num: () => 1 })], strict);
Base.weave("t", [values.define("value", { $default: () => 0 }), wider.define("value", { Id: () => 1 })], strict);
// error, also thrown: what the key 'Expr' adds to 'value' would serve 'Neg', which it was not checked for
Negs.weave("t", [value, neg, values.refine("value", { Expr: (previous) => previous })], strict);
Negs.weave("t", [value, negs.forward({ Neg: () => Num({ n: 0 }) }), values.refine("value", { Expr: (previous) => previous })], strict);
// error, also thrown: what the key 'Expr' adds to 'marks' would serve 'Neg'
Negs.weave("t", [marks.contribute("marks", { Expr: () => [] })], strict);
const Guards = Base.extend({ Start: { Root: { guard: "Expr?" } } });
// error, also thrown: 'depth' would serve 'Root.guard' by the key 'Root.*'
Guards.weave("t", [depth], strict);
Guards.weave("t", [depth, Guards.include(depths).define("depth", { "Root.guard": () => 1 })], strict);
// error, also thrown: 'depth' would serve 'Root.zero' by the key 'Root.*'
Base.weave("t", [depth, Base.attributes({ zero: higherOrder("Num").on("Root") }).define("zero", { Root: () => Num({ n: 0 }) })], strict);
// error, also thrown: 'depth' would serve 'Neg.of' by the key '$default'
Negs.weave("t", [depths.define("depth", { $default: () => 0 })], strict);
// error, also thrown: what the key '$default' adds to 'depth' would serve 'Neg.of'
Negs.weave("t", [depth, depths.refine("depth", { $default: (previous) => previous })], strict);

// The library's combinators serve all.
const counts = Base.attributes({ before: inh<number>().on("Expr"), after: syn<number>().on("Expr") });
Pragmas.extend(Negs).weave("t", [values.collect("value", { empty: 0, combine: (a, b) => a + b }), counts.chain("before", "after", () => 0)], strict);

// Aspects of other grammars
const Alike = grammar({ Start: { Root: { body: "Expr" } }, Expr: { Num: { n: "string" } } }, { start: "Start" });
// error, also thrown: "'size' was defined for an unrelated grammar; define it on a signature of this grammar, or of one that this extends."
Base.weave("t", [Alike.attributes({ size: syn<number>().on("Num") }).define("size", { Num: (n) => n.n.length })], strict);
const [Texts, Numbers] = [grammar({ S: { Leaf: { value: "string" } } }, { start: "S" }), grammar({ S: { Leaf: { value: "number" } } }, { start: "S" })];
const length = Texts.attributes({ size: syn<number>().on("S") }).define("size", { Leaf: (n) => n.value.length });
// error, also thrown: 'size' was defined for an unrelated grammar
Numbers.weave("t", [length], strict);
grammar({ S: { Leaf: { value: "string" } } }, { start: "S" }).weave("t", [length], strict);
// error, also thrown: 'size' was defined for an unrelated grammar
grammar({ S: { Leaf: { value: "string" } } }, { start: "S", tag: "type" }).weave("t", [length], strict);
const Scaled = Base.extend({ Expr: { Num: { scale: "number" } } });
// error, also thrown: 'value' was defined for an extension that this grammar lacks
Base.weave("t", [Scaled.include(values).define("value", { Num: (n) => n.scale, Sum: () => 0, Call: () => 0 })], strict);
// error, also thrown: 'value' was defined for an extension that this grammar lacks
Types.weave("t", [value, neg], strict);
Types.extend(Negs).weave("t", [value, neg, Types.include(depths).define("depth", { $root: () => 0 })], strict);

// An attribute that is declared again
const copies = Base.attributes({ copy: syn<NodeOf<typeof Base, "Expr">>().on("Expr") });
const copy = copies.define("copy", { Num: (n) => n.$node, Sum: (n) => n.left.copy, Call: (n) => n.$node });
const maybe = Negs.include(copies).attributes({ copy: syn<NodeOf<typeof Negs, "Expr"> | undefined>().on("Expr") });
// error: attribute 'copy' is declared again with values that older equations do not expect, such as undefined
Negs.weave("t", [copy, maybe.define("copy", { Neg: () => undefined })], strict);
Negs.weave("t", [copy, maybe.define("copy", { Neg: () => undefined })]);
Negs.weave("t", [copy, Negs.include(copies).attributes({ copy: syn<NodeOf<typeof Negs, "Expr">>().on("Expr") }).define("copy", { Neg: (n) => n.$node })], strict);
// error: attribute 'copy' is declared again
Base.weave("t", [copy, copies.attributes({ copy: syn<NodeOf<typeof Base, "Expr" | "Var">>().on("Id") }).define("copy", { Id: () => Var({ name: "", init: Num({ n: 0 }) }) })], strict);

const numbers = Base.attributes({ first: syn<NodeOf<typeof Base, "Num">>().on("Root") }).define("first", { Root: () => Num({ n: 0 }) });
// error: attribute 'first' is declared again
Negs.weave("t", [numbers, Negs.attributes({ first: syn<NodeOf<typeof Negs, "Num" | "Neg">>().on("Neg") }).define("first", { Neg: (n) => n.$node })], strict);

// An attribute that only one alternative brings
declare const tree: NodeOf<typeof Base>;
const flag = Math.random() < 0.5;
// error: Property 'depth' does not exist
Base.weave("t", flag ? [value, depth] : [anyValue], strict).decorate(tree).result.depth;
// error: Property 'depth' does not exist
Base.weave("t", [value, ...(flag ? ([depth] as const) : ([] as const))], strict).decorate(tree).result.depth;
() => Base.weave("t", [depth, flag ? [value] : anyValue], strict).decorate(tree).result.value;
() => Base.weave("t", [[value, depth].slice()], strict).decorate(tree).result.depth;
() => Base.weave("t", flag ? [value, depth] : [anyValue]).decorate(tree).result.depth;

// What an extension outgrows
const labels = Base.attributes({ label: syn<number>().on("Expr"), code: syn<number>().on("Num", "Sum", "Call") });
const label = [labels.bind("label", "code"), labels.each("code", ["Num", "Sum", "Call"], () => 0)] as const;
// error, also thrown: 'code' cannot stand for 'label' on 'Neg', where it does not occur
Negs.weave("t", [label], strict);
Negs.weave("t", [label, Negs.include(labels).define("label", { Neg: () => 0 }), Negs.include(labels).trust("Neg")], strict);
// error, also thrown: collection 'marks' does not occur on the root 'Script'
Base.extend({ Start: { Script: { body: "Stmt[]", result: "Expr" } } }).weave("t", [marks.contribute("marks", { Num: () => [] })], strict);

// Places and trees that only the run time knows
const some = (["Num", "Sum"] as const).filter((name) => name !== "Sum");
// error: the compiler cannot tell on which nodes 'a' occurs
Base.weave("t", [Base.attributes({ a: syn<0>().on(...some) }).define("a", { $default: () => 0 })], strict);
// error: the compiler cannot tell on which nodes 'a' occurs
Base.weave("t", [Base.attributes({ a: syn<0>().on(some.length ? "Num" : "Sum").uncached() }).define("a", { $default: () => 0 })], strict);
Base.weave("t", [Base.attributes({ a: syn<0>().on(...some) }).define("a", { $default: () => 0 })]);
Base.weave("t", [Base.attributes({ a: syn<0>().on(...(["Num", "Sum"] as const)) }).define("a", { $default: () => 0 })], strict);
const zeros = Base.attributes({ zero: higherOrder("Num").on("Sum"), nth: higherOrder<"Num", [n: number]>("Num", { arity: 1 }).on("Sum") });
const zero = [zeros.define("zero", { Sum: () => Num({ n: 0 }) }), zeros.define("nth", { Sum: (_, n) => Num({ n }) })] as const;
// error, also thrown: collection 'all' goes through 'zeor', which is not higher-order
Base.weave("t", [zero, zeros.attributes({ all: collection<0>().through("zeor").on("Root") }).contribute("all", {})]);
// error, also thrown: collection 'all' cannot go through 'nth', which has a tree for each list of arguments
Base.weave("t", [zero, zeros.attributes({ all: collection<0>({ local: true }).through("zero", "nth").on("Root").equals(() => true) }).contribute("all", {})]);
Base.weave("t", [zero, zeros.attributes({ all: collection<0>().through("zero").on("Root") }).contribute("all", {})], strict);
// error: the compiler cannot see the names in the option 'through' of 'all'
Base.weave("t", [zero, zeros.attributes({ all: collection<0>({ through: ["zeor"] }).on("Root") }).contribute("all", {})], strict);
Base.weave("t", [zero, zeros.attributes({ all: collection<0>({ through: ["zero"] }).on("Root") }).contribute("all", {})]);

// Options
// error, also thrown: 'discard' names 'Root.reslut', which is not declared to hold one child
Base.weave("t", [value], { discard: ["Sum.left", "Root.reslut"] });
// error, also thrown: 'discard' names 'Root.body', which is not declared to hold one child
Base.weave("t", [value]).configure({ discard: ["Root.body"] });
Base.weave("t", [value], { strict: true, discard: ["Root.result"] }).configure({ discard: ["Root.result"].map(String), cache: false });
// error: 'strcit' does not exist
Base.weave("t", [value], { strcit: true });
// error: 'strict' does not exist
Base.weave("t", [value]).configure({ strict: true });

// Another parser's trees
type Term = { type: "Sum"; terms: Term[] } | { type: "Num"; value: number };
const Terms = grammarOf<Term>()({ tag: "type", start: "Node", keys: { Sum: ["terms"], Num: [] } });
const totals = Terms.attributes({ total: syn<number>().on("Num") });
const total = totals.define("total", { $default: (n) => n.value });
Terms.weave("t", [total], strict);
// error, also thrown: 'total' would serve 'Sum' by the key '$default'
Terms.weave("t", [total, totals.attributes({ total: syn<number>().on("Sum") }).override("total", { Num: () => 0 })], strict);
// error, also thrown: 'total' was defined for an unrelated grammar
Base.weave("t", [total], strict);

const termsWith = { tag: "type", start: "Node", keys: { Sum: ["terms"], Num: [] } } as const;
const atom = grammarOf<Term>()({ ...termsWith, sorts: { Atom: ["Num"] } }).attributes({ twice: syn<number>().on("Atom") }).define("twice", { Atom: (n) => 2 * n.value });
// error, also thrown: 'twice' was defined for an unrelated grammar
grammarOf<Term>()({ ...termsWith, sorts: { Atom: ["Num", "Sum"] } }).weave("t", [atom], strict);

// A helper that expects less than it is given
const twice = (n: CursorOf<typeof values, "Expr">) => 2 * n.value;
// error: Cursor<"Num"
Base.attributes({ value: syn<number | undefined>().on("Expr") }).define("value", { Num: (n) => twice(n) });
const kindOf = (n: CursorOf<typeof copies, "Num">) => n.copy.kind;
// error: Cursor<"Num"
maybe.attributes({ a: syn<string>().on("Num") }).define("a", { Num: (n) => kindOf(n) });
