/**
 * The table of another parser's trees, derived from the types of its nodes. Nodes are told apart by their tags and
 * never compared whole, which would walk the parser's entire tree of types.
 */
import type { Children } from "../field-text.js";
import type { Terminal } from "../syntax.js";
import type { Closure, Lookup, ObjectMember, Site, SitesOf } from "./table.js";

/** What a node, or each of a union of nodes, holds at `Tag`. */
type TagOf<N, Tag extends string> = N extends { readonly [Key in Tag]: infer Value } ? Value : never;

/** The name in a tag, as a plain string even if it is a member of an enum. A tag that may be any string names nothing. */
type Named<T> = T extends string ? (string extends T ? never : `${T}`) : never;

/** Whether `U` is a union of tagged nodes, and not a record. `keyof` walks all of it, so this is asked once. */
export type IsTagged<U, Tag> = Tag extends keyof U ? true : false;

/** The names of the productions. */
export type ProductionsIn<U, Tag extends string> =
  IsTagged<U, Tag> extends true ? Named<TagOf<U, Tag>> : keyof U & string;

/**
 * Gathers the values of some `[key, value]` pairs under their keys. The compiler evaluates an `as` clause for all the
 * keys at each look-up, so this one has nothing left to compute.
 */
type Gathered<Pairs> = [Pairs] extends [infer All extends [string, unknown]]
  ? { [Pair in All as Pair[0]]: Pair[1] }
  : never;

/** Each of the nodes `N` with the name of its production. */
type WithName<N, Tag extends string> = N extends unknown ? [Named<TagOf<N, Tag>>, N] : never;

/** Production to its type: from a union of tagged nodes, or from a record that says so itself. */
type TypesIn<U, Tag extends string> = IsTagged<U, Tag> extends true ? Gathered<WithName<U, Tag>> : U;

/** The type of the nodes of the production `P`. */
type TypeOf<U, Tag extends string, P> = Lookup<TypesIn<U, Tag>, P>;

/** Those productions of the record `U` that a node of the type `N` can be: they have its tag, and all its members. */
type Fitting<U, Tag extends string, N, Has = keyof N, Is = TagOf<N, Tag>> = {
  [P in keyof U]: [TagOf<U[P], Tag>, Has] extends [Is, keyof U[P]] ? P : never;
}[keyof U];

/** The productions that a value of the type `N` is known to be one of; `never` if it is no node. */
export type ProductionsLike<U, Tag extends string, N> = unknown extends N
  ? never
  : IsTagged<U, Tag> extends true
    ? Extract<Named<TagOf<N, Tag>>, ProductionsIn<U, Tag>>
    : N extends { readonly [Key in Tag]: unknown }
      ? Fitting<U, Tag, N>
      : never;

/** The items of a list, or else the value itself. */
type ItemOf<V> = V extends readonly (infer Item)[] ? Item : V;

/** Whether a value is a list, for each of its alternatives. */
type IsArray<V> = V extends readonly unknown[] ? true : V extends object ? false : never;

/** Whether a value may be missing. */
type MayLack<V> = [Extract<V, null | undefined>] extends [never] ? false : true;

/** A field of the type `V`, where the productions `Targets` can stand. Nodes that no production is for are `unknown`. */
type SpecFor<V, Targets, Base> = [Targets] extends [never]
  ? Terminal<[Base] extends [never] ? V : [Extract<ItemOf<V>, Base>] extends [never] ? V : unknown>
  : Children<Targets, IsArray<V>, MayLack<V>, MayLack<ItemOf<Extract<V, readonly unknown[]>>>>;

/** A field of the type `V`. Fields of one type share the work. */
type SpecOf<U, Tag extends string, Base, V> = SpecFor<V, ProductionsLike<U, Tag, ItemOf<V>>, Base>;

/** The members that any of the nodes `N` has. */
type MembersOf<N> = N extends unknown ? keyof N : never;

/** What the nodes `N` hold at `F`; `undefined` for one that lacks it. */
type At<N, F> = N extends unknown ? (F extends keyof N ? N[F] : undefined) : never;

/** Those of the members `F` that are not methods, which would not work on a cursor. */
type Data<N, F> = F extends unknown
  ? unknown extends At<N, F>
    ? F
    : [At<N, F>] extends [(...args: never) => unknown]
      ? never
      : F
  : never;

/** The names of the fields of the nodes `N`. */
type FieldNames<N, Tag> = Data<N, Exclude<MembersOf<N> & string, Tag | ObjectMember | `$${string}`>>;

/** The fields of the nodes `N`, which are the variants of one production. */
type FieldsIn<U, Tag extends string, Base, N> = {
  [F in FieldNames<N, Tag>]: F extends "parent" | "tokens" | "comments"
    ? Terminal<At<N, F>>
    : SpecOf<U, Tag, Base, At<N, F>>;
};

/** Production to its fields. */
type AllFields<U, Tag extends string, Base> = {
  [P in ProductionsIn<U, Tag>]: FieldsIn<U, Tag, Base, TypeOf<U, Tag, P>>;
};

/** The sites of all the productions. */
type AllSites<Fields> = { [P in keyof Fields]: SitesOf<P, Fields[P]> }[keyof Fields];

/** Each of some sites with the productions that it takes. */
type WithTargets<Sites> = Sites extends Site ? [Sites["targets"], Sites] : never;

/** Each of the productions `P` with the names of its fields. */
type WithFields<U, Tag extends string, P> = P extends unknown ? [FieldNames<TypeOf<U, Tag, P>, Tag>, P] : never;

/** Production to the type of its `$node`: its own, unless that only describes what the accessors read from a `Base`. */
type NodesIn<Types, Base> = [Base] extends [never]
  ? Types
  : { [P in keyof Types]: keyof Base extends keyof Types[P] ? Types[P] : Base };

/** The user's sorts beside `Node`, as a const object would give them. */
type WithNode<Sorts, P> = Sorts & { readonly Node: readonly P[] };

/** What a table knows of the parser. */
export interface ParserTypes<U = unknown, Nodes = unknown> {
  /** What `grammarOf` was given. */
  readonly given: U;
  /** Production to the type of its nodes. */
  readonly nodes: Nodes;
}

/** The type-level form of a grammar that `grammarOf` made, as it shows in inferred types. */
export interface ParserTable<U, Base, Sorts, Start extends string, Tag extends string> {
  readonly syntax: WithNode<Sorts, ProductionsIn<U, Tag>>;
  readonly start: Start;
  readonly tag: Tag;
  readonly sorts: keyof Sorts | "Node";
  readonly productions: ProductionsIn<U, Tag>;
  readonly names: (keyof Sorts & string) | "Node" | ProductionsIn<U, Tag>;
  readonly fields: AllFields<U, Tag, Base>;
  readonly homes: Record<ProductionsIn<U, Tag>, "Node">;
  readonly sets: {
    [N in keyof Sorts | "Node" | ProductionsIn<U, Tag>]: Closure<WithNode<Sorts, ProductionsIn<U, Tag>>, N>;
  };
  readonly sites: AllSites<AllFields<U, Tag, Base>>;
  readonly sitesByTarget: Gathered<WithTargets<AllSites<AllFields<U, Tag, Base>>>>;
  readonly owners: Gathered<WithFields<U, Tag, ProductionsIn<U, Tag>>>;
  readonly parser: ParserTypes<U, NodesIn<TypesIn<U, Tag>, Base>>;
}
