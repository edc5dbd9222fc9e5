/**
 * The table of another parser's trees, derived from the types of its nodes. Nodes are told apart by their tags and
 * never compared whole, which would walk the parser's entire tree of types.
 */
import type { Children } from "../field-text.js";
import type { Terminal } from "../syntax.js";
import type { Closure, ObjectMember, SitesOf } from "./table.js";

/** What a node, or each of a union of nodes, holds at `Tag`. */
type TagOf<N, Tag extends string> = N extends { readonly [Key in Tag]: infer Value } ? Value : never;

/** The name in a tag, as a plain string even if it is a member of an enum. A tag that may be any string names nothing. */
type Named<T> = T extends string ? (string extends T ? never : `${T}`) : never;

/** Production to its type: from a union of tagged nodes, or from a record that says so itself. */
export type TypesIn<U, Tag extends string> = Tag extends keyof U ? { [N in U as Named<TagOf<N, Tag>>]: N } : U;

/** Those productions of the record `U` that a node of the type `N` can be: they have its tag, and all its members. */
type Fitting<U, Tag extends string, N, Has = keyof N, Is = TagOf<N, Tag>> = {
  [P in keyof U]: [TagOf<U[P], Tag>, Has] extends [Is, keyof U[P]] ? P : never;
}[keyof U];

/** The productions that a value of the type `N` is known to be one of; `never` if it is no node. */
export type ProductionsLike<U, Tag extends string, N> = unknown extends N
  ? never
  : Tag extends keyof U
    ? Extract<Named<TagOf<N, Tag>>, Named<TagOf<U, Tag>>>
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

/** The names of the productions. */
export type ProductionsIn<U, Tag extends string> = keyof TypesIn<U, Tag> & string;

/** Production to its fields. */
type AllFields<U, Tag extends string, Base, Types = TypesIn<U, Tag>> = {
  [P in keyof Types & string]: FieldsIn<U, Tag, Base, Types[P]>;
};

/** The sites of all the productions. */
type AllSites<Fields> = { [P in keyof Fields]: SitesOf<P, Fields[P]> }[keyof Fields];

/** Production to the sites that take it. */
type ByTarget<Sites> = { [Place in Sites as Place extends { targets: infer T extends string } ? T : never]: Place };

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
  readonly sitesByTarget: ByTarget<AllSites<AllFields<U, Tag, Base>>>;
  readonly owners: { [P in ProductionsIn<U, Tag> as FieldNames<TypesIn<U, Tag>[P], Tag> & string]: P };
  readonly parser: ParserTypes<U, NodesIn<TypesIn<U, Tag>, Base>>;
}
