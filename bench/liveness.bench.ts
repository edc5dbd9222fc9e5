/**
 * Live variables before and after every statement, in loops nested three deep, against a hand-written worklist.
 * Both start from the plain tree: one decorates it, and the other builds its flow graph, in the timed part. Both use
 * the grammar's own operations on sets, over 32 variables. The worklist is a queue without repeats that starts in
 * reverse source order, which suits a backward analysis. There are two shapes: many nests of 100 statements each,
 * and one nest that holds the whole program, so that all of it is one cycle.
 */
import { deepStrictEqual } from "node:assert";
import type { CursorOf } from "attrigram";
import { liveness, type Program, type Variables } from "attrigram/grammars/while";
import { loopNests } from "./liveness/programs.js";
import { byWorklist } from "./liveness/worklist.js";
import { compare, heading, ms, row, target, times } from "./measure.js";

function byAttributes(program: Program): Variables[] {
  const sets: Variables[] = [];
  function visit(stmt: CursorOf<typeof liveness, "Stmt">): void {
    sets.push(stmt.liveIn, stmt.liveOut);
    if (stmt.kind === "Loop") stmt.body.forEach(visit);
    if (stmt.kind === "If") [...stmt.consequent, ...stmt.alternate].forEach(visit);
  }
  liveness.decorate(program).body.forEach(visit);
  return sets;
}

function measure(size: number, nest: number): Record<"worklist" | "attrigram", number> {
  const program = loopNests(size, nest);
  const expected = byWorklist(program);
  deepStrictEqual(expected.length, 2 * size);
  const time = compare(
    { worklist: () => byWorklist(program), attrigram: () => byAttributes(program) },
    { check: (sets) => deepStrictEqual(sets, expected) },
  );
  row(`${size} statements: worklist, attrigram`, ms(time.worklist), ms(time.attrigram));
  target("attrigram / worklist", time.attrigram / time.worklist, { atMost: 5 });
  return time;
}

for (const nest of [100, undefined]) {
  heading(`live variables, ${nest ? `in nests of ${nest} statements` : "in one nest"}`);
  const small = measure(1_000, nest ?? 1_000);
  const large = measure(10_000, nest ?? 10_000);
  row(
    "growth for 10x the statements: worklist, attrigram",
    times(large.worklist / small.worklist),
    times(large.attrigram / small.attrigram),
  );
}
