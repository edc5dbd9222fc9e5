/** `grammarOf()`: the grammar of another parser's trees. */
import { openClasses } from "./evaluator/classes/open.js";
import { refuse } from "./grammar/errors.js";
import { knowing, membersOf, OTHER_PRODUCTION } from "./grammar/model.js";
import { type OpenOptions, openModel } from "./grammar/open-model.js";
import { validateTree } from "./grammar/validate.js";
import { attributed } from "./make-grammar.js";
import type { GrammarOf } from "./types/grammar-of.js";

/**
 * The grammar of another parser's trees, from the union of its node types and its visitor keys: the table or function
 * that names the fields that hold a node's children, in source order. The sort `Node` has every production.
 *
 * @example
 * const TS = grammarOf<TSESTree.Node>()({ tag: "type", start: "Program", keys: visitorKeys });
 */
export function grammarOf<U, Base = never>(): GrammarOf<U, Base>;
export function grammarOf(...misplaced: unknown[]): unknown {
  if (misplaced.length > 0) throw new TypeError("the options go to a second call: grammarOf()({ tag, start, keys })");
  return (options: OpenOptions): object => {
    const model = openModel(options);
    return {
      tag: model.tag,
      start: model.start.name,
      validate(tree: unknown): unknown {
        validateTree(model, tree);
        return tree;
      },
      productionsOf(...names: string[]): string[] {
        const known = knowing(model, () => names);
        const unknown = names.filter((name) => !known.sets.has(name));
        refuse(
          "productionsOf",
          unknown.map((name) => `'${name}' is not a sort or production`),
        );
        const members = membersOf(known.sets, names);
        const isOpenEnded = members.has(OTHER_PRODUCTION) && !model.open?.isComplete;
        refuse("productionsOf", isOpenEnded ? ["the keys do not list all the productions of 'Node'"] : []);
        return [...members].filter((name) => name !== OTHER_PRODUCTION);
      },
      ...attributed(model, openClasses),
    };
  };
}
