/** Prints a part of a tree, as the whole text of a language that has the same rules and another start. */
import { formatValue, TreeError } from "../../grammar/errors.js";
import { isObject, type Model, type RawNode } from "../../grammar/model.js";
import { validateTree } from "../../grammar/validate.js";
import { PutError } from "../../lens/put/put-error.js";
import { readForms } from "../define/forms.js";
import { extendLayers, type Layer } from "../define/layers.js";
import type { makeRule } from "../define/rule.js";
import { type Compiled, compile } from "../parse/compiled.js";
import { concreteLens } from "./lens-rules.js";
import { printer } from "./print.js";

/** The name of the new start, which no hole can have; and a literal to stand before a part that begins with a line end. */
const START = "the part";
const MARK = "\uE000";

type Print = (node: RawNode) => string;

export function partPrinter(language: Compiled, layers: readonly Layer[]): (sort: string, node: unknown) => string {
  const { model, made, forms, lexicon } = language;
  const printers = new Map<string, Print>();

  function printerFor(template: string, start: Model["start"]): Print {
    const from = { ...model, start, sets: new Map([...model.sets, [START, start.productions]]) };
    const definition = { rules: (rule: typeof makeRule) => [rule(START, template)] };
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
      const start = { ...model.start, name: START, productions: made.get(nonterminal) as ReadonlySet<string> };
      for (const template of templatesFor(nonterminal)) {
        const print = printers.get(template) ?? printerFor(template, start);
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
