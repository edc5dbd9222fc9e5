import { type CursorOf, inh, input, syn } from "attrigram";
import { Let, letLanguage, letSemantics, parse } from "attrigram/grammars/let";
import { type Explanation, explain, type Profile, profile, toDot, toHtml, trace } from "attrigram/inspect";
import { expectAssignable, expectType } from "tsd";

const root = letSemantics.decorate(parse("let in 1"));
type Decl = CursorOf<typeof letSemantics, "Decl">;
declare const decl: Decl;

expectType<number | undefined>(explain(root, "value").value);
expectType<number | undefined>(explain(root.block.body, "value").value);
expectType<Decl | undefined>(explain(root.block.body, "lookup", "x").value);
expectType<typeof decl.uses | undefined>(explain(decl, "uses").value);
expectAssignable<Explanation>(explain(decl, "grounded"));

declare const narrowed: Decl & { readonly name: "x" };
expectType<Decl | undefined>(explain(narrowed, "lookup", "x").value);

// The steps have the tree's own cursors.
for (const { cursor, value } of explain(root, "value").from) {
  expectType<unknown>(value);
  if (cursor.kind === "Constant") expectType<number>(cursor.n);
}

const more = Let.attributes({
  format: inh<(n: number) => string>({ arity: 0 }).on("Expr"),
  near: syn<boolean, [to: number, within?: number]>({ arity: 2 }).on("Expr"),
  strict: input<boolean>(),
});
declare const expr: CursorOf<typeof more, "Expr">;
expectType<((n: number) => string) | undefined>(explain(expr, "format").value);
expectType<boolean | undefined>(explain(expr, "near", 1).value);
expectType<boolean | undefined>(explain(expr, "strict").value);

expectType<number>(trace(letSemantics, console.log, () => root.value));
expectType<Profile<number>>(profile(root, () => root.value));

expectType<string>(toDot(root, { attributes: ["value", "decl"] }));
expectType<string>(toDot(letSemantics, "Plus"));
toHtml(root, { source: "", locate: letLanguage.locate });
toHtml(decl, {
  source: "",
  locate(node) {
    if (node.kind === "Variable") expectType<string>(node.name);
    return { start: 0, end: 0 };
  },
});
