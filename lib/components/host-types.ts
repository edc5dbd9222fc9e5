/** The types of adopting a component: the check of a host's casting, and what the host gets. `casting.ts` is the twin. */
import type { Declaration } from "../attributes/declarations.js";
import type { AnyCursor, Cursors, HasDeclarations } from "../attributes/types/cursor-types.js";
import type { Parts } from "../attributes/types/declared-types.js";
import type { Covered, KeysOfSite, SitesAt } from "../attributes/types/equation-types.js";
import type { Add } from "../attributes/types/merging.js";
import type { Ref } from "../attributes/types/references.js";
import type { Aspect, Signature } from "../attributes/types/signature.js";
import type { Said } from "../grammar/messages.js";
import type { HasTable, TableOf } from "../grammar/tree-grammar.js";
import type { Later } from "../grammar/types/later.js";
import type { Unless } from "../grammar/types/syntax-checks.js";
import type { AnyTable, Lookup, Members, Names, Productions } from "../grammar/types/table.js";
import type { keys, Recast, Role, RoleAspect, RoleAspects, Roles } from "./body-types.js";
import type * as say from "./messages.js";

/** What can adopt a component: a grammar or a signature. */
export interface Host extends HasTable {
  readonly attributes: unknown;
}

/** The names of a host's sorts and productions; or of its `"productions"` alone, or of its `"start"`. */
export type NamesOf<H extends Host, Which extends "names" | "productions" | "start" = "names"> = TableOf<H>[Which];

/** The declarations of a host. */
type DeclaredBy<H> = H extends HasDeclarations<infer D> ? D : unknown;

/** The fields and attributes that all of some cursors have. */
type MembersOf<C> = Exclude<keyof C & string, `$${string}`>;

/** What lies at a path such as `"id.name"`, or `Missing` if one of the cursors lacks a step of it. */
type At<C, Path, Missing> = Path extends `${infer Field}.${infer Rest}`
  ? At<C, Field, Missing> extends infer Child
    ? [Child] extends [AnyCursor | undefined]
      ? At<NonNullable<Child>, Rest, Missing> | Extract<Child, undefined>
      : Missing
    : never
  : Path extends MembersOf<C>
    ? C[Path]
    : Missing;

/** Lets any key stand in an object, so that a wrong one gets its sentence. */
type Loose = { readonly [key: string]: unknown };

/** What types the functions in a casting, and lets editors offer the names. */
type Casting<G extends AnyTable, D, R> = Loose & {
  readonly [N in keyof R]?:
    | readonly (Names<G> | (string & {}))[]
    | (Loose & { readonly [P in Names<G>]?: string | ((node: Cursors<G, D, Members<G, P>>) => unknown) });
};

/** The names that one entry of a casting lists. */
type Listed<Entry> = Entry extends readonly (infer Name)[] ? Name : keyof Entry;

/** Role to the names of its players. */
type PlayersIn<R, M> = { [N in keyof R]: N extends keyof M ? Listed<M[N]> & string : never };

/** The same with the two roles that every component has. */
type Cast<G extends AnyTable, Players> = Players & { Root: G["start"]; Node: Productions<G> };

/** Role to a reference to its players. */
type Refs<Players> = { [N in keyof Players]: Ref<Players[N] & string> };

/** Every aspect of a component. */
type Each<L> = L extends RoleAspect
  ? L[typeof keys]
  : RoleAspects extends L
    ? never
    : L extends readonly (infer Item)[]
      ? Each<Item>
      : never;

/** The keys for the children of the productions `P`. */
type SiteKeys<G extends AnyTable, D, P> = KeysOfSite<SitesAt<G, D, P>>;

/** The problems with the names `P` that a role lists. */
type NameProblems<G extends AnyTable, D, L, N extends string, Kind, P> = P extends string
  ? Kind extends "fields"
    ? P extends `${infer Owner extends Productions<G>}.${string}`
      ? P extends SiteKeys<G, D, Owner>
        ? never
        : Said<typeof say.unknownSite<N, P>>
      : Said<typeof say.unknownSite<N, P>>
    : P extends Productions<G>
      ? never
      : P extends Names<G>
        ? `${N}.*` extends Each<L>["keys"]
          ? Said<typeof say.sortHandsDown<N, P>>
          : never
        : Said<typeof say.unknownPlayer<N, P>>
  : never;

/** The problem with what the cursors `C` give for a role that needs a `V`. */
type ValueProblem<C, N extends string, P extends string, Given, V> = Given extends string
  ? [At<C, Given, unknown>] extends [V]
    ? never
    : Said<typeof say.wrongField<N, P, Given>>
  : Given extends (node: never) => V
    ? never
    : Said<typeof say.wrongResult<N, P>>;

/** The problems with all the values in an entry. */
type ValueProblems<G extends AnyTable, D, N extends string, Entry, V> = {
  [P in keyof Entry & Names<G>]: ValueProblem<Cursors<G, D, Members<G, P>>, N, P, Entry[P], V>;
}[keyof Entry & Names<G>];

/** The problems with the entry for the role `N`. */
type EntryProblems<G extends AnyTable, D, L, N extends string, Played, Entry, To> =
  Played extends Role<infer Kind, infer V>
    ? [Entry, Kind] extends [readonly unknown[], "values"]
      ? Said<typeof say.wantsRecord<N>>
      : Entry extends readonly unknown[]
        ? NameProblems<G, D, L, N, Kind, Entry[number]>
        : Kind extends "values"
          ? NameProblems<G, D, L, N, Kind, keyof Entry> | ValueProblems<G, D, N, Entry, Recast<V, To>>
          : Said<typeof say.wantsList<N>>
    : never;

/** The problems with a casting. Until its functions are typed, `M` has any key and none. */
type Problems<G extends AnyTable, D, R, L, M> = string extends keyof M
  ? never
  : {
      [N in keyof M & string]: N extends keyof R
        ? EntryProblems<G, D, L, N, R[N], M[N], Refs<Cast<G, PlayersIn<R, M>>>>
        : Said<typeof say.unknownRole<N>>;
    }[keyof M & string];

/** The host's name for an attribute. One that begins with `_` is the component's own affair. */
type Prefixed<Prefix extends string, A> = A extends `_${string}`
  ? never
  : Prefix extends ""
    ? A & string
    : `${Prefix}${Capitalize<A & string>}`;

/** The host's names for some places. `string` is everywhere. */
type Places<Players, On> = "Node" extends On ? string : Lookup<Players, On>;

/** The declarations of a component, on the host's nodes. */
type Hosted<Declared, Prefix extends string, Players> = {
  [A in keyof Declared as Prefixed<Prefix, A>]: Declaration<
    Parts<Declared[A]>["kind"],
    Recast<Parts<Declared[A]>["value"], Refs<Players>>,
    Places<Players, Parts<Declared[A]>["on"]>,
    Recast<Parts<Declared[A]>["args"], Refs<Players>>,
    Parts<Declared[A]>["circular"]
  >;
};

/** The host's keys for some keys of a component. */
type HostKeys<G extends AnyTable, D, Players, K> = K extends `$${string}`
  ? K
  : K extends `${infer N}.*`
    ? Extract<SiteKeys<G, D, Covered<G, Lookup<Players, N>>>, `${string}.*`>
    : Lookup<Players, K>;

/** The host's aspects for those of a component. `D` has all the declarations. */
type HostAspect<G extends AnyTable, D, Prefix extends string, Players, One> = One extends RoleAspect[typeof keys]
  ? [Prefixed<Prefix, One["attribute"]>] extends [never]
    ? never
    : Aspect<Prefixed<Prefix, One["attribute"]>, HostKeys<G, D, Players, One["keys"]>, D, One["use"]>
  : never;

/** What a host gets from a component, as it shows in inferred types. */
export interface Adoption<S, A> {
  /** The host's attributes and the component's, to build on, and to define, override or refine the component's. */
  readonly signature: S;
  /** The component's equations, to weave. */
  readonly aspects: readonly A[];
}

/** The same, from the declarations `D` of both. */
type AdoptionOf<G extends AnyTable, D, L, Prefix extends string, Players> = Adoption<
  Signature<G, D>,
  HostAspect<G, D, Prefix, Players, Each<L>>
>;

/**
 * What the host `H` gets from the component `C`, where `Players` has the names that play each role. It is for the
 * result of a function that adopts a component for its caller.
 */
export type Adopted<C, H extends Host, Prefix extends string, Players> =
  C extends Component<infer _R, infer Declared, infer L>
    ? AdoptionOf<
        TableOf<H>,
        Add<DeclaredBy<H>, Hosted<Declared, Prefix, Cast<TableOf<H>, Players>>>,
        L,
        Prefix,
        Cast<TableOf<H>, Players>
      >
    : never;

/** An analysis for any language, with the roles `R`, the attributes `Declared` and the aspects `L`. */
export interface Component<R extends Roles, Declared, L> {
  /**
   * Adopts the component. `prefix` goes before the name of each attribute, and `casting` says who plays each role.
   * A wrong casting is a compile error on `prefix`, and a `GrammarError` at run time.
   *
   * @example
   * const loops = nesting(Tiger, "loop", { Nest: ["While", "For"] }); // declares loopDepth
   */
  // biome-ignore lint/style/useShorthandFunctionType: an interface keeps its name and its arguments in inferred types
  <H extends Host, const Prefix extends string, const M extends Casting<TableOf<H>, DeclaredBy<H>, R>>(
    host: H,
    prefix: Unless<Later<M, { type: Problems<TableOf<H>, DeclaredBy<H>, R, L, M> }>, Prefix>,
    casting: M,
  ): Adopted<Component<R, Declared, L>, H, Prefix, PlayersIn<R, M>>;
}
