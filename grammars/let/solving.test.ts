import { Let, letByTable, letSemantics, parse } from "attrigram/grammars/let";
import { samples } from "attrigram/testing";
import { expect, it } from "vitest";

const solve = (text) => letByTable.decorate(parse(text)).value;

it.each([
  ["let x = y  z = 1  y = z in x + y + 1", 3],
  ["let a = b + 3  c = 8  b = (c * 3) - c in (a + 7) * c", 208],
  ["let a = b + 3  c = 8  w = let c = a * b in c * b  b = (c * 3) - c in c * w - a", 38893],
  ["let a = 0 / 0  b = a in b", Number.NaN],
  ["let unused = unused  a = 0 in a", 0],
])("solves %s as %d", (text, value) => {
  expect(solve(text)).toBe(value);
});

it.each([
  ["let x = y  y = x in x + y + 1", "'x' is on a cycle: x -> y -> x"],
  ["let q = w  w = let u = w in u in q", "'w' is on a cycle: w -> u -> w"],
  ["let a = b + 1 in a", "'b' is not declared"],
])("refuses %s, and says why", (text, message) => {
  expect(() => solve(text)).toThrow(message);
});

it("attaches the table under the program, and solves one link of a chain in each round", () => {
  const root = letByTable.decorate(parse("let x = y  z = 1  y = z in x"));
  expect(root.table.$parent).toBe(root);
  expect(root.table.nextTable.entries.map((entry) => entry.solution)).toEqual([undefined, 1, undefined]);
});

it("solves a sum of 100,000 terms", { tags: "slow" }, () => {
  expect(solve(`let a = 1  b = ${Array(100_000).fill("a").join(" + ")} in b`)).toBe(100_000);
});

function outcome(ag, tree) {
  try {
    return ag.decorate(tree).value;
  } catch (error) {
    if (error.name === "CycleError" || /is not declared|is on a cycle/.test(error.message)) return "refused";
    throw error;
  }
}

it("agrees with the reference attributes on random programs, sound or not", { tags: "slow" }, () => {
  const outcomes = samples(Let, { seed: 3, count: 4000, size: 20 }).map((tree) => {
    const expected = outcome(letSemantics, tree);
    expect(outcome(letByTable, tree)).toBe(expected);
    return expected === "refused" ? expected : tree.block.body.kind;
  });
  for (const kind of ["refused", "Variable", "Plus"]) {
    expect(outcomes.filter((one) => one === kind).length).toBeGreaterThan(50);
  }
});
