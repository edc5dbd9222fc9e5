/** The type of the function that makes rules, and the compile-time twin of the checks in `pattern.ts`. */
import type { IsUnion } from "type-fest";
import type { FieldValue, Nodes } from "../../grammar/types/node-types.js";
import type { Completions, Mistake } from "../../grammar/types/syntax-checks.js";
import type { AnyTable, FieldsOf, Lookup, Members, Names, Productions } from "../../grammar/types/table.js";
import type { Rule, RuleOptions, Token } from "./definition.js";
import type * as say from "./messages.js";
import type { Hole, HolesIn } from "./template-types.js";

/** The value of a kind of token. */
type TokenValue<Spec> = Spec extends Token<infer Value> ? Value : Spec extends readonly (infer Text)[] ? Text : string;

/** Token names to the types of their values. */
export type TokenValues<Specs> = { [Name in keyof Specs]: TokenValue<Specs[Name]> };

/** The names that may have rules. `Extra` maps the declared nonterminals to their sorts. */
type Nonterminals<G extends AnyTable, Extra> = Names<G> | (keyof Extra & string);

/** The productions that a nonterminal may make. */
type MadeBy<G extends AnyTable, Extra, N> = Members<G, N extends keyof Extra ? Extra[N] : N>;

/** The value of one token or nonterminal. */
type SymbolValue<G extends AnyTable, Tokens, Extra, Name> = Name extends keyof Tokens
  ? Tokens[Name]
  : Nodes<G, MadeBy<G, Extra, Name>>;

/** The value of a hole. A list that is left out is empty. */
type HoleValue<G extends AnyTable, Tokens, Extra, H> =
  H extends Hole<unknown, infer Name, infer List, infer Optional>
    ? List extends true
      ? readonly SymbolValue<G, Tokens, Extra, Name>[]
      : SymbolValue<G, Tokens, Extra, Name> | (Optional extends true ? undefined : never)
    : never;

/** A template's labels to the values of their holes. */
type HoleValues<G extends AnyTable, Tokens, Extra, T> = {
  readonly [H in HolesIn<T> as Lookup<H, "label"> & string]: HoleValue<G, Tokens, Extra, H>;
};

/** The problems with the symbols in a template's holes. */
type SymbolProblems<Name, Known> = Name extends Known ? never : ReturnType<typeof say.unknownSymbol<Name & string>>;

/** The problems with the labels `L` as fields of the production `P`. */
type LabelProblems<G extends AnyTable, P extends string, Values, L = keyof Values> = L extends keyof FieldsOf<G, P>
  ? Lookup<Values, L> extends FieldValue<G, FieldsOf<G, P>[L]>
    ? never
    : ReturnType<typeof say.wrongField<P, L & string>>
  : ReturnType<typeof say.unknownField<P, L & string>>;

/** The problems with the fields `F` of `P`, which have no hole. */
type MissingProblems<G extends AnyTable, P extends string, F> = F extends keyof FieldsOf<G, P>
  ? undefined extends FieldValue<G, FieldsOf<G, P>[F]>
    ? never
    : ReturnType<typeof say.missingField<P, F & string>>
  : never;

/** The first of two groups of problems that is not empty, since the later may follow from the earlier. */
type First<Earlier, Later> = [Earlier] extends [never] ? Later : Earlier;

/** The problems with holes that fill the fields of `P`, when `P` names a production. */
type FieldProblems<G extends AnyTable, P, Values> =
  P extends Productions<G>
    ? First<LabelProblems<G, P, Values>, MissingProblems<G, P, Exclude<keyof FieldsOf<G, P>, keyof Values>>>
    : never;

/** The problem with a rule that passes on the value of its hole. */
type PassProblem<N extends string, Values, Wanted> =
  true extends IsUnion<keyof Values>
    ? ReturnType<typeof say.needsOneHole<N>>
    : [First<Values[keyof Values], null>] extends [Wanted]
      ? never
      : ReturnType<typeof say.needsOneHole<N>>;

/** The parameter type for a template: itself when it is right. One that is not a literal is checked at run time. */
type CheckedTemplate<T, Known, Problems> = string extends T
  ? T
  : [First<SymbolProblems<Lookup<HolesIn<T>, "symbol">, Known>, Problems>] extends [never]
    ? T
    : NoInfer<First<SymbolProblems<Lookup<HolesIn<T>, "symbol">, Known>, Problems> & Mistake>;

/** The parameter type for a nonterminal. */
type CheckedNonterminal<N extends string, Known> = N extends Known
  ? N
  : NoInfer<(ReturnType<typeof say.unknownNonterminal<N>> & Mistake) | Completions<N, Known>>;

/** The problem with the name `P`, where the nonterminal `N` may make `Made`. With a function, `P` is no literal. */
type ProductionProblem<G extends AnyTable, N extends string, P extends string, Made> = string extends P
  ? never
  : P extends Made
    ? never
    : P extends Productions<G>
      ? ReturnType<typeof say.wrongResult<N, P>>
      : ReturnType<typeof say.unknownProduction<P>>;

/** Makes the rules of a language. */
export interface RuleMaker<G extends AnyTable, Tokens, Extra> {
  /**
   * A rule that means what its one hole means.
   *
   * @example
   * rule("Expr", "(<Expr>)");
   */
  <const N extends string, const T extends string>(
    nonterminal: CheckedNonterminal<N, Nonterminals<G, Extra>>,
    template: CheckedTemplate<
      T,
      Nonterminals<G, Extra> | keyof Tokens,
      PassProblem<N, HoleValues<G, Tokens, Extra, T>, Nodes<G, MadeBy<G, Extra, N>>>
    >,
  ): Rule;
  /**
   * A rule that makes a node: of a production whose fields the holes fill, or as a function of the holes says.
   * The function is called once, with stand-ins, so it may only put them into nodes.
   *
   * @example
   * rule("Expr", "<left:Expr> + <right:Expr>", "Plus");
   * rule("Expr", "-<right:Expr>", ({ right }) => Minus({ left: Constant({ n: 0 }), right }), { precedence: "sign" });
   */
  <const N extends string, const T extends string, const P extends string = never>(
    nonterminal: CheckedNonterminal<N, Nonterminals<G, Extra>>,
    template: CheckedTemplate<
      T,
      Nonterminals<G, Extra> | keyof Tokens,
      First<ProductionProblem<G, N, P, MadeBy<G, Extra, N>>, FieldProblems<G, P, HoleValues<G, Tokens, Extra, T>>>
    >,
    meaning:
      | P
      | NoInfer<Completions<P, MadeBy<G, Extra, N>>>
      | NoInfer<(holes: HoleValues<G, Tokens, Extra, T>) => Nodes<G, MadeBy<G, Extra, N>>>,
    options?: RuleOptions,
  ): Rule;
}
