import { rewrite } from "attrigram";
import { flowAspects } from "./flow.js";
import { type Program, While } from "./grammar.js";
import { live, liveAspects } from "./liveness.js";
import { union, without } from "./variables.js";

/** Liveness in which a dead assignment reads nothing, so that a whole chain of them is found at once. */
const strongLiveness = While.weave(
  "strong liveness",
  [
    flowAspects,
    liveAspects,
    live.override("liveIn", {
      Assign: ({ name, value, liveOut }) => (liveOut.has(name) ? union(without(liveOut, name), value.reads) : liveOut),
    }),
  ],
  { strict: true },
);

/**
 * The program without the assignments whose values can reach no `print` and no test.
 *
 * @example
 * removeDeadAssignments(parse("a := 1; b := a; print 2;")); // the tree of "print 2;"
 */
export function removeDeadAssignments(program: Program): Program {
  const root = strongLiveness.decorate(program);
  return rewrite(root, (n) => (n.kind === "Assign" && !n.liveOut.has(n.name) ? [] : undefined));
}
