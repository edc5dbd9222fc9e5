// A helper that is typed with `CursorOf` serves extensions, and still refuses what it cannot read.
import { type CursorOf, grammar, higherOrder, syn } from "attrigram";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";

const Base = grammar(
  {
    Start: { Block: { body: "Item[]" } },
    Item: ["Stmt", "Decl"],
    Stmt: { If: { test: "Expr", body: "Stmt[]" }, Skip: {} },
    Decl: { Var: { name: "string" }, Const: { name: "string", value: "Expr" } },
    Expr: { Not: { of: "Expr" }, Use: { name: "string" } },
  },
  { start: "Start" },
);
const base = Base.attributes({ code: syn<string>().on("Item", "Expr"), pure: syn<boolean>().on("Not", "Use") });
type At<N extends "Block" | "Item" | "Stmt" | "Decl" | "Expr" | "If" | "Skip" | "Use"> = CursorOf<typeof base, N>;

const bracketed = (n: At<"Expr">) => `(${n.code})`;
const lines = (items: readonly At<"Item">[]) => items.map((item) => item.code).join("\n");
const statement = (n: At<"Stmt">) => `${n.code};`;
const testOf = (n: At<"If">) => n.test;
function arity(n: At<"Stmt">): number {
  switch (n.kind) {
    case "If":
      return 2;
    case "Skip":
      return 0;
  }
}

// One new statement
const Loops = Base.extend({ Stmt: { While: { test: "Expr", body: "Stmt[]" } } });
const loops = Loops.include(base).attributes({ unrolled: higherOrder("Stmt").on("While") });
const block = (body: readonly CursorOf<typeof loops, "Stmt">[]) => lines(body) + body.map(statement).join("");
loops.define("code", {
  While: (n) => bracketed(n.test) + lines(n.body) + block(n.body) + statement(n) + statement(n.unrolled),
  If: (n) => testOf(n).code + arity(n),
});

// A new field, a new sort, an attribute on more places, and a merge
const Procs = Base.extend({
  Start: { Block: { procs: "Proc[]?" } },
  Item: ["Proc"],
  Proc: { Def: { body: "Block" } },
  Decl: { Type: { name: "string" }, Pragma: {} },
  Expr: { Call: {} },
});
const both = Loops.extend(Procs)
  .include(loops)
  .attributes({ code: syn<string>().on("Start") });
declare const at: { [P in "Block" | "Def" | "While" | "If" | "Type" | "Pragma" | "Call"]: CursorOf<typeof both, P> };
expectAssignable<At<"Block">>(at.Block);
expectAssignable<At<"Item">>(at.Def);
expectAssignable<At<"Decl">>(at.Type);
expectType<string>(block(at.While.body) + lines(at.Block.body.filter((item) => item.kind !== "Skip")));

// Another production or sort
expectNotAssignable<At<"Skip">>(at.If);
expectNotAssignable<At<"If">>(at.While);
expectNotAssignable<At<"Stmt">>(at.Def);
expectNotAssignable<At<"Expr">>(at.If);
// A new production that lacks a field or an attribute which the helper can read
expectNotAssignable<At<"Decl">>(at.Pragma);
expectNotAssignable<At<"Expr">>(at.Call);
// Fewer attributes, another value, or fewer places
const fewer = Loops.attributes({ code: syn<string>().on("Item", "Expr") });
const other = Loops.attributes({ code: syn<number>().on("Item", "Expr"), pure: syn<boolean>().on("Not", "Use") });
const sparse = Loops.attributes({ code: syn<string>().on("Item"), pure: syn<boolean>().on("Not", "Use") });
declare const ifs: [CursorOf<typeof fewer, "If">, CursorOf<typeof other, "If">, CursorOf<typeof sparse, "If">];
expectNotAssignable<At<"If">>(ifs[0]);
expectNotAssignable<At<"If">>(ifs[1]);
expectNotAssignable<At<"If">>(ifs[2]);
// The base where the extension is wanted
declare const old: At<"Block">;
expectNotAssignable<CursorOf<typeof both, "Block">>(old);
// The productions of a sort stay apart.
declare const stmt: At<"Stmt">;
expectType<"If">(([stmt, stmt][0] as Extract<At<"Stmt">, { kind: "If" }>).kind);
expectType<("If" | "Skip")[]>([stmt, stmt].map((one) => one.kind));

// An attribute of the root alone is asked only of the root.
const checks = base.attributes({ errors: syn<string[]>().on("Block") });
expectAssignable<CursorOf<typeof checks, "Stmt">>(stmt);
expectNotAssignable<CursorOf<typeof checks, "Block">>(old);
