import { cycleAspects } from "./cycles.js";
import { errorAspects } from "./errors.js";
import { Let } from "./grammar.js";
import { nameAspects } from "./names.js";
import { value } from "./value.js";

/** Every aspect of {@link letSemantics}, for weaving with your own. */
export const letAspects = [nameAspects, cycleAspects, errorAspects, value] as const;

/**
 * The checker and evaluator of LET programs.
 *
 * @example
 * const { errors, value } = letSemantics.decorate(parse("let a = b + 1  b = 2 in a * b")); // [], 6
 */
export const letSemantics = Let.weave("let", letAspects, { strict: true });
