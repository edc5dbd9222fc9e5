import {
  type ArgumentOf,
  type CursorOf,
  collection,
  fixpoint,
  grammar,
  higherOrder,
  inh,
  input,
  isA,
  type NodeOf,
  type Ref,
  replace,
  rewrite,
  syn,
  terminal,
} from "attrigram";
import { match } from "ts-pattern";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

const G = grammar(
  {
    Program: { Script: { items: "Item[]", result: "Expr?" } },
    Item: ["Decl", "Expr"],
    Decl: { Define: { mode: ["let", "const"], name: "string", doc: "string?", init: "Expr" } },
    Expr: {
      List: { elements: "(Expr | Spread)?[]", labels: "string[]?" },
      Num: { n: "number | bigint", at: terminal<Date>() },
    },
    Other: { Spread: { of: "List" } },
  },
  { start: "Program" },
);

// Nodes
declare const define: NodeOf<typeof G, "Define">;
declare const list: NodeOf<typeof G, "List">;
declare const item: NodeOf<typeof G, "Item">;
expectType<NodeOf<typeof G, "Num">>(G.nodes.Num({ n: 1, at: new Date() }));
expectType<{ readonly kind: "Num"; readonly n: number | bigint; readonly at: Date }>({
  ...G.nodes.Num({ n: 1, at: new Date() }),
} as const);
expectType<"Define" | "List" | "Num">(item.kind);
expectType<"let" | "const">(define.mode);
expectType<string | null | undefined>(define.doc);
expectType<NodeOf<typeof G, "Expr">>(define.init);
expectType<readonly (NodeOf<typeof G, "Expr" | "Spread"> | null | undefined)[]>(list.elements);
expectAssignable<NodeOf<typeof G>>({ kind: "Script", items: [] } as const);
expectNotAssignable<NodeOf<typeof G>>({ kind: "Script" } as const);
expectType<NodeOf<typeof G>>(G.validate(JSON.parse("{}")));
expectType<("List" | "Num")[]>(G.productionsOf("Expr"));
expectType<"A">(grammar({ S: { A: {} } }, { start: "S", tag: "type" }).nodes.A().type);

// Attributes
interface Entry {
  readonly decl: Ref<"Decl">;
}
type Json = number | Json[];
const base = G.attributes({
  size: syn<number>().on("Program", "Item", "Spread"),
  lookup: inh<Ref<"Decl"> | undefined, [name: string]>().on("Expr"),
});
const s = base.attributes({
  scope: syn<ReadonlyMap<string, readonly Ref<"Decl">[]>>().on("Program"),
  pair: syn<[string, Ref<"Num">]>().on("Program"),
  entry: syn<Entry>().on("Program"),
  json: syn<Json>().on("Program"),
  live: syn<ReadonlySet<Ref<"Decl">>>()
    .on("Decl")
    .circular({ bottom: new Set(), equals: (a, b) => a.size === b.size }),
  uses: collection<Ref<"Expr">>().on("Decl"),
  expanded: higherOrder("Expr?").on("Decl"),
  grounded: syn<boolean>().circular({ bottom: false }).on("Decl"),
  names: collection<string>()
    .on("Program")
    .equals((a, b) => a.join() === b.join()),
  strict: input<boolean>(),
  seed: input<number>({ optional: true }),
});
type At<N extends "Program" | "Item" | "Decl" | "Expr" | "Spread" | "List" | "Num"> = CursorOf<typeof s, N>;
declare const script: At<"Program">;
declare const decl: At<"Decl">;
declare const expr: At<"Expr">;
declare const spread: At<"Spread">;

expectType<number>(script.size);
expectType<(name: string | ArgumentOf<"lookup">) => At<"Decl"> | undefined>(expr.lookup);
expectAssignable<(name: string) => At<"Decl"> | undefined>(expr.lookup);
expectType<readonly At<"Decl">[] | undefined>(script.scope.get("x"));
expectType<At<"Num">>(script.pair[1]);
expectType<Entry>(script.entry);
expectType<At<"Decl">>(script.$deref(script.entry.decl));
expectType<Json>(script.json);
expectType<ReadonlySet<At<"Decl">>>(decl.live);
expectType<readonly At<"Expr">[]>(decl.uses);
expectType<At<"Expr"> | undefined>(decl.expanded);
expectType<boolean>(decl.grounded);
expectType<readonly string[]>(script.names);
expectType<boolean>(expr.strict);
expectType<number | undefined>(expr.seed);
expectAssignable<Ref<"Item">>(decl);
expectNotAssignable<Ref<"Expr">>(decl);
expectAssignable<CursorOf<typeof base, "Expr">>(expr);

// Fields and navigation
expectType<readonly At<"Item">[]>(script.items);
expectType<At<"Expr"> | undefined>(script.result);
expectType<string | undefined>(decl.doc);
expectType<readonly (At<"Expr" | "Spread"> | undefined)[]>(spread.of.elements);
expectType<NodeOf<typeof G, "Define">>(decl.$node);
expectType<undefined>(script.$parent);
expectType<At<"Program">>(decl.$parent);
expectType<At<"List">>(spread.$parent);
expectType<At<"Program">>(expr.$root);
expectType<readonly At<"Expr">[]>(decl.$children);
expectType<At<"Item"> | undefined>(decl.$prev);
expectType<number>(decl.$index);
expectType<number | undefined>(expr.$index);
expectType<string>(decl.$field);
if (expr.kind === "Num") expectType<Date>(expr.at);
expectType<At<"Decl">[]>(script.items.filter((one) => isA(one, "Decl")));

// Equations are typed by their keys.
s.define("size", {
  Expr: (n) => {
    expectType<At<"Expr">>(n);
    return 1;
  },
});
s.define("lookup", {
  "List.elements": (n, name, child) => {
    expectType<At<"List">>(n);
    expectType<string>(name);
    expectType<At<"Expr" | "Spread">>(child);
    return undefined;
  },
});

// ts-pattern matches cursors and nodes exhaustively.
expectType<number>(
  match(expr)
    .with({ kind: "List" }, (n) => n.elements.length)
    .with({ kind: "Num" }, (n) => n.size)
    .exhaustive(),
);
expectType<string>(
  match(item)
    .with({ kind: "Define" }, (n) => n.name)
    .with({ kind: "List" }, { kind: "Num" }, () => "")
    .exhaustive(),
);
expectError(
  match(expr)
    .with({ kind: "List" }, () => 1)
    .exhaustive(),
);
expectError(
  match(item)
    .with({ kind: "Define" }, () => 1)
    .exhaustive(),
);

// Weaving, with aspects in a plain array too
const aspects = [
  base.collect("size", { empty: 1, combine: (a, b) => a + b }),
  base.define("lookup", { $root: () => undefined }),
];
const root = G.weave("t", aspects).decorate(G.nodes.Script({ items: [] }));
expectType<number>(root.size);
expectType<NodeOf<typeof G>>(replace(decl.init, list));
expectType<NodeOf<typeof G>>(rewrite(script, (n) => (n.kind === "Define" && n.uses.length === 0 ? [] : undefined)));
expectType<number>(fixpoint(script, { step: (n) => n.$node, result: (n) => n.size }));
