import { describe, expect, test } from "vitest";
import { GrammarError, grammar } from "../../index.js";
import { thrownBy } from "../../lens/edits.test-support.js";
import { language, ParseError, token } from "../index.js";
import { int, name } from "../languages.test-support.js";

const binary = { left: "Expr", right: "Expr" };
const Base = grammar({ Expr: { Add: binary, Num: { n: "number" }, Box: { of: "Expr" } } }, { start: "Expr" });
const All = Base.extend({ Expr: { Mul: binary, Pow: binary, Var: { name: "string" } } });
const { Add, Num, Box } = Base.nodes;

const base = language(Base, {
  tokens: { int },
  precedence: [{ left: ["+"] }],
  rules: (rule) => [
    rule("Expr", "<left:Expr> + <right:Expr>", "Add"),
    rule("Expr", "<n:int>", "Num"),
    rule("Expr", "box [<of:Expr>]", ({ of }) => Box({ of })),
    rule("Expr", "(<Expr>)"),
  ],
});

const layer = (definition, on = base) => on.extend(All, { rules: () => [], ...definition });
const operator = (mark, production, precedence, on = base) =>
  layer({ precedence, rules: (rule) => [rule("Expr", `<left:Expr> ${mark} <right:Expr>`, production)] }, on);
const times = operator("*", "Mul", [{ left: ["+"] }, { left: ["*"] }]);
const normal = (lang, text) => lang.print(lang.parse(text));

function problemsOf(define) {
  const error = thrownBy(define);
  expect(error).toBeInstanceOf(GrammarError);
  return error.problems;
}

describe("merging two extensions", () => {
  const names = layer({
    tokens: { name },
    comments: [{ line: "#" }],
    rules: (rule) => [rule("Expr", "<name>", "Var")],
  });

  test("gives the tokens, comments, levels and rules of both, in either order", () => {
    for (const both of [times.extend(All, names), names.extend(All, times)]) {
      expect(normal(both, "(a * (b + 1)) + (2 * c) # sum")).toBe("a * (b + 1) + 2 * c");
    }
    expect(() => times.parse("a")).toThrow(ParseError);
  });

  test("counts a shared layer once, however it is reached", () => {
    const both = times.extend(All, names);
    expect(normal(both.extend(All, names).extend(All, base).extend(All, both), "(a * 2)")).toBe("a * 2");
    expect(normal(base.extend(All, both), "(a * 2)")).toBe("a * 2");
  });

  test("counts once what both declare alike", () => {
    const again = layer({
      tokens: { name: /[a-z]+/ },
      comments: [{ line: "#" }],
      precedence: [{ left: ["+"] }, { left: ["*"] }],
      rules: (rule) => [rule("Expr", "<name>", "Var"), rule("Expr", "<left:Expr> * <right:Expr>", "Mul")],
    });
    expect(normal(times.extend(All, names).extend(All, again), "(a * 2) + b")).toBe("a * 2 + b");
  });

  test("leaves unordered the levels that were added apart, until an extension orders them", () => {
    const power = operator("^", "Pow", [{ left: ["+"] }, { right: ["^"] }]);
    for (const both of [times.extend(All, power), power.extend(All, times)]) {
      expect(normal(both, "(1 * (2 ^ (3 ^ 4))) + (5 ^ 6)")).toBe("1 * (2 ^ 3 ^ 4) + 5 ^ 6");
      expect(() => both.parse("1 * 2 ^ 3")).toThrow("found '^'");
      expect(() => both.parse("1 ^ 2 * 3")).toThrow("found '*'");
      const ordered = layer({ precedence: [{ left: ["*"] }, { right: ["^"] }] }, both);
      expect(normal(ordered, "(1 ^ 2) * (3 ^ 4)")).toBe("1 ^ 2 * 3 ^ 4");
    }
  });

  test("orders levels on different sides of a shared one", () => {
    const loose = operator("^", "Pow", [{ right: ["^"] }]);
    for (const both of [times.extend(All, loose), loose.extend(All, times)]) {
      expect(normal(both, "(1 * 2) ^ (3 * 4)")).toBe("1 * 2 ^ 3 * 4");
    }
  });

  const apart = (what) => `both of the merged languages declare the ${what}, each in its own way`;
  const star = [{ left: ["+"] }, { left: ["*"] }];
  const term = { nonterminals: { Term: "Expr" } };
  test.each([
    [{ tokens: { name } }, { tokens: { name: /\w+/ } }, apart("token 'name'")],
    [{ tokens: { hex: /#\d/ } }, { tokens: { hex: token(/#\d/, int) } }, apart("token 'hex'")],
    [
      { tokens: { name } },
      { tokens: { id: name } },
      expect.stringContaining("'name' and 'id' of the merged languages"),
    ],
    [{ whiteSpace: /[\s,]/ }, { whiteSpace: /[\s;]/ }, apart("option 'whiteSpace'")],
    [{ ignoreCase: true }, { ignoreCase: false }, apart("option 'ignoreCase'")],
    [term, { ...term }, apart("nonterminal 'Term'")],
    [{ comments: [{ line: "#" }] }, { comments: [{ open: "#", close: "#" }] }, apart("comment '#'")],
  ])("names a clash of declarations: %#", (one, other, sentence) => {
    expect(problemsOf(() => layer(one).extend(All, layer(other)))).toEqual([sentence]);
  });

  test.each([
    ["Mul", [{ left: ["*"] }], "the level of '*' contradicts an earlier level"],
    ["Mul", [{ left: ["+", "*"] }], "the level of '+', '*' contradicts an earlier level"],
    ["Mul", [{ left: ["+"] }, { right: ["*"] }], "the level of '*' contradicts an earlier level"],
    ["Pow", star, apart("rule 'Expr = <left:Expr> * <right:Expr>'")],
  ])("names a clash of precedence or of rules: %#", (production, precedence, sentence) => {
    const other = operator("*", production, precedence);
    expect(problemsOf(() => times.extend(All, other))).toEqual([sentence]);
    expect(problemsOf(() => other.extend(All, times))).toHaveLength(1);
  });

  test("names the rules of a conflict that only the merge has", () => {
    const [one, other] = ["a", "b"].map((label) =>
      layer({ rules: (rule) => [rule("Expr", `{<${label}:Expr>}`, (holes) => Box({ of: holes[label] }))] }),
    );
    expect(problemsOf(() => one.extend(All, other))[0]).toMatch(/end Expr = {<.:Expr>}, or end Expr = {<.:Expr>}/);
  });

  test("needs a grammar with the productions of both", () => {
    expect(problemsOf(() => base.extend(Base, times))).toContain(
      "the grammar lacks 'Mul', a production of one of the merged languages",
    );
  });
});

describe("a field that the grammar's extension adds", () => {
  const adding = (fields) => Base.extend({ Expr: { Box: fields, Num: fields } });
  const one = Num({ n: 1 });

  test("is left out by old rules if it is optional, and can be written by a new rule", () => {
    const lang = base.extend(adding({ unit: "string?" }), {
      tokens: { name },
      rules: (rule) => [rule("Expr", "<n:int> <unit:name>", "Num")],
    });
    expect(lang.parse("box [1]")).toStrictEqual(Box({ of: one }));
    expect(lang.print(Box({ of: { ...one, unit: "m" } }), "box  [01]")).toBe("box  [01 m]");
  });

  test("is empty in old rules if it is a list, and is never dropped in printing", () => {
    const lang = base.extend(adding({ notes: "Expr[]" }), { rules: () => [] });
    const tree = lang.parse("box [1]");
    expect(tree).toEqual(Object.assign(Box({ of: { ...one, notes: [] } }), { notes: [] }));
    expect(lang.print(tree)).toBe("box [1]");
    expect(() => lang.print({ ...tree, notes: [tree.of] })).toThrow("the length of 'notes' must be 0");
  });

  test("otherwise needs the old rules to be replaced", () => {
    const Units = Base.extend({ Expr: { Num: { unit: "string" } } });
    expect(problemsOf(() => base.extend(Units, { rules: () => [] }))).toEqual([
      "an extension adds the field 'unit' to 'Num', so make it optional or replace the rule that gives it no value, " +
        "in the rule Expr = <n:int>",
    ]);
    const rules = (rule) => [rule("Expr", "<n:int> <unit:name>", "Num").replaces("Num")];
    expect(base.extend(Units, { tokens: { name }, rules }).parse("1 m")).toEqual({ ...one, unit: "m" });
  });
});

describe("replacing a rule", () => {
  const replacing = (template, meaning, old, on = base) =>
    layer({ rules: (rule) => [rule("Expr", template, meaning).replaces(...[old].flat())] }, on);
  const curly = replacing("{<of:Expr>}", "Box", "Box");

  test("takes away the old rule, also one that has a function, and leaves the base as it was", () => {
    expect(curly.print(base.parse("box [1]"))).toBe("{1}");
    expect(() => curly.parse("box [1]")).toThrow(ParseError);
  });

  test("finds a rule by its template, whatever its layout", () => {
    const angled = replacing("{<Expr>}", undefined, "( <Expr:Expr> )");
    expect(angled.print(base.parse("1 + (2 + 3)"))).toBe("1 + {2 + 3}");
  });

  test("keeps the old rule's turn in printing", () => {
    const second = layer({ rules: (rule) => [rule("Expr", "{<of:Expr>}", "Box")] });
    expect(replacing("[<of:Expr>]", "Box", "box [<of:Expr>]", second).print(Box({ of: Num({ n: 1 }) }))).toBe("[1]");
    expect(problemsOf(() => replacing("[<of:Expr>]", "Box", "Box", second))[0]).toBe(
      "several rules make 'Box', so name one by its template: Expr = box [<of:Expr>], or Expr = {<of:Expr>}, " +
        "in the rule Expr = [<of:Expr>]",
    );
    const both = replacing("[<of:Expr>]", "Box", ["box [<of:Expr>]", "{<of:Expr>}"], second);
    for (const text of ["box [1]", "{1}"]) expect(() => both.parse(text)).toThrow(ParseError);
  });

  test("may leave a level of precedence with no rule", () => {
    const call = replacing("add(<left:Expr>, <right:Expr>)", "Add", "Add");
    expect(call.print(Add({ left: Num({ n: 1 }), right: Num({ n: 2 }) }))).toBe("add(1, 2)");
  });

  test("can be done again, and holds after a merge with a language that kept the rule", () => {
    const square = replacing("[<of:Expr>]", "Box", "Box", curly);
    for (const both of [square.extend(All, times), times.extend(All, square)]) {
      expect(normal(both, "[(1 * 2)]")).toBe("[1 * 2]");
      for (const text of ["box [1]", "{1}"]) expect(() => both.parse(text)).toThrow(ParseError);
    }
  });

  test("is a clash if both merged languages do it, unless they do it alike", () => {
    expect(problemsOf(() => curly.extend(All, replacing("[<of:Expr>]", "Box", "Box")))).toEqual([
      "both of the merged languages replace the rule Expr = box [<of:Expr>]",
    ]);
    expect(normal(curly.extend(All, replacing("{<of:Expr>}", "Box", "Box")), "{(1)}")).toBe("{1}");
  });

  test.each([
    ["Mul", "the base language has no rule for 'Expr' with the production or template 'Mul'"],
    ["box <of:Expr>", "with the production or template 'box <of:Expr>', in the rule Expr = {<of:Expr>}"],
    [[], "replaces() names no rule"],
  ])("is refused if there is no such rule: %j", (old, sentence) => {
    expect(problemsOf(() => replacing("{<of:Expr>}", "Box", old))).toEqual([expect.stringContaining(sentence)]);
  });
});
