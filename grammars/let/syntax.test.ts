import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { edited, json, scripts } from "../../lib/lens/edits.test-support.js";
import { afterEdit } from "../../lib/text/languages.test-support.js";
import { Let } from "./grammar.js";
import { letLanguage, parse, print } from "./syntax.js";

const { Root, Assign, Minus, Constant, Variable } = Let.nodes;
const expression = (text) => json(parse(`let in ${text}`).block.body);
const program = (body) => Root({ block: Let.nodes.Let({ decls: [], body }) });

describe("parse", () => {
  test("ends a declaration where the next starts, or at a semicolon", () => {
    const decls = [
      Assign({ name: "a", init: Variable({ name: "b" }) }),
      Assign({ name: "c", init: Minus({ left: Constant({ n: 0 }), right: Constant({ n: 1 }) }) }),
    ];
    expect(parse("let a = b  c = -1 in a").block.decls).toEqual(decls);
    expect(parse("let a = b; c = -1; in a").block.decls).toEqual(decls);
  });

  test("ends a nested block in the same way", () => {
    expect(parse("let w = let c = 1 in c * 2  é = 3 in w").block.decls.map(({ name }) => name)).toEqual(["w", "é"]);
  });

  test("binds a sign tighter than a product", () => {
    expect(expression("-a * b")).toEqual(expression("(0 - a) * b"));
  });

  test.each(["9007199254740993", "1e999"])("refuses %s, which it could not hold", (text) => {
    expect(() => expression(text)).toThrow("line 1, column 8: invalid number: it is too large");
  });

  test("locates the zero of a negation at the negation", () => {
    expect(letLanguage.locate(parse("let in 1 + -a").block.body.right.left)).toMatchObject({ offset: 11, end: 13 });
  });
});

describe("print", () => {
  test("gives the paper's first figure", () => {
    const text = (sum) => `// the expression\nlet a = 1 in\n-a /* a is a variable */ *\n(${sum} + (a))`;
    expect(afterEdit(letLanguage, text("1 + 1"), "block.body.right.left", () => Constant({ n: 2 }))).toBe(text("2"));
  });

  test.each([
    ["-a", "right", "-a", "- -a"],
    ["a-b", "right", "-b", "a- -b"],
    ["0 - a", "right", "b", "0 - b"],
    ["-a", "left", "1", "1 - a"],
    ["-a", "right", "a + b", "-(a + b)"],
    ["007+a", "right", "7", "007+7"],
  ])("%s, with its %s replaced by %s, is %s", (text, side, replacement, expected) => {
    const printed = afterEdit(letLanguage, `let in ${text}`, `block.body.${side}`, () => expression(replacement));
    expect(printed).toBe(`let in ${expected}`);
  });

  test.each([0.1, 1e-7, 2 ** 53, 2 ** 60, 1e21, Number.MAX_VALUE])("spells the constant %d", (n) => {
    expect(parse(print(program(Constant({ n })))).block.body.n).toBe(n);
  });

  test.each([-1, -0, Number.NaN, Number.POSITIVE_INFINITY])("has no spelling for the constant %d", (n) => {
    expect(() => print(program(Constant({ n })))).toThrow("at root.block.body: cannot put Constant back");
  });

  test("lines a new declaration up with the first", () => {
    const add = (decls) => [...decls, Assign({ name: "b", init: Constant({ n: 2 }) })];
    expect(afterEdit(letLanguage, "let a = 1\nin a", "block.decls", add)).toBe("let a = 1\n    b = 2\nin a");
  });

  test("lays out a tree that has no text", () => {
    const text = "let\n  a = -1\n  w = let\n    x = 2\n  in x\nin (a + w) * 3";
    expect(print(parse("let a=0-1;w=let x=(2)in x in(a+w)*3"))).toBe(text);
  });

  test("survives random edits", { tags: "slow" }, () => {
    const text = "// h\r\nlet a=b+3;// a\r\n\tc = -(08)/* c */w=let x=a/c in--x\r\nin(a+7)*(c)-w";
    const donor = json(parse("let p = -q / 2  r = let s = 1 in s in p - (r - 1)"));
    const property = fc.property(scripts, fc.boolean(), (steps, throughJson) => {
      const tree = edited(Let, parse(text), donor, steps);
      expect(parse(print(throughJson ? json(tree) : tree, text))).toEqual(tree);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("works where code cannot be generated", { tags: "slow" }, () => {
    const code = `import { parse, print } from ${JSON.stringify(new URL("syntax.ts", import.meta.url))};
      const { block } = parse("let in (1+2)*3");
      console.log(print({ kind: "Root", block: { ...block, body: block.body.left } }, "let in (1+2)*3"));`;
    const flags = ["--disallow-code-generation-from-strings", "--import", "tsx", "--input-type=module", "-e", code];
    expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe("let in 1+2\n");
  });
});
