import type { Form, Forms } from "../define/forms.js";
import { expand } from "../define/lalr/productions.js";
import { buildTables, type Tables } from "../define/lalr/tables.js";
import { Lexer } from "./lexing/lexer.js";
import { Reduction } from "./trees/reduction.js";

/** All that is known of a language once it is defined. */
export interface Compiled extends Forms {
  readonly lexer: Lexer;
  readonly tables: Tables;
  /** For each production of the tables. */
  readonly reductions: readonly Reduction[];
  readonly byTitle: ReadonlyMap<string, Form>;
}

/** By what `language` returned. */
export const compiledLanguages: WeakMap<object, Compiled> = new WeakMap();

export function compile(forms: Forms): Compiled {
  const tables = buildTables(expand(forms));
  return {
    ...forms,
    tables,
    lexer: new Lexer(forms.lexicon),
    reductions: tables.productions.map((production) => new Reduction(forms, production)),
    byTitle: new Map(forms.forms.map((form) => [form.title, form])),
  };
}
