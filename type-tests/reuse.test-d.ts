// Programs that must compile: aspects made by functions, references in containers, and extension.
import { type CursorOf, grammar, inh, isA, type NodeOf, type Ref, syn } from "attrigram";
import { minimum, minimumAspects, replaced, replacement, Tree } from "attrigram/grammars/repmin";
import { expectType } from "tsd";

const G = grammar(
  { Start: { Root: { e: "Expr" } }, Expr: { Add: { l: "Expr", r: "Expr" }, Def: {} } },
  { start: "Start" },
);
const tree = G.nodes.Root({ e: G.nodes.Def() });

// What is read can be returned.
class Scope extends Map<string, Ref<"Def">> {
  depth = 0;
}
type List = readonly [Ref<"Def">, List] | undefined;
const s = G.attributes({
  map: inh<Map<string, Ref<"Def">>>().on("Expr"),
  set: inh<Set<Ref<"Def">>>().on("Expr"),
  record: inh<Record<string, Ref<"Def">>>().on("Expr"),
  scope: inh<Scope>().on("Expr"),
  list: inh<List>().on("Expr"),
});
s.define("map", { "Add.*": (n) => n.map });
s.define("set", { "Add.*": (n) => n.set });
s.define("record", { "Add.*": (n) => n.record });
s.define("scope", { "Add.*": (n) => n.scope });
s.define("list", { "Add.*": (n) => n.list?.[1] });
declare const expr: CursorOf<typeof s, "Expr">;
expectType<CursorOf<typeof s, "Def"> | undefined>(expr.map.get("x"));
expectType<CursorOf<typeof s, "Def"> | undefined>(expr.record.x);
expectType<CursorOf<typeof s, "Def"> | undefined>(expr.list?.[0]);
expectType<Scope>(expr.scope);

// A test against one of several sorts rules none of them out.
declare const either: "Add" | "Def";
if (!isA(expr, either)) expectType<"Add" | "Def">(expr.kind);

// An aspect that is generic in its value
const constant = <V>(value: V) => G.attributes({ k: syn<V>().on("Start") }).define("k", { Root: () => value });
expectType<Date>(G.weave("t", [constant(new Date())]).decorate(tree).k);

// Aspects made for several names, and a choice between two
const two = G.attributes({ a: syn<number>().on("Start"), b: syn<number>().on("Start") });
const zero = (name: "a" | "b") => two.define(name, { Root: () => 0 });
expectType<number>(G.weave("t", (["a", "b"] as const).map(zero)).decorate(tree).b);
expectType<number>(G.weave("t", [zero("a"), zero("b")]).decorate(tree).b);
declare const flag: boolean;
G.weave("t", [two.define("a", { Root: () => 0 }), flag ? two.define("b", { Root: () => 1 }) : two.override("b", {})]);

// A tree-valued attribute grows with its grammar.
const More = Tree.extend({ Tree: { Neg: { of: "Tree" } } });
const wider = More.include(replacement)
  .include(minimum)
  .attributes({ replaced: syn<NodeOf<typeof More, "Tree">>().on("Tree") });
const extended = More.weave("t", [
  minimumAspects,
  replaced,
  wider.bind("leafValue", "globalMin"),
  wider.define("localMin", { Neg: (n) => n.of.localMin }),
  wider.define("replaced", { Neg: (n) => More.nodes.Neg({ of: n.of.replaced }) }),
]);
expectType<"Fork" | "Leaf" | "Neg">(extended.decorate(More.validate(undefined)).replaced.kind);

// `decorate` and attributes with parameters are functions like any other.
const sized = G.attributes({ has: syn<boolean, [name: string, depth?: number]>({ arity: 2 }).on("Start") });
const woven = G.weave("t", [sized.define("has", { Root: (_, name, depth = 0) => name.length > depth })]);
const decorated = <T extends NodeOf<typeof G>>(one: T) => woven.decorate(one);
expectType<boolean[]>(["a", "b"].map(decorated(tree).has));
expectType<boolean>(woven.decorate(JSON.parse("{}")).has("a"));
expectType<boolean>(woven.decorate({ kind: "Root", e: { kind: "Def" } }).has("a", 1));
expectType<NodeOf<typeof G>>({} as Parameters<typeof woven.decorate>[0]);
// An extension's tree fits if no new production can be in it.
expectType<boolean>(woven.decorate(G.extend({ Other: { Apart: {} } }).nodes.Root({ e: G.nodes.Def() })).has("a"));
