/** The type of what `grammar()` returns. */
import type { Aspects, Declaring } from "../attributes/types/signature.js";
import type { DeclaredIn, WeaveName, WovenIn } from "../attributes/types/weave-checks.js";
import type { Sorts } from "../grammar/syntax.js";
import type { HasTable, TableOf, TreeGrammar } from "../grammar/tree-grammar.js";
import type { Later } from "../grammar/types/later.js";
import type { MergeProblems, Own } from "../grammar/types/merge-checks.js";
import type { Brief } from "../grammar/types/node-types.js";
import type { Checked, ConstProblem, Unless, Wanted } from "../grammar/types/syntax-checks.js";
import type { AnyTable, Table } from "../grammar/types/table.js";
import type { CheckedOptions, InputsOf, Woven } from "./woven.js";

/** What the argument of `extend` should be: anything, if it has no problem. */
type Extension<G extends AnyTable, S> = Later<
  S,
  { type: [S] extends [HasTable] ? Unless<MergeProblems<G, TableOf<S>>, unknown> : Wanted<S, G["syntax"], G["tag"]> }
>;

/** The const objects that the argument of `extend` adds. */
type Added<G extends AnyTable, S> = S extends HasTable ? Own<TableOf<S>["syntax"], G["syntax"]> : S;

/** What `weave` takes beside the aspects. */
interface WeaveOptions<G extends AnyTable, Strict, Key extends string> extends CheckedOptions<G, Key> {
  /** Also refuses whatever could bring an equation a node, a member or a value that it was not checked for. */
  readonly strict?: Strict;
}

/** A grammar: its nodes, and the way to attributes on them. */
export interface Grammar<G extends AnyTable, _Brief = Brief> extends TreeGrammar<G>, Declaring<G, unknown> {
  /**
   * A grammar with more sorts, productions and fields. Aspects written for this one can be woven in it unchanged.
   * Given another extension of the same base, it merges the two.
   *
   * @example
   * const WithNeg = Let.extend({ Expr: { Neg: { operand: "Expr" } } });
   * const Both = WithNeg.extend(WithCalls);
   */
  extend<const S extends Sorts | HasTable>(
    this: Unless<ConstProblem<NoInfer<Exclude<S, HasTable>>>, unknown>,
    syntax: Checked<S, Extension<G, S>>,
  ): Grammar<NoInfer<Table<G["syntax"] | Added<G, S>, G["start"], G["tag"]>>>;

  /**
   * Merges aspects and their signatures into a grammar that can decorate trees. What is missing or defined twice
   * is a compile error on `name`, and a `GrammarError` at run time.
   *
   * @example
   * const ag = Tree.weave("repmin", [localMin, globalMin, replaced], { strict: true });
   */
  weave<const L extends Aspects, Strict extends boolean = false, const Key extends string = never>(
    name: WeaveName<G, L, Strict>,
    aspects: L,
    options?: WeaveOptions<G, Strict, Key>,
  ): Woven<InputsOf<DeclaredIn<L>>, G, NoInfer<WovenIn<L, Strict>>>;
}
