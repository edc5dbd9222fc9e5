/** The types of cursors, derived from a grammar `G` and the declarations `D`. */
import type { Path } from "../../grammar/errors.js";
import type { IsList, Shaped, TargetsIn } from "../../grammar/field-text.js";
import type { HasTable, StartOf, TableOf } from "../../grammar/tree-grammar.js";
import type { Later } from "../../grammar/types/later.js";
import type { Brief, Nodes, NotCursor, ProductionOf, TerminalValue } from "../../grammar/types/node-types.js";
import type {
  AnyTable,
  Fellows,
  FieldsOf,
  Lookup,
  Members,
  Names,
  NamesFor,
  Productions,
  Several,
  Site,
  SitesOf,
} from "../../grammar/types/table.js";
import type { CursorFit, Gate, Hidden } from "./cursor-fit.js";
import type { ArgsOf, AttachedSites, AttributesOn, Forwarding, KindOf, ValueOf } from "./declared-types.js";
import type { ForChildren, Narrowed, Narrowing, Varies } from "./narrowing.js";
import type { Reference, RefsIn, sorts } from "./references.js";

/** Turns the references in a value into cursors. A value with none stays as the user wrote it. */
export type Resolved<G extends AnyTable, D, V, Depth extends unknown[] = []> = V extends unknown
  ? [RefsIn<V, Depth>] extends [never]
    ? V
    : V extends Reference<infer N>
      ? Cursors<G, D, Members<G, N>>
      : ResolvedInside<G, D, V, [...Depth, 0]>
  : never;

/** Resolves what a container holds. Mapping over an array, a tuple or a record keeps its form. */
type ResolvedInside<G extends AnyTable, D, V, Depth extends unknown[]> =
  V extends ReadonlyMap<infer Key, infer Item>
    ? MapLike<V, Resolved<G, D, Key, Depth>, Resolved<G, D, Item, Depth>>
    : V extends ReadonlySet<infer Item>
      ? SetLike<V, Resolved<G, D, Item, Depth>>
      : { [I in keyof V]: Resolved<G, D, V[I], Depth> };

/** A map or a set that can be changed if `V` can, so that what is read can be returned. */
type MapLike<V, Key, Item> = V extends { clear: unknown } ? Map<Key, Item> : ReadonlyMap<Key, Item>;
type SetLike<V, Item> = V extends { clear: unknown } ? Set<Item> : ReadonlySet<Item>;

/** What reading a field gives. */
type FieldRead<G extends AnyTable, D, Spec> = [TargetsIn<Spec>] extends [never]
  ? TerminalValue<Spec, undefined>
  : Shaped<Spec, Cursors<G, D, Members<G, TargetsIn<Spec>>>, undefined>;

/** The value of an attribute, as it is read. */
type ValueRead<G extends AnyTable, D, A> =
  KindOf<D, A> extends "higher-order" ? FieldRead<G, D, ValueOf<D, A>> : Resolved<G, D, ValueOf<D, A>>;

declare const argument: unique symbol;

/** No value has this type. It puts the attribute's name into the error for an argument of the wrong type. */
export interface ArgumentOf<A> {
  readonly [argument]: A;
}

/** The parameters `Args` of the attribute `A`, as a read takes them. */
type Arguments<A, Args extends readonly unknown[]> = Args extends unknown
  ? { [I in keyof Args]: Args[I] | ArgumentOf<A> }
  : never;

/** What reading an attribute gives. */
export type AttributeRead<G extends AnyTable, D, A> =
  ArgsOf<D, A> extends readonly [] ? ValueRead<G, D, A> : (...args: Arguments<A, ArgsOf<D, A>>) => ValueRead<G, D, A>;

/** The productions that some sites take. */
export type Taken<G extends AnyTable, S> = S extends Site ? Members<G, S["targets"]> : never;

/** Those of the sites `S` that take the production `P`. */
type Taking<G extends AnyTable, S, P> = S extends unknown ? (P extends Taken<G, S> ? S : never) : never;

/** The fields in which a node of `P` can stand. */
type FieldHomes<G extends AnyTable, P> = Extract<Lookup<G["sitesByTarget"], NamesFor<G, P>>, Site>;

/** The places of the expansions of the productions `P`. */
type ForwardSites<G extends AnyTable, P> = P extends unknown
  ? Site<P, "$forward", Lookup<G["homes"], P>, false, false>
  : never;

/** The places of higher-order trees and expansions. */
export type TreeSites<G extends AnyTable, D> = AttachedSites<G, D, Productions<G>> | ForwardSites<G, Forwarding<D>>;

/** The fields in which a node of `P` can stand, and those of the places `Trees`. */
export type HomesAmong<G extends AnyTable, Trees, P> = FieldHomes<G, P> | Extract<Taking<G, Trees, P>, Site>;

/** The fields, higher-order attributes and expansions in which a node of `P` can stand. */
type Homes<G extends AnyTable, D, P> = HomesAmong<G, TreeSites<G, D>, P>;

/** The lists in which a node of `P` can stand. */
export type Lists<G extends AnyTable, P> = Extract<FieldHomes<G, P>, { list: true }>;

/** `T` if a node of `P` can be the root. */
type IfRoot<G extends AnyTable, P, T> = P extends Members<G, G["start"]> ? T : never;

/** The index at each of some sites. */
type IndexAt<S> = S extends { list: true } ? number : undefined;

export declare const edits: unique symbol;
export declare const anyCursor: unique symbol;

/** What edits at a node of `P` take and give. */
export interface EditTypes<P, G extends AnyTable> {
  readonly table: G;
  readonly production: P;
  readonly replacement: Nodes<G, Taken<G, FieldHomes<G, P>> | IfRoot<G, P, Members<G, G["start"]>>>;
  readonly sibling: Nodes<G, Taken<G, Lists<G, P>>>;
  readonly removable: Exclude<FieldHomes<G, P>, { list: false; optional: false }>;
}

/** What every cursor has beside its fields and attributes. */
interface Navigation<P, G extends AnyTable, D> {
  /** The plain node at this position. */
  readonly $node: Nodes<G, P>;
  /** The parent's cursor; `undefined` at the root. */
  readonly $parent: Cursors<G, D, Homes<G, D, P>["owner"]> | IfRoot<G, P, undefined>;
  /** The root's cursor. */
  readonly $root: Cursors<G, D, Members<G, G["start"]>>;
  /** The children in the order of their fields, without holes or higher-order trees. */
  readonly $children: ForChildren<G, P> & readonly Cursors<G, D, Taken<G, SitesOf<P, FieldsOf<G, P>>>>[];
  /** The parent's field, or higher-order attribute, that holds this node; `undefined` at the root. */
  readonly $field: string | IfRoot<G, P, undefined>;
  /** The index in the list that holds this node; `undefined` outside a list. */
  readonly $index: IndexAt<Homes<G, D, P>> | IfRoot<G, P, undefined>;
  /** The item before this one in its list, past any holes. */
  readonly $prev: Cursors<G, D, Taken<G, Lists<G, P>>> | undefined;
  /** The item after this one in its list, past any holes. */
  readonly $next: Cursors<G, D, Taken<G, Lists<G, P>>> | undefined;
  /** The field names and indexes that lead from the root to here. */
  readonly $path: Path;
  /** The expansion, if this production forwards. A signature that includes the `forward` aspect knows that it does. */
  readonly $forward: Cursors<G, D, Fellows<G, P>> | (P extends Forwarding<D> ? never : undefined);
  /** The cursor at the first position of a node in this tree; `undefined` if it is not there. */
  readonly $find: <N extends object & NotCursor>(
    node: N,
  ) => Later<N, { type: Cursors<G, D, ProductionOf<G, N>> }> | undefined;
  /** Gives a `Ref` that was kept in a structure of your own its cursor type back. */
  readonly $deref: <V>(reference: V) => Resolved<G, D, V>;
  readonly [sorts]: { readonly [Name in NamesFor<G, P> & string]: true };
  readonly [edits]: EditTypes<P, G>;
  readonly [anyCursor]: Cursors<G, D, Productions<G>>;
}

/** What reading each of some attributes gives. Mapping over their declarations keeps doc comments and definitions. */
type AttributeReads<G extends AnyTable, D, Declared> = { [A in keyof Declared]: AttributeRead<G, D, A> };

/** The attributes `A` as they are read. Productions with the same attributes share the result. */
type Occurring<G extends AnyTable, D, A> = [A] extends [infer Known extends keyof D]
  ? AttributeReads<G, D, Pick<D, Known>>
  : unknown;

/** What reading the field `F` gives. Fields of one name and declaration share the result. */
type NamedRead<G extends AnyTable, D, F, Spec> =
  true extends IsList<Spec>
    ? true extends Varies<G, F>
      ? Narrowed<FieldRead<G, D, Spec>>
      : FieldRead<G, D, Spec>
    : FieldRead<G, D, Spec>;

/** What reading each of some fields gives. */
type FieldReads<G extends AnyTable, D, Fields> = { [F in keyof Fields]: NamedRead<G, D, F, Fields[F]> };

/** The members of a cursor on `P`. Each is computed when it is read. */
interface Contents<P, G extends AnyTable, D> {
  members: Record<G["tag"], P> &
    FieldReads<G, D, FieldsOf<G, P>> &
    Occurring<G, D, AttributesOn<G, D, P>> &
    Navigation<P, G, D>;
}

/** The same, where only `CursorFit` is to say how cursor types compare. */
interface Sealed<P, G extends AnyTable, D> {
  contents: Hidden<G, Contents<P, G, D>, { members: unknown }>;
}

/** Any {@link Sealed}. */
type AnySealed = { contents: { members: unknown } };

/** All the members in `S`, once `G` is known. */
type Unsealed<S extends AnySealed, G> = [Gate<G>] extends [unknown] ? S["contents"]["members"] : never;

/**
 * A position in a decorated tree, at a node of the production `P`, as it shows in inferred types. Write
 * {@link CursorOf}. `P` comes first, so that it survives when the compiler shortens a message.
 */
export type Cursor<P, G extends AnyTable, D, _Brief = Brief, out _Fit = CursorFit<P, G, D>> = {
  readonly [K in keyof Unsealed<Sealed<P, G, D>, G>]: Unsealed<Sealed<P, G, D>, G>[K];
};

/** A cursor on any of the productions `P`. */
export type Cursors<G extends AnyTable, D, P> = P extends unknown ? Cursor<P, G, D, Brief> : never;

/** The same, where a production that an extension adds to one of the sorts `N` fits too. */
type OpenCursors<G extends AnyTable, D, N, P = Members<G, N>> = P extends unknown
  ? Cursor<P, G, D, Brief, CursorFit<P, G, D, Extract<N, G["sorts"]>>>
  : never;

/** What an equation for all the productions `P` gets. One that is alone in its sort is not alone here. */
export type KeyedCursors<G extends AnyTable, D, P, IsMany = Several<P>> = P extends unknown
  ? unknown extends (IsMany extends true ? ForChildren<G, P> : never)
    ? { readonly $children: Narrowing } & Cursor<P, G, D, Brief>
    : Cursor<P, G, D, Brief>
  : never;

/** Any cursor of any grammar. */
export interface AnyCursor {
  readonly $node: object;
  readonly $path: Path;
  readonly [edits]: {
    readonly table: AnyTable;
    readonly production: unknown;
    readonly replacement: unknown;
    readonly sibling: unknown;
    readonly removable: unknown;
  };
  readonly [anyCursor]: unknown;
}

export declare const declared: unique symbol;

/** A signature, an aspect or a woven grammar. */
export interface HasDeclarations<D = unknown> {
  readonly [declared]: D;
}

/**
 * The type of the cursors that a signature or a woven grammar gives for some sort or production; by default,
 * for its start. A cursor with more attributes fits it too, and so does one of an extension of the grammar.
 *
 * @example
 * const isUnused = (decl: CursorOf<typeof names, "Decl">) => decl.uses.length === 0;
 */
export type CursorOf<Of extends HasTable & HasDeclarations, N extends Names<TableOf<Of>> = StartOf<Of>> = OpenCursors<
  TableOf<Of>,
  Of[typeof declared],
  N
>;
