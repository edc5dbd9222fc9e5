// A user's library, built with `declaration: true`. It exports one of everything without an annotation.
import {
  type CursorOf,
  collection,
  grammar,
  grammarOf,
  higherOrder,
  inh,
  input,
  type NodeOf,
  type Ref,
  replace,
  share,
  syn,
  terminal,
} from "attrigram";

export const G = grammar(
  {
    Start: { Root: { items: "Item[]" } },
    Item: ["Decl", "Expr"],
    Decl: { Decl: { name: "string", mode: ["let", "const"], init: "Expr?" } },
    Expr: { Num: { n: "number", at: terminal<Date | undefined>() }, Name: { name: "string" } },
  },
  { start: "Start" },
);
export const { Root, Decl, Num, Name } = G.nodes;
export const one = Num({ n: 1 });

export const unplaced = syn<number>();
export const placed = unplaced.on("Item");
export const base = G.attributes({
  value: placed,
  lookup: inh<Ref<"Decl"> | undefined, [name: string]>({ arity: 1 }).on("Item"),
  scale: input<number>(),
});
export const more = base.attributes({
  lookup: inh<Ref<"Decl"> | undefined, [name: string]>({ arity: 1 }).on("Start"),
  uses: collection<Ref<"Name">>().on("Decl"),
  copy: higherOrder("Expr?").on("Decl"),
  before: inh<number>().on("Item"),
  after: syn<number>().on("Item"),
  loops: syn<boolean>().on("Decl").circular({ bottom: false }),
  summary: syn<{ first: Ref<"Item">; node: NodeOf<typeof G, "Expr"> } | undefined>().on("Start"),
});

export const value = base.define("value", {
  Decl: (n) => n.init?.value ?? 0,
  Num: (n) => n.n * n.scale,
  Name: (n) => n.lookup(n.name)?.value ?? 0,
});
export const aspects = [
  value,
  more.define("lookup", {
    $root: (n, name) => n.items.filter((item) => item.kind === "Decl").find((decl) => decl.name === name),
  }),
  more.contribute("uses", { Name: { to: (n) => n.lookup(n.name), values: (n) => [n] } }),
  more.define("copy", { Decl: (n) => n.init?.$node }),
  more.chain("before", "after", () => 0),
  more.each("loops", G.productionsOf("Decl"), (n) => n.loops),
  more.define("summary", { Root: (n) => n.items[0] && { first: n.items[0], node: one } }),
] as const;
export const ag = G.weave("library", aspects);
export const root = ag.decorate(Root({ items: [one] }), { scale: 1 });
export const { items, summary } = root;
export const edited = (item: CursorOf<typeof base, "Expr">) => replace(item, one);
export const declOf = (name: CursorOf<typeof ag, "Name">) => name.lookup(name.name);

export const Sugar = G.extend({ Expr: { Paren: { inner: "Expr" } } });
export const Merged = Sugar.extend(G.extend({ Expr: { Zero: {} } }));
export const sugar = Sugar.include(base).forward({ Paren: (n) => share(n.inner) });
export const doubled = base.refine("value", { Num: (previous) => (n) => 2 * previous(n) });

export type Foreign = { type: "list"; items: Foreign[] } | { type: "word"; text: string };
export const Words = grammarOf<Foreign>()({ tag: "type", start: "list", keys: { list: ["items"], word: [] } });
export const counts = Words.attributes({ count: syn<number>().on("Node") });
export const words = Words.weave("words", [counts.define("count", { list: (n) => n.items.length, word: () => 1 })]);
export const list = words.decorate({ type: "list", items: [] });
