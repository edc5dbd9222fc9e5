import { buildModel, type Model } from "../grammar/model.js";
import type { Syntax } from "../grammar/syntax.js";
import type { CheckedStart, CheckedSyntax } from "../grammar/syntax-checks.js";
import type { AnyTable, Table } from "../grammar/table.js";
import { type TreeGrammar, treeGrammar } from "../grammar/tree-grammar.js";

export interface Grammar<G extends AnyTable> extends TreeGrammar<G> {
  extend<const S extends Syntax>(
    syntax: CheckedSyntax<S, G["syntax"], G["tag"]>,
  ): Grammar<NoInfer<Table<G["syntax"] | S, G["start"], G["tag"]>>>;
}

function assemble(model: Model): object {
  return treeGrammar(model, {
    extend: (syntax: Syntax) => assemble(buildModel([...model.syntaxes, syntax], model.start.name, model.tag)),
  });
}

export function grammar<const S extends Syntax, const Start extends string, const Tag extends string = "kind">(
  syntax: CheckedSyntax<S, never, NoInfer<Tag>>,
  options: { readonly start: CheckedStart<Start, NoInfer<S>>; readonly tag?: Tag },
): Grammar<NoInfer<Table<S, Start, Tag>>>;
export function grammar(syntax: Syntax, options: { readonly start: string; readonly tag?: string }): object {
  return assemble(buildModel([syntax], options?.start, options?.tag ?? "kind"));
}
