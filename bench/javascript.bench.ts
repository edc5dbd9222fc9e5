/**
 * Scope analysis of real files against eslint-scope's `analyze`, parsing excluded and decoration included. Every result
 * is checked against eslint-scope's. Each side also does work that the other does not: eslint-scope records the write
 * of each initialiser and lists references by scope and by variable, and attrigram builds a cursor for each node.
 *
 * Peak memory is the largest resident size of a fresh process that parses the file and analyses it once, beside that of
 * one that only parses. The same processes give the time of a first call, which pays for code generation and the JIT.
 *
 * One reference is `referenceAt`, from a fresh decoration each time, for references spread evenly over the file. The
 * mean counts; the dearest is a name whose look-up has to list the declarations of the file's largest scopes.
 */
import { deepStrictEqual, strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Program } from "acorn";
import { referenceAt, references } from "attrigram/grammars/javascript";
import { contenders, fingerprint, libraries, parseFile, type Result } from "./javascript/contenders.js";
import type { Once } from "./javascript/once.js";
import { compare, heading, median, ms, row, target, times } from "./measure.js";

const SPREAD = 100;
const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(0)} MB`;

function inFreshProcess(...args: string[]): Once {
  const script = fileURLToPath(new URL("javascript/once.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, ...args], { encoding: "utf8" }));
}

/** Lets go of each result before the next run. eslint-scope's is far larger, and holding it would slow that side alone. */
function afresh(analysis: (program: Program) => Result, program: Program): () => Result[] {
  const held: Result[] = [];
  return () => {
    held.length = 0;
    held.push(analysis(program));
    return held;
  };
}

/** The time of each reference of the spread: the median of five rounds over all of them. */
function timesOfOne(program: Program): number[] {
  const all = references(program);
  const spread = all.filter((_use, at) => at % Math.floor(all.length / SPREAD) === 0);
  const rounds = Array.from({ length: 5 }, () =>
    spread.map((expected) => {
      const start = performance.now();
      const found = referenceAt(program, expected.identifier.start);
      const time = performance.now() - start;
      deepStrictEqual(found, expected);
      return time;
    }),
  );
  return spread.map((_use, at) => median(rounds.map((round) => round[at] ?? Number.NaN)));
}

for (const [library, [file, sourceType]] of Object.entries(libraries)) {
  const large = library === "typescript";
  const program = parseFile(file, sourceType);
  const expected = fingerprint(contenders["eslint-scope"](program));
  heading(`scope analysis of ${library}, a ${sourceType} with ${references(program).length} uses`);
  const time = compare(
    { eslintScope: afresh(contenders["eslint-scope"], program), attrigram: afresh(contenders.attrigram, program) },
    {
      check: (held) => strictEqual(held.splice(0).map(fingerprint)[0], expected),
      rounds: large ? 7 : 9,
      batchMs: large ? 900 : 300,
    },
  );
  row("eslint-scope", ms(time.eslintScope));
  row("attrigram", ms(time.attrigram));
  target("attrigram / eslint-scope", time.attrigram / time.eslintScope, { atMost: 0.75 });
  target("the same, against the goal", time.attrigram / time.eslintScope, { atMost: 0.5 });

  row("a fresh process", "peak memory", "first call");
  row("  that only parses", megabytes(inFreshProcess(file, sourceType).peakBytes));
  for (const name of Object.keys(contenders)) {
    const once = inFreshProcess(file, sourceType, name);
    strictEqual(once.fingerprint, expected);
    row(`  with ${name}`, megabytes(once.peakBytes), ms(once.time));
  }

  if (!large) continue;
  const each = timesOfOne(program);
  const [mean, dearest] = [each.reduce((a, b) => a + b) / each.length, Math.max(...each)];
  row("one reference: the median, mean and dearest", ms(median(each)), ms(mean), ms(dearest));
  target("all references / one, on average", time.attrigram / mean, { atLeast: 20 });
  row("all references / the dearest one", times(time.attrigram / dearest));
}
