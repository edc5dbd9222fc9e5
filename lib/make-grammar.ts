/** `grammar()`, where trees, attributes and evaluation meet, and the run time is cast to its public type. */
import { SignatureValue } from "./attributes/make-signature.js";
import { weaveAspects } from "./attributes/weave.js";
import type { Settings } from "./evaluator/build-runtime.js";
import { defaults, makeWoven, type Options, optionChecks } from "./evaluator/woven.js";
import { buildModel, type Model, mergeModels } from "./grammar/model.js";
import { boolean, checkOptions } from "./grammar/options.js";
import type { Sorts, Syntax } from "./grammar/syntax.js";
import { modelOf, treeGrammar } from "./grammar/tree-grammar.js";
import type { CheckedStart, CheckedSyntax } from "./grammar/types/syntax-checks.js";
import type { Table } from "./grammar/types/table.js";
import type { Grammar } from "./types/grammar.js";

/** The model with more sorts, or merged with another grammar's. No sort is a function, as a grammar's `weave` is. */
function extended(model: Model, more: Syntax): Model {
  if (typeof (more?.weave as unknown) === "function") return mergeModels(model, modelOf(more));
  return buildModel([...model.syntaxes, more], model.start.name, model.tag);
}

/** The members of a grammar that lead to attributes. */
export function attributed(model: Model, openClasses?: Settings["openClasses"]): object {
  const empty = new SignatureValue(model);
  return {
    attributes: empty.attributes.bind(empty),
    include: empty.include.bind(empty),
    weave(name: string, aspects: unknown, options: Options & { readonly strict?: boolean } = {}): object {
      checkOptions(options, { ...optionChecks, strict: boolean });
      const { strict = false, ...evaluation } = options;
      return makeWoven(weaveAspects(model, name, aspects, strict), evaluation, { ...defaults, openClasses });
    },
  };
}

const assemble = (model: Model): object =>
  treeGrammar(model, { extend: (more: Syntax) => assemble(extended(model, more)), ...attributed(model) });

/**
 * Declares a grammar. Sorts hold productions, and productions hold named fields; a sort may instead list the sorts
 * that it unites. `tag` names the property that holds a node's production, by default `"kind"`.
 *
 * @example
 * const Tree = grammar(
 *   {
 *     Start: { Root: { tree: "Tree" } },
 *     Tree: { Fork: { left: "Tree", right: "Tree" }, Leaf: { value: "number" } },
 *   },
 *   { start: "Start" },
 * );
 */
export function grammar<const S extends Sorts, const Start extends string, const Tag extends string = "kind">(
  syntax: CheckedSyntax<S, never, NoInfer<Tag>>,
  options: { readonly start: CheckedStart<Start, NoInfer<S>>; readonly tag?: Tag },
): Grammar<NoInfer<Table<S, Start, Tag>>>;
export function grammar(syntax: Sorts, options: { readonly start: string; readonly tag?: string }): object {
  return assemble(buildModel([syntax as Syntax], options?.start, options?.tag ?? "kind"));
}
