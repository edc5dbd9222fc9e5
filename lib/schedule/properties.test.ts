import { CycleError, EquationError, GrammarError } from "attrigram";
import { analyze, schedule } from "attrigram/schedule";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allTrees, chooser, edited, randomGrammar, randomTree, rebuild } from "./random-grammars.test-support.js";

const seeds = fc.noShrink(fc.noBias(fc.nat()));

function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof EquationError) return error.message;
    throw error;
  }
}

const cursorAt = (root, path) => path.reduce((at, step) => at[step], root);

function meetsCycle(cursor) {
  const throwsCycle = (name) => {
    try {
      void cursor[name];
      return false;
    } catch (error) {
      if (error instanceof CycleError) return true;
      throw error;
    }
  };
  return ["i", "j", "s", "t"].some(throwsCycle) || cursor.$children.some(meetsCycle);
}

function evaluationsAgree(numRuns) {
  const seen = { scheduled: 0, values: 0, faults: 0 };
  fc.assert(
    fc.property(seeds, (seed) => {
      const { syntax, ag, results, text } = randomGrammar(seed, { rich: true });
      const { class: kind, test: decided, opaque } = analyze(ag);
      expect(opaque, text).toEqual([]);
      if (decided !== "strong") return void expect(() => schedule(ag)).toThrow(GrammarError);
      expect(kind).not.toBe("circular");
      seen.scheduled++;
      const plan = schedule(ag);
      const incremental = plan.incremental({ maxEntries: seed % 2 ? 20 : undefined });
      const random = chooser(seed);
      let tree = randomTree(syntax, random, 3);
      for (let edit = 0; edit < 8; edit++, tree = edited(syntax, random, tree)) {
        const inputs = { given: edit >> 2 };
        const root = ag.decorate(tree, inputs);
        const expected = outcome(() => Object.fromEntries(results.map((name) => [name, root[name]])));
        seen[typeof expected === "string" ? "faults" : "values"]++;
        expect(
          outcome(() => plan.evaluate(tree, inputs)),
          text,
        ).toEqual(expected);
        expect(
          outcome(() => incremental.evaluate(tree, inputs)),
          text,
        ).toEqual(expected);
        // Without a tree, a path may start lower down.
        const unplaced = (value) => (typeof value === "string" ? value.replace(/ at root\S*/, "") : value);
        expect(unplaced(outcome(() => rebuild(plan.nodes, tree)(inputs))), text).toEqual(unplaced(expected));
      }
    }),
    { seed: 7, numRuns },
  );
  expect(seen.scheduled).toBeGreaterThan(0.3 * numRuns);
  expect(seen.values).toBeGreaterThan(2 * numRuns);
  expect(seen.faults).toBeGreaterThan(0.075 * numRuns);
}

test(
  "scheduled, tree-free, incremental and demand evaluation agree on random grammars, trees and edits",
  { tags: "slow" },
  () => evaluationsAgree(40),
);
test("they agree on many more", { tags: "slow" }, () => evaluationsAgree(400));

function verdictIsRight(shapes, size, numRuns) {
  const seen = { circular: 0, safe: 0 };
  fc.assert(
    fc.property(seeds, (seed) => {
      const { G, syntax, ag, text } = randomGrammar(seed, { rich: false, shapes });
      const { cycles } = analyze(ag);
      for (const { witness, path, message } of cycles) {
        const root = ag.decorate(G.validate(witness));
        expect(() => cursorAt(root, path[0].path)[path[0].attribute], `${text}\n${message}`).toThrow(CycleError);
      }
      seen[cycles.length > 0 ? "circular" : "safe"]++;
      if (cycles.length > 0) return;
      for (const tree of allTrees(syntax, size)) {
        if (meetsCycle(ag.decorate(tree))) expect.fail(`${text}\nhas a cycle on ${JSON.stringify(tree)}`);
      }
    }),
    { seed: 11, numRuns },
  );
  expect(seen.circular).toBeGreaterThan(0.16 * numRuns);
  expect(seen.safe).toBeGreaterThan(0.16 * numRuns);
}

describe.each([
  ["fixed children", [""], 6],
  ["optional children and lists", ["", "?", "[]"], 4],
])("with %s, the circularity verdict agrees with brute force over small trees", (_, shapes, size) => {
  test("for a few grammars", { tags: "slow" }, () => verdictIsRight(shapes, size, 20));
  test("for many", { tags: "slow" }, () => verdictIsRight(shapes, size, 250));
});
