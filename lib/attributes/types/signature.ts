/** The public types of signatures and aspects. `make-signature.ts` is their run time. */

import type { IsEqual } from "type-fest";
import type { Said } from "../../grammar/messages.js";
import type { HasTable } from "../../grammar/tree-grammar.js";
import type { Fingerprints } from "../../grammar/types/fingerprint.js";
import type { Later } from "../../grammar/types/later.js";
import type { Completions, Refused, Unless } from "../../grammar/types/syntax-checks.js";
import type { AnyTable, Names, Productions } from "../../grammar/types/table.js";
import type * as say from "../messages.js";
import type { HasDeclarations } from "./cursor-types.js";
import type { CheckedDeclarations, NewDeclarations } from "./declaration-checks.js";
import type { ArgsOf, Forwards, KindOf, Occurrences, OfKind, ValueOf } from "./declared-types.js";
import type { Contributions, EquationFor, Equations, Keys, WrongKey } from "./equation-types.js";
import type { Expansions, ReadChild, Refinements } from "./layer-types.js";
import type { Add } from "./merging.js";

export type Role = "define" | "override" | "refine" | "contribute" | "trust";

export declare const sites: unique symbol;

/**
 * Equations of the attribute `A` at the keys `K`, with the declarations `D` that they rely on. A strict weave reads the
 * last two arguments, which count for nothing else: its grammar's fingerprints, and whether the library wrote the equations.
 */
export interface Aspect<
  A extends string = string,
  K = string,
  D = unknown,
  R = Role,
  _Origin = unknown,
  _Body = unknown,
> extends HasDeclarations<D> {
  /** The attribute that the equations are for. */
  readonly attribute: A;
  readonly [sites]: { keys: K; role: R };
}

/** Aspects, in arrays nested as deeply as you like. */
export type Aspects = readonly (Aspect | Aspects)[];

/** A way to combine values: `combine` is associative, and `empty` changes nothing under it. */
export interface Monoid<V> {
  readonly empty: V;
  readonly combine: (left: V, right: V) => V;
}

/** The parameter type for an attribute's name: itself when `D` declares it with one of the kinds `K`. */
type Named<D, A extends string, K, Kinds extends string> =
  A extends OfKind<D, K>
    ? A
    : Refused<Said<typeof say.wrongKind<NoInfer<A>, Kinds>>> | Completions<NoInfer<A>, OfKind<D, K>>;

/** The name of an attribute that has equations. */
type Definable<D, A extends string> = Named<
  D,
  A,
  "synthesized" | "inherited" | "higher-order",
  "synthesized, inherited or higher-order"
>;

/** The name of a synthesized attribute. */
type Synthesized<D, A extends string> = Named<D, A, "synthesized", "synthesized">;

/** Asks for nothing, but lets editors offer the keys `Known`. */
type Offered<Known extends string> = { readonly [Key in Known]?: unknown };

/** The keys that the equations of `A` can have. */
type KeysOf<G extends AnyTable, D, A> = Later<A, { type: Keys<G, D, A> }, string>;

/**
 * Those of the keys `K` that are right. A wrong one is reported where it stands, and not again at the weave. A member of
 * an enum becomes its string.
 */
type Right<K extends string, Known> = NoInfer<
  Later<K | Known, { type: [`${K}`] extends [Known] ? `${K}` : Extract<`${K}`, Known> }, string>
>;

/** What is expected at each of the keys `K`: itself, or a sentence and the ways to finish it. */
type MarkedKeys<G extends AnyTable, D, A extends string, K extends string> =
  K extends Keys<G, D, A> ? K : WrongKey<G, D, A, K> | Completions<K, Keys<G, D, A>>;

/** The parameter type for an item of a list of keys. The brackets keep `K` const. */
type CheckedKeys<G extends AnyTable, D, A extends string, K extends string> = [K] extends [KeysOf<G, D, A>]
  ? K
  : Later<A | K, { type: MarkedKeys<G, D, A, K> }>;

/** What an aspect remembers of its grammar. */
type Origin<G extends AnyTable> = Later<G, { type: Fingerprints<G> }>;

/** The equation that serves all the keys `K`. */
type OneEquation<G extends AnyTable, D, A, K> = NoInfer<Later<A | K, { type: EquationFor<G, D, A, K> }>>;

/** The problem with chaining two attributes. */
type ChainProblem<D, A extends string, B extends string> = [
  IsEqual<ValueOf<D, A>, ValueOf<D, B>>,
  ArgsOf<D, A | B>,
] extends [true, []]
  ? never
  : Said<typeof say.cannotChain<A, B>>;

/** The problem with reading `B` wherever `A` is read. */
type BindProblem<G extends AnyTable, D, A extends string, B extends string> = [
  Occurrences<G, D, A>,
  ValueOf<D, B>,
  ArgsOf<D, A>,
  Extract<KindOf<D, B>, "higher-order">,
] extends [Occurrences<G, D, B>, ValueOf<D, A>, ArgsOf<D, B>, never]
  ? never
  : Said<typeof say.cannotBind<A, B>>;

/** The parameter type for a production that is trusted. */
type Trustable<G extends AnyTable, P extends string> = [P] extends [Productions<G>]
  ? P
  : Later<
      P,
      {
        type: P extends Productions<G>
          ? P
          : Refused<Said<typeof say.trustsUnknown<P>>> | Completions<P, Productions<G>>;
      }
    >;

/** What grammars and signatures share: they can be given more attributes. */
export interface Declaring<G extends AnyTable, D> extends HasTable<G> {
  /**
   * Declares attributes, and returns a signature that has them beside the earlier ones. Declaring a name
   * again in the same way places it on more nodes.
   *
   * @example
   * const sizes = Tree.attributes({ size: syn<number>().on("Tree") });
   */
  attributes<const More extends NewDeclarations>(
    declarations: CheckedDeclarations<G, D, More>,
  ): Signature<G, Add<D, More>>;

  /**
   * Adds the attributes of another signature, of this grammar or of one that it extends. Given a `forward` aspect,
   * it learns which productions have a `$forward`.
   *
   * @example
   * const both = names.include(types);
   */
  include<More>(signature: (HasTable | Aspect<"$forward">) & HasDeclarations<More>): Signature<G, Add<D, More>>;
}

/** The attributes that a module can see, and the means to give them equations. */
export interface Signature<G extends AnyTable, D> extends Declaring<G, D>, HasDeclarations<D> {
  /**
   * Gives equations to an attribute. A synthesized one is keyed by production or sort, an inherited one by
   * `"Production.field"`, `"Production.*"` or `$root`. `$default` serves wherever no other key does.
   *
   * @example
   * const size = sizes.define("size", { Fork: (n) => n.left.size + n.right.size, Leaf: () => 1 });
   */
  define<A extends string, K extends string>(
    attribute: Definable<D, A>,
    equations: Equations<G, D, A, K> & Offered<KeysOf<G, D, A>>,
  ): Aspect<A, Right<K, KeysOf<G, D, A>>, D, "define", Origin<G>>;

  /**
   * Like `define`, but replaces equations that other aspects give.
   *
   * @example
   * const weighted = sizes.override("size", { Leaf: (n) => n.value });
   */
  override<A extends string, K extends string>(
    attribute: Definable<D, A>,
    equations: Equations<G, D, A, K> & Offered<KeysOf<G, D, A>>,
  ): Aspect<A, Right<K, KeysOf<G, D, A>>, D, "override", Origin<G>>;

  /**
   * Wraps the equations that other aspects give. Refinements stack in the order of the weave. For an inherited
   * attribute with no equation at the key, `previous` gives the value that is handed down.
   *
   * @example
   * const doubled = sizes.refine("size", { Leaf: (previous) => (n) => 2 * previous(n) });
   */
  refine<A extends string, K extends string>(
    attribute: Definable<D, A>,
    refinements: Refinements<G, D, A, K> & Offered<KeysOf<G, D, A>>,
  ): Aspect<A, Right<K, KeysOf<G, D, A>>, D, "refine", Origin<G>>;

  /**
   * Defines productions by what they expand to. A synthesized attribute with no equation under the production's own
   * name is read from the expansion, `n.$forward`. `reads` names the children whose attributes an expansion reads.
   *
   * @example
   * const sugar = loops.forward({ Unless: (n) => If({ test: Not({ of: share(n.test) }), body: n.body.map(share) }) });
   */
  forward<K extends string, R extends string = never>(
    expansions: Expansions<G, D, K> & Offered<Productions<G>>,
    options?: { readonly reads?: readonly ReadChild<G, NoInfer<K>, R>[] },
  ): Aspect<"$forward", Right<K, Productions<G>>, Add<D, Forwards<Right<K, Productions<G>>>>, "define", Origin<G>>;

  /**
   * Gives one equation to a set of keys, which may be computed.
   *
   * @example
   * const size = sizes.each("size", G.productionsOf("Binary"), (n) => n.left.size + n.right.size);
   */
  each<A extends string, const K extends string>(
    attribute: Definable<D, A>,
    keys: readonly CheckedKeys<G, D, A, K>[],
    equation: OneEquation<G, D, A, K>,
  ): Aspect<A, Right<K, KeysOf<G, D, A>>, D, "define", Origin<G>>;

  /**
   * The default for a synthesized attribute: its values on the children, combined from left to right.
   * A child on which it does not occur stands for its own children.
   *
   * @example
   * const size = sizes.collect("size", { empty: 0, combine: (a, b) => a + b });
   */
  collect<A extends string>(
    attribute: Synthesized<D, A>,
    monoid: NoInfer<Monoid<ValueOf<D, A>>>,
  ): Aspect<A, "$default", D, "define", Origin<G>, "generic">;

  /**
   * Threads a value through the tree from left to right. By default `before` is the `after` of the node to the
   * left, or else the parent's `before`; and `after` is the last child's `after`, or else the node's own `before`.
   *
   * @example
   * const counting = [counts.chain("before", "after", () => 0), counts.define("after", { Leaf: (n) => n.before + 1 })];
   */
  chain<A extends string, B extends string>(
    before: Named<D, A, "inherited", "declared inherited">,
    after: Unless<ChainProblem<D, NoInfer<A>, B>, Synthesized<D, B>>,
    start: OneEquation<G, D, A, "$root">,
  ): readonly [
    Aspect<A, "$root" | "$default", D, "define", Origin<G>, "generic">,
    Aspect<B, "$default", D, "define", Origin<G>, "generic">,
  ];

  /**
   * Supplies an attribute as the argument of an aspect. The aspect reads a synthesized `parameter` that it leaves
   * without equations, and `bind` makes that another name for `attribute`.
   *
   * @example
   * const byMinimum = [replacement, replacing.include(minimum).bind("leafValue", "globalMin")];
   */
  bind<A extends string, B extends keyof D & string>(
    parameter: Synthesized<D, A>,
    attribute: Unless<Later<A | B, { type: BindProblem<G, D, A, B> }, string>, B>,
  ): Aspect<A, "$default", D, "define", Origin<G>, { binds: B }>;

  /**
   * Adds to a collection attribute. A function gives values for the root; `{ to, values }` gives them to a node.
   *
   * @example
   * const uses = names.contribute("uses", { Variable: { to: (n) => n.decl, values: (n) => [n] } });
   */
  contribute<A extends string, K extends string>(
    attribute: Named<D, A, "collection" | "local collection", "collection">,
    contributions: Contributions<G, D, A, K> & Offered<Names<G>>,
  ): Aspect<A, Right<K, Names<G>>, D, "contribute", Origin<G>>;

  /**
   * Tells a strict weave that the older equations of this signature's attributes can meet some productions: none reads
   * what they lack, and sorts' keys, `$default` and `"P.*"` are right for them. A read of what is not there still throws.
   *
   * @example
   * const sugar = [loops.forward({ Unless: expand }), loops.trust("Unless")] as const;
   */
  trust<const P extends string>(
    ...productions: Trustable<G, P>[]
  ): Aspect<"$trust", Right<P, Productions<G>>, never, "trust", Origin<G>, { for: NoInfer<keyof D> }>;
}
