/** A small while-language: live variables as circular attributes, and dead assignments removed by `rewrite`. */
import { rewrite } from "attrigram";
import { flow, flowAspects } from "./flow.js";
import { type Program, While } from "./grammar.js";
import { live, liveAspects } from "./liveness.js";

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
export const liveness = While.weave("liveness", [flowAspects, liveAspects]);

/**
 * The program without the assignments whose values are never read, nor those that only they read.
 *
 * @example
 * removeDeadAssignments(parse("a := 1; b := a; print 2;")); // the tree of "print 2;"
 */
export function removeDeadAssignments(program: Program): Program {
  return rewrite(liveness.decorate(program), (n) => (n.kind === "Assign" && !n.liveOut.has(n.name) ? [] : undefined), {
    repeat: true,
  });
}
