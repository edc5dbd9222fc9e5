/**
 * When one cursor type can stand for another. By structure, no cursor of an extension could stand for one of its base,
 * since `$root` alone leads to the new productions. But the compiler first compares two instances of one alias by
 * their type arguments, and turns to their structure only if that fails. So `Cursor` hides its other arguments from
 * that comparison, and has a {@link CursorFit} that decides it.
 */
import type { AnyTable, FieldsOf, Members, NamesFor, Productions } from "../../grammar/types/table.js";
import type { ArgsOf, AttributesOn, Forwarding, KindOf, Occurrences, Outline, ValueOf } from "./declared-types.js";

/** Any two of these fit each other. */
interface Opaque<_T> {
  readonly opaque: true;
}

/** Unknown for as long as `G` is, and any two of these fit each other. */
export type Gate<G> = G | NonNullable<unknown> | null | undefined;

/** `T`, once `G` is known. While the compiler measures how a type varies with its arguments, it sees neither. */
export type Hidden<G, T, Bound = unknown> = [Gate<G>, Opaque<T>] extends [unknown, Opaque<infer Shown extends Bound>]
  ? Shown
  : never;

/** The fields of each of the productions `P`, and the names of its attributes. */
type Offers<G extends AnyTable, D, P> = P extends unknown
  ? FieldsOf<G, P> & Record<AttributesOn<G, D, P> & string, true>
  : never;

/** What all the members of a union have. */
type Shared<All> = { readonly [K in keyof All & string]: All[K] };

/** What a cursor on the production `P` is. */
type Production<P, G extends AnyTable, D> = P extends string
  ? { is: Record<P | "$", true>; sorts: Record<NamesFor<G, P> & string, true>; offers: Offers<G, D, P>; known: true }
  : never;

/** For each of the sorts `N`, a production that `G` lacks and an extension adds, with all that the others there share. */
type Newcomer<N, G extends AnyTable, D> = N extends string
  ? {
      is: Partial<Record<Productions<G>, never>> & { $: true };
      sorts: Record<N, true>;
      offers: Hidden<G, Shared<Offers<G, D, Members<G, N>>>>;
    }
  : never;

/** Every {@link Newcomer} fits this and no {@link Production} does, so what a type admits never counts against it. */
interface AnyNewcomer {
  is: unknown;
  known?: false;
}

/**
 * An attribute fits one with fewer places, more values and fewer arguments. An extension may add nodes to a value that
 * is a tree, so of those only the `Outline` must fit, and the nodes may go either way.
 */
interface Placement<Kind, Args, Value, Outline, On> {
  kind: Kind;
  occursOn: (production: On) => void;
  takes: (args: Args) => void;
  gives: Outline;
  holds(value: Value): void;
}

/** The placement of the attribute `A`, or of the productions that are known to forward. */
type PlacementOf<G extends AnyTable, D, A> = Placement<
  KindOf<D, A>,
  ArgsOf<D, A>,
  ValueOf<D, A>,
  A extends "$forward" ? never : Outline<G, ValueOf<D, A>, string>,
  A extends "$forward" ? Forwarding<D> : Occurrences<G, D, A>
>;

/** Those of the attributes `A` that occur on the root alone, as a last signature's `errors` do. */
type RootOnly<G extends AnyTable, D, A = Exclude<keyof D, "$forward">> = A extends unknown
  ? [Occurrences<G, D, A>] extends [Members<G, G["start"]>]
    ? A
    : never
  : never;

/** The attributes that `D` declares. Only a cursor on the root must have those of the root alone. */
type Placements<G extends AnyTable, D> = D extends unknown
  ? { [A in Exclude<keyof D, RootOnly<G, D>>]: PlacementOf<G, D, A> } & {
      [A in RootOnly<G, D> & string]?: PlacementOf<G, D, A>;
    }
  : never;

/**
 * What decides whether a cursor fits the type of another, as it shows in inferred types: it is on the same production,
 * or on a new one of the sorts `N`, and it has at least the same grammar and attributes. `in out` spares the compiler
 * from measuring those arguments; it compares the members.
 */
export interface CursorFit<in out P, in out G extends AnyTable, in out D, N = never> {
  readonly production: Production<P, G, D> | Newcomer<N, G, D> | AnyNewcomer;
  readonly grammar: readonly [G["tag"], G["parser"], G["fields"]];
  readonly attributes: Placements<G, D>;
}
