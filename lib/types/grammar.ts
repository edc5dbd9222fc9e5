/** The type of what `grammar()` returns. */
import type { Aspects, Declaring } from "../attributes/types/signature.js";
import type { DeclaredIn, WeaveName } from "../attributes/types/weave-checks.js";
import type { Options } from "../evaluator/woven.js";
import type { Syntax } from "../grammar/syntax.js";
import type { TreeGrammar } from "../grammar/tree-grammar.js";
import type { CheckedSyntax } from "../grammar/types/syntax-checks.js";
import type { AnyTable, Table } from "../grammar/types/table.js";
import type { InputsOf, Woven } from "./woven.js";

/** A grammar: its nodes, and the way to attributes on them. */
export interface Grammar<G extends AnyTable> extends TreeGrammar<G>, Declaring<G, unknown> {
  /**
   * A grammar with more productions and sorts. Aspects written for this one can be woven in it unchanged.
   *
   * @example
   * const WithNeg = Let.extend({ Expr: { Neg: { operand: "Expr" } } });
   */
  extend<const S extends Syntax>(
    syntax: CheckedSyntax<S, G["syntax"], G["tag"]>,
  ): Grammar<NoInfer<Table<G["syntax"] | S, G["start"], G["tag"]>>>;

  /**
   * Merges aspects and their signatures into a grammar that can decorate trees. What is missing or defined twice
   * is a compile error on `name`, and a `GrammarError` at run time.
   *
   * @example
   * const ag = Tree.weave("repmin", [localMin, globalMin, replaced]);
   */
  weave<const L extends Aspects>(
    name: WeaveName<G, L>,
    aspects: L,
    options?: Options,
  ): Woven<InputsOf<DeclaredIn<L>>, G, NoInfer<DeclaredIn<L>>>;
}
