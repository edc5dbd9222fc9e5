/** The type of what `weave` returns. */
import type { RequiredKeysOf, Simplify } from "type-fest";
import type * as say from "../attributes/messages.js";
import type { Cursors, HasDeclarations } from "../attributes/types/cursor-types.js";
import type { OfKind, ValueOf } from "../attributes/types/declared-types.js";
import type { Options } from "../evaluator/woven.js";
import type { lacksProduction, Said } from "../grammar/messages.js";
import type { HasTable } from "../grammar/tree-grammar.js";
import type { Later } from "../grammar/types/later.js";
import type { Brief, Nodes, RootNode, TreeNode } from "../grammar/types/node-types.js";
import type { Completions, Refused, Unless } from "../grammar/types/syntax-checks.js";
import type { AnyTable, Members, Productions, Site } from "../grammar/types/table.js";

/** The inputs that `D` declares. */
export type InputsOf<D> = Simplify<
  { readonly [A in OfKind<D, "input">]: ValueOf<D, A> } & {
    readonly [A in OfKind<D, "optional input">]?: ValueOf<D, A>;
  }
>;

/** The sentence for each input that `decorate` cannot do without. */
type Missing<Inputs> = Said<typeof say.missingInput<RequiredKeysOf<Inputs & object> & string>>;

/** The sentence for each production that `H` has and `G` lacks. */
type Lacking<G extends AnyTable, H extends AnyTable> = LacksProduction<Exclude<Productions<H>, Productions<G>>>;
type LacksProduction<P extends string> = Said<typeof lacksProduction<P>>;

/** What a tree of the grammar `H`, with a root of `P`, should be. `Parameters` asks this of any table at all. */
type WantedTree<G extends AnyTable, H extends AnyTable, P> =
  string extends Productions<H>
    ? RootNode<G>
    : [Nodes<H, P>] extends [RootNode<G>]
      ? RootNode<G>
      : Unless<Lacking<G, H>, RootNode<G>>;

/** The parameter type for a tree. The second branch is never taken: the tree's own grammar is inferred from it. */
type CheckedTree<G extends AnyTable, H extends AnyTable, P> = [H] extends [never]
  ? RootNode<G>
  : [H] extends [never]
    ? TreeNode<P, H>
    : Later<H, { type: WantedTree<G, H, P> }>;

/** The fields that hold one child, as `"Production.field"`. Whether those of another parser's nodes do, only a node can tell. */
type Discardable<G extends AnyTable, S = G["parser"] extends undefined ? G["sites"] : never> =
  S extends Site<string, string, unknown, false> ? `${S["owner"]}.${S["field"]}` : never;

/** What is expected at each of the keys `Key` of `discard`. One that is no literal is checked at run time. */
type MarkedKeys<Key extends string, Known> = Key extends Known
  ? Key
  : string extends Key
    ? Key
    : Refused<Said<typeof say.cannotDiscard<Key>>> | Completions<Key, Known>;

/** The parameter type for an item of `discard`. The first branch is never taken: `Key` is inferred from it. */
type CheckedKey<G extends AnyTable, Key extends string> = [Key] extends [never]
  ? Key
  : NoInfer<Later<Key, { type: MarkedKeys<Key, Discardable<G>> }, string>>;

/** The options, with the keys of `discard` checked. */
export interface CheckedOptions<G extends AnyTable, Key extends string> extends Options {
  readonly discard?: readonly CheckedKey<G, Key>[];
}

/** A complete, checked attribute grammar. The inputs come first, so that they show in a shortened message. */
export interface Woven<Inputs, G extends AnyTable, D, _Brief = Brief> extends HasTable<G>, HasDeclarations<D> {
  /** The name that it was woven under. */
  readonly name: string;
  /**
   * The cursor at the root of a tree. Nothing is evaluated until it is read, and the tree is never written to.
   *
   * @example
   * ag.decorate(Root({ tree: Leaf({ value: 3 }) })).replaced;
   */
  decorate<H extends AnyTable = never, P extends string = never>(
    this: Unless<Missing<Inputs>, unknown>,
    tree: CheckedTree<G, H, P>,
  ): Cursors<G, D, Members<G, G["start"]>>;
  /** The cursor at the root of a tree, with the values of the declared inputs. */
  decorate<H extends AnyTable = never, P extends string = never>(
    tree: CheckedTree<G, H, P>,
    inputs: Inputs,
  ): Cursors<G, D, Members<G, G["start"]>>;
  /** The same grammar under other options. */
  configure<const Key extends string = never>(options: CheckedOptions<G, Key>): Woven<Inputs, G, D>;
}
