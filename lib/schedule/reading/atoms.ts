/** What an expression may be, as far as reading an equation needs to know. */
import type { Selection } from "./selection.js";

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
}

/** A function that is written inside the equation. */
export interface Closure {
  readonly kind: "closure";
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

export type Atom = Cursor | List | Closure | Data | Index | { readonly kind: "nothing" };
export type Value = readonly Atom[];

export const DATA: Data = { kind: "data" };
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
