/** What a user writes to declare a grammar. */

declare const terminalType: unique symbol;

/** A terminal field of a type that the user names. Made by {@link terminal}, which notes if it was given no test. */
export interface Terminal<T, _Tested = boolean> {
  readonly [terminalType]: T;
  readonly description: string;
  readonly accepts: (value: unknown) => boolean;
}

/** One member of a set of literals. With `undefined` in the set, the field may be left out. */
export type Literal = string | number | boolean | bigint | null | undefined;

/** A field: `"Expr"`, `"Expr | Spread"`, `"Expr?"`, `"Expr[]"`, `"Expr?[]"`, `"string"`, `["+", "-"]` or a terminal. */
export type FieldSpec = string | readonly Literal[] | Terminal<unknown>;

/** The fields of one production, in source order. */
export type FieldSpecs = { readonly [field: string]: FieldSpec };

/** A sort: its productions, or the names of the sorts and productions that it unites. */
export type SortSpec = { readonly [production: string]: FieldSpecs } | readonly string[];

/** What `grammar` and `extend` infer their argument as. It is loose, so that a sentence can say what is wrong in it. */
export type Sorts = { readonly [sort: string]: unknown };

/** The const object that declares a grammar's sorts. */
export type Syntax = { readonly [sort: string]: SortSpec };

/**
 * Declares a terminal field of any type. `validate` accepts any value there unless `accepts` is given.
 *
 * @example
 * const Log = grammar(
 *   { Entry: { Event: { at: terminal<Date>("a Date", (value) => value instanceof Date) } } },
 *   { start: "Entry" },
 * );
 */
export function terminal<T>(description?: string): Terminal<T, false>;
/** Declares a terminal field whose values `validate` and lenses test. */
export function terminal<T>(description?: string, accepts?: (value: unknown) => boolean): Terminal<T>;
export function terminal<T>(description = "a value", accepts: (value: unknown) => boolean = () => true): Terminal<T> {
  return { description, accepts } as Terminal<T>;
}
