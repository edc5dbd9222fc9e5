/**
 * Joins records of declarations. Every cursor type holds the result, and the compiler walks it again and again, so it is
 * kept small: a declaration file spells a signature out afresh for each aspect, and none of the copies is kept.
 */
import type { IsUnion } from "type-fest";
import type { Intersected, Lookup } from "../../grammar/types/table.js";

/** Some one member of a union. */
export type OneOf<All> = Intersected<All extends unknown ? () => All : never> extends () => infer One ? One : never;

/** `true` among the answers if the declaration `One` is like one of `Others`. */
type IsAmong<One, Others> = Others extends unknown ? ([One, Others] extends [Others, One] ? true : never) : never;

/** Those of the declarations `All` that are like none of `Others`. */
type Unlike<All, Others> = All extends unknown ? (true extends IsAmong<All, Others> ? never : All) : never;

/** One of each set of like declarations. */
type Distinct<All, One = OneOf<All>> = [All] extends [never] ? never : One | Distinct<Unlike<All, One>>;

/** The declarations that the record `D` has and `Other` lacks. */
type Beyond<D, Other> = { [A in keyof D]: Unlike<D[A], Lookup<Other, A>> }[keyof D];

/** Those of the records `DS` that declare something that `Other` does not. */
type Adding<DS, Other> = DS extends unknown ? ([Beyond<DS, Other>] extends [never] ? never : DS) : never;

/** Enough of the records `DS`, beside `Kept`, to hold all their declarations. */
type Cover<DS, Kept = never, One = OneOf<DS>> = [DS] extends [never]
  ? Kept
  : Cover<Adding<DS, One>, Adding<Kept, One> | One>;

/** A union of records as one record, as it shows in inferred types. A name declared in two ways holds both. */
export type Merged<DS> = { [A in keyof Intersected<DS>]: Distinct<Lookup<DS, A>> };

/** Merges a union of records, if it is one. */
type MergedIfMany<DS> = true extends IsUnion<DS> ? Merged<DS> : DS;

/** All the declarations in any number of records. */
export type MergeAll<DS> = [DS] extends [never] ? unknown : true extends IsUnion<DS> ? MergedIfMany<Cover<DS>> : DS;

/** A record, unless it is empty. The compiler never works out the keys of `{} & NoInfer<…>`. */
type Filled<D> = [keyof D] extends [never] ? unknown : D;

/** Adds declarations to a record. `NoInfer` goes around each part, so that a long line of signatures stays flat. */
export type Add<D, More> = [keyof D & keyof More] extends [never]
  ? Filled<D> & NoInfer<Filled<More>>
  : NoInfer<Merged<D | More>>;
