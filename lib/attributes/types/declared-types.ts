/** Questions that types ask of `D`, the record of a signature's declarations. */
import type { AnyTable, Fellows, Lookup, Members, Productions, SiteOf } from "../../grammar/types/table.js";
import type { Declaration, Noted, types } from "../declarations.js";

/** The parts of a declaration. */
export type Parts<Decl> = Decl extends Declaration<unknown> ? Decl[typeof types] : never;

/** The kind, value type, parameters and places of the attribute `A`. */
export type KindOf<D, A> = Parts<Lookup<D, A>>["kind"];
export type ValueOf<D, A> = Parts<Lookup<D, A>>["value"];
export type ArgsOf<D, A> = Parts<Lookup<D, A>>["args"];
export type OnOf<D, A> = Parts<Lookup<D, A>>["on"];

/** The productions that `.on(...)` names. */
export type Placed<G extends AnyTable, On> = string extends On ? Productions<G> : Members<G, On>;

/** The productions on which the attribute `A` occurs. */
export type Occurrences<G extends AnyTable, D, A> = Placed<G, OnOf<D, A>>;

/** Production to the names of the attributes that occur on it. */
type AttributesByProduction<G extends AnyTable, D> = { [A in keyof D as Extract<Occurrences<G, D, A>, string>]: A };

/** The names of the attributes that occur on the production `P`. */
export type AttributesOn<G extends AnyTable, D, P> = Lookup<AttributesByProduction<G, D>, P>;

/** The names of the attributes of some kinds. */
export type OfKind<D, K> = { [A in keyof D]: KindOf<D, A> extends K ? A : never }[keyof D] & string;

/** The sites that higher-order attributes add to the productions `P`. */
export type AttachedSites<G extends AnyTable, D, P, A = OfKind<D, "higher-order">> = A extends unknown
  ? SitesOn<Extract<P, Occurrences<G, D, A>>, A, ValueOf<D, A>>
  : never;

/** One site for each owner. */
type SitesOn<P, A, Sort> = P extends unknown ? SiteOf<P, A, Sort> : never;

/** What `forward` adds to the declarations: an entry that occurs nowhere, and has the productions `P` as its value. */
export type Forwards<P> = { readonly $forward: Declaration<"forward", P, never, [], false> };

/** The productions that are known to forward. */
export type Forwarding<D> = ValueOf<D, "$forward">;

/** Those of the forwarding productions `P` whose every expansion has `A`, which they can therefore read from it. */
export type Forwarded<G extends AnyTable, D, A, P = Forwarding<D>> = P extends unknown
  ? [Fellows<G, P>] extends [Occurrences<G, D, A>]
    ? P
    : never
  : never;

/** What the declarations `Decl` note under a heading. */
export type NoteOf<Decl, Heading> =
  Decl extends Noted<infer Notes> ? (Heading extends keyof Notes ? keyof Notes[Heading] : never) : never;

/** What stands for a node of each of the productions `P`. */
export type Tagged<P> = P extends unknown ? { production: P } : never;

/** A value, where a node stands for its production and for any of `More`. */
type Named<G extends AnyTable, V, More> = V extends Record<G["tag"], Productions<G>> ? Tagged<V[G["tag"]] | More> : V;

/** A value or a list of them, with names in the place of nodes, so that trees of two grammars can be compared. */
export type Outline<G extends AnyTable, V, More> = V extends readonly unknown[]
  ? { readonly [I in keyof V]: Named<G, V[I], More> }
  : Named<G, V, More>;
