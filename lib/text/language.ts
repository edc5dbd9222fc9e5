import type { Model } from "../grammar/model.js";
import { type HasTable, modelOf } from "../grammar/tree-grammar.js";
import type { Nodes, RootNode } from "../grammar/types/node-types.js";
import type { AnyTable, Names, Productions } from "../grammar/types/table.js";
import type { Builders, Built, TextFor } from "./builder-types.js";
import type { CommentSpec, Level, LexerOptions, TokenSpecs } from "./define/definition.js";
import { readForms } from "./define/forms.js";
import { extendLayers, type Layer, withLayers } from "./define/layers.js";
import type { Rule } from "./define/rule.js";
import type { MadeBy, MergeCheck, RuleMaker, TokenValues } from "./define/rule-types.js";
import { type Comments, commentsOf } from "./parse/comments.js";
import { compile, compiledLanguages } from "./parse/compiled.js";
import { open, type TextDocument } from "./parse/documents/document.js";
import { parserWith, parseTree } from "./parse/parse.js";
import { isMadeUp, isRepaired, type Location, locate } from "./parse/trees/locate.js";
import { type FormatOptions, formatter } from "./print/format.js";
import { concreteLens } from "./print/lens-rules.js";
import { partsOf } from "./print/part.js";
import { printer } from "./print/print.js";

/** No names. */
type None = Record<never, never>;

/** A language's concrete syntax, or an extension's additions. `Tokens` and `Extra` are what the base has. */
export interface Definition<G extends AnyTable, Specs, Declared, Tokens = None, Extra = None> extends LexerOptions {
  /** The tokens that have values. The literals in the rules need no declaration. */
  readonly tokens?: Specs;
  readonly comments?: readonly CommentSpec[];
  /** The levels that settle conflicts, from the loosest to the tightest. */
  readonly precedence?: readonly Level[];
  /** Leaves to the text the conflicts that precedence does not settle. It holds for every extension too. */
  readonly lookahead?: "unlimited";
  /** Nonterminals other than the grammar's sorts and productions, each with the sort that it stands for. */
  readonly nonterminals?: Declared;
  /** The rules. Where several can print a new node, the first does. */
  readonly rules: (rule: NoInfer<RuleMaker<G, Tokens & TokenValues<Specs>, Extra & Declared>>) => readonly Rule[];
}

/** The keys of any member of a union. Of a type that has none, such as `object`, any. */
type KeyOf<T> = T extends unknown ? ([keyof T] extends [never] ? string : keyof T) : never;

/** The names of the fields of some nodes, or of their cursors. */
type FieldName<N> = KeyOf<N extends { readonly $node: infer Node } ? Node : N>;

/** A question about a node or a cursor, or about one of its fields. A name that is no literal is checked at run time. */
interface Question<Answer> {
  <N extends object, F extends string>(
    node: N,
    field: (string extends F ? F : NoInfer<FieldName<N>>) | undefined,
  ): Answer;
  (node: object): Answer;
}

/** A node that the nonterminal `N` may make, or its cursor. */
type Part<G extends AnyTable, Extra, N> =
  Nodes<G, MadeBy<G, Extra, N>> | { readonly $node: Nodes<G, MadeBy<G, Extra, N>> };

/** A text that is being edited, with its tree and its syntax errors. Made by a language's `open`. */
export interface Document<G extends AnyTable> extends TextDocument<RootNode<G>, Nodes<G, Productions<G>>> {}

/** A parser and a printer. Its functions need no `this`. */
export interface Language<G extends AnyTable, Tokens = None, Extra = None> {
  /** The tree of a text. Throws `ParseError`. */
  readonly parse: (text: string) => RootNode<G>;
  /** The tree of a text of any sort, production or nonterminal. Throws `ParseError`. */
  readonly parseAs: <N extends Names<G> | (keyof Extra & string)>(
    sort: N,
    text: string,
  ) => Nodes<G, MadeBy<G, Extra, N>>;
  /**
   * A text that parses to the tree, and is as much like the original as the tree allows.
   * Throws `PutError` if there is none.
   */
  readonly print: (tree: RootNode<G>, originalText?: string) => string;
  /**
   * The text of a part of a tree, as a sort, a production or a nonterminal would write it. It takes a cursor too.
   * Throws `PutError` if there is none.
   */
  readonly printAs: <N extends Names<G> | (keyof Extra & string)>(sort: N, node: NoInfer<Part<G, Extra, N>>) => string;
  /** The text laid out afresh, with its comments. Throws `ParseError`. */
  readonly format: (text: string, options?: FormatOptions) => string;
  /** A document: the tree and all the errors of any text, which are kept up to date as it is edited. */
  readonly open: (text: string) => Document<G>;
  /**
   * Where a node, or one of its fields, is in the text that it was parsed from; in a document, where it is now. Any
   * other node, a copy too, has no location, unless it is given as a cursor: then it has that of the node above it.
   */
  readonly locate: Question<Location | undefined>;
  /** Whether `open` made up a node, or a field's value, in place of text that is missing or invalid. */
  readonly isMadeUp: Question<boolean>;
  /** Whether `open` made up or skipped anything in a node. */
  readonly isRepaired: (node: object) => boolean;
  /** The comments about a node or a cursor. An equation may ask, and under `live` it follows edits to them. */
  readonly commentsOf: (node: object) => Comments;
  /** Parses with other functions in place of the grammar's `nodes`, and builds no tree of its own. */
  readonly parseWith: <B extends Builders<G>>(builders: B, text: TextFor<G, B>) => Built<G, B>;
  /**
   * A language with more tokens and rules, for this grammar or an extension of it. Given another language in place
   * of a definition, it merges the two; what both took from one base counts once.
   */
  readonly extend: <
    H extends AnyTable,
    const Specs extends TokenSpecs = None,
    const Declared extends { readonly [name: string]: Names<NoInfer<H>> } = None,
    Other extends AnyTable = never,
    OtherTokens = None,
    OtherExtra = None,
  >(
    grammar: MergeCheck<H, G, Other, Tokens, OtherTokens, Extra, OtherExtra>,
    definition: Definition<NoInfer<H>, Specs, Declared, Tokens, Extra> | Language<Other, OtherTokens, OtherExtra>,
  ) => Language<H, Tokens & TokenValues<Specs> & OtherTokens, Extra & Declared & OtherExtra>;
}

function assemble(model: Model, layers: readonly Layer[]): object {
  const compiled = compile(readForms(model, layers));
  const members = {
    parse: (text: string) => parseTree(compiled, text),
    print: printer(compiled, concreteLens(compiled)),
    ...partsOf(compiled, layers),
    format: formatter(compiled),
    open: (text: string) => open(compiled, text),
    locate,
    isMadeUp,
    isRepaired,
    commentsOf,
    parseWith: parserWith(compiled),
    extend: (grammar: object, more: object) => assemble(modelOf(grammar), extendLayers(modelOf(grammar), layers, more)),
  };
  compiledLanguages.set(members, compiled);
  return withLayers(members, model, layers);
}

/**
 * Defines the text of a grammar's trees, and so a parser and a printer. Throws `GrammarError` for a mistake or
 * a conflict.
 *
 * @example
 * const { parse, print } = language(Sums, {
 *   tokens: { int: token(/\d+/, { read: Number, write: String }) },
 *   precedence: [{ left: ["+"] }],
 *   rules: (rule) => [
 *     rule("Expr", "<left:Expr> + <right:Expr>", "Plus"),
 *     rule("Expr", "<value:int>", "Int"),
 *     rule("Expr", "(<Expr>)"),
 *   ],
 * });
 */
export function language<
  G extends AnyTable,
  const Specs extends TokenSpecs = None,
  const Declared extends { readonly [name: string]: Names<NoInfer<G>> } = None,
>(grammar: HasTable<G>, definition: Definition<NoInfer<G>, Specs, Declared>): Language<G, TokenValues<Specs>, Declared>;
export function language(grammar: object, definition: object): object {
  return assemble(modelOf(grammar), extendLayers(modelOf(grammar), [], definition));
}
