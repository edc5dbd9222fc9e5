/** Reads the text of a field, such as `"(Expr | Spread)?[]"`, as types and at run time. Suffixes bind to the whole union. */
import type { Trim } from "type-fest";

/** The terminals that a field can name. */
export interface Primitives {
  string: string;
  number: number;
  boolean: boolean;
  bigint: bigint;
}

/** The names in a field that are not sorts. */
export type Reserved = keyof Primitives | "null" | "undefined";
export const primitives: ReadonlySet<string> = new Set(["string", "number", "boolean", "bigint"]);
export const isReserved = (name: string): boolean => primitives.has(name) || name === "null" || name === "undefined";

/** A child field of another parser's node, which has no text: the productions that it takes, and its shape. */
export interface Children<Targets = unknown, List = boolean, Optional = boolean, Holes = boolean> {
  readonly targets: Targets;
  readonly list: List;
  readonly optional: Optional;
  readonly holes: Holes;
}

/** The text of one item: the field without its list suffix. */
type ItemText<F> = F extends `${infer Item}[]${"" | "?"}` ? Item : F;

/** The alternatives in an item's text, where `?` counts as the alternative `null`. */
type Alternatives<Text> = Text extends `${infer Inner}?`
  ? Alternatives<Inner> | "null"
  : Text extends `(${infer Inner})`
    ? Alternatives<Inner>
    : Text extends `${infer First}|${infer Rest}`
      ? Alternatives<Trim<First>> | Alternatives<Trim<Rest>>
      : Text extends "undefined"
        ? "null"
        : Text;

/** The sorts, productions and primitives that a field names. */
export type NamesIn<F> = F extends string ? Exclude<Alternatives<ItemText<F>>, "null"> : never;

/** The sorts and productions that a field names: `never` for a terminal. */
export type TargetsIn<F> = F extends Children ? F["targets"] : Exclude<NamesIn<F>, keyof Primitives>;

/** Wraps an item's type as the field says: in a list or not, with `Absent` wherever it may be missing. */
export type Shaped<F, Item, Absent> = F extends `${infer Text}[]`
  ? readonly OrAbsent<Text, Item, Absent>[]
  : F extends `${infer Text}[]?`
    ? readonly OrAbsent<Text, Item, Absent>[] | Absent
    : F extends Children
      ?
          | Listed<F["list"], Item, Item | (true extends F["holes"] ? Absent : never)>
          | (true extends F["optional"] ? Absent : never)
      : OrAbsent<F, Item, Absent>;

/** `One`, or a list of `Item`, or either if `List` is `boolean`. */
type Listed<List, One, Item> = List extends true ? readonly Item[] : One;

/** Adds `Absent` to an item that may be missing. */
type OrAbsent<Text, Item, Absent> = "null" extends Alternatives<Text> ? Item | Absent : Item;

/** Whether a field is a list. */
export type IsList<F> = F extends `${string}[]${"" | "?"}` ? true : F extends Children ? F["list"] : false;

export interface Shape {
  readonly list: boolean;
  /** The whole field may be `null` or `undefined`. */
  readonly optional: boolean;
  /** An item of the list may be `null` or `undefined`. */
  readonly holes: boolean;
}

function alternatives(text: string): string[] {
  if (text.endsWith("?")) return [...alternatives(text.slice(0, -1)), "null"];
  if (text.startsWith("(") && text.endsWith(")")) return alternatives(text.slice(1, -1));
  if (text.includes("|")) return text.split("|").flatMap((part) => alternatives(part.trim()));
  return [text === "undefined" ? "null" : text];
}

export function readFieldText(text: string): Shape & { readonly names: readonly string[] } {
  const suffix = /\[\]\??$/.exec(text)?.[0];
  const all = alternatives(suffix ? text.slice(0, -suffix.length) : text);
  const nullable = all.includes("null");
  const names = all.filter((name) => name !== "null");
  return suffix
    ? { names, list: true, optional: suffix === "[]?", holes: nullable }
    : { names, list: false, optional: nullable, holes: false };
}
