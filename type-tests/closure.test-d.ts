// Programs that go wrong when parts are composed, and their neighbours that are right. `errors/strict.ts` has the words.
import {
  type CursorOf,
  collection,
  grammar,
  grammarOf,
  higherOrder,
  inh,
  input,
  isA,
  type NodeOf,
  syn,
} from "attrigram";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

const strict = { strict: true } as const;
const G = grammar(
  {
    Start: { Root: { tree: "Tree" } },
    Tree: { Fork: { items: "Tree[]" }, Row: { items: "Leaf[]" }, Leaf: { value: "number" } },
  },
  { start: "Start" },
);
const s = G.attributes({ size: syn<number>().on("Start", "Tree") });
type Leaf = CursorOf<typeof s, "Leaf">;

// A type guard narrows a list of cursors under any key, and in a helper.
s.define("size", {
  Tree: (n) => {
    expectType<Leaf[]>(n.$children.filter((child) => isA(child, "Leaf")));
    expectType<Leaf | undefined>(n.$children.find((child) => child.kind === "Leaf"));
    expectType<CursorOf<typeof s, "Tree">[]>(n.$children.filter((child) => child.size));
    return 0;
  },
  $default: (n) => n.$children.filter((child) => isA(child, "Leaf")).reduce((sum, leaf) => sum + leaf.value, 0),
});
s.each("size", ["Fork", "Row"], (n) => n.items.findLast((item) => isA(item, "Leaf"))?.value ?? 0);
declare const tree: CursorOf<typeof s, "Tree">;
expectType<Leaf[]>(tree.$children.filter((child) => isA(child, "Leaf")));
expectAssignable<typeof tree.$children>([] as Leaf[]);

// Aspects of a base and of its extension still stand for each other.
const Negs = G.extend({ Tree: { Neg: { of: "Tree" } } });
const size = s.define("size", { Root: () => 0, Fork: () => 0, Row: () => 0, Leaf: (n) => n.value });
expectAssignable<typeof size>(
  Negs.include(s).define("size", { Root: () => 1, Fork: () => 1, Row: () => 1, Leaf: () => 1 }),
);

// Two extensions that were written apart meet in a merge.
const Pairs = G.extend({ Tree: { Pair: { left: "Tree", right: "Tree" } } });
const neg = Negs.include(s).define("size", { Neg: (n) => n.of.size });
const pair = Pairs.include(s).define("size", { Pair: (n) => n.left.size + n.right.size });
const shown = Negs.attributes({ shown: syn<string>().on("Tree") }).define("shown", { Tree: (n) => n.kind });
Negs.extend(Pairs).weave("merged", [size, neg, pair], strict);
expectError(Negs.extend(Pairs).weave("merged", [size, neg, pair, shown], strict));

// An input, a collection or a higher-order attribute that all of a sort had
const placed = G.attributes({ scale: input<number>().on("Fork", "Row", "Leaf"), size: syn<number>().on("Root") });
expectError(Negs.weave("input", [placed.define("size", { Root: (n) => n.tree.scale })], strict));
const fans = G.attributes({ fans: collection<number>().on("Fork", "Row", "Leaf") });
expectError(
  Negs.weave("targets", [fans.contribute("fans", { Root: { to: (n) => n.tree, values: () => [1] } })], strict),
);
const copies = G.attributes({ copy: higherOrder("Tree").on("Fork", "Row", "Leaf") });
expectError(Negs.weave("trees", [copies.each("copy", ["Fork", "Row", "Leaf"], (n) => n.$node)], strict));

// A circular attribute, an override and a refinement under a wide key
const reach = G.attributes({ reach: syn<boolean>().circular({ bottom: false }).on("Tree") });
expectError(Negs.weave("circular", [reach.define("reach", { Tree: (n) => n.reach })], strict));
const negs = Negs.include(s);
expectError(
  Negs.weave("override", [negs.define("size", { $default: () => 0 }), s.override("size", { Tree: () => 1 })], strict),
);
expectError(Negs.weave("refine", [size, neg, s.refine("size", { $default: (previous) => previous })], strict));

// A field that is added: its nodes among the old children, and under an old `"P.*"`
const Labelled = G.extend({ Start: { Root: { label: "Label?" } }, Label: { Label: {} } });
expectError(Labelled.weave("children", [size], strict));
Labelled.weave("children", [size, Labelled.include(s).trust("Label")], strict);
const depths = G.attributes({ depth: inh<number>().on("Leaf") });
expectError(
  G.extend({ Start: { Root: { spare: "Tree?" } } }).weave(
    "star",
    [depths.define("depth", { "Root.*": () => 0 })],
    strict,
  ),
);

// A value that is declared again as a list, or with holes
type Tree = NodeOf<typeof G, "Tree">;
const picks = G.attributes({ pick: syn<readonly Tree[]>().on("Root") });
const pick = picks.define("pick", { Root: () => [] });
const holes = picks.attributes({ pick: syn<readonly (Tree | undefined)[]>().on("Leaf") });
expectError(G.weave("holes", [pick, holes.define("pick", { Leaf: () => [undefined] })], strict));

// A helper that would read a wider value, or pass a wider argument
const wide = G.attributes({ size: syn<number | string>().on("Start", "Tree") });
expectNotAssignable<Leaf>({} as CursorOf<typeof wide, "Leaf">);
expectAssignable<CursorOf<typeof wide, "Leaf">>({} as Leaf);
const byText = G.attributes({ has: syn<boolean, [key: string]>({ arity: 1 }).on("Leaf") });
const byAny = G.attributes({ has: syn<boolean, [key: string | number]>({ arity: 1 }).on("Leaf") });
expectNotAssignable<CursorOf<typeof byAny, "Leaf">>({} as CursorOf<typeof byText, "Leaf">);

// Another parser's trees, under other sorts
type Term = { type: "Sum"; terms: Term[] } | { type: "Num"; value: number };
const options = { tag: "type", start: "Sum", keys: { Sum: ["terms"], Num: [] } } as const;
const Atoms = grammarOf<Term>()({ ...options, sorts: { Atom: ["Num"] } });
const atom = Atoms.attributes({ value2: syn<number>().on("Atom") }).define("value2", { Atom: (n) => 2 * n.value });
Atoms.weave("atoms", [atom], strict);
expectError(grammarOf<Term>()({ ...options, sorts: { Atom: ["Num", "Sum"] } }).weave("atoms", [atom], strict));
