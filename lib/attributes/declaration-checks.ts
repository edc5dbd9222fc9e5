/** The compile-time twin of `declaration-problems.ts`. */

import type { IsEqual } from "type-fest";
import type { IsList, NamesIn } from "../grammar/field-text.js";
import type { Said } from "../grammar/messages.js";
import type { NameProblem, Unless } from "../grammar/syntax-checks.js";
import type { AnyTable, Lookup, Names } from "../grammar/table.js";
import type { Declaration } from "./declarations.js";
import type { Parts, Placed } from "./declared-types.js";
import type * as say from "./messages.js";
import type { RefsIn } from "./references.js";

/** The sorts and productions that a declaration names. */
type Mentioned<Decl> =
  | (string extends Parts<Decl>["on"] ? never : Parts<Decl>["on"])
  | RefsIn<Parts<Decl>["value"] | Parts<Decl>["args"]>
  | (Parts<Decl>["kind"] extends "higher-order" ? NamesIn<Parts<Decl>["value"]> : never);

/** What must agree between two declarations of one name: all but the places. */
type Essence<Decl> = [Parts<Decl>["kind"], Parts<Decl>["value"], Parts<Decl>["args"], Parts<Decl>["circular"]];

/** `false` among the answers if one of the declarations `Decl` differs from one of `Other`. */
type Agree<Decl, Other> = Decl extends unknown
  ? Other extends unknown
    ? IsEqual<Essence<Decl>, Essence<Other>>
    : never
  : never;

/** The problem with a higher-order attribute that holds a list. */
type ListProblem<A extends string, Decl> = [Parts<Decl>["kind"], IsList<Parts<Decl>["value"]>] extends [
  "higher-order",
  true,
]
  ? Said<typeof say.notOneTree<A>>
  : never;

/** What is wrong with the attribute `A`; `Decl` is the union of its declarations. */
export type DeclarationProblems<G extends AnyTable, A extends string, Decl> =
  | (A extends G["tag"] | "__proto__" ? Said<typeof say.reservedAttribute<A>> : NameProblem<A>)
  | Said<typeof say.unknownPlace<A, Exclude<Mentioned<Decl>, Names<G>> & string>>
  | Said<typeof say.namedLikeField<A, Extract<Lookup<G["owners"], A>, Placed<G, Parts<Decl>["on"]>> & string>>
  | ListProblem<A, Decl>
  | (false extends Agree<Decl, Decl> ? Said<typeof say.declaredTwice<A>> : never);

/** What is wrong with any attribute of a record. */
export type AllDeclarationProblems<G extends AnyTable, D> = {
  [A in keyof D]: DeclarationProblems<G, A & string, D[A]>;
}[keyof D];

/** New declarations as they should be, beside the earlier ones in `D`. */
type Marked<G extends AnyTable, D, More> = {
  [A in keyof More]: Unless<
    More[A] extends Declaration<unknown>
      ? DeclarationProblems<G, A & string, More[A] | Lookup<D, A>>
      : Said<typeof say.unplaced<A & string>>,
    More[A]
  >;
};

/** What `attributes` takes. Naming the sorts lets editors offer them inside `.on(...)`. */
export type NewDeclarations<G extends AnyTable> = {
  readonly [attribute: string]: Declaration<unknown, unknown, Names<G> | (string & {})> | { readonly on: unknown };
};

/** The parameter type for new declarations: themselves when they are right. */
export type CheckedDeclarations<G extends AnyTable, D, More> = [More] extends [Marked<G, D, More>]
  ? More
  : NoInfer<Marked<G, D, More>>;
