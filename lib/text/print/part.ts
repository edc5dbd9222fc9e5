/** Prints a part of a tree, as the whole text of a language that has the same rules and another start. */
import { formatValue, TreeError } from "../../grammar/errors.js";
import { isObject, type RawNode } from "../../grammar/model.js";
import { validateTree } from "../../grammar/validate.js";
import { PutError } from "../../lens/put/put-error.js";
import { readForms } from "../define/forms.js";
import { extendLayers, type Layer } from "../define/layers.js";
import type { makeRule } from "../define/rule.js";
import { type Compiled, compile } from "../parse/compiled.js";
import { concreteLens } from "./lens-rules.js";
import { printer } from "./print.js";

/** A literal to stand before a part that begins with a line end. */
const MARK = "\uE000";

type Print = (node: RawNode) => string;

export function partPrinter(language: Compiled, layers: readonly Layer[]): (sort: string, node: unknown) => string {
  const { model, made, forms, lexicon } = language;
  const printers = new Map<string, Print>();

  function printerFor(nonterminal: string, template: string): Print {
    // No hole can have this name.
    const name = `${nonterminal} alone`;
    const start = { ...model.start, name, productions: made.get(nonterminal) as ReadonlySet<string> };
    const from = { ...model, start, sets: new Map([...model.sets, [name, start.productions]]) };
    const definition = { rules: (rule: typeof makeRule) => [rule(name, template)] };
    const compiled = compile(readForms(from, extendLayers(from, layers, definition)));
    return printer(compiled, concreteLens(compiled));
  }

  /** Where line ends are tokens, the lexer ends any text with one, and begins none with one. */
  function templatesFor(nonterminal: string): string[] {
    const [hole, newline] = [`<${nonterminal}>`, lexicon.layout && lexicon.terminals[lexicon.layout.newline]?.name];
    return newline ? [hole, `${hole} '${newline}'`, `${MARK} ${hole}`] : [hole];
  }

  return (sort, given) => {
    const productions = made.get(sort);
    if (!productions) throw new TypeError(`expected a sort, a production or a nonterminal, found ${formatValue(sort)}`);
    const node = (isObject(given) && "$node" in given ? given.$node : given) as RawNode;
    validateTree(model, node, { ...model.start, expected: sort, names: [sort], productions });
    // A name with no rules of its own is written as any nonterminal that can make the node.
    const makers = forms
      .map(({ nonterminal }) => nonterminal)
      .filter((each) => made.get(each)?.has(node[model.tag] as string));
    let failure: unknown;
    for (const nonterminal of makers.includes(sort) ? [sort] : new Set(makers)) {
      for (const template of templatesFor(nonterminal)) {
        const print = printers.get(template) ?? printerFor(nonterminal, template);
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
  };
}
