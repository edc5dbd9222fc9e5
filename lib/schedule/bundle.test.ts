/** @module-tag slow */
import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const program = (size) => `
  import { Block, block } from "attrigram/grammars/block";
  import { repcount, repmin, Tree } from "attrigram/grammars/repmin";
  import { analyze, schedule } from "attrigram/schedule";
  const comb = ({ Root, Fork, Leaf }, size) => {
    let tree = Leaf({ value: 1 });
    for (let at = 1; at < size; at++) tree = Fork({ left: tree, right: Leaf({ value: 1 + (at % 2) }) });
    return Root({ tree });
  };
  const uses = ({ RootP, ConsIts, NilIts, Use }) => RootP({ its: ConsIts({ it: Use({ name: "x" }), rest: NilIts() }) });
  const [count, scopes] = [schedule(repcount), schedule(block)];
  console.log(JSON.stringify([
    [repmin, repcount, block].map((ag) => analyze(ag).class),
    count.evaluate(comb(Tree.nodes, ${size})).replaced.right.value,
    comb(count.nodes, ${size})().replaced.right.value,
    count.incremental().evaluate(comb(Tree.nodes, 10)).replaced.right.value,
    scopes.evaluate(uses(Block.nodes)).errors,
    uses(scopes.nodes)().errors,
  ]));
`;

test.each([
  ["minified", { minify: true }, [], 2000],
  ["minified with its names kept", { minify: true, keepNames: true, target: "es2020" }, [], 2000],
  ["minified and may not generate code", { minify: true }, ["--disallow-code-generation-from-strings"], 100_000],
])("schedules work in a bundle that is %s", (_, options, flags, size) => {
  const stdin = { contents: program(size), resolveDir: process.cwd() };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    write: false,
    tsconfig: "tsconfig.json",
    ...options,
  }).outputFiles;
  const printed = execFileSync(process.execPath, flags, { input: text, encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual([["ordered", "ordered", "ordered"], size / 2, size / 2, 5, ["x"], ["x"]]);
});
