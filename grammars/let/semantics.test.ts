import { CycleError } from "attrigram";
import { letSemantics, parse } from "attrigram/grammars/let";
import { expect, it } from "vitest";

const decorate = (text) => letSemantics.decorate(parse(text));
const errorsOf = (text) => decorate(text).errors.map(({ message }) => message);

it.each([
  ["let a = b + 3  c = 8  b = (c * 3) - c in (a + 7) * c", 208],
  ["let a = b + 3  c = 8  w = let c = a * b in c * b  b = (c * 3) - c in c * w - a", 38893],
  ["let x = y  z = 1  y = z in x + y + 1", 3],
  ["let a = 7 in a / 2", 3.5],
])("gives %s the value %d", (text, value) => {
  expect([errorsOf(text), decorate(text).value]).toEqual([[], value]);
});

it("reports z and then a in the faulty program", () => {
  expect(errorsOf("let a = z + 3  c = 8  a = (c * 3) - c in (a + 7) * c")).toEqual([
    "'z' is not declared",
    "'a' is already declared in this block",
  ]);
});

it("reports each cycle once, and not the names that only depend on one", () => {
  expect(errorsOf("let x = y  y = x in x")).toEqual(["'x' is on a cycle: x -> y -> x"]);
  expect(errorsOf("let q = a + 1  a = a  w = let u = w in u in 1")).toEqual([
    "'a' is on a cycle: a -> a",
    "'w' is on a cycle: w -> u -> w",
  ]);
  expect(() => decorate("let x = y  y = x in x").value).toThrow(CycleError);
});

it("resolves each use by reference to the nearest declaration, and each declaration to its uses", () => {
  const { block } = decorate("let c = 1  w = let c = 2 in c in c + w");
  const [outer, nested] = block.decls;
  expect([block.body.left.decl === outer, nested.block.body.decl === nested.block.decls[0]]).toEqual([true, true]);
  expect(outer.uses.map((use) => use.$path)).toEqual([["block", "body", "left"]]);
});

it("checks and evaluates 100,000 declarations that each need the next", { tags: "slow" }, () => {
  const decls = Array.from({ length: 100_000 }, (_, at) => `x${at} = x${at + 1} + 1`).join("\n");
  const root = decorate(`let ${decls} x100000 = 0 in x0`);
  expect([root.errors, root.value]).toEqual([[], 100_000]);
});
