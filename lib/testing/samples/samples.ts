/** `samples`: generated texts of a language, or trees of a grammar. */
import { fromOtherCopy } from "../../grammar/copies.js";
import { formatValue, GrammarError } from "../../grammar/errors.js";
import { isObject } from "../../grammar/model.js";
import { checkOptions, mustBe } from "../../grammar/options.js";
import { type HasTable, modelOf } from "../../grammar/tree-grammar.js";
import type { RootNode } from "../../grammar/types/node-types.js";
import type { AnyTable } from "../../grammar/types/table.js";
import { compiledLanguages } from "../../text/parse/compiled.js";
import { seed as isSeed, Random, wholeNumber } from "../random.js";
import { covering } from "./covering.js";
import { Texts } from "./texts.js";
import { type Terminals, Trees } from "./trees.js";

/** What `samples` is to make. */
export interface SampleOptions {
  /** How many samples. The default is 100. */
  readonly count?: number;
  /** A whole number. The same seed gives the same samples. The default is 0. */
  readonly seed?: number;
  /** About how many nodes the larger samples have. The default is 60. */
  readonly size?: number;
  /** Words to use beside the made-up names, such as those that the language predefines. */
  readonly names?: readonly string[];
}

/** What `samples` is to make of a grammar. */
export interface TreeSampleOptions extends SampleOptions {
  /** The values to choose from for some terminals, by `"Production.field"` or by the field's name alone. */
  readonly terminals?: Terminals;
}

const checks = {
  ...{ count: wholeNumber, seed: isSeed, size: wholeNumber },
  names: mustBe("an array of strings", (all) => Array.isArray(all) && all.every((one) => typeof one === "string")),
};
const terminalsCheck = mustBe("a table of arrays", (all) => isObject(all) && Object.values(all).every(Array.isArray));

/**
 * Texts that parse. Together they use every rule of the language, and each keeps to a few names, so that many of its
 * references resolve.
 *
 * @example
 * const trees = samples(calc, { count: 200, seed: 1 }).map(calc.parse);
 */
export function samples(language: { readonly parse: (text: string) => object }, options?: SampleOptions): string[];
/**
 * Trees of a grammar, which need have no text. Together they use every production.
 *
 * @example
 * const trees = samples(Calc, { count: 200, seed: 1 });
 */
export function samples<G extends AnyTable>(
  grammar: HasTable<G> & { readonly nodes: object },
  options?: TreeSampleOptions,
): RootNode<G>[];
export function samples(subject: object, options: TreeSampleOptions = {}): unknown[] {
  const language = compiledLanguages.get(subject);
  if (!language && !(isObject(subject) && "nodes" in subject && !fromOtherCopy(subject))) {
    const isOpen = isObject(subject) && "validate" in subject && !fromOtherCopy(subject);
    const found = isOpen ? "one from grammarOf, whose trees only its parser can make" : formatValue(subject);
    throw new GrammarError("samples", [`expected the result of language() or grammar(), found ${found}`]);
  }
  checkOptions(options, language ? checks : { ...checks, terminals: terminalsCheck }, "samples");
  const { count = 100, seed = 0, size = 60, names = [], terminals = {} } = options;
  const random = new Random(seed);
  const source = language ? new Texts(language, random, names) : new Trees(modelOf(subject), random, names, terminals);
  return covering<unknown>(source, random, count, size);
}
