import { describe, expect, test } from "vitest";
import { GrammarError } from "../../index.js";
import { thrownBy } from "../../lens/edits.test-support.js";
import { language, token } from "../index.js";
import { Arith, declared, int, name, Script } from "../languages.test-support.js";

const { Add, Num } = Arith.nodes;

function problems(definition, rules = () => []) {
  const all = (rule) => [rule("Expr", "<n:int>", "Num"), ...rules(rule)];
  const error = thrownBy(() => language(Arith, { tokens: { int, name }, rules: all, ...definition }));
  expect(error).toBeInstanceOf(GrammarError);
  return error.problems.join("\n");
}

describe("a wrong rule is refused with a sentence", () => {
  test.each([
    [["Exp", "x", "Num"], "'Exp' is not a sort, a production or one of the nonterminals, in the rule Exp = x"],
    [["Expr", "<n:integer>", "Num"], "a hole names 'integer', which is not a token"],
    [["Expr", "<n:int>", "Numb"], "'Numb' is not a production of the grammar"],
    [["Expr", "<m:int>", "Num"], "'Num' has no field 'm'"],
    [["Expr", "<left:Expr> +", "Add"], "the rule gives no value to field 'right' of 'Add'"],
    [
      ["Expr", "<left:Expr> + <right:int>", "Add"],
      "field 'right' of 'Add' a value that it cannot hold: it takes 'Expr', not 'int'",
    ],
    [["Expr", "<left:Expr> + <right:Expr*,>", "Add"], "field 'right' of 'Add' a value that it cannot hold"],
    [["Expr", "<left:Expr>[[+ <right:Expr>]]", "Add"], "field 'right' of 'Add' a value that it cannot hold"],
    [["Var", "<n:int>", "Num"], "a rule for 'Var' cannot make a 'Num'"],
    [["Expr", "<a:Expr> <b:Expr>"], "a rule with no production needs exactly one hole, which holds one 'Expr'"],
    [["Expr", "(<int>)"], "needs exactly one hole"],
    [["Expr", "<n:int> <n:int>", "Num"], "two holes have the label 'n'"],
    [["Expr", "<n:int> <m:int>", ({ n }) => Num({ n })], "the hole 'm' is not used"],
    [["Expr", "-<n:int>", ({ n }) => Num({ n: -n })], "may put into nodes but not look into or compute with"],
    [
      ["Expr", "zero", () => Num({ n: "0" })],
      "field 'n' of 'Num' a value that it cannot hold: it takes 'number', not \"0\"",
    ],
    [["Expr", "<n:int>[[!", "Num"], "[[ has no ]] after it"],
    [["Expr", "<n:int>!", "Num", { precedence: "bang" }], "precedence has no level for 'bang'"],
    [["Expr", "(<Var>)"], "there is no rule for 'Var'"],
  ])("%j", (rule, sentence) => {
    expect(problems({}, (make) => [make(...rule)])).toContain(sentence);
  });
});

describe("a wrong definition is refused with a sentence", () => {
  test.each([
    [{ rules: [] }, "a definition needs rules, a function"],
    [{ tokens: { int, maybe: /x*/ } }, "token 'maybe' matches the empty text"],
    [{ tokens: { int, word: "word" } }, `token 'word' is "word", not a regular expression or literals`],
    [{ tokens: { int, odd: token(/x/, {}) } }, "token 'odd' needs the functions read and write"],
    [{ tokens: { int, Var: /x/ } }, "token 'Var' is already a sort"],
    [{ comments: [{ open: "/*" }] }, "a comment needs { line } or { open, close }"],
    [{ comments: [{ line: "#" }], tokens: { int, hash: ["#if"] } }, "'#if' would be read as the start of a comment"],
    [{ nonterminals: { Term: "Exp" } }, "nonterminal 'Term' names the unknown sort 'Exp'"],
    [{ precedence: [{ left: ["plus"] }] }, "precedence names 'plus', which is not a literal"],
    [{ precedence: [["left", "int"]] }, "a level of precedence is one of"],
    [{ precedence: [{ left: ["int"] }, { left: ["int"] }] }, "the level of 'int' contradicts an earlier level"],
    [{ rules: (rule) => [rule("Expr", "(<Expr>)")] }, "no text is a 'Expr'"],
  ])("%#", (definition, sentence) => {
    expect(problems(definition)).toContain(sentence);
  });
});

describe("conflicts", () => {
  test("an operator with no precedence is reported with its rule and a shortest example", () => {
    expect(problems({}, (rule) => [rule("Expr", "<left:Expr> + <right:Expr>", "Add")])).toBe(
      'at the dot in "int + int • +" the parser could end Expr = <left:Expr> + <right:Expr>, ' +
        "or go on with Expr = <left:Expr> + <right:Expr>",
    );
  });

  test("the example for a dangling else has the two ifs that it takes", () => {
    const error = thrownBy(() =>
      language(Script, {
        tokens: { name },
        rules: (rule) => [
          rule("File", "<items:Stmt*>", "File"),
          rule("Stmt", "{}", () => Script.nodes.Block({ items: [] })),
          rule("Stmt", "if <test:Use> <yes:Stmt>[[ else <no:Stmt>]]", "If"),
          rule("Use", "<name>", "Use"),
        ],
      }),
    );
    expect(error.problems).toEqual([expect.stringContaining('"if name if name { } • else"')]);
  });

  test("two rules for one text are both named", () => {
    const twice = (rule) => [rule("Expr", "<m:int>", ({ m }) => Add({ left: Num({ n: m }), right: Num({ n: 0 }) }))];
    expect(problems({}, twice)).toBe(
      'at the dot in "int •" the parser could end Expr = <m:int>, or end Expr = <n:int>',
    );
  });

  test("a grammar that is LALR(1) but not SLR(1) has none", () => {
    const { parse } = language(Arith, {
      tokens: { name },
      nonterminals: { Left: "Expr", Right: "Expr" },
      rules: (rule) => [
        rule("Expr", "<left:Left> = <right:Right>", "Add"),
        rule("Expr", "<Right>"),
        rule("Left", "*<Right>"),
        rule("Left", "<name>", "Var"),
        rule("Right", "<Left>"),
      ],
    });
    expect(parse("*a = **b").right).toEqual({ kind: "Var", name: "b" });
  });
});

describe("an extension", () => {
  const More = Arith.extend({ Expr: { Mod: { left: "Expr", right: "Expr" }, Or: { left: "Expr", right: "Expr" } } });
  const more = declared.extend(More, {
    precedence: [{ right: ["|"] }, { left: ["*", "%"] }],
    rules: (rule) => [
      rule("Expr", "<left:Expr> % <right:Expr>", "Mod"),
      rule("Expr", "<left:Expr> | <right:Expr>", "Or"),
    ],
  });

  test("joins old levels of precedence and adds new ones", () => {
    expect(more.print(more.parse("(a + ((b * c) % d)) | (e | (f * (g % h)))"))).toBe("a + b * c % d | e | f * (g % h)");
  });

  test("leaves its base as it was", () => {
    expect(() => declared.parse("a % b")).toThrow("found '%'");
  });
});

test("templates split marks into tokens, and quotes keep them together", () => {
  const { parse, print } = language(Arith, {
    tokens: { name },
    rules: (rule) => [
      rule("Expr", "'[|'<left:Expr><=<right:Expr>'|]'", "Add"),
      rule("Expr", "()<<left:Expr>,<right:Expr>>", "Mul"),
      rule("Expr", "<name>", "Var"),
    ],
  });
  expect(print(parse("[| ( ) < a , b > <= c |]"))).toBe("[|()<a,b><=c|]");
  expect(() => parse("[ | a <= b |]")).toThrow("column 1");
});
