import { GrammarError, grammar, syn } from "attrigram";
import { Let, LetConcrete, letLens } from "attrigram/grammars/let";
import { dropped, lens, PutError, variables } from "attrigram/lens";
import { expect, test } from "vitest";
import { read, show } from "../../grammars/let/lens.test-support.js";
import { thrownBy } from "./edits.test-support.js";
import { Core, definition, scriptLens } from "./script.test-support.js";

const { a, b } = variables("a", "b");
const problemsWith = (changes) => {
  const error = thrownBy(() => lens("script", { ...definition, ...changes }));
  expect(error).toBeInstanceOf(GrammarError);
  return error.problems;
};
const without = (...names) =>
  Object.fromEntries(Object.entries(definition.rules).filter(([name]) => !names.includes(name)));
const bang = { type: "Bang", operand: a };
const not = { kind: "Not", of: a };

test.each([
  [bang, { kind: "Not", of: b }, "variable 'b' is on the view side only"],
  [bang, b, "variable 'b' is on the view side only"],
  [bang, { kind: "Return", value: a }, "'sorts' does not map 'Bang' to 'Return'"],
  [bang, { kind: "Load", name: a }, "variable 'a' cannot go from 'Bang.operand' to 'Load.name'"],
  [bang, { kind: "Array", items: a }, "variable 'a' cannot go from 'Bang.operand' to 'Array.items'"],
  [
    { type: "Name", text: a },
    { kind: "Integer", value: a },
    "variable 'a' cannot go from 'Name.text' to 'Integer.value'",
  ],
  [{ type: "When", yes: a }, { kind: "Return", value: a }, "variable 'a' cannot go from 'When.yes' to 'Return.value'"],
  [{ type: "When", test: a }, a, "variable 'a' in 'When.test' is not of a sort that can be the whole view"],
  [{ type: "Row", cells: a }, a, "variable 'a' in 'Row.cells' is not of a sort that can be the whole view"],
  [{ type: "Sum", left: a, right: a }, a, "variable 'a' is the whole view, so it cannot be repeated"],
  [{ type: "Send", receiver: a, callee: b, args: b }, not, "variable 'b' is repeated, so the view must use it"],
  [{ type: "Bng", operand: a }, not, "'Bng' is not a production of the source"],
  [{ ...bang, extra: 1 }, not, "there is no field 'Bang.extra'"],
  [bang, { kind: "Not" }, "nothing is given for 'Not.of'"],
  [bang, { kind: "Not", of: { kind: "Return" } }, "'Return' cannot stand in 'Not.of'"],
  [bang, { kind: "Load", name: 1 }, "the pattern for 'Load.name' does not fit that field"],
  [bang, { kind: "Load", name: dropped("x") }, "the pattern for 'Load.name' does not fit that field"],
  [bang, { kind: "Array", items: [...a, ...a] }, "the pattern for 'Array.items' does not fit that field"],
  [a, not, "'from' must be a node pattern"],
  [bang, undefined, "'to' must be a node pattern"],
])("a faulty rule is refused with a sentence (%#)", (from, to, sentence) => {
  expect(problemsWith({ rules: { ...definition.rules, bad: { from, to } } })).toContain(`rule 'bad': ${sentence}`);
});

test.each([
  [["+", "-"], "number", false],
  ["string", [1, 2], false],
  [["+", undefined], ["*", undefined], false],
  [["+"], "string[]", false],
  [["+", "-"], "string", true],
  [["+", "-"], ["-", "*"], true],
])("whether a variable can go from a terminal %j to a terminal %j is %j", (from, to, can) => {
  const [source, view] = [from, to].map((value) => grammar({ S: { P: { value } } }, { start: "S" }));
  const pattern = { kind: "P", value: a };
  const make = () => lens("l", { source, view, sorts: { S: "S" }, rules: { r: { from: pattern, to: pattern } } });
  if (can) expect(make().get({ kind: "P", value: "-" })).toEqual({ kind: "P", value: "-" });
  else expect(make).toThrow("variable 'a' cannot go from 'P.value' to 'P.value'");
});

test("a source production that no rule covers is refused", () => {
  expect(problemsWith({ rules: without("paren", "row") })).toEqual([
    "no rule covers the source production 'Row'",
    "no rule covers the source production 'Paren'",
  ]);
  expect(problemsWith({ rules: without("slot") })).toEqual([
    "no rule turns the source production 'Name' into a node for 'Store.target'",
  ]);
});

test("a faulty definition is refused", () => {
  expect(problemsWith({ sorts: { Fil: "Unt" } })).toEqual([
    "'sorts' names 'Fil', which is not a sort of the source",
    "'sorts' names 'Unt', which is not a sort of the view",
  ]);
  expect(problemsWith({ rules: [] })).toEqual(["'rules' must be an object, not an array"]);
  expect(problemsWith({ view: {} })).toEqual(["expected the result of grammar(), found an object"]);
  expect(() => scriptLens.at("Stmt", "Expr")).toThrow("'sorts' does not map 'Stmt' to 'Expr'");
});

test("a view production that nothing puts back is reported, unless it is declared", () => {
  const view = Core.extend({ Expr: { Hole: {} } });
  expect(problemsWith({ view })).toEqual([
    "no rule puts back the view production 'Hole': add one, or list it in 'inexpressible'",
  ]);
  const partial = lens("script", { ...definition, view, inexpressible: ["Hole"] });
  const error = thrownBy(() => partial.at("Exp").put({ kind: "Not", of: { kind: "Hole" } }));
  expect(error).toBeInstanceOf(PutError);
  expect(error.message).toBe("at root.of: cannot put Hole back as Exp: no rule gives it");
});

test("a rule whose dropped field has no initial value puts nothing back", () => {
  const int = { from: { type: "Int", value: a }, to: { kind: "Integer", value: a } };
  expect(problemsWith({ rules: { ...definition.rules, int } })).toEqual([expect.stringContaining("'Integer'")]);
});

test("get and put can be called from equations", () => {
  const signature = LetConcrete.attributes({ flipped: syn().on("AssignC") });
  const expressions = letLens.at("E");
  const flipped = signature.define("flipped", {
    AssignC: (n) => {
      const { left, right } = expressions.get(n.init.$node);
      return expressions.put(Let.nodes.Times({ left: right, right: left }), n.init.$node);
    },
  });
  const root = LetConcrete.weave("flip", [flipped]).decorate(read("let a = (x) + -y; b = 0 - x + y; in a"));
  expect(root.block.decls.map((decl) => show(decl.flipped))).toEqual(["-y * (x)", "y * (0 - x)"]);
});
