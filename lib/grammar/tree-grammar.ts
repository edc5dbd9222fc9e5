/** The part of a grammar that concerns trees alone. `grammar()` adds attributes to it. */

import { constructorsOf } from "./constructors.js";
import { mark } from "./copies.js";
import { formatValue, GrammarError, refuse } from "./errors.js";
import { knowing, type Model, membersOf, OTHER_PRODUCTION } from "./model.js";
import type { Constructors, Nodes, RootNode } from "./types/node-types.js";
import type { AnyTable, Members, Names } from "./types/table.js";
import { validateTree } from "./validate.js";

declare const table: unique symbol;

/** Anything that belongs to a grammar: the grammar itself, a signature, or a woven grammar. */
export interface HasTable<G extends AnyTable = AnyTable> {
  readonly [table]: G;
}

/** The type-level table of a grammar. */
export type TableOf<Of extends HasTable> = Of[typeof table];

export interface TreeGrammar<G extends AnyTable> extends HasTable<G> {
  /** One constructor for each production: `Leaf({ value: 3 })` is `{ kind: "Leaf", value: 3 }`. */
  readonly nodes: Constructors<G>;
  /** The property that names a node's production. */
  readonly tag: G["tag"];
  /** The sort of a tree's root. */
  readonly start: G["start"];
  /** Checks a whole tree, terminals included, and returns it with its type. Throws `TreeError`. */
  validate(tree: unknown): RootNode<G>;
  /** The productions of some sorts, in the order of their declaration. */
  productionsOf<const N extends readonly Names<G>[]>(...names: N): (Members<G, N[number]> & string)[];
}

/**
 * The type of a grammar's nodes of some sort or production; by default, of its start.
 *
 * @example
 * type Expr = NodeOf<typeof Let, "Expr">;
 */
export type NodeOf<Of extends HasTable, N extends Names<TableOf<Of>> = StartOf<Of>> = Nodes<
  TableOf<Of>,
  Members<TableOf<Of>, N>
>;

/** The name of a grammar's start. */
export type StartOf<Of extends HasTable> = TableOf<Of>["start"] & Names<TableOf<Of>>;

const models = new WeakMap<object, Model>();

/** The run-time form of a grammar. */
export function modelOf(grammar: object): Model {
  const model = models.get(grammar);
  if (!model)
    throw new GrammarError("not a grammar", [`expected the result of grammar(), found ${formatValue(grammar)}`]);
  return model;
}

/** The members of {@link TreeGrammar} that an open model has too: all but `nodes`. */
export function describing(model: Model): object {
  return {
    tag: model.tag,
    start: model.start.name,
    validate(tree: unknown): unknown {
      validateTree(model, tree);
      return tree;
    },
    productionsOf(...names: string[]): string[] {
      const { sets, open } = knowing(model, () => names);
      const unknown = names.filter((name) => !sets.has(name));
      refuse(
        "productionsOf",
        unknown.map((name) => `'${name}' is not a sort or production`),
      );
      const members = membersOf(sets, names);
      if (!open) return [...members];
      const isOpenEnded = members.has(OTHER_PRODUCTION) && !open.isComplete;
      refuse("productionsOf", isOpenEnded ? ["the keys do not list all the productions of 'Node'"] : []);
      return [...members].filter((name) => name !== OTHER_PRODUCTION);
    },
  };
}

/** Adds the members of {@link TreeGrammar} to `rest`. */
export function treeGrammar(model: Model, rest: object): object {
  const grammar = { nodes: constructorsOf(model), ...describing(model), ...rest };
  models.set(mark(grammar, "a grammar"), model);
  return grammar;
}
