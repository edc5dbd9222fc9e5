/** The compile-time twin of `strict.ts`, with what only types can see. */
import type { IsUnion } from "type-fest";
import type { Said } from "../../grammar/messages.js";
import type { Fingerprints } from "../../grammar/types/fingerprint.js";
import type { Common, Own } from "../../grammar/types/merge-checks.js";
import type { AnyTable, Lookup, Members, Productions, Site, Table, Without } from "../../grammar/types/table.js";
import type * as say from "../messages.js";
import type { GapProblems, NavigationProblems, NewSites, RelativeGaps, SortGaps } from "./closure-checks.js";
import type { TreeSites } from "./cursor-types.js";
import type { Forwarded, Forwarding, KindOf, NoteOf, Occurrences, Outline, ValueOf } from "./declared-types.js";
import type { Covered, Narrower } from "./equation-types.js";
import type { OneOf } from "./merging.js";
import type { Aspect, Aspects } from "./signature.js";

type Unrelated<A extends string> = Said<typeof say.unrelatedAspect<A>>;
type OfExtension<A extends string> = Said<typeof say.extensionsAspect<A>>;
type NotWoven<P extends string> = Said<typeof say.notWoven<P>>;
type Widened<A extends string> = Said<typeof say.widened<A>>;
type ComputedPlaces<A extends string> = Said<typeof say.computedPlaces<A>>;
type UncheckedThrough<A extends string> = Said<typeof say.uncheckedThrough<A>>;
type RootOutgrown<A extends string, P extends string> = Said<typeof say.rootOutgrown<A, P>>;
type BindOutgrown<A extends string, B extends string, P extends string> = Said<typeof say.bindOutgrown<A, B, P>>;

/** An aspect of one attribute, with all that its type tells. `H` is the fingerprints of its grammar, and later the grammar. */
interface Known<A = string, K = unknown, D = unknown, R = unknown, H = unknown, Body = unknown> {
  attribute: A;
  keys: K;
  declared: D;
  role: R;
  grammar: H;
  body: Body;
}

/** One for each of the attributes `A`. */
type KnownEach<A, K, D, R, H, Body> = A extends unknown ? Known<A, K, D, R, H, Body> : never;

/** Every aspect in nested arrays. */
type AspectsIn<L> =
  L extends Aspect<infer A, infer K, infer D, infer R, infer H, infer Body>
    ? KnownEach<A, K, D, R, H, Body>
    : Aspects extends L
      ? never
      : L extends readonly unknown[]
        ? AspectsIn<L[number]>
        : never;

/** The keys of the aspects of the attribute `A` that have one of the roles `R`. */
type KeysOf<All, A, R> = All extends Known<A, infer K, unknown, R> ? K : never;

/** The problem with each of the aspects `One` whose grammar is not `G` or one that `G` extends. */
type LineageProblems<G extends AnyTable, One> =
  One extends Known<infer A extends string, unknown, unknown, unknown, infer Origin extends unknown[]>
    ? [Own<Origin, Fingerprints<G>>] extends [never]
      ? never
      : [Common<Origin, Fingerprints<G>>] extends [never]
        ? Unrelated<A>
        : OfExtension<A>
    : never;

/** Those of the const objects `S` that have one of the fingerprints `Origin`. */
type Layers<G extends AnyTable, Origin, S = G["syntax"]> = S extends unknown
  ? [Own<Fingerprints<G, S>, Origin>] extends [never]
    ? S
    : never
  : never;

/** The grammar that some fingerprints stand for: `G`, or one that it extends. */
type Base<G extends AnyTable, Origin> = [Own<Fingerprints<G>, Origin>] extends [never]
  ? G
  : Table<Layers<G, Origin>, G["start"], G["tag"]>;

/** The aspects that assume something of their grammar. One whose type does not say which is checked at run time. */
type Assuming<G extends AnyTable, One> =
  One extends Known<infer A, infer K, infer D, infer R, infer Origin extends unknown[], infer Body>
    ? unknown extends Body
      ? Known<A, K, D, R, Base<G, Origin>>
      : never
    : never;

/** Any of {@link Assuming}. */
type Assumed = Known<string, unknown, unknown, unknown, AnyTable>;

/** The places of generated trees that an aspect knows. */
type TreesOf<One extends Assumed> = TreeSites<One["grammar"], One["declared"]>;

/** The productions that the equations of `A` may meet unchecked. */
type TrustedFor<All, A> =
  All extends Known<"$trust", infer P, unknown, unknown, unknown, { for: infer Seen }>
    ? A extends Seen | "$forward"
      ? P
      : never
    : never;

/** The sentence for a site `S` of the production `P` that a key would serve unchecked. */
type Unchecked<A extends string, R, K extends string, S extends string, P extends string> = R extends
  | "refine"
  | "contribute"
  ? Said<typeof say.uncheckedAddition<A, K, S, P>>
  : Said<typeof say.uncheckedFor<A, K, S, P>>;

/** The same for each of the productions `P`. */
type UncheckedAt<A extends string, R, K extends string, P> = P extends string ? Unchecked<A, R, K, P, P> : never;

/** The key among `Rivals` that serves a site, unless it is the site's own. */
type WideKeyAt<S extends Site<string, string>, Rivals> = S["field"] extends "$forward"
  ? never
  : `${S["owner"]}.${S["field"]}` extends Rivals
    ? never
    : `${S["owner"]}.*` extends Rivals
      ? `${S["owner"]}.*`
      : "$default";

/** The sentence for each of the new sites `S` that one of the inherited keys `K` would serve. */
type UncheckedSites<A extends string, R, K, Rivals, Trusted, S> =
  S extends Site<string, string>
    ? S["owner"] extends Trusted
      ? never
      : Unchecked<A, R, Extract<WideKeyAt<S, Rivals>, K>, `${S["owner"]}.${S["field"]}`, S["owner"]>
    : never;

/** Those of the synthesized keys `Rivals` that win against the key `K`. */
type Stronger<G extends AnyTable, K, Rivals> = Rivals extends K | "$default"
  ? never
  : Rivals extends Productions<G>
    ? Rivals
    : true extends (K extends "$default" ? true : Narrower<G, Rivals, K>)
      ? Rivals
      : never;

/** The sentence for each production of `Now` that one of the keys `K` would serve, and that was not among `Then`. */
type UncheckedProductions<
  G extends AnyTable,
  H extends AnyTable,
  A extends string,
  R,
  K,
  Rivals,
  Now,
  Then,
> = K extends string
  ? UncheckedAt<
      A,
      R,
      K,
      Exclude<Extract<Covered<G, K>, Now>, Extract<Covered<H, K>, Then> | Covered<G, Stronger<G, K, Rivals>>>
    >
  : never;

/** The keys of the equations of `A`. */
type Defined<All, A> = KeysOf<All, A, "define" | "override">;

/** The aspects that `bind` made for `A`. */
type Binding<All, A> = Extract<All, Known<A, unknown, unknown, unknown, unknown, { binds: string }>>;

/** The productions at which `A` is read from the expansion. */
type Expanding<G extends AnyTable, D, All, A> = [Binding<All, A>] extends [never]
  ? Exclude<Forwarded<G, D, A>, Defined<All, A>>
  : never;

/** The problems with the wide keys `K` of an aspect, which compete with `Rivals`. */
type KeyProblems<G extends AnyTable, D, All, One extends Assumed, K, Rivals, A extends string = One["attribute"]> =
  KindOf<D, A> extends "inherited"
    ? UncheckedSites<
        A,
        One["role"],
        K,
        Rivals,
        TrustedFor<All, A>,
        NewSites<G, TreeSites<G, D>, One["grammar"], TreesOf<One>>
      >
    : UncheckedProductions<
        G,
        One["grammar"],
        A,
        One["role"],
        Without<K, Productions<G>>,
        Rivals,
        Exclude<Occurrences<G, D, A>, TrustedFor<All, A> | Expanding<G, D, All, A>>,
        Occurrences<One["grammar"], One["declared"], A>
      >;

/** The problems with what the keys of each aspect `One` would serve. Only definitions compete with other aspects. */
type ServiceProblems<G extends AnyTable, D, All, One> = One extends Assumed
  ? One["attribute"] extends "$forward"
    ? never
    : One["role"] extends "contribute"
      ? UncheckedProductions<
          G,
          One["grammar"],
          One["attribute"],
          "contribute",
          Without<One["keys"], Productions<G>>,
          never,
          Exclude<Productions<G>, TrustedFor<All, One["attribute"]>>,
          string
        >
      : KeyProblems<
          G,
          D,
          All,
          One,
          Exclude<One["keys"], One["role"] extends "define" ? KeysOf<All, One["attribute"], "override"> : never>,
          One["role"] extends "refine" ? One["keys"] : Defined<All, One["attribute"]>
        >
  : never;

/** The problems with what each aspect `One` may read on the nodes of a sort. */
type SortProblems<G extends AnyTable, D, All, One> = One extends Assumed
  ? GapProblems<One["grammar"], One["declared"], TrustedFor<All, One["attribute"]>, SortGaps<G, D, One["grammar"]>>
  : never;

/** The problems with what each aspect `One` may read on the nodes around one. */
type RelativeProblems<G extends AnyTable, D, All, One> = One extends Assumed
  ? GapProblems<
      One["grammar"],
      One["declared"],
      TrustedFor<All, One["attribute"]>,
      RelativeGaps<G, D, TreeSites<G, D>, One["grammar"], TreesOf<One>>
    >
  : never;

/** The problems with what each aspect `One` may assume of where a node stands. */
type PlaceProblems<G extends AnyTable, D, All, One> = One extends Assumed
  ? NavigationProblems<G, TreeSites<G, D>, One["grammar"], TreesOf<One>, TrustedFor<All, One["attribute"]>>
  : never;

/** The problem with each aspect `One` that `bind` made, where it serves nodes that lack the other attribute. */
type BindProblems<G extends AnyTable, D, All, One> =
  One extends Known<infer A extends string, unknown, unknown, unknown, unknown, { binds: infer B extends string }>
    ? "$default" extends KeysOf<All, A, "override">
      ? never
      : BindOutgrown<
          A,
          B,
          Exclude<Occurrences<G, D, A>, Occurrences<G, D, B> | Covered<G, Exclude<Defined<All, A>, "$default">>> &
            string
        >
    : never;

/** The problem with each aspect `One` that could contribute to every root that it knew, and cannot to a new one. */
type RootProblems<G extends AnyTable, D, One> =
  One extends Known<infer A extends string, unknown, infer Own, "contribute", infer H extends AnyTable>
    ? [Members<H, H["start"]>] extends [Occurrences<H, Own, A>]
      ? RootOutgrown<A, Exclude<Members<G, G["start"]>, Occurrences<G, D, A>> & string>
      : never
    : never;

/** The productions that one of some aspects does not know. */
type Added<G extends AnyTable, One> = One extends Assumed
  ? Exclude<Productions<G>, Productions<One["grammar"]>>
  : never;

/** The productions of the nodes in a value or a list. */
type TagsIn<G extends AnyTable, V> = Lookup<V extends readonly unknown[] ? V[number] : V, G["tag"]>;

/** Those of the productions `New` that join a sort `N` whose other members are all among `Old`. */
type Joining<G extends AnyTable, Old, New, N = G["sorts"]> = N extends unknown
  ? [Members<G, N>] extends [Old | New]
    ? [Extract<Members<G, N>, Old>] extends [never]
      ? never
      : Extract<Members<G, N>, New>
    : never
  : never;

/** The problem with `A` if `D` gives it more values than one of the records `Own` does, but for the nodes `New`. */
type WideningProblem<G extends AnyTable, D, A, New, Own> = Own extends unknown
  ? A extends keyof Own & string
    ? [Outline<G, ValueOf<D, A>, never>] extends [
        Outline<G, ValueOf<Own, A>, Joining<G, TagsIn<G, ValueOf<Own, A>>, New>>,
      ]
      ? never
      : Widened<A>
    : never
  : never;

/** The problems with each declaration: it is wider than some of the aspects `Older` know, or its type says too little. */
type DeclarationProblems<G extends AnyTable, D, Older extends Assumed, A = keyof D> = A extends keyof D & string
  ?
      | (true extends IsUnion<D[A]> ? WideningProblem<G, D, A, Added<G, Older>, Older["declared"]> : never)
      | ([NoteOf<D[A], "computed">] extends [never] ? never : ComputedPlaces<A>)
      | (string extends NoteOf<D[A], "through"> ? UncheckedThrough<A> : never)
  : never;

/** One sentence of the first group that has any. The compiler would cut a longer message short. */
type FirstOf<Groups> = Groups extends [infer Group, ...infer Rest]
  ? [Group] extends [never]
    ? FirstOf<Rest>
    : OneOf<Group>
  : never;

/** The first problem with some aspects, of which `Older` assume something. Causes come before what follows from them. */
type FirstProblem<G extends AnyTable, D, All, Older = Assuming<G, All>> = FirstOf<
  [
    DeclarationProblems<G, D, Extract<Older, Assumed>> | BindProblems<G, D, All, All> | RootProblems<G, D, Older>,
    SortProblems<G, D, All, Older>,
    RelativeProblems<G, D, All, Older>,
    PlaceProblems<G, D, All, Older>,
    ServiceProblems<G, D, All, Older>,
  ]
>;

/** The problem of a strict weave, given the problems `Usual` of any weave. */
export type StrictProblem<G extends AnyTable, D, L, Usual, All = AspectsIn<L>> =
  FirstOf<
    [LineageProblems<G, All>, NotWoven<Exclude<Forwarding<D>, KeysOf<All, "$forward", "define">> & string>]
  > extends infer Foreign
    ? [Foreign] extends [never]
      ? [Usual] extends [never]
        ? FirstProblem<G, D, All>
        : Usual
      : Foreign
    : never;
