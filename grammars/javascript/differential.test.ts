import { readFileSync } from "node:fs";
import { JSX } from "attrigram/grammars/javascript";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { byAttributes, byEslintScope, disputedIn, parseAny } from "./oracle.test-support.js";

const snippets = {
  "var hoisting": "a; function f() { a; { for (;;) l: try {} finally { switch (0) { default: var a } } } } var a, a",
  "function hoisting":
    "f(); function f() { g(); var g; function g() {} var g } var f; function f() {} l: function h() {} h",
  blocks: "let a; { a; let a; { const a = b; a } a } a; if (a) { class a {} a } else { a }",
  "functions in strict blocks": "'use strict'; f; { f; function f() {} } f",
  "functions in branches": "f; if (f) function g() {} g",
  for: "let i; for (let i = i, j = () => i; i; i++) { let i; i, j } for (var k = i; ; ) k; for (i = 0; ; ); j, k",
  "for-in and for-of":
    "let a; for (let a in a) a; for (const [a, b = a] of a) b; for (a of a); for ({ a } in a); for (var c = a in a) c",
  "while and do": "while (a) { let a; a } do { var b; c } while (b); debugger; ; throw a",
  switch: "'use strict'; let a; switch (a) { case a: let a; default: a; function f() {} case f: { let a; a } } a, f",
  catch:
    "try { e } catch (e) { e; var e = e; { let e; e } } finally { e } try {} catch ({ a, b = a, [a]: c = d }) { let d; b } try {} catch { a }",
  classes:
    "A; class A extends A { [A]() { A } static get b() { A } } A; (class B extends B { c() { B } }); B; (class {})",
  fields:
    "let a; class A { a = a; [a] = () => a; static b = function a() { a }; #a = this.#a; c; m() { #a in a; super.a } }",
  "static blocks": "var a; class A { static { a; { var a } let b; function f() {} f, b } static { a, b, f } }",
  "named function expressions":
    "(function f(a = f) { f }); f; (function f(f) { f }); (function f(a = f) { var f; f }); (function f() { let f; f })",
  "parameters against body variables":
    "let x; function f(a = x, b = () => x + a + c, c) { var x; let y; a, c, x } function g(a, c) { var a; function c() {} a, c } (a, b = a + y) => { let y; b }; a => a => a",
  arguments:
    "arguments; () => arguments; function f() { arguments; () => arguments; { let arguments; arguments } } function g(arguments) { arguments } (function arguments() { arguments }); function h() { var arguments; arguments }",
  "destructuring declarations":
    "const { a, b: c, [a]: d = e, f = { a, g: c }, h: [i, , ...[j]], ...k } = l; a, b, c, d, f, h, i, j, k",
  "destructuring assignments":
    "let a, b; ({ a, b = a, c: d.e, [a]: [f = b, ...g[a]], ...h } = a); [a, b] = [b, a]; a += b; a ??= b; b++",
  "object literals": "let a; ({ a, b: a, [a]: 1, c() { a }, get d() { d }, set e(a) { a }, ...a, 1: a, 'a': a })",
  imports:
    "a, b, c, d, e; import a, { b, c as d, 'x y' as f, default as g } from 'm' with { type: 'json' }; import * as e from 'n'; import 'o'; type",
  exports:
    "export { e as f, g, a as b, c as 'x y' }; export var a; let g; export function c() {} export class D {} export const { e } = D; export default e",
  "exports from another module":
    "let a, b; export { a, a as c, 'x' as d } from 'm'; export * as b from 'm' with { a: 'a' }; export * from 'n'",
  "a default function": "export default function f(a) { f, a } f",
  "an anonymous default function": "export default function (a) { var b; a, b }",
  "an anonymous default class": "export default class extends a { m() { a } }",
  labels: "let a; a: for (;;) { b: { break b } if (a) continue a; break a }",
  using: "using a = b; { await using a = c, d = a; a } for (using e of a) e; a, d",
  templates: `let a; t\`\${a}\${\`\${b}\`}c\${a}\``,
  "meta properties": "let meta, target; import.meta.url; function f() { new.target } import(meta, { with: target })",
  "other expressions":
    "async function* f(a) { yield* a?.b?.[c]?.(...d); await new a(/a/u, 1n, [, a]); for await (a of a) return a ? !b : (c, this || typeof d) }",
  JSX: "let A, b; <A b={b} c:d='e' {...b}>f{}{b}<b.C /><><i /></></A>",
  with: "let a; with (a) { a, b; var c } c",
  "direct eval": "let a; function f(b) { eval('var a'); a, b, c }",
};

describe("the analysis agrees with eslint-scope", () => {
  it.each(Object.entries(snippets))("on %s", { tags: "slow" }, (_rule, text) => {
    const program = parseAny(text);
    const expected = byEslintScope(program);
    expect(expected.uses.length + expected.declarations.length).toBeGreaterThan(0);
    expect(byAttributes(JSX.validate(program))).toEqual(expected);
    expect(byAttributes(JSX.validate(parseAny(text, { preserveParens: true })))).toEqual(expected);
  });

  it("on snippets that have every production between them", () => {
    const met = new Set();
    const note = (key, value) => {
      if (key === "type") met.add(value);
      return typeof value === "bigint" ? 0 : value;
    };
    for (const text of Object.values(snippets)) JSON.stringify(parseAny(text, { preserveParens: true }), note);
    expect([...met].sort()).toEqual(JSX.productionsOf("Program", "Inner").toSorted());
  });

  it.each([
    "lodash/lodash.js",
    "lodash/lodash.min.js",
    "typescript-5/lib/typescript.js",
    "acorn/dist/acorn.mjs",
    "marked/lib/marked.esm.js",
    "chai/index.js",
  ])("on %s", { tags: "slow" }, (file) => {
    const program = parseAny(readFileSync(new URL(`../../node_modules/${file}`, import.meta.url), "utf8"));
    const [found, expected] = [byAttributes(program), byEslintScope(program)];
    expect(expected.uses.length).toBeGreaterThan(1000);
    for (const part of ["uses", "declarations"]) {
      expect(found[part].filter((line, at) => line !== expected[part][at]).slice(0, 5)).toEqual([]);
      expect(found[part].length).toBe(expected[part].length);
    }
  });

  const onRandomPrograms = (numRuns) => {
    const forms = {
      N: ["a", "b", "c", "d"],
      P: ["N", "N", "N", "[P, P = E]", "{ N = E }", "{ [E]: P, ...N }"],
      E: [
        "N",
        "N",
        "(P = E)",
        "N.a[N]",
        "({ N })",
        "(function N(P) { S S })",
        "((P = E) => E)",
        "((P) => { S })",
        "(class N extends E { M })",
      ],
      M: ["a = E;", "[E] = N;", "static { S S }", "a(P, N = E) { S }"],
      S: [
        ...["E;", "E;", "var P = E;", "let P = E;", "{ S S }", "function N(P = E) { S S }", "class N { M }"],
        ...["for (let P of E) { S }", "for (var P = E; E; ) { S }", "switch (E) { case E: S default: S }"],
        ...["try { S } catch (P) { S S }", "if (E) { S } else var N;"],
      ],
    };
    const expand = (form, depth, pick) =>
      form.replace(/[NPEMS]/g, (sort) =>
        expand(pick(depth > 4 && sort !== "N" ? forms[sort].slice(0, 1) : forms[sort]), depth + 1, pick),
      );
    const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
      const text = expand("S S S", 0, (options) => options[numbers.next().value % options.length]);
      let program: unknown;
      try {
        program = parseAny(text);
      } catch {
        fc.pre(false);
      }
      // The engine is the judge of the names that are left out here.
      const disputed = disputedIn(program);
      const agreed = (found) => Object.values(found).map((lines) => lines.filter((line) => !disputed.has(line[0])));
      expect(agreed(byAttributes(program)), text).toEqual(agreed(byEslintScope(program)));
    });
    fc.assert(property, { seed: 5, numRuns });
  };
  it("on random programs in which a few names clash in every way", { tags: "slow" }, () => onRandomPrograms(30));
  it("on many more of them", { tags: "slow" }, () => onRandomPrograms(500));
});
