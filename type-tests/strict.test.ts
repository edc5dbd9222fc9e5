/**
 * The compiler and the weave agree on what is strict, over generated grammars, extensions and aspects.
 * @module-tag slow
 */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { tsc } from "./compilers.test-support.js";

const some = (...choices) => fc.constantFrom(...choices);
const rarely = (arbitrary, otherwise) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(otherwise), weight: 3 });
const spec = some("Expr", "Expr", "Stmt[]", "Expr?", "Expr[]", "Stmt", "Id", "string", "string?", "number");
const fields = (...names) => fc.dictionary(some(...names), spec, { maxKeys: 2, noNullPrototype: true });
const own = fields("left", "name", "body");
const places = some(["Expr"], ["Stmt"], ["Stmt", "Expr"], ["Add", "Num"], ["Var"], ["Start", "Stmt", "Expr", "Id"]);

const cases = fc.record({
  base: fc.record({ Add: own, Num: own, Var: own, Loop: own }),
  // One new production, one added field, or one more member of a sort.
  added: fc.oneof(
    {
      arbitrary: fc.tuple(some("Expr", "Stmt", "Start", "Extra"), own).map(([sort, New]) => ({ [sort]: { New } })),
      weight: 4,
    },
    { arbitrary: spec.map((more) => ({ Expr: { Add: { more } } })), weight: 2 },
    { arbitrary: some({ Stmt: ["Num"] }, { Expr: ["Id"] }, { Start: ["Var"] }), weight: 1 },
  ),
  on: places,
  later: rarely(places),
  wide: some("$default", "sorts", "each"),
  inherited: some("$root", "$root", "Root.*", "$default"),
  refined: rarely(some("$default", "Expr")),
  contributed: rarely(some("Expr", "Stmt", "Num")),
  tree: rarely(fc.tuple(some("Expr", "Stmt", "Id"), some("Root", "Add", "Var"))),
  newcomer: some("nothing", "equation", "equation", "forward"),
  trusted: rarely(some("New", "Add", "Num")),
});

/** One case as a function on one line, which ends in the weave. */
function programOf({ base, added, on, later, wide, inherited, refined, contributed, tree, newcomer, trusted }) {
  const text = (value) => JSON.stringify(value);
  const list = (names) => names.map(text).join(", ");
  const { Add, Num, Var, Loop } = base;
  const syntax = {
    Start: { Root: { body: "Stmt[]", result: "Expr" } },
    Expr: { Add, Num },
    Stmt: { Var, Loop },
    Id: { Id: {} },
  };
  const sort = Object.keys(added).find((name) => added[name].New);
  const keys = { $default: '["$default"]', sorts: text(on), each: `B.productionsOf(${list(on)})` }[wide];
  const aspects = [
    `s.each("a", ${keys}, () => 0)`,
    `s.define("i", { ${text(inherited)}: () => 0 })`,
    later && `s.attributes({ a: syn<number>().on(${list(later)}) }).override("a", {})`,
    refined && `s.attributes({ a: syn<number>().on("Num") }).refine("a", { ${refined}: (previous) => previous })`,
    contributed && `s.attributes({ c: collection<0>().on("Root") }).contribute("c", { ${contributed}: () => [] })`,
    tree && `s.attributes({ t: higherOrder(${text(tree[0])}).on(${text(tree[1])}) }).define("t", { ${tree[1]}: fail })`,
    sort && newcomer === "equation" && 'e.attributes({ a: syn<number>().on("New") }).define("a", { New: () => 0 })',
    sort && newcomer === "forward" && "e.forward({ New: fail })",
    trusted && (sort || trusted !== "New") && `e.trust(${text(trusted)})`,
  ];
  return `() => { const B = grammar(${text(syntax)}, { start: "Start" }); const E = B.extend(${text(added)});
    const s = B.attributes({ a: syn<number>().on(${list(on)}), i: inh<number>().on("Expr") }); const e = E.include(s);
    E.weave("t", [${aspects.filter(Boolean)}], { strict: true }); },`.replaceAll("\n", "");
}

it("the compiler refuses just the strict weaves that throw, for one of the same reasons", async () => {
  const lines = fc.sample(cases, { seed: 20, numRuns: 300 }).map(programOf);
  const head =
    'import { collection, grammar, higherOrder, inh, syn } from "attrigram"; const fail = (): never => { throw 0; };';
  const folder = ".cache/strict";
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/cases.ts`, `${head} export default [\n${lines.join("\n")}\n];`);
  writeFileSync(
    `${folder}/tsconfig.json`,
    '{ "extends": "../../type-tests/errors/tsconfig.json", "compilerOptions": { "rootDir": "." } }',
  );

  const reports = tsc("typescript-7", "-p", folder).matchAll(/^\S+\((\d+),\d+\): error TS\d+: (.*)/gm);
  const refused = new Map(Array.from(reports, ([, line, message]) => [line - 2, message]));
  const { default: programs } = await import(resolve(folder, "cases.ts"));
  // The two may list a production's missing members in different orders.
  const gist = (sentence) => sentence.replace(/ lacks '.*', which/, " lacks, which").slice(0, 90);
  const disagreements = programs.flatMap((program, at) => {
    const [compiled, thrown] = [refused.get(at), problemsOf(program)];
    const agree = compiled
      ? thrown.some((problem) => gist(compiled.split(`type '"`).at(-1)).includes(gist(problem)))
      : thrown.length === 0;
    return agree ? [] : [{ program: lines[at], compiled, thrown }];
  });
  expect(disagreements).toEqual([]);
  expect(refused.size).toBeGreaterThan(100);
  expect(programs.length - refused.size).toBeGreaterThan(30);
});

function problemsOf(program) {
  try {
    program();
    return [];
  } catch (error) {
    return error.problems ?? [String(error)];
  }
}
