import { oberon0Aspects, oberon0Language, toC } from "attrigram/grammars/oberon0";
import { expect, test } from "vitest";
import { cAspects } from "./l1/c.js";
import { constantAspects } from "./l1/constants.js";
import { nameAspects } from "./l1/names.js";
import { scopeAspects } from "./l1/scopes.js";
import { L1, l1Language } from "./l1/syntax.js";
import { typeAspects } from "./l1/types.js";
import { sugarAspects, sugarTypes } from "./l2/sugar.js";
import { L2, l2Language } from "./l2/syntax.js";
import { procedureAspects } from "./l3/names.js";
import { L3, l3Language } from "./l3/syntax.js";

const named = [scopeAspects, nameAspects, constantAspects];
const messages = ({ problems }) => problems.map(({ message }) => message);

test("level 1 is a compiler of its own, in which the keywords of later levels are names", () => {
  const text = "MODULE M;\nVAR\n  FOR: INTEGER;\nBEGIN\n  FOR := 1\nEND M.";
  const root = L1.weave("l1", [named, typeAspects, cAspects]).decorate(l1Language.parse(text));
  expect(messages(root)).toEqual([]);
  expect(root.code).toContain("int main(void) {\nFOR_ = 1;\n");
  expect(() => toC(text)).toThrow("found 'FOR'");
  for (const word of ["OF", "TO"]) expect(() => l1Language.parse(text.replace("FOR", word))).toThrow(`'${word}'`);
});

test.each([
  [1, L1, l1Language, "x := 1"],
  [2, L2, l2Language, "FOR x := 1 TO 2 DO END"],
  [3, L3, l3Language, "FOR x := 1 TO 2 DO Write(x) END"],
])("the first %i levels weave strictly", (count, level, { parse }, statement) => {
  const ag = level.weave("levels", oberon0Aspects.slice(0, count), { strict: true });
  const root = ag.decorate(parse(`MODULE M; VAR x: INTEGER; BEGIN ${statement} END M.`));
  expect(messages(root)).toEqual([]);
  expect(root.code).toContain("x_ = 1;");
});

test("a tree of level 1 prints in level 4", () => {
  const text = "MODULE M;\nVAR\n  x: INTEGER;\nBEGIN\n  x := 1\nEND M.";
  expect(oberon0Language.print(l1Language.parse(text))).toBe(text);
});

test("level 2 checks types with no procedures", () => {
  const tree = l2Language.parse("MODULE M; VAR i: INTEGER; BEGIN FOR i := TRUE TO Write DO END END M.");
  const root = L2.weave("l2", [named, typeAspects, sugarAspects, sugarTypes]).decorate(tree);
  expect(messages(root)).toEqual(["expected INTEGER, found BOOLEAN", "'Write' is not declared"]);
});

test("level 3 checks names with no types", () => {
  const tree = l3Language.parse("MODULE M; PROCEDURE P; BEGIN CASE TRUE OF 1: Write(TRUE); Q END END P; END M.");
  const root = L3.weave("l3", [named, sugarAspects, procedureAspects]).decorate(tree);
  expect(messages(root)).toEqual(["'Q' is not declared"]);
});
