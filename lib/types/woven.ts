/** The type of what `weave` returns. */
import type { RequiredKeysOf, Simplify } from "type-fest";
import type * as say from "../attributes/messages.js";
import type { Cursors, HasDeclarations } from "../attributes/types/cursor-types.js";
import type { OfKind, ValueOf } from "../attributes/types/declared-types.js";
import type { Options } from "../evaluator/woven.js";
import type { Said } from "../grammar/messages.js";
import type { HasTable } from "../grammar/tree-grammar.js";
import type { Brief, RootNode } from "../grammar/types/node-types.js";
import type { Unless } from "../grammar/types/syntax-checks.js";
import type { AnyTable, Members } from "../grammar/types/table.js";

/** The inputs that `D` declares. */
export type InputsOf<D> = Simplify<
  { readonly [A in OfKind<D, "input">]: ValueOf<D, A> } & {
    readonly [A in OfKind<D, "optional input">]?: ValueOf<D, A>;
  }
>;

/** The sentence for each input that `decorate` cannot do without. */
type Missing<Inputs> = Said<typeof say.missingInput<RequiredKeysOf<Inputs & object> & string>>;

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
  decorate(this: Unless<Missing<Inputs>, unknown>, tree: RootNode<G>): Cursors<G, D, Members<G, G["start"]>>;
  /** The cursor at the root of a tree, with the values of the declared inputs. */
  decorate(tree: RootNode<G>, inputs: Inputs): Cursors<G, D, Members<G, G["start"]>>;
  /** The same grammar under other options. */
  configure(options: Options): Woven<Inputs, G, D>;
}
