/**
 * The compile-time twin of `closure.ts`. An aspect knows the grammar `H` and the generated trees `Known`; the weave has
 * the grammar `G`, the declarations `D` and the trees `Trees`. Only what the weave adds is looked at.
 */
import type { Join, UnionToTuple } from "type-fest";
import type { Shaped, TargetsIn } from "../../grammar/field-text.js";
import type { Said } from "../../grammar/messages.js";
import type { TerminalValue } from "../../grammar/types/node-types.js";
import type { AnyTable, FieldsOf, Lookup, Members, Productions, Site, SitesOf } from "../../grammar/types/table.js";
import type * as say from "../messages.js";
import type { HomesAmong, Lists, Taken } from "./cursor-types.js";
import type { AttributesOn, Occurrences, Tagged } from "./declared-types.js";

type LacksMembers<P extends string, M extends string, W extends string> = Said<typeof say.lacksMembers<P, M, W>>;
type OtherField<P extends string, F extends string, W extends string> = Said<typeof say.otherField<P, F, W>>;
type LosesIndex<P extends string, S extends string, O extends string> = Said<typeof say.losesIndex<P, S, O>>;
type LosesParent<P extends string> = Said<typeof say.losesParent<P>>;

/** Those of the sites `S` that are no field of `H`. */
type NotIn<H extends AnyTable, S> = S extends Site
  ? [Lookup<Lookup<H["fields"], S["owner"]>, S["field"]>] extends [never]
    ? S
    : never
  : never;

/** The places for children that an aspect does not know. */
export type NewSites<G extends AnyTable, Trees, H extends AnyTable, Known> = Extract<
  ([G["syntax"]] extends [H["syntax"]] ? never : NotIn<H, G["sites"]>) | Exclude<Trees, Known>,
  Site<string, string>
>;

/** The productions that `G` adds to each of the sorts `N` of `H`. */
type Newcomers<G extends AnyTable, H extends AnyTable, N> = N extends unknown
  ? Exclude<Members<G, N>, Members<H, N>>
  : never;

/** The old productions that can stand in new places. */
type Moved<G extends AnyTable, H extends AnyTable, New> = Extract<
  Taken<G, New> | Newcomers<G, H, H["sorts"]>,
  Productions<H>
>;

/** What a field of one declaration can hold. */
type Holding<G extends AnyTable, Spec> = [TargetsIn<Spec>] extends [never]
  ? TerminalValue<Spec, undefined>
  : Shaped<Spec, Tagged<Members<G, TargetsIn<Spec>>>, undefined>;

/** What the field `F` of any of the productions `P` can hold. */
type Held<G extends AnyTable, P, F> = P extends unknown ? Holding<G, Lookup<FieldsOf<G, P>, F>> : never;

/** Those of the fields `F` that `P` lacks, and that none of `Older` may leave out. */
type Lacked<G extends AnyTable, P, Older, F> = F extends keyof FieldsOf<G, P>
  ? never
  : undefined extends Held<G, Older, F>
    ? never
    : F;

/** Those of the fields `F` that can hold more in `P` than in all of `Older`. */
type Misfits<G extends AnyTable, P, Older, F> = F extends keyof FieldsOf<G, P>
  ? [Held<G, P, F>] extends [Held<G, Older, F>]
    ? never
    : F
  : never;

/** Those of the attributes `A` that occur on all of the productions `P`. */
type OnAll<G extends AnyTable, D, P, A> = A extends unknown ? ([P] extends [Occurrences<G, D, A>] ? A : never) : never;

/** What a production lacks at a place where older equations know only `Older`. `trust` can name any of the `Parties`. */
interface Gap<
  P = string,
  Place = string,
  Parties = unknown,
  Older = unknown,
  F = unknown,
  Misfit = unknown,
  A = unknown,
> {
  production: P;
  place: Place;
  parties: Parties;
  older: Older;
  fields: F;
  misfits: Misfit;
  attributes: A;
}

/** The gap, unless it is empty. */
type IfAny<One extends Gap<unknown>> = [One["fields"] | One["misfits"] | One["attributes"]] extends [never]
  ? never
  : One;

/** The gaps of those among `All` that are not among `Older`, at one place. */
type GapsAt<
  G extends AnyTable,
  D,
  H extends AnyTable,
  Place extends string,
  Party,
  Older,
  All,
  P = Exclude<All, Older>,
> = [Older] extends [never]
  ? never
  : P extends unknown
    ? IfAny<
        Gap<
          P,
          Place,
          P | Party,
          Older,
          Lacked<G, P, Older, keyof FieldsOf<H, Older>>,
          Misfits<G, P, Older, keyof FieldsOf<H, Older>>,
          OnAll<G, D, Older, Exclude<AttributesOn<G, D, Older>, AttributesOn<G, D, P>>>
        >
      >
    : never;

/** The gaps among the members of each sort `N`. */
export type SortGaps<G extends AnyTable, D, H extends AnyTable, N = H["sorts"]> = N extends string
  ? GapsAt<G, D, H, `'${N}'`, never, Members<H, N>, Members<G, N>>
  : never;

/** The gaps among the parents and the neighbours of each production `P`. */
type GapsAround<G extends AnyTable, D, Trees, H extends AnyTable, Known, P> = P extends string
  ?
      | GapsAt<G, D, H, `parent of '${P}'`, P, HomesAmong<H, Known, P>["owner"], HomesAmong<G, Trees, P>["owner"]>
      | GapsAt<G, D, H, `neighbour of '${P}'`, P, Taken<H, Lists<H, P>>, Taken<G, Lists<G, P>>>
  : never;

/** The productions among the `$children` of `P`. */
type Children<G extends AnyTable, P> = Taken<G, SitesOf<P, FieldsOf<G, P>>>;

/** The gaps among the children of each production `P`. */
type GapsBelow<G extends AnyTable, D, H extends AnyTable, P> = P extends string
  ? GapsAt<G, D, H, `child of '${P}'`, P, Children<H, P>, Children<G, P>>
  : never;

/** The gaps that navigation leads to. Those that follow from a larger sort are its own. */
export type RelativeGaps<G extends AnyTable, D, Trees, H extends AnyTable, Known> =
  | GapsAround<G, D, Trees, H, Known, Moved<G, H, NewSites<G, Trees, H, Known>>>
  | GapsBelow<G, D, H, Extract<NewSites<G, never, H, never>["owner"], Productions<H>>>;

/** The first six of some names. */
type Few<Names> = Names extends [infer A, infer B, infer C, infer D, infer E, infer F, unknown, ...unknown[]]
  ? [A, B, C, D, E, F, "…"]
  : Names;

/** Some names as a list, each in quotes. */
type Quoted<Names> = Extract<UnionToTuple<`'${Names & string}'`>, string[]>;

/** The sentence for all the fields `F` and the attributes `A` that a gap lacks. */
type Lacking<One extends Gap, F, A> = [F | A] extends [never]
  ? never
  : LacksMembers<One["production"], Join<Extract<Few<[...Quoted<F>, ...Quoted<A>]>, string[]>, ", ">, One["place"]>;

/** The sentences for those of some gaps that an aspect with the declarations `Own` can meet, and does not trust. */
export type GapProblems<H extends AnyTable, Own, Trusted, Gaps> = Gaps extends Gap
  ? [Extract<Gaps["parties"], Trusted>] extends [never]
    ?
        | Lacking<Gaps, Gaps["fields"], OnAll<H, Own, Gaps["older"], Gaps["attributes"]>>
        | OtherField<Gaps["production"], Gaps["misfits"] & string, Gaps["place"]>
    : never
  : never;

/** The sentence for each of the sites `S` that gives `P` no index. */
type Unindexed<P extends string, Trusted, S> =
  S extends Site<infer Owner extends string, infer Field extends string, unknown, false>
    ? Owner extends Trusted
      ? never
      : LosesIndex<P, `${Owner}.${Field}`, Owner>
    : never;

/** The sentences for the old productions `P` that lose their `$parent` or their `$index`. */
export type NavigationProblems<
  G extends AnyTable,
  Trees,
  H extends AnyTable,
  Known,
  Trusted,
  P = Moved<G, H, NewSites<G, Trees, H, Known>>,
> = P extends Trusted | Members<H, H["start"]>
  ? never
  : [HomesAmong<H, Known, P>] extends [never]
    ? never
    : P extends Members<G, G["start"]>
      ? LosesParent<P & string>
      : HomesAmong<H, Known, P>["list"] extends true
        ? Unindexed<P & string, Trusted, HomesAmong<G, Trees, P>>
        : never;
