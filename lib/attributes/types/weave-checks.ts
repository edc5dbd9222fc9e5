/** The compile-time twin of the checks in `weave.ts` and `resolve-equations.ts`. */

import type { IsUnion } from "type-fest";
import type { Said } from "../../grammar/messages.js";
import type { Later } from "../../grammar/types/later.js";
import type { AnyTable, Members, Names, Productions, Site, Without } from "../../grammar/types/table.js";
import type * as say from "../messages.js";
import type { declared, Taken } from "./cursor-types.js";
import type { AllDeclarationProblems } from "./declaration-checks.js";
import type { Forwarded, KindOf, Occurrences } from "./declared-types.js";
import type { Covered, KeyProblem, Keys, KeysOfSite, Narrower, SitesAt } from "./equation-types.js";
import type { ForwardKeyProblem } from "./layer-types.js";
import type { MergeAll } from "./merging.js";
import type { Aspect, Aspects, sites } from "./signature.js";
import type { StrictProblem } from "./strict-checks.js";

// The compiler checks the arguments of `typeof say.…<…>` even in a declaration file, so they are kept to bare names.
type NotReached<A extends string, P extends string> = Said<typeof say.notReached<A, P>>;
type TwoEquations<A extends string, K extends string> = Said<typeof say.twoEquations<A, K>>;
type OverridesNothing<A extends string, K extends string> = Said<typeof say.overridesNothing<A, K>>;
type RefinesNothing<A extends string, K extends string> = Said<typeof say.refinesNothing<A, K>>;
type UnknownProduction<A extends string, K extends string> = Said<typeof say.unknownProduction<A, K>>;
type NoEquation<K extends string, A extends string, P extends string> = Said<typeof say.noEquation<K, A, P>>;

/** An aspect with its place in the list, so that two aspects of one type stay apart. */
interface Listed<At = string, A = string, K = unknown, D = unknown, R = unknown> {
  at: At;
  attribute: A;
  keys: K;
  declared: D;
  role: R;
}

/** One entry for each attribute that an aspect may be for, as when it was made in a `map` over names. */
type ListedEach<At, A, L extends Aspect> = A extends unknown
  ? Listed<At, A, L[typeof sites]["keys"], L[typeof declared], L[typeof sites]["role"]>
  : never;

/** Whether the types `L` at a place are alternatives, as in `flag ? [a, b] : [c]`, and not the items of an array. */
type IsChoice<L, At> = At extends `${string}/any` ? false : true extends IsUnion<L> ? true : false;

/** The place of an item. All that lies within a choice has one place, since only one alternative is woven. */
type PlaceOf<At extends string, I, InChoice> = InChoice extends true ? At : `${At}/${I extends string ? I : "any"}`;

/** Every aspect in nested arrays. The type `Aspects` itself has no bottom, and says nothing. */
type Flatten<
  L,
  At extends string = "",
  Outer = false,
  InChoice = Outer extends true ? true : IsChoice<L, At>,
> = L extends Aspect
  ? ListedEach<true extends IsUnion<L["attribute"]> ? never : At, L["attribute"], L>
  : Aspects extends L
    ? never
    : L extends readonly unknown[]
      ? { [I in keyof L]: Flatten<L[I], PlaceOf<At, I, InChoice>, InChoice> }[number]
      : never;

/** Each array that is one alternative of a choice in nested arrays. */
type Alternatives<L, All = L> = Aspects extends L
  ? never
  : L extends readonly unknown[]
    ? (true extends IsUnion<All> ? L : never) | { [I in keyof L]: Alternatives<L[I]> }[number]
    : never;

/** The declarations of all the aspects. */
export type DeclaredIn<L> = MergeAll<Extract<Flatten<L>, Listed>["declared"]>;

/** The names of the attributes that nested arrays declare, whichever alternative of each choice is woven. */
type Certain<L> = keyof (L extends Aspect
  ? Record<[L[typeof declared]] extends [never] ? never : keyof L[typeof declared], 0>
  : Record<CertainInItems<L>, 0>);

/** The same for the items of a tuple. An array of unknown length is taken to hold each kind of its items. */
type CertainInItems<L> = Aspects extends L
  ? never
  : L extends readonly unknown[]
    ? { [I in keyof L]: I extends string ? Certain<L[I]> : CertainInAny<L[I]> }[number]
    : never;
type CertainInAny<Item> = Item extends unknown ? Certain<Item> : never;

/** The declarations that a weave's cursors have. A strict one leaves out those that only some alternatives bring. */
export type WovenIn<L, Strict, D = DeclaredIn<L>> = true extends Strict
  ? [keyof D] extends [Certain<L>]
    ? D
    : Pick<D, keyof D & Certain<L>>
  : D;

/** The aspects of one attribute that play one role. */
type Group<All, A, R> = Extract<All, Listed<string, A, unknown, unknown, R>>;

/** What tells two aspects apart: their places, or in an array of unknown length their types. */
type Identity<One extends Listed> = [One["at"]] extends [never]
  ? never
  : One["at"] extends `${string}/any`
    ? One
    : One["at"];

/** Key to the aspects that have it. */
type ByKey<Aspects extends Listed> = { [One in Aspects as One["keys"] & string]: Identity<One> };

/** The keys that several aspects of a group have. */
type Twice<Aspects extends Listed> = true extends IsUnion<Aspects> ? Shared<ByKey<Aspects>> : never;

/** The keys whose value is a union. */
type Shared<T> = { [K in keyof T]: true extends IsUnion<T[K]> ? K : never }[keyof T];

/** The sorts that unite others. Only they can overlap another sort. */
type Unions<S> = S extends unknown ? { [N in keyof S]: S[N] extends readonly unknown[] ? N : never }[keyof S] : never;

/** Those of the sorts `All` that are narrower than `S` and than `T`. */
type Below<G extends AnyTable, All, S, T> = All extends unknown
  ? [Narrower<G, All, S>, Narrower<G, All, T>] extends [true, true]
    ? All
    : never
  : never;

/** The productions that the sorts `S` and `T` both claim, and that no narrower sort of `All` settles. */
type Contested<G extends AnyTable, All, S, T> = [Extract<Members<G, S>, Members<G, T>>] extends [never]
  ? never
  : true extends Narrower<G, S, T> | Narrower<G, T, S>
    ? never
    : Exclude<Extract<Members<G, S>, Members<G, T>>, Members<G, Below<G, All, S, T>>>;

/** The productions that two of the sorts `All` claim with equal right. */
type Ambiguous<G extends AnyTable, All, S = Extract<All, Unions<G["syntax"]>>, T = All> = S extends unknown
  ? T extends S
    ? never
    : Contested<G, All, S, T>
  : never;

/** The productions under those of the sites `S` that no key covers. */
type Open<G extends AnyTable, S, K> = S extends Site
  ? [Extract<KeysOfSite<S>, K>] extends [never]
    ? Taken<G, S>
    : never
  : never;

/** The productions that some path from the root reaches without crossing an equation. */
type Uncovered<G extends AnyTable, D, K, Frontier, Seen = never> = [Frontier] extends [never]
  ? Seen
  : Uncovered<G, D, K, Exclude<Open<G, SitesAt<G, D, Frontier>, K>, Seen | Frontier>, Seen | Frontier>;

/** The productions at which an inherited attribute with the keys `K` may have no value. */
type Unreached<G extends AnyTable, D, K> = "$root" extends K
  ? never
  : "$default" extends K
    ? Members<G, G["start"]>
    : Uncovered<G, D, K, Members<G, G["start"]>>;

/** What an inherited attribute with the keys `K` lacks. */
type InheritedProblems<G extends AnyTable, D, A extends string, K> = NotReached<
  A,
  Later<A, { type: Extract<Unreached<G, D, K>, Occurrences<G, D, A>> }, string>
>;

/** What a synthesized attribute with the keys `K` lacks, or has from two sorts. */
type SynthesizedProblems<G extends AnyTable, D, A extends string, K> =
  | NoEquation<KindOf<D, A> & string, A, Without<Occurrences<G, D, A>, Covered<G, K>> & string>
  | TwoEquations<A, Extract<Exclude<Ambiguous<G, Without<K, Productions<G>>>, K>, Occurrences<G, D, A>> & string>;

/** Those of the overriding keys `K` that no key of `Plain` equals or covers. */
type Idle<G extends AnyTable, K, Plain> = K extends Plain
  ? never
  : K extends "$root" | "$default"
    ? K
    : K extends `${infer P}.${string}`
      ? [Extract<Plain, `${P}.*` | "$default">] extends [never]
        ? K
        : never
      : [Covered<G, K>] extends [Covered<G, Exclude<Plain, Productions<G>>>]
        ? never
        : K;

/** What is wrong with the equations of one attribute, and with its refinements at the keys `Refined`. */
type EquationProblems<G extends AnyTable, D, A extends string, Plain extends Listed, Over extends Listed, Refined> =
  | KeyProblem<G, KindOf<D, A>, A, Without<(Plain | Over)["keys"] | Refined, Keys<G, D, A>> & string>
  | RefinesNothing<A, Exclude<Extract<Refined, "$root">, Plain["keys"]>>
  | TwoEquations<A, (Twice<Plain> | Twice<Over>) & string>
  | OverridesNothing<A, Idle<G, Over["keys"], Plain["keys"] | Forwarded<G, D, A>> & string>
  | (KindOf<D, A> extends "inherited"
      ? InheritedProblems<G, D, A, (Plain | Over)["keys"]>
      : SynthesizedProblems<G, D, A, (Plain | Over)["keys"] | Forwarded<G, D, A>>);

/** The keys that two aspects of the attribute `A` have within one of the lists `L`. */
type TwiceWithin<L, A extends string> = L extends unknown
  ? TwoEquations<A, (Twice<Group<Flatten<L>, A, "define">> | Twice<Group<Flatten<L>, A, "override">>) & string>
  : never;

/** The same for each of the attributes `A`. */
type ChoiceProblems<L, A> = A extends string ? TwiceWithin<L, A> : never;

/** What is wrong with the aspects that `forward` made. */
type ForwardProblems<G extends AnyTable, Aspects extends Listed> =
  | ForwardKeyProblem<G, Exclude<Aspects["keys"], Productions<G>> & string>
  | TwoEquations<"$forward", Twice<Aspects> & string>;

/** What is wrong with the aspects `All` of any attribute. */
type AttributeProblems<G extends AnyTable, D, All, A = keyof D> = A extends string
  ? KindOf<D, A> extends "synthesized" | "inherited" | "higher-order"
    ? EquationProblems<G, D, A, Group<All, A, "define">, Group<All, A, "override">, Group<All, A, "refine">["keys"]>
    : A extends "$forward"
      ? ForwardProblems<G, Group<All, A, "define">>
      : UnknownProduction<A, Exclude<Group<All, A, "contribute">["keys"], Names<G>> & string>
  : never;

/** The declarations' problems if they have any, since those cause others; else the equations'. */
type Problems<G extends AnyTable, D, L> = [AllDeclarationProblems<G, D>] extends [never]
  ? AttributeProblems<G, D, Flatten<L>> | ChoiceProblems<Alternatives<L>, keyof D>
  : AllDeclarationProblems<G, D>;

/** Rebuilds a union of sentences, so that the compiler prints them and not the alias that they came from. */
type Spelt<Sentence> = Sentence extends string ? `${Sentence}.` : never;

/** Any string, if there is no problem. */
type NameOr<Problem> = [Problem] extends [never] ? string : Spelt<Problem>;

/**
 * The type of a weave's name: any string, or else the problems. They are reported on the name because its type is
 * short to print.
 */
export type WeaveName<G extends AnyTable, L, Strict> = Later<
  L | Strict,
  {
    type: NameOr<
      true extends Strict
        ? StrictProblem<G, DeclaredIn<L>, L, Problems<G, DeclaredIn<L>, L>>
        : Problems<G, DeclaredIn<L>, L>
    >;
  }
>;
