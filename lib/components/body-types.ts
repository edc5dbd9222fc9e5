/** The types that the body of a component is checked against. They know its roles, and no grammar. */
import type { Declaration } from "../attributes/declarations.js";
import type { AnyCursor, anyCursor } from "../attributes/types/cursor-types.js";
import type { ArgsOf, KindOf, OfKind, OnOf, ValueOf } from "../attributes/types/declared-types.js";
import type { Ref, Reference, sorts } from "../attributes/types/references.js";
import type { Monoid } from "../attributes/types/signature.js";
import type { Lookup } from "../grammar/types/table.js";

export declare const part: unique symbol;

/** A part that a host's nodes or fields can play, as it shows in inferred types. Made by `role`. */
export interface Role<Kind = "nodes" | "values" | "fields", V = unknown> {
  readonly [part]: { kind: Kind; value: V };
}

/** The roles of a component, by their names. */
export type Roles = { readonly [name: string]: Role };

/** The names of the roles of some kinds. */
export type RolesOf<R extends Roles, Kind> = { [N in keyof R]: R[N] extends Role<Kind> ? N : never }[keyof R] & string;

/** The roles that nodes play. The root plays `Root` in every component. */
export type NodeRoles<R extends Roles> = RolesOf<R, "nodes" | "values"> | "Root";

/** The attributes of a component, which are placed on its roles, or on `Node` for every node. */
export type RoleDeclarations<R extends Roles> = {
  readonly [attribute: string]:
    | Declaration<"synthesized" | "inherited" | "collection" | "local collection", unknown, NodeRoles<R> | "Node">
    | Declaration<"input" | "optional input">;
};

/** A cursor of a host, as a component sees it: on a node that plays the role `N`. */
export interface Player<N extends string = "Node"> extends AnyCursor {
  readonly $parent: Player | undefined;
  readonly $root: Player<"Root">;
  readonly $children: readonly Player[];
  readonly $field: string | undefined;
  readonly $index: number | undefined;
  readonly $prev: Player | undefined;
  readonly $next: Player | undefined;
  readonly [sorts]: { readonly [Name in N | "Node"]: true };
  readonly [anyCursor]: Player;
}

/** A player of any of the roles `N`. `string` is where an input is, unless it is placed. */
type Players<N> = string extends N ? Player : N extends string ? Player<N> : never;

/** What a container or a record holds. */
type Held<V> =
  V extends ReadonlyMap<infer Key, infer Item>
    ? Key | Item
    : V extends readonly (infer Item)[] | ReadonlySet<infer Item>
      ? Item
      : V[keyof V];

/** `true` among the answers if a value has a reference, down to four levels. */
type Refers<V, Depth extends unknown[]> = Depth["length"] extends 5
  ? never
  : V extends AnyCursor
    ? never
    : V extends Reference<never>
      ? true
      : V extends object
        ? Refers<Held<V>, [...Depth, 0]>
        : never;

/** A value with each reference to a role replaced by what the record `To` has for that role. */
export type Recast<V, To, Depth extends unknown[] = []> = V extends unknown
  ? [Refers<V, Depth>] extends [never]
    ? V
    : V extends Reference<infer N>
      ? Lookup<To, N>
      : RecastInside<V, To, [...Depth, 0]>
  : never;

/** Recasts what a container holds. Mapping over an array, a tuple or a record keeps its form. */
type RecastInside<V, To, Depth extends unknown[]> =
  V extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Recast<Key, To, Depth>, Recast<Item, To, Depth>>
    : V extends ReadonlySet<infer Item>
      ? ReadonlySet<Recast<Item, To, Depth>>
      : { [K in keyof V]: Recast<V[K], To, Depth> };

/** A value as the body reads it. */
type Read<R extends Roles, V> = Recast<V, { [N in NodeRoles<R> | "Node"]: Player<N> }>;

/** The parameters of `A` as its equations get them. */
type Given<R extends Roles, D, A> = Extract<Read<R, ArgsOf<D, A>>, readonly unknown[]>;

/** The keys of the equations of `A`. */
type Keys<R extends Roles, D, A> =
  | "$default"
  | (KindOf<D, A> extends "inherited"
      ? "$root" | `${NodeRoles<R>}.*` | RolesOf<R, "fields">
      : "Node" extends OnOf<D, A>
        ? NodeRoles<R>
        : OnOf<D, A> & string);

/** The equation of `A` at one key. */
type Equation<R extends Roles, D, A, Key> = (
  node: Key extends "$root" ? Player<"Root"> : Owner<D, A, Key>,
  ...rest: KindOf<D, A> extends "inherited"
    ? Key extends "$root"
      ? Given<R, D, A>
      : [...Given<R, D, A>, child: Player]
    : Given<R, D, A>
) => ValueOf<D, A>;

/** The node that an equation at a key gets. */
type Owner<D, A, Key> = Key extends `${infer N}.*`
  ? Player<N>
  : KindOf<D, A> extends "inherited"
    ? Player
    : Players<Key extends "$default" ? OnOf<D, A> : Key>;

/** What the players of a role contribute to `A`. */
type Contribution<D, A, Node> =
  | ((node: Node) => ValueOf<D, A>)
  | {
      readonly to: (node: Node) => Ref<OnOf<D, A> & string> | undefined;
      readonly values: (node: Node) => ValueOf<D, A>;
    };

export declare const keys: unique symbol;

/** Equations of a component's attribute `A` at the keys `K`, which name roles, as they show in inferred types. */
export interface RoleAspect<A = string, K = string, Use = "define" | "contribute"> {
  readonly [keys]: { attribute: A; keys: K; use: Use };
}

/** Those of a component, in arrays nested as deeply as you like. */
export type RoleAspects = readonly (RoleAspect | RoleAspects)[];

/** What the body of a component works with. `R` is its roles, and `D` its attributes. */
export interface Toolkit<R extends Roles, D> {
  /** Reads an attribute of this instance of the component. */
  readonly read: {
    readonly [A in keyof D]: (node: Players<OnOf<D, A>>, ...args: ArgsOf<D, A>) => Read<R, ValueOf<D, A>>;
  };
  /** The value that the host gives for a node in a role. */
  readonly given: {
    readonly [N in RolesOf<R, "values">]: (node: Player<N>) => Read<R, R[N][typeof part]["value"]>;
  };
  /** Whether a node plays a role. It narrows the node. */
  readonly plays: <N extends NodeRoles<R>>(node: Player | undefined, role: N) => node is Player<N>;
  /** The productions that play a role in the host as it is adopted, for checking that the roles fit together. */
  readonly productionsOf: (role: NodeRoles<R>) => readonly string[];
  /** As a signature's, with roles for keys: `Role`, or `"Role.*"` and a role of fields for an inherited attribute. */
  readonly define: <A extends OfKind<D, "synthesized" | "inherited">, K extends Keys<R, D, A>>(
    attribute: A,
    equations: { readonly [Key in K]: Equation<R, D, A, Key> },
  ) => RoleAspect<A, K, "define">;
  /** As a signature's, with roles for keys. */
  readonly contribute: <A extends OfKind<D, "collection" | "local collection">, K extends NodeRoles<R>>(
    attribute: A,
    contributions: { readonly [Key in K]: Contribution<D, A, Player<Key>> },
  ) => RoleAspect<A, K, "contribute">;
  /** As a signature's. */
  readonly collect: <A extends OfKind<D, "synthesized">>(
    attribute: A,
    monoid: NoInfer<Monoid<ValueOf<D, A>>>,
  ) => RoleAspect<A, "$default", "define">;
}
