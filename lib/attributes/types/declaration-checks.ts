/** The compile-time twin of `declaration-problems.ts`. */

import type { IsEqual } from "type-fest";
import type { IsList, NamesIn } from "../../grammar/field-text.js";
import type { Said } from "../../grammar/messages.js";
import type { NameProblem, Refused, Unless } from "../../grammar/types/syntax-checks.js";
import type { AnyTable, Lookup, Names, Productions } from "../../grammar/types/table.js";
import type { Declaration } from "../declarations.js";
import type * as say from "../messages.js";
import type { ArgsOf, NoteOf, OfKind, Parts, Placed } from "./declared-types.js";
import type { RefsIn } from "./references.js";

type UnknownPlace<A extends string, N extends string> = Said<typeof say.unknownPlace<A, N>>;
type NamedLikeField<A extends string, P extends string> = Said<typeof say.namedLikeField<A, P>>;

/** The sorts and productions that a declaration names. */
type Mentioned<Decl> =
  | (string extends Parts<Decl>["on"] ? never : Parts<Decl>["on"])
  | (Parts<Decl>["kind"] extends "higher-order" ? NamesIn<Parts<Decl>["value"]> : never);

/** What must be equal in two declarations of one name. */
type Essence<Decl> = [Parts<Decl>["kind"], Parts<Decl>["args"], Parts<Decl>["circular"]];

/** One value or a list of them. */
type OrList<T> = T | readonly T[];

/** Whether two value types agree: they are equal, or they are trees and one has the nodes of an extension too. */
type SameValue<G extends AnyTable, A, B> =
  IsEqual<A, B> extends true
    ? true
    : [A | B] extends [OrList<Record<G["tag"], Productions<G>> | undefined>]
      ? [A] extends [B]
        ? true
        : [B] extends [A]
          ? true
          : false
      : false;

/** `false` among the answers if one of the declarations `Decl` differs from one of `Other`. */
type Agree<G extends AnyTable, Decl, Other> = Other extends unknown
  ? Decl extends unknown
    ? IsEqual<Essence<Decl>, Essence<Other>> | SameValue<G, Parts<Decl>["value"], Parts<Other>["value"]>
    : never
  : never;

/** The problem with a higher-order attribute that holds a list. */
type ListProblem<A extends string, Decl> = Parts<Decl>["kind"] extends "higher-order"
  ? true extends IsList<Parts<Decl>["value"]>
    ? Said<typeof say.notOneTree<A>>
    : never
  : never;

/** What is wrong with declaring `A` by `Decl`, beside the declarations `Other`. Alone, its value type may be generic. */
type DeclarationProblems<G extends AnyTable, A extends string, Decl, Other> =
  | (A extends G["tag"] | "__proto__" ? Said<typeof say.reservedAttribute<A>> : NameProblem<A>)
  | UnknownPlace<A, Exclude<Mentioned<Decl>, Names<G>> & string>
  | NamedLikeField<A, Extract<Lookup<G["owners"], A>, Placed<G, Parts<Decl>["on"]>> & string>
  | ListProblem<A, Decl>
  | (false extends Agree<G, Decl, Other> ? Said<typeof say.declaredTwice<A>> : never);

/** The problem with each attribute `B` that the collection `A` goes through. A name that is no literal is checked at run time. */
type ThroughProblem<D, A extends string, B> = B extends string
  ? string extends B
    ? never
    : B extends OfKind<D, "higher-order"> | "$forward"
      ? [ArgsOf<D, B>] extends [readonly []]
        ? never
        : Said<typeof say.manyTrees<A, B>>
      : Said<typeof say.notHigherOrder<A, B>>
  : never;

/** What is wrong with any attribute of a record, or with the references in its types. */
export type AllDeclarationProblems<G extends AnyTable, D> = {
  [A in Exclude<keyof D, "$forward">]:
    | DeclarationProblems<G, A & string, D[A], D[A]>
    | ThroughProblem<D, A & string, NoteOf<D[A], "through">>
    | UnknownPlace<A & string, Exclude<RefsIn<Parts<D[A]>["value"] | Parts<D[A]>["args"]>, Names<G>>>;
}[Exclude<keyof D, "$forward">];

/** Any declaration with known places, or an input that is everywhere. Naming the sorts lets editors offer them in `.on`. */
type WellPlaced<G extends AnyTable, Decl> = [string, Parts<Decl>["kind"]] extends [Parts<Decl>["on"], `${string}input`]
  ? Decl
  : Declaration<unknown, unknown, Names<G>>;

/** One declaration as it should be. */
type MarkedOne<G extends AnyTable, A extends string, Decl, Earlier> =
  Decl extends Declaration<unknown>
    ? Unless<DeclarationProblems<G, A, Decl, Earlier>, WellPlaced<G, Decl>>
    : Refused<Said<typeof say.unplaced<A>>>;

/** New declarations as they should be, beside the earlier ones in `D`. */
type Marked<G extends AnyTable, D, More> = { [A in keyof More]: MarkedOne<G, A & string, More[A], Lookup<D, A>> };

/** What `attributes` takes. */
export type NewDeclarations = { readonly [attribute: string]: Declaration<unknown> | { readonly on: unknown } };

/** The parameter type for new declarations. The first branch is never taken: `More` is inferred from it. */
export type CheckedDeclarations<G extends AnyTable, D, More> = [More] extends [never]
  ? More
  : NoInfer<Marked<G, D, More>>;
