import type { Constructor } from "../grammar/constructors.js";
import { formatValue, refuse } from "../grammar/errors.js";
import type { TargetsIn } from "../grammar/field-text.js";
import type { Model } from "../grammar/model.js";
import { type HasTable, modelOf } from "../grammar/tree-grammar.js";
import type { RootNode, TerminalValue } from "../grammar/types/node-types.js";
import type { AnyTable, Lookup, Members, Names } from "../grammar/types/table.js";
import type { CommentSpec, Level, TokenSpecs } from "./define/definition.js";
import { readForms } from "./define/forms.js";
import { expand } from "./define/lalr/productions.js";
import { buildTables } from "./define/lalr/tables.js";
import { extendLayers, type Layer, withLayers } from "./define/layers.js";
import type { Rule } from "./define/rule.js";
import type { MergeCheck, RuleMaker, TokenValues } from "./define/rule-types.js";
import type { Compiled } from "./parse/compiled.js";
import { directBuilder } from "./parse/direct.js";
import { type Location, locate, parseDocument } from "./parse/documents.js";
import { Lexer } from "./parse/lexer.js";
import { type Builder, runParser } from "./parse/parser.js";
import { concreteLens } from "./print/lens-rules.js";
import { printer } from "./print/print.js";

/** No names. */
type None = Record<never, never>;

/** A language's concrete syntax, or an extension's additions. `Tokens` and `Extra` are what the base has. */
export interface Definition<G extends AnyTable, Specs, Declared, Tokens = None, Extra = None> {
  /** The tokens that have values. The literals in the rules need no declaration. */
  readonly tokens?: Specs;
  readonly comments?: readonly CommentSpec[];
  /** The levels that settle conflicts, from the loosest to the tightest. */
  readonly precedence?: readonly Level[];
  /** Nonterminals other than the grammar's sorts and productions, each with the sort that it stands for. */
  readonly nonterminals?: Declared;
  /** The rules. Where several can print a new node, the first does. */
  readonly rules: (rule: NoInfer<RuleMaker<G, Tokens & TokenValues<Specs>, Extra & Declared>>) => readonly Rule[];
}

/** What a builder is given: the terminals, and for each child a result, whose type the builder itself states. */
type BuilderFields<Fields> = {
  readonly [F in keyof Fields]: [TargetsIn<Fields[F]>] extends [never] ? TerminalValue<Fields[F], undefined> : never;
};

/** A function for each production. */
type Builders<G extends AnyTable> = {
  readonly [P in keyof G["fields"]]: (fields: BuilderFields<G["fields"][P]>) => unknown;
};

/** What the builders of the start's productions return. */
type Built<G extends AnyTable, B> = Lookup<B, Members<G, G["start"]>> extends (fields: never) => infer R ? R : never;

/** A parser and a printer. Its functions need no `this`. */
export interface Language<G extends AnyTable, Tokens = None, Extra = None> {
  /** The tree of a text. Throws `ParseError`. */
  readonly parse: (text: string) => RootNode<G>;
  /**
   * A text that parses to the tree, and is as much like the original as the tree allows.
   * Throws `PutError` if there is none.
   */
  readonly print: (tree: RootNode<G>, originalText?: string) => string;
  /** Where a node is in the text that `parse` made it from. Any other node, a copy too, has no location. */
  readonly locate: (node: object) => Location | undefined;
  /** Parses with other functions in place of the grammar's `nodes`, and builds no tree of its own. */
  readonly parseWith: <B extends Builders<G>>(builders: B, text: string) => Built<G, B>;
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
  const forms = readForms(model, layers);
  const compiled: Compiled = {
    ...forms,
    tables: buildTables(expand(forms)),
    lexer: new Lexer(forms.lexicon),
    byTitle: new Map(forms.forms.map((form) => [form.title, form])),
  };
  const lens = concreteLens(compiled);
  const direct = new WeakMap<object, Builder>();
  const members = {
    parse: (text: string) => parseDocument(compiled, lens, text).tree,
    print: printer(compiled, lens),
    locate,
    parseWith(builders: Readonly<Record<string, Constructor>>, text: string): unknown {
      const isObject = typeof builders === "object" && builders !== null;
      refuse(
        "parseWith",
        isObject ? [] : [`expected an object like a grammar's nodes, found ${formatValue(builders)}`],
      );
      const builder = direct.get(builders) ?? directBuilder(forms.forms, builders);
      direct.set(builders, builder);
      return runParser(compiled, text, builder);
    },
    extend: (grammar: object, more: object) => assemble(modelOf(grammar), extendLayers(modelOf(grammar), layers, more)),
  };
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
