/**
 * Lists of cursors that narrow under a sort's key. There a list is a union of arrays, one for each production, and on
 * such a union the compiler drops the overloads that take a type guard. It keeps those that are the same for all.
 */
import type { IsUnion } from "type-fest";
import type { IsList } from "../../grammar/field-text.js";
import type { AnyTable, Fellows, FieldsOf, Lookup, Several } from "../../grammar/types/table.js";

type List = readonly unknown[];

/** A test of the items of `L`, and one that narrows them. */
type Test<L extends List> = (item: L[number], index: number, all: readonly L[number][]) => unknown;
type Guard<L extends List, S extends L[number]> = (
  item: L[number],
  index: number,
  all: readonly L[number][],
) => item is S;

/** The methods of arrays whose result a guard narrows. */
interface Guarded {
  filter<L extends List, S extends L[number]>(this: L, test: Guard<L, S>, self?: unknown): S[];
  filter<L extends List>(this: L, test: Test<L>, self?: unknown): L[number][];
  find<L extends List, S extends L[number]>(this: L, test: Guard<L, S>, self?: unknown): S | undefined;
  find<L extends List>(this: L, test: Test<L>, self?: unknown): L[number] | undefined;
  findLast<L extends List, S extends L[number]>(this: L, test: Guard<L, S>, self?: unknown): S | undefined;
  findLast<L extends List>(this: L, test: Test<L>, self?: unknown): L[number] | undefined;
}

/** What lets a type guard narrow a list of cursors, as it shows in inferred types. Every array has it. */
export interface Narrowing extends Pick<Guarded, keyof Guarded & keyof List> {}

/** {@link Narrowing}, if the `$children` of `P` can be in a union with those of others of its sort. */
export type ForChildren<G extends AnyTable, P> = true extends Several<Fellows<G, P>> ? Narrowing : unknown;

/** The declaration of `F` in each of the productions `Fields` where it is a list. */
type Lists<Fields, F> = Fields extends unknown
  ? true extends IsList<Lookup<Fields, F>>
    ? Lookup<Fields, F>
    : never
  : never;

/** Whether the productions that have a list named `F` declare it in several ways. */
export type Varies<G extends AnyTable, F> = IsUnion<Lists<FieldsOf<G, Lookup<G["owners"], F>>, F>>;

/** A value that is read, with {@link Narrowing} where it is a list. */
export type Narrowed<Read> = Read extends List ? Narrowing & Read : Read;
