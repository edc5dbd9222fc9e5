/** Parses and prints a part of a tree, as the whole text of a language that has the same rules and another start. */
import { formatValue, TreeError } from "../../grammar/errors.js";
import { isObject, type RawNode } from "../../grammar/model.js";
import { validateTree } from "../../grammar/validate.js";
import { PutError } from "../../lens/put/put-error.js";
import { readForms } from "../define/forms.js";
import { extendLayers, type Layer } from "../define/layers.js";
import type { makeRule } from "../define/rule.js";
import { type Compiled, compile } from "../parse/compiled.js";
import { parseTree } from "../parse/parse.js";
import { ParseError } from "../parse/parse-error.js";
import { locate } from "../parse/trees/locate.js";
import { concreteLens } from "./lens-rules.js";
import { printer } from "./print.js";

/** A literal to stand before a part that begins with a line end. */
const MARK = "\uE000";

type Print = (node: RawNode) => string;

interface Parts {
  parseAs(sort: string, text: string): RawNode;
  printAs(sort: string, node: unknown): string;
}

export function partsOf(language: Compiled, layers: readonly Layer[]): Parts {
  const { model, made, forms, lexicon } = language;
  const languages = new Map<string, Compiled>();
  const printers = new Map<string, Print>();

  function languageFor(nonterminal: string, template: string): Compiled {
    const known = languages.get(template);
    if (known) return known;
    // No hole can have this name.
    const name = `${nonterminal} alone`;
    const start = { ...model.start, name, productions: made.get(nonterminal) as ReadonlySet<string> };
    const from = { ...model, start, sets: new Map([...model.sets, [name, start.productions]]) };
    const definition = { rules: (rule: typeof makeRule) => [rule(name, template)] };
    const compiled = compile(readForms(from, extendLayers(from, layers, definition)));
    languages.set(template, compiled);
    return compiled;
  }

  function productionsOf(sort: string): ReadonlySet<string> {
    const productions = made.get(sort);
    if (!productions) throw new TypeError(`expected a sort, a production or a nonterminal, found ${formatValue(sort)}`);
    return productions;
  }

  /** A name with no rules of its own stands for any nonterminal that can make one of some productions. */
  function makersOf(sort: string, productions: readonly string[]): string[] {
    const makers = forms
      .map(({ nonterminal }) => nonterminal)
      .filter((each) => productions.some((production) => made.get(each)?.has(production)));
    return makers.includes(sort) ? [sort] : [...new Set(makers)];
  }

  /** Where line ends are tokens, the lexer ends any text with one, and begins none with one. */
  function templatesFor(nonterminal: string): string[] {
    const [hole, newline] = [`<${nonterminal}>`, lexicon.layout && lexicon.terminals[lexicon.layout.newline]?.name];
    return newline ? [hole, `${hole} '${newline}'`, `${MARK} ${hole}`] : [hole];
  }

  function parseAs(sort: string, text: string): RawNode {
    const productions = productionsOf(sort);
    let [farthest, misfit]: (ParseError | undefined)[] = [];
    for (const nonterminal of makersOf(sort, [...productions])) {
      for (const template of templatesFor(nonterminal).slice(0, 2)) {
        try {
          const tree = parseTree(languageFor(nonterminal, template), text);
          const kind = tree[model.tag] as string;
          if (productions.has(kind)) return tree;
          misfit ??= new ParseError(text, locate(tree)?.offset ?? 0, `expected a '${sort}', found a '${kind}'`);
        } catch (error) {
          if (!(error instanceof ParseError)) throw error;
          if (!farthest || error.offset >= farthest.offset) farthest = error;
        }
      }
    }
    throw misfit ?? farthest ?? new ParseError(text, 0, `no rule reads a '${sort}'`);
  }

  function printAs(sort: string, given: unknown): string {
    const productions = productionsOf(sort);
    const node = (isObject(given) && "$node" in given ? given.$node : given) as RawNode;
    validateTree(model, node, { ...model.start, expected: sort, names: [sort], productions });
    let failure: unknown;
    for (const nonterminal of makersOf(sort, [node[model.tag] as string])) {
      for (const template of templatesFor(nonterminal)) {
        const compiled = languageFor(nonterminal, template);
        const print = printers.get(template) ?? printer(compiled, concreteLens(compiled));
        printers.set(template, print);
        try {
          const text = print(node);
          return lexicon.layout ? text.replace(/^\uE000\s*\n|^\uE000 ?|\n$/g, "") : text;
        } catch (error) {
          if (!(error instanceof PutError || error instanceof TreeError)) throw error;
          failure ??= error;
        }
      }
    }
    throw failure ?? new PutError([], `no rule writes ${formatValue(node[model.tag])}`);
  }

  return { parseAs, printAs };
}
