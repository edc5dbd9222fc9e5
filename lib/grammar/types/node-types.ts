/** The types of plain nodes and of their constructors. */
import type { NamesIn, Primitives, Shaped, TargetsIn } from "../field-text.js";
import type { Terminal } from "../syntax.js";
import type { ParserTypes, ProductionsLike } from "./parser-table.js";
import type { AnyTable, FieldsOf, Lookup, Members, Productions } from "./table.js";

/** The value of a terminal field; `Absent` is what stands for a missing one. */
export type TerminalValue<Spec, Absent> = Spec extends string
  ? Shaped<Spec, Lookup<Primitives, NamesIn<Spec>>, Absent>
  : Spec extends Terminal<infer T>
    ? T
    : Spec extends readonly (infer Choice)[]
      ? Choice
      : never;

/** What a node holds in a field, where a child is a `Child`. */
export type FieldValue<G extends AnyTable, Spec, Child = Nodes<G, Members<G, TargetsIn<Spec>>>> = [
  TargetsIn<Spec>,
] extends [never]
  ? TerminalValue<Spec, null | undefined>
  : Shaped<Spec, Child, null | undefined>;

/** What a constructor takes in a field. */
type FieldInit<G extends AnyTable, Spec, Given> = FieldValue<G, Spec, ChildInit<G, TargetsIn<Spec>, Given>>;

/** What a constructor takes for a child of the sorts `N`. An error tells of cursors only if one was given. */
type ChildInit<G extends AnyTable, N, Given> = unknown extends Given
  ? PlainNode<SortHint<N>, Nodes<G, Members<G, N>>>
  : PlainNode<NodeHint, Nodes<G, Members<G, N>>>;

/** Whether a field may be left out. It never looks at node types, which are recursive. */
type IsOptional<Spec> = undefined extends (
  Spec extends string
    ? Shaped<Spec, 0, undefined>
    : TerminalValue<Spec, never>
)
  ? true
  : false;

/** The declared fields, with `?` on those that may be left out. */
type WithModifiers<Fields> = { [F in keyof Fields as IsOptional<Fields[F]> extends true ? never : F]: unknown } & {
  [F in keyof Fields as IsOptional<Fields[F]> extends true ? F : never]?: unknown;
};

/** What a node of `P` holds at the key `K`; the one key that is not a field is the tag. */
type ValueAt<P, G extends AnyTable, K> = K extends keyof FieldsOf<G, P> ? FieldValue<G, FieldsOf<G, P>[K]> : P;

/** With a second `NoInfer` among a type's arguments, the compiler prints the grammar in messages as `Table<...>`. */
export type Brief = NoInfer<[]>;

/** A node of the production `P`, as it shows in inferred types. Write {@link NodeOf} instead. */
export type TreeNode<P, G extends AnyTable, _Brief = Brief> = {
  readonly [K in keyof (Record<G["tag"], P> & WithModifiers<FieldsOf<G, P>>)]: ValueAt<P, G, K>;
};

/** A node of any of the productions `P`. */
export type Nodes<G extends AnyTable, P> = G["parser"] extends ParserTypes
  ? Lookup<G["parser"]["nodes"], P>
  : P extends unknown
    ? TreeNode<P, G, Brief>
    : never;

/** `Known`, or any production if nothing is. */
type OrAny<G extends AnyTable, Known> = [Known] extends [never] ? Productions<G> : Known;

/** The productions that a node of the type `N` may be of. */
export type ProductionOf<G extends AnyTable, N> = OrAny<
  G,
  ProductionsLike<
    G["parser"] extends ParserTypes ? G["parser"]["given"] : Record<G["tag"], Productions<G>>,
    G["tag"],
    N
  >
>;

/** A node at the root of a tree. */
export type RootNode<G extends AnyTable> = Nodes<G, Members<G, G["start"]>>;

/** A cursor has all the members of its node, so this keeps one from being put into a tree. */
export interface NotCursor {
  readonly $node?: "a tree holds nodes: write cursor.$node";
}

/** What is expected of a child of the sorts `N`. */
export type SortHint<N> = `a node of '${N & string}'`;

/** The mend for a cursor in the place of a node. */
type NodeHint = "a node; for a cursor, write cursor.$node";

/** The nodes `T` and no cursor. An error prints the hint first. */
type PlainNode<_Hint, T> = T & NotCursor;

declare const standsFor: unique symbol;

/** What `attrigram/schedule` builds in place of a node of `P`. A higher-order equation may return it. */
export interface StandsFor<P> {
  readonly [standsFor]: P;
}

/** What the constructor of `P` takes. */
export type Init<P, G extends AnyTable, Given = unknown> = {
  readonly [K in keyof WithModifiers<FieldsOf<G, P>>]: FieldInit<G, Lookup<FieldsOf<G, P>, K>, Given>;
};

/** The arguments of a constructor: none are needed when every field may be left out. */
export type InitArguments<Fields> = Record<never, never> extends Fields ? [fields?: Fields] : [fields: Fields];

/** A cursor, as far as one is told from a node. */
type Cursorlike<Given> = { readonly $path: Given };

/** Asks for nothing. `Given` is inferred from its second branch, if a field holds a cursor or a list of them. */
type Spotting<Given> = [Given] extends [unknown]
  ? unknown
  : { readonly [field: string]: Cursorlike<Given> | readonly (Cursorlike<Given> | null | undefined)[] };

/** One constructor for each production. */
export type Constructors<G extends AnyTable> = {
  readonly [P in keyof G["fields"]]: Record<never, never> extends Init<P, G>
    ? <Given>(fields?: Init<P, G, Given> & NotCursor & Spotting<Given>) => Nodes<G, P>
    : <Given>(fields: Init<P, G, Given> & NotCursor & Spotting<Given>) => Nodes<G, P>;
};
