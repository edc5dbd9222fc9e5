/** A small while-language: live variables as circular attributes, and dead assignments removed by `rewrite`. */
import { flow, flowAspects } from "./flow.js";
import { type Program, While } from "./grammar.js";
import { live, liveAspects } from "./liveness.js";

export { removeDeadAssignments } from "./dead-code.js";
export { parse, print, whileLanguage } from "./syntax.js";
export type { Variables } from "./variables.js";
/** Operations on sets of variables, for analyses of your own. */
export * as variables from "./variables.js";
export { flow, flowAspects, live, liveAspects, type Program, While };

/**
 * Finds the live variables at every statement.
 *
 * @example
 * liveness.decorate(parse("x := y; print x;")).body[0]?.liveIn; // Set { "y" }
 */
export const liveness = While.weave("liveness", [flowAspects, liveAspects], { strict: true });
