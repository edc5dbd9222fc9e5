import { parse } from "acorn";
import { JSX, referenceAt, references, scopeAnalysis } from "attrigram/grammars/javascript";
import { Linter } from "eslint";
import * as espree from "espree";
import { describe, expect, it } from "vitest";
import { byAttributes, parseAny, usesIn } from "./oracle.test-support.js";

describe("a function in a block of sloppy code", () => {
  it.each([
    ["{ function g() {} } g()", ["g@20 -> 11"]],
    ["f; { f; function f() {} function f() {} } f", ["f@0 -> 17,33", "f@5 -> 17,33", "f@42 -> 17,33"]],
    ["var g; if (g) function g() { g } g", ["g@11 -> 4,23", "g@29 -> 23", "g@33 -> 4,23"]],
    ["switch (0) { case 0: l: function g() {} } g", ["g@42 -> 33"]],
    ["try {} catch (g) { { function g() {} } g } g", ["g@39 -> 14", "g@43 -> 30"]],
    ["for (;;) if (1) function g() {} g", ["g@32 -> 25"]],
    ["(function g() { { function g() {} } g })", ["g@36 -> 27"]],
    ["'use\\x20strict'; { function g() {} } g", ["g@37 -> 28"]],
  ])("is a var too in %s", (text, uses) => expect(usesIn(parseAny(text))).toEqual(uses));

  it.each([
    ["let f; if (1) function f() {} f", ["f@30 -> 4"]],
    ["{ let g; { function g() {} } } g", ["g@31 -> global"]],
    ["(g) => { { function g() {} } g }", ["g@29 -> 1"]],
    ["try {} catch ([g]) { { function g() {} } } g", ["g@43 -> global"]],
    ["{ function* g() {} async function h() {} } g, h", ["g@43 -> global", "h@46 -> global"]],
    ["'use strict'; { function g() {} } g", ["g@34 -> global"]],
    ["(class { m() { { function g() {} } g } })", ["g@35 -> global"]],
    ["export {}; { function g() {} } g", ["g@31 -> global"]],
  ])("stays in its block in %s", (text, uses) => expect(usesIn(parseAny(text))).toEqual(uses));

  it("is two variables, and its name tells the second", () => {
    const root = scopeAnalysis.decorate(parseAny("{ function g() {} g } g"));
    const { id } = root.body[0].body[0];
    expect(id.binding).toBe(root.useAt(18).binding);
    expect(id.copiedTo).toBe(root.useAt(22).binding);
    expect(id.copiedTo).not.toBe(id.binding);
  });
});

it("a parameter and a var of its name are two variables if there is an expression among the parameters", () => {
  expect(usesIn(parseAny("(function (p, see = () => p) { var p; p })"))).toEqual(["p@26 -> 11", "p@38 -> 35"]);
  expect(usesIn(parseAny("(function (p, { [0]: q }) { var p; p, q })"))).toEqual(["p@35 -> 32", "q@38 -> 21"]);
  expect(usesIn(parseAny("(function (p, { q }, ...r) { var p; p })"))).toEqual(["p@36 -> 11,33"]);
});

it("imports and exports may stand wherever a statement may", () => {
  const text = "{ import a from 'm'; a } a; function f() { export var b; export { b } } if (b) export default f";
  const program = JSX.validate(parseAny(text, { allowImportExportEverywhere: true }));
  expect(usesIn(program)).toEqual(["a@21 -> 9", "a@25 -> global", "b@66 -> 54", "b@76 -> global", "f@94 -> 37"]);
});

it("CommonJS has the arguments and the parameters of its wrapper", () => {
  const text = "var a; { function require() {} } return a, arguments, require";
  const program = JSX.validate(espree.parse(text, { ecmaVersion: "latest", sourceType: "commonjs" }));
  expect(usesIn(program)).toEqual(["a@40 -> 4", "arguments@43 -> ", "require@54 -> global"]);
  expect(usesIn(parse(text, { ecmaVersion: "latest", sourceType: "commonjs" }))[0]).toBe("a@40 -> 4");
});

describe("JSX", () => {
  const parseJsx = (text) => espree.parse(text, { ecmaVersion: "latest", ecmaFeatures: { jsx: true } });

  it.each([
    ["<A p={b} />", "A b"],
    ["<i />", ""],
    ["<a.B />", "a"],
    ["<a.b.c></a.b.c>", "a"],
    ["<A>text {b} {c} {/* d */}<_e /></A>", "A b c _e"],
    ["<><$ {...b} c=<D /> e='f' G /></>", "$ b D"],
    ["<this.A B:C='d'><this /><E:F /><My-tag /></this.A>", ""],
  ])("%s uses '%s'", (text, names) => {
    const program = JSX.validate(parseJsx(text));
    expect(
      references(program)
        .map(({ identifier }) => identifier.name)
        .join(" "),
    ).toBe(names);
  });

  it("gives the tag's own node and its binding, also by offset", () => {
    const program = parseJsx("let A; (A) => <A></A>");
    const { params, body } = program.body[1].expression;
    const [use] = references(program);
    expect(use.identifier).toBe(body.openingElement.name);
    expect(use.binding.declarations).toEqual(params);
    expect([referenceAt(program, 15), referenceAt(program, 19)]).toEqual([use, undefined]);
  });
});

it("takes the tree that ESLint gives to a rule, with its parents, tokens and comments", () => {
  const text = "/* a */ import A, { b } from 'm'; export { b }; <A c={b  + 1 + d} />";
  const linter = new Linter();
  linter.verify(text, { languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } });
  const { ast } = linter.getSourceCode();
  expect(byAttributes(JSX.validate(ast)).uses).toEqual(["b@43 -> 20", "A@49 -> 15", "b@54 -> 20", "d@63 -> global"]);
  expect(referenceAt(ast, 54).binding.name).toBe("b");
});

it("says what is wrong with a tree that is no program, or has no offsets", () => {
  expect(() => references({ type: "File" })).toThrow(/expected Program/);
  expect(() => referenceAt({ type: "Program", body: [], range: [0, 0] }, 0)).toThrow("'start' and 'end'");
});
