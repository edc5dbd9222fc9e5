import { liveness, parse, print, removeDeadAssignments, whileLanguage } from "attrigram/grammars/while";
import { samples } from "attrigram/testing";
import { expect, it } from "vitest";
import { solveByWorklist } from "./worklist.test-support.js";

const statementsUnder = (cursor) =>
  cursor.$children.flatMap((child) =>
    ["Binary", "Variable", "Num"].includes(child.kind) ? [] : [child, ...statementsUnder(child)],
  );
const cleaned = (text) => print(removeDeadAssignments(parse(text)), text);

/** What a program prints and how it branches, until it has done so 200 times. */
function trace(program) {
  const [events, store] = [[], new Map()];
  function evaluate(e) {
    if (e.kind !== "Binary") return e.value ?? store.get(e.name) ?? 0;
    const [left, right] = [evaluate(e.left), evaluate(e.right)];
    return { "+": left + right, "-": left - right, "<": Number(left < right) }[e.operator];
  }
  const observe = (e) => events.length < 200 && events[events.push(evaluate(e)) - 1];
  function run(stmt) {
    if (stmt.kind === "Assign") store.set(stmt.name, evaluate(stmt.value));
    else if (stmt.kind === "Print") observe(stmt.value);
    else if (stmt.kind === "If") (observe(stmt.test) ? stmt.consequent : stmt.alternate).forEach(run);
    else while (observe(stmt.test)) stmt.body.forEach(run);
  }
  program.body.forEach(run);
  return events;
}

it("keeps a variable live round a loop that reads it before assigning it", () => {
  const root = liveness.decorate(parse("y := 1; while x < 9 { print y; y := z; x := w; }"));
  expect(statementsUnder(root).map((stmt) => [...stmt.liveIn].sort().join(""))).toEqual([
    "wxz",
    "wxyz",
    "wyz",
    "wz",
    "wyz",
  ]);
});

it("equals a worklist algorithm on random programs, whichever statement is asked first", { tags: "slow" }, () => {
  for (const program of samples(whileLanguage, { seed: 3, count: 200 }).map(parse)) {
    const expected = solveByWorklist(program);
    for (let first = 0; first < expected.size; first++) {
      const statements = statementsUnder(liveness.decorate(program));
      const order = [...statements.slice(first), ...statements.slice(0, first)];
      const asked = first % 2 ? ["liveIn", "liveOut"] : ["liveOut", "liveIn"];
      const texts = (at) => order.flatMap((stmt) => asked.map((set) => [...at(stmt)[set]].sort().join(""))).join();
      expect(texts((stmt) => stmt)).toBe(texts((stmt) => expected.get(stmt.$node)));
    }
  }
});

it("removes dead assignments and those that only they read, and keeps the rest of the text", () => {
  expect(cleaned("a := 1;\nb := a;\nc := 007; // kept\nwhile c {\n  d := b;\n  c := c - 1;\n}\n")).toBe(
    "c := 007; // kept\nwhile c {\n  c := c - 1;\n}\n",
  );
});

it("removes a counter that only feeds itself, and a chain of 20,000 dead assignments", { tags: "slow" }, () => {
  expect(removeDeadAssignments(parse("while c { i := i + 1; }"))).toEqual(parse("while c { }"));
  expect(removeDeadAssignments(parse(`print x; ${"x := x + 1; ".repeat(20_000)}`))).toEqual(parse("print x;"));
});

it("leaves no dead assignment in a random program, and does not change what it does", { tags: "slow" }, () => {
  for (const program of samples(whileLanguage, { seed: 4, count: 300 }).map(parse)) {
    const result = removeDeadAssignments(program);
    const vertices = [...solveByWorklist(result).values()];
    expect(vertices.filter(({ stmt, liveOut }) => stmt.kind === "Assign" && !liveOut.has(stmt.name))).toEqual([]);
    expect(trace(result)).toEqual(trace(program));
    expect(parse(print(result))).toEqual(result);
  }
});

it("solves a loop of 50,000 statements, and 20,000 nested loops", { tags: "slow" }, () => {
  const long = parse(`while c { ${"a := b; ".repeat(50_000)} print a; }`);
  expect(liveness.decorate(long).body[0].liveIn).toEqual(new Set("bc"));
  const deep = parse(`${"while c { ".repeat(20_000)} a := b; ${"}".repeat(20_000)} print a;`);
  expect(liveness.decorate(deep).body[0].liveIn).toEqual(new Set("abc"));
});
