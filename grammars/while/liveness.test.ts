import { liveness, parse, print, removeDeadAssignments, While } from "attrigram/grammars/while";
import fc from "fast-check";
import { expect, it } from "vitest";
import { solveByWorklist } from "./worklist.test-support.js";

const { Root, Assign, Print, If, Loop, Binary, Variable, Num } = While.nodes;

const statementsUnder = (cursor) =>
  cursor.$children.flatMap((child) =>
    ["Binary", "Variable", "Num"].includes(child.kind) ? [] : [child, ...statementsUnder(child)],
  );
const cleaned = (text) => print(removeDeadAssignments(parse(text)), text);

const name = fc.constantFrom(..."abcdef");
const leaf = fc.oneof(fc.record({ name }).map(Variable), fc.record({ value: fc.nat(3) }).map(Num));
const exp = fc.oneof(
  leaf,
  fc.record({ left: leaf, operator: fc.constantFrom("+", "-", "<"), right: leaf }).map(Binary),
);
const programs = fc
  .letrec((tie) => ({
    list: fc.array(tie("stmt"), { maxLength: 5 }),
    stmt: fc.oneof(
      { maxDepth: 3 },
      { weight: 4, arbitrary: fc.record({ name, value: exp }).map(Assign) },
      fc.record({ value: exp }).map(Print),
      fc.record({ test: exp, consequent: tie("list"), alternate: tie("list") }).map(If),
      { weight: 2, arbitrary: fc.record({ test: exp, body: tie("list") }).map(Loop) },
    ),
  }))
  .list.map((body) => Root({ body }));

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
  fc.assert(
    fc.property(programs, (program) => {
      const expected = solveByWorklist(program);
      for (let first = 0; first < expected.size; first++) {
        const statements = statementsUnder(liveness.decorate(program));
        const order = [...statements.slice(first), ...statements.slice(0, first)];
        const asked = first % 2 ? ["liveIn", "liveOut"] : ["liveOut", "liveIn"];
        const texts = (at) => order.flatMap((stmt) => asked.map((set) => [...at(stmt)[set]].sort().join(""))).join();
        expect(texts((stmt) => stmt)).toBe(texts((stmt) => expected.get(stmt.$node)));
      }
    }),
    { seed: 3, numRuns: 200 },
  );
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
  fc.assert(
    fc.property(programs, (program) => {
      const result = removeDeadAssignments(program);
      const vertices = [...solveByWorklist(result).values()];
      expect(vertices.filter(({ stmt, liveOut }) => stmt.kind === "Assign" && !liveOut.has(stmt.name))).toEqual([]);
      expect(trace(result)).toEqual(trace(program));
      expect(parse(print(result))).toEqual(result);
    }),
    { seed: 4, numRuns: 300 },
  );
});

it("solves a loop of 50,000 statements, and 20,000 nested loops", { tags: "slow" }, () => {
  const long = parse(`while c { ${"a := b; ".repeat(50_000)} print a; }`);
  expect(liveness.decorate(long).body[0].liveIn).toEqual(new Set("bc"));
  const deep = parse(`${"while c { ".repeat(20_000)} a := b; ${"}".repeat(20_000)} print a;`);
  expect(liveness.decorate(deep).body[0].liveIn).toEqual(new Set("abc"));
});
