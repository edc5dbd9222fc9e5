/** The type of the function that makes rules, and the compile-time twin of the checks in `pattern.ts`. */
import type { IsUnion } from "type-fest";
import type { HasTable } from "../../grammar/tree-grammar.js";
import type { FieldValue, Nodes } from "../../grammar/types/node-types.js";
import type { Completions, Mistake } from "../../grammar/types/syntax-checks.js";
import type { AnyTable, FieldsOf, Lookup, Members, Names, Productions } from "../../grammar/types/table.js";
import type { Token } from "./definition.js";
import type * as say from "./messages.js";
import type { Rule, RuleOptions } from "./rule.js";
import type { Hole, HolesIn } from "./template-types.js";

/** The value of a kind of token. */
type TokenValue<Spec> = Spec extends Token<infer Value> ? Value : Spec extends readonly (infer Text)[] ? Text : string;

/** Token names to the types of their values. */
export type TokenValues<Specs> = { [Name in keyof Specs]: TokenValue<Specs[Name]> };

/** The names that may have rules. `Extra` maps the declared nonterminals to their sorts. */
type Nonterminals<G extends AnyTable, Extra> = Names<G> | (keyof Extra & string);

/** The productions that a nonterminal may make. */
export type MadeBy<G extends AnyTable, Extra, N> = Members<G, N extends keyof Extra ? Extra[N] : N>;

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

/** A field's declaration in a message. */
type FieldText<Spec> = Spec extends string
  ? `'${Spec}'`
  : Spec extends readonly unknown[]
    ? "one of its literals"
    : "the values of its terminal()";

/** The hole `L` of the template `T` in a message, written as a field would be. */
type HoleText<T, L> =
  Extract<HolesIn<T>, Hole<L>> extends Hole<L, infer Name extends string, infer List, infer Optional>
    ? `'${Name}${List extends true ? "[]" : Optional extends true ? "?" : ""}'`
    : never;

type WrongField<P extends string, F extends string, W extends string, V extends string> = ReturnType<
  typeof say.wrongField<P, F, W, V>
>;

/** The problems with the labels `L` as fields of the production `P`. */
type LabelProblems<G extends AnyTable, P extends string, T, Values, L = keyof Values> = L extends keyof FieldsOf<G, P>
  ? Lookup<Values, L> extends FieldValue<G, FieldsOf<G, P>[L]>
    ? never
    : WrongField<P, L & string, FieldText<FieldsOf<G, P>[L]>, HoleText<T, L>>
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
type FieldProblems<G extends AnyTable, P, T, Values> =
  P extends Productions<G>
    ? First<LabelProblems<G, P, T, Values>, MissingProblems<G, P, Exclude<keyof FieldsOf<G, P>, keyof Values>>>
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

/** The problems with a meaning `P`. One that is `undefined`, so that options can follow, passes on a hole's value. */
type MeaningProblems<G extends AnyTable, N extends string, P, T, Values, Made> = string extends P
  ? never
  : P extends string
    ? First<ProductionProblem<G, N, P, Made>, FieldProblems<G, P, T, Values>>
    : PassProblem<N, Values, Nodes<G, Made>>;

/** The parameter type for the name of an old rule. A template has a hole, a space, a quote or a bracket. */
type CheckedOld<N extends string, Old extends string, Made> = string extends Old
  ? Old
  : Old extends Made | `${string}${"<" | " " | "'" | "(" | "[" | "{"}${string}`
    ? Old
    : NoInfer<(ReturnType<typeof say.nothingToReplace<N, Old>> & Mistake) | Completions<Old, Made>>;

/** A rule for the nonterminal `N`, which may make the productions `Made`. */
export interface NewRule<N extends string, Made> extends Rule {
  /**
   * This rule in the place of some that the base language has for the same nonterminal. Name each by the production
   * that it makes, or by its template.
   *
   * @example
   * rule("Stmt", "while <test:Expr> do <body:Stmt>", "While").replaces("While");
   * rule("Expr", "[<Expr>]").replaces("(<Expr>)");
   */
  replaces<const Old extends string>(old: CheckedOld<N, Old, Made>, ...more: readonly string[]): Rule;
}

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
  ): NewRule<N, MadeBy<G, Extra, N>>;
  /**
   * A rule that makes a node: of a production whose fields the holes fill, or as a function of the holes says.
   * The function is called when the language is defined, with stand-ins, so it may only put them into nodes and
   * lists. It may join lists with `...`.
   *
   * @example
   * rule("Expr", "<left:Expr> + <right:Expr>", "Plus");
   * rule("Expr", "-<right:Expr>", ({ right }) => Minus({ left: Constant({ n: 0 }), right }), { precedence: "sign" });
   */
  <const N extends string, const T extends string, const P extends string | undefined = never>(
    nonterminal: CheckedNonterminal<N, Nonterminals<G, Extra>>,
    template: CheckedTemplate<
      T,
      Nonterminals<G, Extra> | keyof Tokens,
      MeaningProblems<G, N, P, T, HoleValues<G, Tokens, Extra, T>, MadeBy<G, Extra, N>>
    >,
    meaning:
      | P
      | NoInfer<Completions<P & string, MadeBy<G, Extra, N>>>
      | NoInfer<(holes: HoleValues<G, Tokens, Extra, T>) => Nodes<G, MadeBy<G, Extra, N>>>,
    options?: RuleOptions,
  ): NewRule<N, MadeBy<G, Extra, N>>;
}

/** The names that two tables both have, with types that differ. */
type Differing<A, B, Name = keyof A & keyof B> = Name extends keyof A & keyof B & string
  ? [A[Name], B[Name]] extends [B[Name], A[Name]]
    ? never
    : Name
  : never;

/** The problem with each of the productions `P`, which the grammar of a merge lacks. */
type LackProblems<P> = P extends string ? ReturnType<typeof say.grammarLacks<P>> : never;

/** The problem with each name that two tables of tokens or nonterminals give different types. */
type ClashProblems<Kind extends string, Name> = Name extends string
  ? ReturnType<typeof say.declaredApart<Kind, Name>>
  : never;

/** The problems with merging languages of the grammars `Both` into one of the grammar `H`. */
type MergeProblems<H extends AnyTable, Both extends AnyTable, Tokens, OtherTokens, Extra, OtherExtra> =
  | LackProblems<Exclude<Productions<Both>, Productions<H>>>
  | ClashProblems<"token", Differing<Tokens, OtherTokens>>
  | ClashProblems<"nonterminal", Differing<Extra, OtherExtra>>;

/** The parameter type for the grammar `H` of an extension, which is a merge if there is an `Other` grammar. */
export type MergeCheck<
  H extends AnyTable,
  G extends AnyTable,
  Other extends AnyTable,
  Tokens,
  OtherTokens,
  Extra,
  OtherExtra,
> = [Other] extends [never]
  ? HasTable<H>
  : [MergeProblems<H, G | Other, Tokens, OtherTokens, Extra, OtherExtra>] extends [never]
    ? HasTable<H>
    : NoInfer<MergeProblems<H, G | Other, Tokens, OtherTokens, Extra, OtherExtra> & Mistake>;
