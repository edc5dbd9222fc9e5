/** Printing expressions with as few parentheses as keep their shape. */
import { Formula } from "./grammar.js";
import { precedence, precedenceAspects } from "./precedence.js";
import { textAspects, texts } from "./text.js";

export { Formula, precedence, precedenceAspects, textAspects, texts };

/**
 * Gives every expression its `text`.
 *
 * @example
 * const sum = Binary({ left: Name({ name: "a" }), operator: "+", right: Num({ value: 1 }) });
 * parentheses.decorate(Root({ expr: Binary({ left: sum, operator: "-", right: sum }) })).text; // "a + 1 - (a + 1)"
 */
export const parentheses = Formula.weave("parentheses", [precedenceAspects, textAspects], { strict: true });
