/** A grammar flattened once at the type level, so that every other type is an indexed access. */
import type { IsUnion } from "type-fest";
import type { IsList, Shaped, TargetsIn } from "../field-text.js";

/** What every {@link Table} offers. */
export interface AnyTable {
  readonly syntax: unknown;
  readonly start: string;
  readonly tag: string;
  readonly sorts: PropertyKey;
  readonly productions: string;
  readonly names: string;
  readonly fields: { readonly [production: string]: unknown };
  readonly homes: object;
  readonly sets: object;
  readonly sites: unknown;
  readonly sitesByTarget: object;
  readonly owners: object;
  readonly parser: unknown;
}

/**
 * The type-level form of a grammar, as it shows in inferred types. `S` is the union of the const objects
 * given to `grammar` and `extend`. Members of an interface are computed on first use, and once.
 */
export interface Table<S, Start extends string, Tag extends string> {
  readonly syntax: S;
  readonly start: Start;
  readonly tag: Tag;
  readonly sorts: SortsIn<S>;
  readonly productions: Entry<S>["production"] & string;
  readonly names: (SortsIn<S> | Entry<S>["production"]) & string;
  /** Production to its fields, as the user declared them, with those that extensions add. */
  readonly fields: true extends IsUnion<S>
    ? { [E in Entry<S> as E["production"] & string]: Intersected<E["fields"]> }
    : { [E in Entry<S> as E["production"] & string]: E["fields"] };
  /** Production to the sort that declares it. */
  readonly homes: Homes<S>;
  /** Sort or production to the productions that it stands for. A sort hides a production of its name. */
  readonly sets: { [N in SortsIn<S> | Entry<S>["production"]]: Closure<S, N> };
  /** Every place for a child. */
  readonly sites: SitesOfEntry<Entry<S>>;
  /** Sort or production to the sites that name it. */
  readonly sitesByTarget: { [Place in SitesOfEntry<Entry<S>> as Place["targets"] & string]: Place };
  /** Field name to the productions that have such a field. */
  readonly owners: { [E in Entry<S> as keyof E["fields"] & string]: E["production"] };
  /** What the table of another parser's trees has here: the types of its nodes. */
  readonly parser: undefined;
}

/** Names that every object already has. */
export type ObjectMember = keyof typeof Object.prototype | `__${"proto" | `${"define" | "lookup"}${"G" | "S"}etter`}__`;

/**
 * `T[K]` where the compiler cannot see that `K` is a key; `never` for the members of `K` that are not.
 * `keyof` walks a whole table each time, so it is used only for names that any object would answer to.
 */
export type Lookup<T, K> = K extends ObjectMember
  ? T[K & keyof T]
  : K extends PropertyKey
    ? T extends { readonly [Key in K]: infer Value }
      ? Value
      : never
    : never;

/** Whether there are several names. It is asked for each production, where type-fest's `IsUnion` costs ten times as much. */
export type Several<Names, All = Names> = Names extends unknown ? ([All] extends [Names] ? false : true) : never;

/** `Exclude`, with one comparison in place of one for each member where nothing is left. */
export type Without<All, Others> = [All] extends [Others] ? never : Exclude<All, Others>;

/** The members of a union, intersected. type-fest's also meets the result with the union, which is quadratic. */
export type Intersected<All> = (All extends unknown ? (one: All) => void : never) extends (all: infer Whole) => void
  ? Whole
  : never;

/** The names of the sorts. */
export type SortsIn<S> = S extends unknown ? keyof S : never;

/** One record for each production. */
export type Entry<S> = S extends unknown ? { [N in keyof S]: EntriesOfSort<N, S[N]> }[keyof S] : never;

/** The records of one sort's own productions. */
type EntriesOfSort<N, Sort> = Sort extends readonly unknown[]
  ? never
  : { [P in keyof Sort]: { sort: N; production: P; fields: Sort[P] } }[keyof Sort];

/** Production to the sorts that declare it. */
export type Homes<S> = { [E in Entry<S> as E["production"] & string]: E["sort"] };

/** What the const objects say of the sort `N`. */
type SpecsOf<S, N> = S extends unknown ? Lookup<S, N> : never;

/** The productions that a name stands for. `Seen` keeps sorts that include each other from looping. */
export type Closure<S, N, Seen = never> = N extends Seen
  ? never
  : N extends SortsIn<S>
    ? ClosureOfSpec<S, SpecsOf<S, N>, Seen | N>
    : N;

/** The productions of one sort's declaration. */
type ClosureOfSpec<S, Spec, Seen> = Spec extends readonly (infer Name extends string)[]
  ? Closure<S, `${Name}`, Seen>
  : keyof Spec;

/** A place for a child: a field of a production, and the names that it takes. */
export interface Site<Owner = unknown, Field = unknown, Targets = unknown, List = boolean, Optional = boolean> {
  readonly owner: Owner;
  readonly field: Field;
  readonly targets: Targets;
  readonly list: List;
  readonly optional: Optional;
}

/** The site for one field, or `never` for a terminal. */
export type SiteOf<P, F, Spec> = [TargetsIn<Spec>] extends [never]
  ? never
  : Site<P, F, TargetsIn<Spec>, IsList<Spec>, undefined extends Shaped<Spec, 0, undefined> ? true : false>;

/** The sites of one production. */
export type SitesOf<P, Fields> = { [F in keyof Fields]: SiteOf<P, F, Fields[F]> }[keyof Fields];

/** The sites of each production in a union of entries. */
type SitesOfEntry<E> = E extends { production: infer P; fields: infer Fields } ? SitesOf<P, Fields> : never;

/** The names of a grammar's productions. */
export type Productions<G extends AnyTable> = G["productions"];

/** The names of a grammar's sorts and productions. */
export type Names<G extends AnyTable> = G["names"];

/** The productions that the sorts or productions `N` stand for. */
export type Members<G extends AnyTable, N> = Lookup<G["sets"], N>;

/** The productions of the sort that declares `P`: those that it can forward to. */
export type Fellows<G extends AnyTable, P> = Members<G, Lookup<G["homes"], P>>;

/** The declared fields of the production `P`. */
export type FieldsOf<G extends AnyTable, P> = G["fields"][P & string];

/** The names that stand for the production `P`: its sorts, and itself. */
export type NamesFor<G extends AnyTable, P> = SortsWith<G, P, G["sorts"]> | Exclude<P, G["sorts"]>;

/** Those of the sorts `N` that hold the production `P`. */
type SortsWith<G extends AnyTable, P, N> = N extends unknown ? (P extends Members<G, N> ? N : never) : never;
