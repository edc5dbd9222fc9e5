/** What `forward` and `refine` take. */
import type { Shaped, TargetsIn } from "../../grammar/field-text.js";
import type { Said } from "../../grammar/messages.js";
import type { Later } from "../../grammar/types/later.js";
import type { Brief, Nodes } from "../../grammar/types/node-types.js";
import type { Completions, Refused } from "../../grammar/types/syntax-checks.js";
import type { AnyTable, FieldsOf, Lookup, Members, Names, Productions, SitesOf } from "../../grammar/types/table.js";
import type * as say from "../messages.js";
import type { Cursor, Resolved } from "./cursor-types.js";
import type { KindOf, ValueOf } from "./declared-types.js";
import type { Attachable, EquationFor, Keys, KeysOfSite, OrInclude, ResultOf, WrongKey } from "./equation-types.js";

/** The problem with forwarding `K`, which is not a production. */
export type ForwardKeyProblem<G extends AnyTable, K extends string> =
  K extends Names<G> ? Said<typeof say.forwardsSort<K>> : Said<typeof say.unknownProduction<"$forward", K>>;

/** The expansions of the productions `K`. */
export type Expansions<G extends AnyTable, D, K extends string> = {
  readonly [P in K]: Later<
    P,
    {
      type: P extends Productions<G>
        ? (node: Cursor<P, G, D, Brief>) => Attachable<G, Lookup<G["homes"], P>> | ResultOf<"$forward">
        : Refused<OrInclude<ForwardKeyProblem<G, P>>>;
    }
  >;
};

/** The children of the productions `P`, as `"Production.field"`. */
type ChildKeys<G extends AnyTable, P> =
  P extends Productions<G> ? Exclude<KeysOfSite<SitesOf<P, FieldsOf<G, P>>>, `${string}.*`> : never;

/** The parameter type for an item of `reads`: itself when it is a child of one of the productions `K`. */
export type ReadChild<G extends AnyTable, K, R extends string, Known = Later<K, { type: ChildKeys<G, K> }>> =
  R extends NoInfer<Known> ? R : Refused<Said<typeof say.notForwarding<NoInfer<R>>>> | Completions<NoInfer<R>, Known>;

/** What the equation that is refined returns: cursors for references, and plain nodes for a higher-order attribute. */
type PreviousValue<G extends AnyTable, D, A> =
  KindOf<D, A> extends "higher-order"
    ? Shaped<ValueOf<D, A>, Nodes<G, Members<G, TargetsIn<ValueOf<D, A>>>>, null | undefined>
    : Resolved<G, D, ValueOf<D, A>>;

/** The parameters `All` of an inherited equation, where the last, which is the child, may be left out. */
type ChildOptional<All> = All extends [...infer Before, infer Child] ? [...rest: Before, child?: Child] : never;

/** The parameters of the equation that is refined at the key `K`, where the new one has `All`. */
type PreviousParameters<D, A, K, All> = [KindOf<D, A>, K] extends ["inherited", `${string}.${string}` | "$default"]
  ? ChildOptional<All>
  : All;

/** A function from the equation that was at the key `K` to the one that takes its place. */
type Refinement<G extends AnyTable, D, A, K, New = EquationFor<G, D, A, K>> = New extends (...all: infer All) => unknown
  ? (previous: (...all: Extract<PreviousParameters<D, A, K, All>, unknown[]>) => PreviousValue<G, D, A>) => New
  : never;

/** The refinements of `A` at the keys `K`. */
export type Refinements<G extends AnyTable, D, A extends string, K extends string> = {
  readonly [Key in K]: Later<
    A | Key,
    { type: Key extends Keys<G, D, A> ? Refinement<G, D, A, Key> : WrongKey<G, D, A, Key> }
  >;
};
