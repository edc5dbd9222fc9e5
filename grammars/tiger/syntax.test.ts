import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { at, edited, json, nodesIn, paths, scripts, thrownBy } from "../../lib/lens/edits.test-support.js";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";
import { afterEdit } from "../../lib/text/languages.test-support.js";
import { Tiger } from "./grammar.js";
import { parse, print, tigerLanguage } from "./syntax.js";

const { If, Binary, Int, Root, Str } = Tiger.nodes;
const exp = (text) => json(parse(text).body);
const change = (text, path, edit) => afterEdit(tigerLanguage, text, `body.${path}`, edit);

describe("parse", () => {
  test.each([
    ["a & b", "if a then b else 0"],
    ["a | b & c", "if a then 1 else (b & c)"],
    ["-a * b", "(0 - a) * b"],
    ["a < b + 1 & c", "(a < (b + 1)) & c"],
    ["if a then if b then c else d", "if a then (if b then c else d)"],
    ["if a then b := 1 else c := 2 + 3", "if a then (b := 1) else (c := (2 + 3))"],
    ["if a then while b do c else d", "if a then (while b do c) else d"],
    ["1 + if a then b else c * 2", "1 + (if a then b else (c * 2))"],
    ["t[n] of u[m] of 0 + 1", "t[n] of (u[m] of (0 + 1))"],
    ["/* a /* nested */ comment */ a", "a"],
  ])("reads %s as %s", (text, meaning) => expect(exp(text)).toEqual(exp(meaning)));

  test("tells a subscript from a new array", () => {
    expect(["a[1]", "a[1] of 0", "a[1][2].b := 0"].map((text) => exp(text).kind)).toEqual([
      "Subscript",
      "NewArray",
      "Assign",
    ]);
  });

  test.each(["a = b = c", "(a) := 1", "f(a).b", "a.b[1] of 0", "(a;)", "if a then b end", "_a", ""])(
    "refuses %j",
    (text) => expect(thrownBy(() => parse(text)).name).toBe("ParseError"),
  );

  test("reads every escape of a string", () => {
    expect(exp('"\\n\\t\\"\\\\\\065\\^A\\^?\\ \r\n\t\\é😀 /* */"').value).toBe('\n\t"\\A\x01\x7fé😀 /* */');
  });

  test.each(["\\j", "\\256", "\\12", "\\^1", "\\ x"])("refuses the escape %s", (text) => {
    expect(() => parse(`"${text}"`)).toThrow("is not an escape sequence");
  });

  test.each([
    ['(a;\n  "open;\n  "b")', "unclosed string"],
    ["(a;\n  /* /* */\n b)", "unclosed comment"],
  ])("reports %j where it opens", (text, reason) => {
    expect(() => parse(text)).toThrow(`line 2, column 3: ${reason}`);
  });

  test("locates the names that are inside larger rules", () => {
    const [array, subscript] = parse("(ints[9] of 0; row[1])").body.items;
    expect(tigerLanguage.locate(array.type)).toMatchObject({ offset: 1, end: 5 });
    expect(tigerLanguage.locate(subscript.array)).toMatchObject({ offset: 15, end: 18 });
  });
});

describe("print", () => {
  test.each([
    ["if a then b else c", "consequent", "if p then q", "if a then (if p then q) else c"],
    ["if a then b else c", "consequent", "while p do if q then r", "if a then while p do (if q then r) else c"],
    ["if a then if b then c", "alternate", "d", "if a then (if b then c) else d"],
    ["if a then (while b do if c then d) else e", "consequent", "z", "if a then z else e"],
    ["a + b", "left", "if p then q else r", "(if p then q else r) + b"],
    ["a + b", "right", "if p then q else r", "a + if p then q else r"],
    ["a = b", "left", "p < q", "(p < q) = b"],
    ["a & b", "alternate", "2", "if a then b else 2"],
    ["a&b", "consequent", "c", "a&c"],
    ["if a then b else 2", "alternate", "0", "if a then b else 0"],
    ["a.b[ 1 ]", "array", "c", "c[ 1 ]"],
    ["if(a+b)*2then(1)", "test", "q", "if q then(1)"],
    ['f("\\065", 007, x)', "args.2", "y", 'f("\\065", 007, y)'],
  ])("%s, with %s replaced by %s, is %s", (text, path, replacement, expected) => {
    expect(change(text, path, () => exp(replacement))).toBe(expected);
  });

  test("spells any string", () => {
    const property = fc.property(fc.string({ unit: "binary" }), (value) => {
      expect(parse(print(Root({ body: Str({ value }) }))).body.value).toBe(value);
    });
    fc.assert(property, { seed: 1 });
  });

  test("breaks only the lines that would be long", () => {
    const call = `print("${"a".repeat(50)}")`;
    const text = `let\n  function f() = if a then b\n  function g() =\n    if a then\n      ${call}\n    else b\nin\nend`;
    expect(print(parse(text.replaceAll(/\s+/g, " ")))).toBe(text);
  });

  test("moves a comment that follows a separator with its item", () => {
    const text = "( k := 2; /* dead */\n  inc(x); /* up */\n  f(k) /* last */\n)";
    expect(change(text, "items", (items) => items.slice(1))).toBe("( inc(x); /* up */\n  f(k) /* last */\n)");
    expect(change(text, "items", ([a, b, c]) => [c, b, a])).toBe(
      "( f(k); /* last */\n  inc(x); /* up */\n  k := 2 /* dead */\n)",
    );
    expect(change(text, "items.1", (consequent) => If({ test: exp("c"), consequent }))).toBe(
      text.replace("inc", "if c then inc"),
    );
  });

  test("indents code that moves inwards, but not the inside of its strings", () => {
    const text = 'let\n\t/* f */\n\tfunction f() =\n\t\t"a\\\n\\b"\nin\n\tf()\nend';
    expect(change(text, "", (body) => ({ ...body, decls: [], body: [{ ...body, body: [] }] }))).toContain('"a\\\n\\b"');
    const inner = change(text, "", ({ decls, body }) => ({
      kind: "Let",
      decls: [],
      body: [...body, { kind: "Let", decls, body: [] }],
    }));
    expect(inner).toContain('\n\t\t/* f */\n\t\tfunction f() =\n\t\t\t"a\\\n\\b"\n');
  });

  test("has no text for a sequence of one item, since (a) is a", () => {
    expect(() => change("(a; b)", "items", ([a]) => [a])).toThrow("the length of 'items' must be at least 2, and is 1");
    expect(() => change("1", "value", () => -1)).toThrow("it has a sign; subtract 1 from 0");
    expect(thrownBy(() => change("(a; b)", "items", ([a]) => [a]))).toMatchObject({ name: "PutError", path: ["body"] });
  });
});

test("sugar from an extension stays while it fits, and gives way when it does not", () => {
  const is = (left, value) => Binary({ left, operator: "=", right: Int({ value }) });
  const cases = tigerLanguage.extend(Tiger, {
    nonterminals: { Cases: "If" },
    precedence: [{ right: ["->"] }],
    rules: (rule) => [
      rule("Exp", "guard <Cases> end"),
      rule("Cases", "<v:LValue> = <n:integer> -> <consequent:Exp>[[\n<alternate:Cases>]]", ({ v, n, ...rest }) =>
        If({ test: is(v, n), ...rest }),
      ),
    ],
  });
  const text = "guard c = 1 -> 4\n      c = 2 -> 8\n      c = 3 -> 16 end";
  expect(cases.parse(text).body).toEqual(exp("if c = 1 then 4 else if c = 2 then 8 else if c = 3 then 16"));
  expect(afterEdit(cases, text, "body", ({ alternate }) => alternate)).toBe("guard c = 2 -> 8\n      c = 3 -> 16 end");
  expect(afterEdit(cases, text, "body.test", () => exp("0"))).toMatch(/^if 0 then\s+4\s+else guard c = 2 -> 8\n/);
});

describe.skipIf(lacksSharedData())("other people's programs", () => {
  const programs = () =>
    ["appel", "more"].flatMap((folder) => {
      const read = (file) => readFileSync(sharedData(`tiger/${folder}/${file}`), "utf8");
      const expected = Object.entries(JSON.parse(read("expected.json")));
      return expected.map(([file, { verdict, line }]) => ({ file, verdict, line, text: read(file) }));
    });
  const parsing = () => programs().filter(({ verdict }) => verdict !== "syntax-error");

  test("are refused where a syntax error is expected", () => {
    const refused = programs().filter(({ verdict }) => verdict === "syntax-error");
    expect(refused.length).toBeGreaterThan(5);
    for (const { file, text, line = expect.any(Number) } of refused) {
      expect(
        thrownBy(() => parse(text)),
        file,
      ).toMatchObject({ name: "ParseError", line });
    }
  });

  test("print back exactly, also with other line ends and a byte-order mark, and through JSON", {
    tags: "slow",
  }, () => {
    for (const { file, text } of parsing()) {
      for (const variant of [text, `\uFEFF${text.trimEnd().replaceAll(/\r?\n/g, "\r\n")}`]) {
        expect(parse(variant), file).toEqual(parse(text));
        expect(print(parse(variant), variant), file).toBe(variant);
        expect(print(json(parse(variant)), variant), file).toBe(variant);
      }
      expect(parse(print(parse(text))), file).toEqual(parse(text));
    }
  });

  test("change in nothing but their names when every name is changed", { tags: "slow" }, () => {
    for (const { file, text } of parsing()) {
      const renamed = JSON.parse(JSON.stringify(parse(text)), (key, value) => (key === "name" ? `${value}_0_` : value));
      expect(print(renamed, text).replaceAll("_0_", ""), file).toBe(text);
    }
  });

  test("have a location for every node", () => {
    for (const { file, text } of parsing()) {
      for (const node of nodesIn(parse(text))) {
        const { offset, end } = tigerLanguage.locate(node);
        if (node.kind === "Variable" || node.kind === "Call") expect(exp(text.slice(offset, end)), file).toEqual(node);
      }
    }
  });

  test("change at just the place of a call that is replaced", { tags: "slow" }, () => {
    for (const { text } of parsing().filter((program) => program.text.length < 1000)) {
      const tree = parse(text);
      for (const path of paths(tree).filter((each) => at(tree, each).kind === "Call")) {
        const { offset, end } = tigerLanguage.locate(at(tree, path));
        const expected = `${text.slice(0, offset)}zz${text.slice(end)}`;
        expect(afterEdit(tigerLanguage, text, path.join("."), () => exp("zz"))).toBe(expected);
      }
    }
  });

  test("survive random edits", { tags: "slow" }, () => {
    const donor = exp(
      'let var v: t := -1 function f(a: t) = if a | b then a[0].c := "s" in (f(r {x = 1}); t[2] of nil) end',
    );
    // The edits are blind, and may put the value of a string or an operator in place of a name.
    const isName = (name) => name === undefined || (/^[a-z]\w*$/i.test(name) && !/^(if|to|in|do|of|end)$/.test(name));
    const hasText = ({ kind, items, name }) => isName(name) && !(kind === "Sequence" && items.length === 1);
    for (const [seed, { text }] of parsing().entries()) {
      const property = fc.property(scripts, fc.boolean(), (steps, throughJson) => {
        const tree = edited(Tiger, parse(text), donor, steps);
        const printed = () => print(throughJson ? json(tree) : tree, text);
        if (nodesIn(tree).every(hasText)) expect(parse(printed())).toEqual(tree);
        else expect(thrownBy(printed).name).toBe("PutError");
      });
      fc.assert(property, { seed, numRuns: 15 });
    }
  });
});
