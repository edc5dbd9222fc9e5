/** Puts the values of Tiger variables that are never assigned in the place of their uses, and changes nothing else. */
import { rewrite, syn } from "attrigram";
import { names, parse, print, Tiger, tigerAspects } from "attrigram/grammars/tiger";

const constants = names.attributes({
  /** The integer that this always stands for. */
  constant: syn<number | undefined>().on("Exp", "VarDecl"),
});

const constant = constants.define("constant", {
  VarDecl: (n) => (n.uses.some((use) => use.$field === "target") ? undefined : n.init.constant),
  Variable: ({ decl }) => (decl?.kind === "VarDecl" ? decl.constant : undefined),
  Int: (n) => n.value,
  $default: () => undefined,
});

const analysis = Tiger.weave("constant propagation", [tigerAspects, constant], { strict: true });

/** The program with each use of a constant replaced by its value. */
export function propagateConstants(text: string): string {
  const tree = rewrite(analysis.decorate(parse(text)), (n) =>
    n.kind === "Variable" && n.constant !== undefined ? Tiger.nodes.Int({ value: n.constant }) : undefined,
  );
  return print(tree, text);
}

console.log(
  propagateConstants(`let
  var N := 8  /* the side of the board */
  var placed := 0
  type intArray = array of int
  var row := intArray [ N ] of 0
  var diagonal := intArray [N+N-1] of 0
in
  while placed < N do placed := placed + 1
end`),
);
