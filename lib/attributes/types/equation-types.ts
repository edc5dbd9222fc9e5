/** The keys that an attribute's equations can have, and the type of the equation at each key. */

import type { Shaped, TargetsIn } from "../../grammar/field-text.js";
import type { Said } from "../../grammar/messages.js";
import type { Later } from "../../grammar/types/later.js";
import type { Brief, Nodes, NotCursor, SortHint, StandsFor } from "../../grammar/types/node-types.js";
import type { Expected, Refused } from "../../grammar/types/syntax-checks.js";
import type { AnyTable, FieldsOf, Members, Names, Productions, Site, SitesOf } from "../../grammar/types/table.js";
import type * as say from "../messages.js";
import type { Cursor, Cursors, KeyedCursors, Resolved, Taken } from "./cursor-types.js";
import type { ArgsOf, AttachedSites, KindOf, Occurrences, OnOf, ValueOf } from "./declared-types.js";
import type { Ref } from "./references.js";

/** The productions that a synthesized key covers. As a key, a production hides a sort of its name. */
export type Covered<G extends AnyTable, K> = [K] extends [Productions<G>] ? K : CoveredByEach<G, K>;
type CoveredByEach<G extends AnyTable, K> =
  K extends Productions<G> ? K : K extends "$default" ? Productions<G> : Members<G, K>;

/** Whether the sort `S` holds fewer productions than `T`, and none that `T` lacks. */
export type Narrower<G extends AnyTable, S, T> = [Members<G, S>] extends [Members<G, T>]
  ? [Members<G, T>] extends [Members<G, S>]
    ? false
    : true
  : false;

/** The sites of the productions `P`, higher-order ones included. */
export type SitesAt<G extends AnyTable, D, P> = P extends unknown
  ? SitesOf<P, FieldsOf<G, P>> | AttachedSites<G, D, P>
  : never;

/** The keys that name some sites. */
export type KeysOfSite<S> = S extends Site<string, string> ? `${S["owner"]}.${S["field"] | "*"}` : never;

/** The sites that an inherited key covers. */
type SitesOfKey<G extends AnyTable, D, K> = K extends `${infer P}.${infer F}`
  ? Extract<SitesAt<G, D, P>, F extends "*" ? Site : Site<P, F>>
  : Extract<SitesAt<G, D, Productions<G>>, Site>;

/** Those of the sorts `N` that hold one of the productions `P`. */
type SortsMeeting<G extends AnyTable, P, N = G["sorts"]> = N extends unknown
  ? [Extract<Members<G, N>, P>] extends [never]
    ? never
    : N
  : never;

/** The keys of an inherited attribute's equations. */
type InheritedKeys<G extends AnyTable, D> =
  KeysOfSite<G["sites"] | AttachedSites<G, D, Productions<G>>> | "$root" | "$default";

/** The keys of a synthesized attribute that occurs on the productions `P`. */
type SynthesizedKeys<G extends AnyTable, P> = P | SortsMeeting<G, P> | "$default";

/** The keys of the equations of `A`. */
export type Keys<G extends AnyTable, D, A> =
  KindOf<D, A> extends "inherited" ? InheritedKeys<G, D> : SynthesizedKeys<G, Occurrences<G, D, A>>;

/** The sentence for a key that is not among {@link Keys}. */
export type KeyProblem<G extends AnyTable, Kind, A extends string, K extends string> = Kind extends "inherited"
  ? K extends `${infer P}.${infer F}`
    ? P extends Productions<G>
      ? Said<typeof say.unknownField<A, P, F>>
      : P extends Names<G>
        ? Said<typeof say.keyIsSort<A, P>>
        : Said<typeof say.unknownProduction<A, P>>
    : Said<typeof say.keyNeedsField<A, K>>
  : K extends Names<G>
    ? Said<typeof say.doesNotOccur<A, K>>
    : Said<typeof say.unknownProduction<A, K>>;

/** A problem with a key, and the mend if that is a name which an extension may have added. */
export type OrInclude<Problem> = Problem extends `${string}${"unknown production" | "has no child"}${string}`
  ? Said<typeof say.orInclude<Problem>>
  : Problem;

/** What is expected at a key that is not among {@link Keys}. */
export type WrongKey<G extends AnyTable, D, A extends string, K extends string> = Refused<
  OrInclude<KeyProblem<G, KindOf<D, A>, A, K>>
>;

declare const result: unique symbol;

/** No value has this type. It puts the attribute's name into the error for a result of the wrong type. */
export interface ResultOf<A> {
  readonly [result]: A;
}

/** What can be attached as a tree of the sorts `N`. */
export type Attachable<G extends AnyTable, N, P = Members<G, N>> = [P] extends [never]
  ? never
  : Expected<`${SortHint<N>}; for a cursor, write cursor.$node`, (Nodes<G, P> & NotCursor) | StandsFor<P>>;

/** What an equation of `A` returns. */
export type Result<G extends AnyTable, D, A> =
  KindOf<D, A> extends "higher-order"
    ? Shaped<ValueOf<D, A>, Attachable<G, TargetsIn<ValueOf<D, A>>>, null | undefined> | ResultOf<A>
    : ValueOf<D, A> | ResultOf<A>;

/** The parameters of `A` as its equations get them. */
type Given<G extends AnyTable, D, A> = Extract<Resolved<G, D, ArgsOf<D, A>>, readonly unknown[]>;

/** A function of a cursor and some more arguments. */
type Equation<Node, Rest extends readonly unknown[], Value> = (node: Node, ...rest: Rest) => Value;

/** The equation of an attribute without parameters at the production `P`. */
type PlainEquation<P, G extends AnyTable, D, Value> = (node: Cursor<P, G, D, Brief>) => Value;

/** What the commonest equations of `A` share, computed once: those of a production, without parameters. */
interface Plain<G extends AnyTable, D, A> {
  keys: Later<
    A,
    { type: KindOf<D, A> extends "inherited" ? never : ArgsOf<D, A> extends readonly [] ? Occurrences<G, D, A> : never }
  >;
  result: Later<A, { type: Result<G, D, A> }>;
}

/** The equation that serves all the synthesized keys `K`. */
type SynthesizedEquation<G extends AnyTable, D, A, K> = Equation<
  KeyedCursors<G, D, Extract<Covered<G, K>, Occurrences<G, D, A>>>,
  Given<G, D, A>,
  Result<G, D, A>
>;

/** The equation that serves all the inherited keys `K`. */
type InheritedEquation<G extends AnyTable, D, A, K> = "$root" extends K
  ? Equation<
      Cursors<G, D, Members<G, G["start"]> | SitesOfKey<G, D, Exclude<K, "$root">>["owner"]>,
      Given<G, D, A>,
      Result<G, D, A>
    >
  : Equation<
      KeyedCursors<G, D, SitesOfKey<G, D, K>["owner"]>,
      [...Given<G, D, A>, child: Cursors<G, D, Taken<G, SitesOfKey<G, D, K>>>],
      Result<G, D, A>
    >;

/** The equation that serves all the keys `K`. */
export type EquationFor<G extends AnyTable, D, A, K> =
  KindOf<D, A> extends "inherited" ? InheritedEquation<G, D, A, K> : SynthesizedEquation<G, D, A, K>;

/** What is expected at one key. */
type EquationOrProblem<G extends AnyTable, D, A extends string, Key extends string> =
  Key extends Keys<G, D, A> ? EquationFor<G, D, A, Key> : WrongKey<G, D, A, Key>;

/** The equations of `A` at the keys `K`. Keys are inferred and values typed by context, so a wrong key is an error at that key. */
export type Equations<G extends AnyTable, D, A extends string, K extends string> = {
  readonly [Key in K]: Key extends Plain<G, D, A>["keys"]
    ? PlainEquation<Key, G, D, Plain<G, D, A>["result"]>
    : Later<A | Key, { type: EquationOrProblem<G, D, A, Key> }>;
};

/** A contribution to the node that `to` gives, if any. */
interface ToNode<A extends string, G extends AnyTable, D, Node, _Brief = Brief> {
  readonly to: (node: Node) => Ref<OnOf<D, A> & string> | ResultOf<A> | undefined;
  readonly values: Expected<Said<typeof say.notAnArray<A>>, (node: Node) => Result<G, D, A>>;
}

/** The same, unless `A` is local. */
type Targeted<A extends string, G extends AnyTable, D, Node> =
  KindOf<D, A> extends "local collection"
    ? { readonly to: Refused<Said<typeof say.localWithTarget<A>>>; readonly values: unknown }
    : ToNode<A, G, D, Node>;

/** The problem with contributing to the root, where `A` does not occur. */
type RootProblem<G extends AnyTable, D, A extends string> = [Members<G, G["start"]>] extends [Occurrences<G, D, A>]
  ? never
  : Said<typeof say.notOnRoot<A>>;

/** What the nodes `Cursor` contribute to `A`. */
type Contribution<G extends AnyTable, D, A extends string, Node> = [RootProblem<G, D, A>] extends [never]
  ? Expected<Said<typeof say.notAnArray<A>>, Targeted<A, G, D, Node> | ((node: Node) => Result<G, D, A>)>
  : Refused<RootProblem<G, D, A>> | Targeted<A, G, D, Node>;

/** The contributions to `A` at the keys `K`. */
export type Contributions<G extends AnyTable, D, A extends string, K extends string> = {
  readonly [Key in K]: Later<
    A | Key,
    {
      type: Key extends Names<G>
        ? Contribution<G, D, A, KeyedCursors<G, D, Covered<G, Key>>>
        : Refused<OrInclude<Said<typeof say.unknownProduction<A, Key>>>>;
    }
  >;
};
