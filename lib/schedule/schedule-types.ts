/** The public types of schedules. */
import type { RequiredKeysOf, Simplify } from "type-fest";
import type { declared, HasDeclarations } from "../attributes/types/cursor-types.js";
import type { Occurrences, OfKind, ValueOf } from "../attributes/types/declared-types.js";
import type { Shaped, TargetsIn } from "../grammar/field-text.js";
import type { HasTable, StartOf, TableOf } from "../grammar/tree-grammar.js";
import type { Init, InitArguments, RootNode, StandsFor } from "../grammar/types/node-types.js";
import type { AnyTable, FieldsOf, Lookup, Members, Names } from "../grammar/types/table.js";
import type { InputsOf } from "../types/woven.js";

/** The productions that can be the root. */
type Starts<G extends AnyTable> = Members<G, G["start"]>;

/** The synthesized attributes and collections of a root of the production `P`. */
type ResultsAt<P, G extends AnyTable, D> = P extends unknown
  ? Simplify<{
      readonly [A in OfKind<D, "synthesized" | "collection" | "local collection"> as P extends Occurrences<G, D, A>
        ? A
        : never]: ValueOf<D, A>;
    }>
  : never;

/** The argument that gives the inputs, which can be left out if none is required. */
type InputArguments<D> = [RequiredKeysOf<InputsOf<D>>] extends [never] ? [inputs?: InputsOf<D>] : [inputs: InputsOf<D>];

/** What a schedule's constructor of `P` returns, as it shows in inferred types. Write {@link VisitOf}. */
export interface VisitFunction<P, G extends AnyTable, D> extends StandsFor<P> {
  /** Does the remaining visits to a root, and returns its synthesized attributes. */
  (...inputs: P extends Starts<G> ? InputArguments<D> : [onlyTheRootCanBeCalled: never]): ResultsAt<P, G, D>;
}

/** The visit function of any of the productions `P`. */
type VisitFunctions<G extends AnyTable, D, P> = P extends unknown ? VisitFunction<P, G, D> : never;

/** What a schedule's constructor takes in one field. */
type FieldFor<G extends AnyTable, D, Spec, Terminal> = [TargetsIn<Spec>] extends [never]
  ? Terminal
  : Shaped<Spec, VisitFunctions<G, D, Members<G, TargetsIn<Spec>>>, null | undefined>;

/** What a schedule's constructor of `P` takes, as it shows in inferred types. */
export type VisitInit<P, G extends AnyTable, D> = {
  readonly [K in keyof Init<P, G>]: FieldFor<G, D, Lookup<FieldsOf<G, P>, K>, Init<P, G>[K]>;
};

/** How an incremental evaluator decides on reuse, and how much it keeps. */
export interface IncrementalOptions<D> {
  /** For some inherited attributes and inputs, when two values count as equal. Otherwise it is `Object.is`. */
  readonly equals?: {
    readonly [A in OfKind<D, "inherited" | "input" | "optional input">]?: (
      a: ValueOf<D, A>,
      b: ValueOf<D, A>,
    ) => boolean;
  };
  /** The most visits to remember. The default is 3,000,000. */
  readonly maxEntries?: number;
}

/** An evaluator that remembers its visits. */
export interface Incremental<G extends AnyTable, D> {
  /** As the schedule's own, but it reuses the visits to subtrees that it has seen with equal inherited values. */
  readonly evaluate: Schedule<G, D>["evaluate"];
  /** The number of remembered visits, counting those that went with their subtrees. It never passes `maxEntries`. */
  readonly size: number;
}

/** A woven grammar compiled to visits, as it shows in inferred types. Write {@link ScheduleOf}. */
export interface Schedule<G extends AnyTable, D> extends HasTable<G>, HasDeclarations<D> {
  /**
   * The synthesized attributes of a tree's root. It builds no cursors.
   *
   * @example
   * schedule(block).evaluate(program).errors;
   */
  readonly evaluate: (
    tree: RootNode<G> | VisitFunctions<G, D, Starts<G>>,
    ...inputs: InputArguments<D>
  ) => ResultsAt<Starts<G>, G, D>;
  /**
   * Constructors that stand in for the grammar's own, and return visit functions in place of nodes.
   *
   * @example
   * const { Root, Leaf } = schedule(repmin).nodes;
   * Root({ tree: Leaf({ value: 3 }) })().replaced;
   */
  readonly nodes: {
    readonly [P in keyof G["fields"]]: (...fields: InitArguments<VisitInit<P, G, D>>) => VisitFunction<P, G, D>;
  };
  /**
   * A new evaluator with a cache of its own.
   *
   * @example
   * const { evaluate } = schedule(repmin).incremental();
   * evaluate(tree);
   * evaluate(edited); // visits only the nodes above the edit
   */
  incremental(options?: IncrementalOptions<D>): Incremental<G, D>;
  /** The most visits that a node of each production gets. */
  readonly visits: { readonly [P in keyof G["fields"]]: number };
  /** The visit sequences. */
  toString(): string;
}

/**
 * The type of the schedule of a woven grammar, or of one with the attributes of a signature.
 *
 * @example
 * const plan: ScheduleOf<typeof signature> = schedule(ag);
 */
export type ScheduleOf<Of extends HasTable & HasDeclarations> = Schedule<TableOf<Of>, Of[typeof declared]>;

/**
 * The type of a schedule's visit functions for some sort or production; by default, for its start.
 *
 * @example
 * Source.attributes({ lowered: syn<VisitOf<typeof target, "Expr">>().on("Expr") });
 */
export type VisitOf<Of extends HasTable & HasDeclarations, N extends Names<TableOf<Of>> = StartOf<Of>> = VisitFunctions<
  TableOf<Of>,
  Of[typeof declared],
  Members<TableOf<Of>, N>
>;
