/**
 * What an expression may be, as far as reading an equation needs to know. A value lists every possibility, except that
 * a cursor, a list of children or data may also be `undefined`.
 */
import type { Selection } from "./selection.js";
import type { FunctionNode } from "./source.js";

/** A cursor at the end of one path of members. */
export interface Cursor {
  readonly kind: "cursor";
  /** Collects what is read from it. */
  readonly selection: Selection;
  readonly productions: ReadonlySet<string>;
  /** The length of the path. */
  readonly depth: number;
  /** Whether it is the equation's own node or one of its children. */
  readonly near: boolean;
  /** Whether it stands for a higher-order attribute with parameters, which has to be called first. */
  readonly takesArguments?: boolean;
  /** What each member that has been read gives. */
  readonly members: Map<string, Value>;
}

/** An array or an iterator that the equation made, or got from a cursor. It also serves as a list of arguments. */
export interface List {
  readonly kind: "list";
  /** Items whose index is known. */
  readonly placed: Set<Atom>[];
  /** Items that may be at any index. */
  readonly loose: Set<Atom>;
  /** For a list that a cursor gave, its items. */
  readonly children?: Cursor;
  /** Whether it is a field's list, which `decorate` gives to all equations alike. */
  readonly isField?: boolean;
}

/** A function that is written inside the equation. */
export interface Closure {
  readonly kind: "closure";
  readonly node: FunctionNode;
  readonly args: List;
  readonly result: Set<Atom>;
}

/** A value that is no cursor, unless the attribute that it came from holds references. */
export interface Data {
  readonly kind: "data";
  readonly attribute?: string;
}

/** The index of the child that an inherited equation is for, or one that is known to be below or above it. */
export interface Index {
  readonly kind: "index";
}

export type Atom = Cursor | List | Closure | Data | Index | { readonly kind: "nothing" | "previous" };
export type Value = readonly Atom[];

export const DATA: Data = { kind: "data" };
/** Data that is known to be no function. */
export const INERT: Data = { kind: "data" };
/** What a computed key may find on a list beside its items: the length, or a built-in function. */
export const BUILT_IN: Data = { kind: "data" };
/** The equation that a refinement wraps. */
export const PREVIOUS: Atom = { kind: "previous" };
/** `undefined` or `null`. */
export const NOTHING: Atom = { kind: "nothing" };
export const OWN_INDEX: Index = { kind: "index" };
export const LOWER_INDEX: Index = { kind: "index" };
export const HIGHER_INDEX: Index = { kind: "index" };

export const newList = (loose: Value = [], placed: readonly Value[] = []): List => ({
  kind: "list",
  placed: placed.map((value) => new Set(value)),
  loose: new Set(loose),
});

/** The item at an index, or any item. */
export const itemsOf = ({ placed, loose }: List, index?: number): Value => [
  ...loose,
  ...(index === undefined ? placed.flatMap((items) => [...items]) : (placed[index] ?? [])),
];

export const isOnly = (value: Value, atom: Atom): boolean => value.length > 0 && value.every((one) => one === atom);
