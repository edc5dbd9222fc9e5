/** Removes Tiger assignments that are overwritten unread. Each takes its own comment along, and no other. */
import { inh, isA, type Ref, rewrite, syn } from "attrigram";
import { names, parse, print, Tiger, tigerAspects } from "attrigram/grammars/tiger";

type Variable = Ref<"VarDecl">;

const stores = names.attributes({
  /** The function that this is in. */
  owner: inh<Ref<"FunctionDecl"> | undefined>().on("Exp", "VarDecl"),
  /** Whether a nested function uses this variable, so that any call might. */
  captured: syn<boolean>().on("VarDecl"),
  /** Whether this could read the variable, or leave for a place that could. */
  observes: syn<boolean, [variable: Variable]>({ arity: 1 }).on("Exp"),
  /** Whether this, or an item after it in its sequence, assigns the variable before anything observes it. */
  overwrites: syn<boolean, [variable: Variable]>({ arity: 1 }).on("Exp"),
  /** Whether this assigns a literal that nothing will read. */
  dead: syn<boolean>().on("Assign"),
});

const analysis = Tiger.weave(
  "dead statements",
  [
    tigerAspects,
    stores.define("owner", { $root: () => undefined, "FunctionDecl.body": (n) => n }),
    stores.define("captured", { VarDecl: (n) => n.uses.some((use) => use.owner !== n.owner) }),
    stores.collect("observes", { empty: false, combine: (a, b) => a || b }),
    stores.define("observes", { Variable: (n, variable) => n.decl === variable, Break: () => true }),
    stores.define("overwrites", {
      Exp: (n, variable) =>
        n.kind === "Assign" && n.target.kind === "Variable" && n.target.decl === variable
          ? !n.value.observes(variable)
          : !n.observes(variable) && (n.$next?.overwrites(variable) ?? false),
    }),
    stores.define("dead", {
      Assign: ({ target, value, $field, $next }) => {
        if ($field === "args") return false;
        const decl = target.kind === "Variable" && isA(value, "Literal") ? target.decl : undefined;
        return decl?.kind === "VarDecl" && !decl.captured && ($next?.overwrites(decl) ?? false);
      },
    }),
  ],
  { strict: true },
);

/** The program without its dead assignments. */
export function removeDeadStatements(text: string): string {
  const tree = rewrite(analysis.decorate(parse(text)), (n) => {
    if (n.kind === "Assign" && n.dead) return [];
    // A sequence that is left with one item is that item.
    return n.kind === "Sequence" && n.items.length === 1 ? n.$node.items : undefined;
  });
  return print(tree, text);
}

console.log(
  removeDeadStatements(`let
  var k := 0
  var x := 0
  function inc(by: int) = x := x + by
in (
  k := 2;      /* never read */
  inc(x);      /* doubles x */
  k := x + 5;
  if k then print("k")
) end`),
);
