import { readFileSync } from "node:fs";
import { collection, TreeError } from "attrigram";
import { JavaScript, nameAspects, names, referenceAt, references, scopeAnalysis } from "attrigram/grammars/javascript";
import { describe, expect, it } from "vitest";
import { byEslintScope, parseAny, usesIn } from "./oracle.test-support.js";

const name = (text, start = 0) => ({ type: "Identifier", name: text, start, end: start + 1 });
const statement = (expression) => ({ type: "ExpressionStatement", expression });

describe("references", () => {
  it("gives the tree's own nodes, one object for each variable, and undefined for a global", () => {
    const program = parseAny("var a = 1; a = a + b");
    const [write, read, global] = references(program);
    expect(write.identifier).toBe(program.body[1].expression.left);
    expect(write.binding).toEqual({ name: "a", declarations: [program.body[0].declarations[0].id] });
    expect(write.binding.declarations[0]).toBe(program.body[0].declarations[0].id);
    expect(read.binding).toBe(write.binding);
    expect(global).toStrictEqual({ identifier: program.body[1].expression.right.right, binding: undefined });
  });

  it("gives each function its own arguments, and a class an inner and an outer name", () => {
    const text = "function f() { arguments; () => arguments; (function () { arguments }) } class A { m() { A } } A";
    const [own, inArrow, other, inner, outer] = references(parseAny(text)).map((use) => use.binding);
    expect(own).toEqual({ name: "arguments", declarations: [] });
    expect(inArrow).toBe(own);
    expect(other).not.toBe(own);
    expect(inner).toEqual(outer);
    expect(inner).not.toBe(outer);
  });

  it("gives a parameter the same variable in a default value as in the body, unless a var declares another", () => {
    const [inDefault, inBody] = references(parseAny("function f(a, b = a) { a }"));
    expect(inDefault.binding).toBe(inBody.binding);
    expect(usesIn(parseAny("function f(a, b = a) { var a; a }"))).toEqual(["a@18 -> 11", "a@30 -> 27"]);
  });

  it("tells the two places of a shared node apart", () => {
    const program = parseAny("import { a } from 'm'; export { a }; ({ a })");
    const [property] = program.body[2].expression.properties;
    property.key = property.value;
    expect(usesIn(program)).toEqual(["a@32 -> 9", "a@40 -> 9"]);
  });

  it("takes any name for a variable", () => {
    expect(usesIn(parseAny("var __proto__; __proto__, constructor"))).toEqual([
      "__proto__@15 -> 4",
      "constructor@26 -> global",
    ]);
  });

  it("reads parenthesised targets, and syntax older than import attributes", () => {
    expect(usesIn(parseAny("let a; (a) = [(a)] = (a)++", { preserveParens: true }))).toHaveLength(3);
    expect(usesIn(JavaScript.validate(parseAny("import a from 'm'; a.b()", { ecmaVersion: 6 })))).toEqual([
      "a@19 -> 7",
    ]);
    expect(usesIn(JavaScript.validate(parseAny("function f(a) { a }", { ecmaVersion: 5 })))).toEqual(["a@16 -> 11"]);
  });

  it("names the place of a node that is not JavaScript", () => {
    const program = { type: "Program", body: [statement({ type: "TSAsExpression" })] };
    expect(() => references(program)).toThrow(TreeError);
    expect(() => references(program)).toThrow(/root\.body\[0\]\.expression.*TSAsExpression/s);
  });
});

describe("unlike eslint-scope, the analysis", () => {
  it("lets a default value see the function's own arguments", () => {
    const program = parseAny("function f(a = arguments) { let arguments }");
    expect(references(program)[0].binding).toEqual({ name: "arguments", declarations: [] });
    expect(byEslintScope(program).uses).toEqual(["arguments@15 -> global"]);
  });

  it("does not count an initialised declaration as a use", () => {
    expect(references(parseAny("let a = 1; for (const b of []); function f(c = 1) {}"))).toEqual([]);
  });

  it("resolves a chain of 100,000 terms", { tags: "slow" }, () => {
    const program = parseAny("let a; a");
    let sum = name("a");
    for (let at = 1; at < 100_000; at++)
      sum = { type: "BinaryExpression", operator: "+", left: sum, right: name("a", at), start: 0, end: at + 1 };
    program.body = [{ ...statement(sum), start: 0, end: 100_000 }, program.body[0]];
    const all = references(program);
    expect(all).toHaveLength(100_000);
    expect(all.every(({ identifier, binding }, at) => identifier.start === at && binding === all[0].binding)).toBe(
      true,
    );
    expect(referenceAt(program, 0)).toEqual({ identifier: name("a"), binding: all[0].binding });
    expect(all[0].binding.declarations[0].start).toBe(4);
    expect(() => byEslintScope(program)).toThrow(RangeError);
  });

  it("resolves through blocks, functions and patterns that nest 30,000 deep", { tags: "slow" }, () => {
    const nest = (inner, wrap) => Array.from({ length: 30_000 }).reduce(wrap, inner);
    const target = nest(name("a", 1), (inner) => ({ type: "ArrayPattern", elements: [inner] }));
    const declaration = {
      type: "VariableDeclaration",
      kind: "var",
      declarations: [{ type: "VariableDeclarator", id: target }],
    };
    const use = nest(name("a", 2), (body) => ({ type: "ArrowFunctionExpression", params: [], body }));
    const blocks = nest(declaration, (inner) => ({ type: "BlockStatement", body: [inner] }));
    expect(usesIn({ type: "Program", body: [statement(use), blocks] })).toEqual(["a@2 -> 1"]);
  });
});

it("does not go through every scope for each use when scopes nest deeply", () => {
  const use = statement(name("a"));
  const blocks = Array.from({ length: 2000 }).reduce((inner) => ({ type: "BlockStatement", body: [use, inner] }), use);
  let arrivals = 0;
  const counting = names.override("lookup", { Program: () => void arrivals++ });
  const root = JavaScript.weave("counting", [nameAspects, counting]).decorate({ type: "Program", body: [blocks] });
  expect(root.references).toHaveLength(2001);
  expect(arrivals).toBeGreaterThan(0);
  expect(arrivals).toBeLessThan(40);
});

describe("referenceAt", () => {
  it("finds a use at each of its offsets, and nothing elsewhere", () => {
    const text = "import { ab } from 'm'; export { ab }; let { c = ab } = { ab, d: (c).ab }; ({ c = 1 } = c)";
    const program = parseAny(text);
    const all = references(program);
    expect(all).toHaveLength(6);
    for (let offset = -1; offset <= text.length; offset++) {
      const covering = all.find(({ identifier }) => identifier.start <= offset && offset < identifier.end);
      expect(referenceAt(program, offset)).toEqual(covering);
    }
  });

  it("agrees with references throughout lodash", { tags: "slow" }, () => {
    const program = parseAny(readFileSync(new URL("../../node_modules/lodash/lodash.js", import.meta.url), "utf8"));
    const spread = references(program).filter((_use, at) => at % 40 === 0);
    expect(spread.map(({ identifier }) => referenceAt(program, identifier.start))).toEqual(spread);
  });

  it("looks into no other function, and into no other expression", () => {
    const program = parseAny("var a = 1; function f() {} a");
    program.body[0].declarations[0].init = program.body[1].body = { type: "Unreadable" };
    expect(referenceAt(program, 27).binding.declarations[0].start).toBe(4);
    expect(() => references(program)).toThrow(TreeError);
  });
});

describe("the attributes", () => {
  it("lead from a use to its scope and that scope's variables", () => {
    const root = scopeAnalysis.decorate(parseAny("let a; function f(b) { var c; { let d; a } }"));
    const block = root.useAt(39).scope;
    const chain = [block, block.scope, block.scope.scope, root];
    expect(chain.map((scope) => [...scope.variables.keys()])).toEqual([["d"], ["b", "c"], ["b"], ["f", "a"]]);
    expect(block.varScope).toBe(block.scope);
    expect(block.lookup("a")).toBe(root.variables.get("a"));
  });

  it("lead from a jump to its label, which a nested function may use again", () => {
    const jumps = names.attributes({ starts: collection().on("Program") });
    const ag = JavaScript.weave("jumps", [
      nameAspects,
      jumps.contribute("starts", { Jump: (n) => [n.labeled?.start] }),
    ]);
    const text = "a: b: for (;;) { continue a; break b; break; () => { a: { break a } } }";
    expect(ag.decorate(parseAny(text)).starts).toEqual([0, 3, undefined, 53]);
    const body = ag.decorate(parseAny("a: { () => { ; } }")).body[0].body;
    expect([body.lookupLabel("a")?.start, body.body[0].expression.body.lookupLabel("a")]).toEqual([0, undefined]);
  });
});

it("leaves JSX to an extension, so that one of a user's own still fits", () => {
  const Mine = JavaScript.extend({
    Expression: { JSXElement: { start: "number", end: "number", inner: "Expression" } },
  });
  const [statement] = parseAny("a").body;
  const expression = { type: "JSXElement", start: 0, end: 1, inner: statement.expression };
  const root = Mine.weave("mine", nameAspects).decorate({ type: "Program", body: [{ ...statement, expression }] });
  expect(root.references.map((use) => use.identifier.name)).toEqual(["a"]);
  expect(JavaScript.productionsOf("Statement")).not.toContain("ImportDeclaration");
});
