import { collection, grammar, higherOrder, inh, input, insertAfter, type NodeOf, type Ref, remove, replace, syn } from "attrigram";

const G = grammar(
  {
    Start: { Root: { tree: "Tree", spare: "Leaf?" } },
    Tree: { Fork: { left: "Tree", right: "Tree" }, Leaf: { value: "number" } },
    Left: ["Fork", "Root"],
  },
  { start: "Start" },
);
const { Root, Fork, Leaf } = G.nodes;
const tree = Root({ tree: Leaf({ value: 1 }) });
const sizes = G.attributes({ size: syn<number>().on("Tree") });
const size = sizes.define("size", { Fork: (n) => n.left.size + n.right.size, Leaf: () => 1 });
const depths = G.attributes({ depth: inh<number>().on("Tree") });
const s = sizes.include(depths).attributes({
  find: syn<Ref<"Leaf"> | undefined, [value: number]>().on("Tree"),
  label: syn<string>().on("Start", "Tree"),
  fans: collection<number>().on("Leaf"),
});

// Declarations
// error, also thrown: attribute 'x' names the unknown sort 'Tre'
G.attributes({ x: syn<number>().on("Tre") });
// error: attribute 'x' names the unknown sort 'Lief'
G.weave("t", [G.attributes({ x: syn<Ref<"Lief">[]>().on("Tree") }).define("x", { Tree: () => [] })]);
// error, also thrown: attribute 'x' names the unknown sort 'Table'
G.attributes({ x: higherOrder("Table").on("Tree") });
// error, also thrown: higher-order 'x' must hold one tree, not a list or a terminal
G.attributes({ x: higherOrder("Tree[]").on("Tree") });
// error, also thrown: attribute 'x' needs .on(...) to say where it occurs
G.attributes({ x: syn<number>() });
// error, also thrown: attribute 'value' is named like a field of 'Leaf'
G.attributes({ value: syn<number>().on("Tree") });
// error, also thrown: attribute 'kind' is named like the tag or '__proto__'
G.attributes({ kind: syn<number>().on("Tree") });
// error, also thrown: the name '$next' starts with '$'
G.attributes({ $next: syn<number>().on("Tree") });
// error, also thrown: attribute 'size' is declared in two incompatible ways
sizes.attributes({ size: inh<number>().on("Tree") });
// error: attribute 'size' is declared in two incompatible ways
sizes.attributes({ size: syn<string>().on("Start") });
// error, also thrown: attribute 'size' is declared in two incompatible ways
G.weave("t", [size, G.attributes({ size: inh<number>().on("Start") }).define("size", { $root: () => 0 })]);
// error: Type '2' is not assignable to type '1'
syn<number, [a: string]>({ arity: 2 });

// Closure: each of these is underlined inside its equation.
// error: Property 'size' does not exist on type 'Cursor<"Root"
s.define("label", { Root: (n) => `${n.size}` });
// error: Property 'depth' does not exist on type 'Cursor<"Leaf"
sizes.define("size", { Leaf: (n) => n.depth });
// error: Property 'left' does not exist on type 'Cursor<"Leaf"
s.define("size", { Leaf: (n) => n.left.size });
// error: Property 'left' does not exist on type 'Cursor<
s.define("size", { Tree: (n) => n.left.size });
// error: 'n.spare' is possibly 'undefined'
s.define("label", { Root: (n) => n.spare.label });
// error: Argument of type 'string' is not assignable to parameter of type 'number | ArgumentOf<"find">'
s.define("find", { Fork: (n) => n.left.find("1") });
// error: Expected 1 arguments, but got 0
s.define("find", { Fork: (n) => n.left.find() });
// error: Type 'string' is not assignable to type 'number | ResultOf<"size">'
s.define("size", { Leaf: () => "one" });
// error: Cursor<"Fork"
s.define("find", { Fork: (n) => n });
// error: Cursor<"Leaf"
s.define("size", { Leaf: (n) => { return n.kind; } });
// error: Cursor<"Leaf"
s.define("size", { Leaf: (n) => Fork({ left: n, right: n.$node }).kind.length });

// Keys
// error, also thrown: 'size' has an equation for the unknown production 'Frok'
s.define("size", { Frok: () => 1 });
// error, also thrown: 'size' has an equation for 'Root', on which it does not occur
s.define("size", { Root: () => 1 });
// error, also thrown: 'depth' has an equation for 'Fork.middle', but 'Fork' has no child 'middle'
s.define("depth", { "Fork.middle": () => 1 });
// error, also thrown: 'depth' has an equation for 'Leaf.value', but 'Leaf' has no child 'value'
s.define("depth", { "Leaf.value": () => 1 });
// error, also thrown: 'depth' has an equation for the unknown production 'Frok'
s.define("depth", { "Frok.left": () => 1 });
// error, also thrown: inherited 'depth' has the key 'Fork', not 'Production.field', 'Production.*' or '$root'
s.define("depth", { Fork: () => 1 });
// error, also thrown: inherited 'depth' has a key for the sort 'Tree', not for one of its productions
s.define("depth", { "Tree.*": () => 1 });
// error, also thrown: collection 'near' is local, so a contribution is a function and has no 'to'
G.attributes({ near: collection<0>({ local: true }).on("Start") }).contribute("near", { Leaf: { to: () => undefined, values: () => [] } });
// error: Type 'TreeNode<"Fork", NoInfer<Table<...>>
G.attributes({ copy: syn<NodeOf<typeof G, "Leaf">>().on("Tree") }).define("copy", { Fork: (n) => n.$node });
// error: Argument of type '{
s.define("size", { Leaf: (n) => Leaf({ ...n, value: 1 }).value });
// error, also thrown: 'sise' is not a synthesized, inherited or higher-order attribute of this signature
s.define("sise", {});
// error, also thrown: 'size' is not a collection attribute of this signature
s.contribute("size", {});
// error, also thrown: 'fans' has an equation for the unknown production 'Lief'
s.contribute("fans", { Lief: () => [1] });
// error, also thrown: collection 'fans' does not occur on the root, so a contribution needs 'to' and 'values'
s.contribute("fans", { Leaf: () => [1] });
// error: Cursor<"Fork"
s.contribute("fans", { Fork: { to: (n) => n, values: () => [1] } });
// error: 'depth' and 'label' cannot be chained
s.chain("depth", "label", () => 0);
// error, also thrown: 'size' cannot stand for 'label'
s.bind("label", "size");

// Definedness
// error, also thrown: synthesized 'size' has no equation for 'Leaf'.
G.weave("t", [sizes.define("size", { Fork: () => 2 })]);
// error, also thrown: synthesized 'size' has no equation for 'Leaf'.
G.weave("t", [sizes.each("size", G.productionsOf("Fork"), () => 2)]);
// error, also thrown: inherited 'depth' does not reach 'Leaf': a path from the root has no equation.
G.weave("t", [depths.define("depth", { "Root.tree": () => 0, "Fork.*": (n) => n.depth + 1 })]);
// error, also thrown: inherited 'depth' does not reach 'Root'
G.weave("t", [G.attributes({ depth: inh<number>().on("Start") }).define("depth", { $default: () => 0 })]);
// error, also thrown: 'size' has two equations for 'Leaf'.
G.weave("t", [size, [sizes.define("size", { Leaf: () => 2 })]]);
// error, also thrown: 'size' has two equations for 'Fork'.
G.weave("t", [size, size]);
// error, also thrown: 'depth' has two equations for 'Root.*'.
G.weave("t", [depths.define("depth", { "Root.*": () => 0 }), depths.define("depth", { "Root.*": () => 1, $root: () => 0 })]);
// error, also thrown: 'size' has two equations for 'Fork'.
G.weave("t", [G.attributes({ size: syn<number>().on("Tree", "Start") }).define("size", { Tree: () => 1, Left: () => 2 })]);
// error, also thrown: 'size' has two equations for 'Leaf'.
G.weave("t", [size, sizes.override("size", { Leaf: () => 2 }), sizes.override("size", { Leaf: () => 3 })]);
// error, also thrown: 'size' has no equation for 'Leaf' to override.
G.weave("t", [sizes.define("size", { Fork: () => 2 }), sizes.override("size", { Leaf: () => 1 })]);

// Only one of two alternatives is woven.
const [slow, fast] = [sizes.define("size", { Tree: () => 1, Leaf: () => 1 }), sizes.define("size", { Tree: () => 0, Fork: () => 0 })];
const forks = sizes.define("size", { Fork: () => 2 });
const flag = Math.random() < 2;
const chosen = flag ? [slow, forks] : [fast];
G.weave("t", flag ? [slow, forks] : [fast]);
G.weave("t", [chosen], { strict: true });
G.weave("t", [depths.define("depth", { $root: () => 0 }), ...chosen]);
// error, also thrown: 'size' has two equations for 'Tree'.
G.weave("t", [flag ? [slow, fast] : [fast]]);
// error, also thrown: 'size' has two equations for 'Fork'.
G.weave("t", [forks, flag ? [fast] : [slow]]);

// The check follows higher-order trees, and asks for them.
const grown = G.attributes({ extra: higherOrder("Leaf").on("Start") }).include(depths);
const extra = grown.define("extra", { Root: () => Leaf({ value: 0 }) });
G.weave("t", [extra, depths.define("depth", { "Root.*": () => 0 })]);
// error, also thrown: inherited 'depth' does not reach 'Leaf'
G.weave("t", [extra, depths.define("depth", { "Root.tree": () => 0, "Root.spare": () => 0 })]);
// error, also thrown: higher-order 'extra' has no equation for 'Root'.
G.weave("t", [grown.define("depth", { $root: () => 0 })]);
// error: TreeNode<"Root"
grown.define("extra", { Root: () => tree });

// An extension is asked for exactly what its productions need.
const More = G.extend({ Tree: { Neg: { of: "Tree" } } });
const neg = More.include(sizes).define("size", { Neg: (n) => n.of.size });
More.weave("t", [size, neg]);
// error, also thrown: "synthesized 'size' has no equation for 'Neg'."
More.weave("t", [size]);
// error, also thrown: 'size' has an equation for the unknown production 'Neg'.
G.weave("t", [size, neg]);
// error, also thrown: attribute 'size' is named like a field of 'Box'.
G.extend({ Tree: { Box: { size: "number" } } }).weave("t", [size]);

// Inputs
const scaled = G.weave("t", [sizes.attributes({ scale: input<number>() }).define("size", { Tree: (n) => n.scale })]);
// error, also thrown: the input 'scale' is missing
scaled.decorate(tree);
// error: { readonly scale: number; }
scaled.decorate(tree, {});

// Edits
const root = G.weave("t", [size]).decorate(tree);
// error: TreeNode<"Root"
replace(root.tree, tree);
// error: Cursor<"Root"
remove(root);
// error: is not assignable to parameter of type 'never'
insertAfter(root.tree, { kind: "Leaf", value: 1 });
