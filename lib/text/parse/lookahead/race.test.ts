import { describe, expect, test } from "vitest";
import { Script, script } from "../../../../bench/text/script.js";
import { grammar } from "../../../index.js";
import { thrownBy } from "../../../lens/edits.test-support.js";
import { samples } from "../../../testing/index.js";
import { language, ParseError } from "../../index.js";
import { Arith, int, name } from "../../languages.test-support.js";
import { randomBelow } from "../languages.test-support.js";
import { Cish, cish, cishText, cishWith } from "./languages.test-support.js";

const plain = (tree) => JSON.parse(JSON.stringify(tree));
const kinds = (syntax, text) => syntax.parse(text).body.map(({ kind }) => kind);
const expression = (text) => script.parseAs("Expr", text);

describe("the text decides", () => {
  test.each([
    ["(a, b) => a", "Arrow"],
    ["(a, b)", "Sequence"],
    ["(a = (b = c) => d)", "Binary"],
    ["f<T>(x)", "Call"],
    ["a < b > c", "Binary"],
    ["f<A<B>>(x)", "Call"],
    ["f < A < B >> x", "Binary"],
  ])("%s is a %s", (text, kind) => expect(expression(text).kind).toBe(kind));

  test("between a declaration and an expression", () => {
    expect(kinds(cish, "T[] x = y; t[i] = y; a * b; a * b + c;")).toEqual(["Var", "Do", "Var", "Do"]);
  });

  test("whether a soft keyword is a name", () => {
    expect(kinds(script, "type T = U; type = 1; type type = type; type(a)")).toEqual(["Alias", "Do", "Alias", "Do"]);
    expect(cish.parse("show[] show;").body[0]).toMatchObject({ type: { item: { name: "show" } }, name: "show" });
  });

  test("with each of two rules that begin alike at its own precedence", () => {
    expect(expression("a + f<T>(x) * b")).toEqual(expression("a + ((f<T>(x)) * b)"));
    expect(expression("a + b < c")).toEqual(expression("(a + b) < c"));
    expect(expression("a && -b < c + d")).toEqual(expression("a && ((-b) < (c + d))"));
  });

  test("and the nodes know their places", () => {
    const [, second] = script.parse("a;\n(b, cc) => d").body;
    expect(script.locate(second.value.params[1], "name")).toMatchObject({ offset: 7, end: 9, line: 2 });
  });

  test("also for a layer that asks for it", () => {
    const rules = (rule) => [rule("Expr", "<n:int>", "Num"), rule("Expr", "(<Expr>)")];
    const base = language(Arith, { tokens: { int, name }, rules });
    const more = { rules: (rule) => [rule("Expr", "(<n:int>) ! !", "Num")] };
    expect(() => base.extend(Arith, more)).toThrow("the language has conflicts");
    expect(base.extend(Arith, { ...more, lookahead: "unlimited" }).parse("((7)!!)").n).toBe(7);
  });
});

describe("a tie", () => {
  const tied = cishWith(0);

  test("is an error that shows both readings, in parse and in a document", () => {
    const text = "x;\n  a * b;\ny;";
    const error = thrownBy(() => tied.parse(text));
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ line: 2, column: 3, found: "a * b;" });
    expect(error.reason).toContain("Stmt = <value:Expr>; with 'a * b'");
    expect(error.reason).toContain("<type:Type> <name>[[ = <init:Expr>]]; with");
    expect(tied.open(text).errors.map(({ message }) => message)).toEqual([error.message]);
  });

  test("within one rule shows the two groupings, and the printer avoids it", () => {
    const sums = language(Arith, {
      lookahead: "unlimited",
      tokens: { int },
      rules: (rule) => [
        rule("Expr", "<n:int>", "Num"),
        rule("Expr", "<left:Expr> + <right:Expr>", "Add"),
        rule("Expr", "(<Expr>)"),
      ],
    });
    expect(() => sums.parse("1 + 2 + 3")).toThrow(
      /column 1: '1 \+ 2 \+ 3' is ambiguous(?=.*'1 \+ 2' and '3').*'1' and '2 \+ 3'/,
    );
    for (const text of ["(1 + 2) + 3", "1 + (2 + (3 + 4))"]) expect(sums.print(plain(sums.parse(text)))).toBe(text);
  });
});

describe("the printer adds brackets where another reading would win", () => {
  test.each(["(a < b) > (c, d)", "f((a < b), c > (d, e))", "(a + f)<T>(x)", "a + f<T>(x)", "a + (b < c)", "x => ({})"])(
    "%s",
    (text) => {
      const printed = script.printAs("Expr", plain(expression(text)));
      expect(printed.replace("(x) =>", "x =>")).toBe(text);
    },
  );

  test("in each of many statements, and in an edited text", () => {
    const text = "(a * b);\n".repeat(200).trim();
    expect(cish.print(plain(cish.parse(text)))).toBe(text);
    const old = "a + b; // sum\n";
    const [statement] = cish.parse(old).body;
    const body = [{ ...statement, value: { ...statement.value, op: "*" } }];
    expect(cish.print(Cish.nodes.Program({ body }), old)).toBe("(a * b); // sum\n");
  });
});

describe("errors and completion", () => {
  test("are where the last reading fails, and expect what any does", () => {
    expect(thrownBy(() => script.parse("(a: T, b) + 1"))).toMatchObject({ column: 11, expected: ["':'", "'=>'"] });
    const { expected, message } = thrownBy(() => script.parse("(a, b) c"));
    expect(expected).toEqual(expect.arrayContaining(["'=>'", "'+'"]));
    expect(script.open("(a, b) c").errors[0].message).toBe(message);
  });

  test("offer what a reading expects that the later text rules out", () => {
    expect(script.open("(a, b) + 1").expectedAt(6).literals).toEqual(expect.arrayContaining(["=>", "+"]));
    expect(script.open("(a, b) => 1").expectedAt(6).literals).toEqual(expect.arrayContaining(["=>", "+"]));
    expect(script.open("f<T>(x)").expectedAt(2).sorts).toEqual(expect.arrayContaining(["Expr", "Type"]));
    expect(script.open("type = 1").expectedAt(4).tokens).toEqual(["name"]);
  });

  test.each([
    ["(a, b c) => a; x", "Arrow"],
    ["(a, b c) + a; x", "Binary"],
  ])("recovery mends the reading that %s goes on with", (text, kind) => {
    const { errors, tree } = script.open(text);
    expect([errors.length, tree.body.length, tree.body[0].value.kind]).toEqual([1, 2, kind]);
  });
});

describe("a terminator", () => {
  test.each([
    ["a = b\nc = d", 2],
    ["a = b // c\n\n c = d\n", 2],
    ["{ a = b } c", 2],
    ["a = b\n+ c", 1],
    ["a = b\n[c]", 1],
    ["T\nx", 1],
  ])("is left out in %j", (text, count) => expect(cish.parse(text).body).toHaveLength(count));

  test.each(["a = b c = d", "for (a\nb) c", "for (a; b)", "{ for (a; b) }", "a = \n}"])("is not in %j", (text) => {
    expect(() => cish.parse(text)).toThrow(ParseError);
    expect(cish.open(text).errors.length).toBeGreaterThan(0);
  });

  test("stays out in print and format, unless it has come to be needed", () => {
    expect(cish.print(cish.parse(cishText), cishText)).toBe(cishText);
    expect(cish.format("a=b\n{c=d\ne=f}")).toMatch(/^a = b\n\{\s*c = d\n\s*e = f\s*\}\n$/);
    const text = "x = y\nz = w\n";
    const [first, second] = cish.parse(text).body;
    const withValue = (value) => Cish.nodes.Program({ body: [first, { ...second, value }] });
    expect(cish.print(withValue(cish.parseAs("Expr", "q = w")), text)).toBe("x = y\nq = w\n");
    const [one, two] = script.parse(text).body;
    const body = [one, { ...two, value: plain(expression("(a + b) * c")) }];
    expect(script.print(Script.nodes.Program({ body }), text)).toBe("x = y;\n(a + b) * c\n");
  });

  test("is no obstacle to completion on a new line", () => {
    expect(script.open("a = b\n").expectedAt(6).literals).toEqual(expect.arrayContaining(["let", "+"]));
    expect(script.open("a = b ").expectedAt(6).literals).not.toContain("let");
  });
});

test.each([
  [script, Script],
  [cishWith(0), Cish],
])("samples parse, and print afresh", { tags: "slow" }, (syntax, { validate }) => {
  for (const text of samples(syntax, { count: 100, seed: 1 })) {
    const tree = validate(plain(syntax.parse(text)));
    expect(plain(syntax.parse(syntax.print(tree))), text).toEqual(tree);
  }
});

test("generated texts have the trees that TypeScript gives them", { tags: "slow" }, async () => {
  const { textMaker, typeScriptTree } = await import("../../../../bench/text/script-texts.js");
  const make = textMaker(1);
  const texts = Array.from({ length: 2000 }, (_, index) => make(1 + (index % 3)));
  const cases = texts.map((text) => [text, typeScriptTree(text)]).filter(([, tree]) => tree);
  expect(cases.length).toBeGreaterThan(1900);
  for (const [text, tree] of cases) expect(plain(script.parse(text)), text).toEqual(tree);
  for (const [text, tree] of cases.slice(0, 300)) expect(plain(script.parse(script.print(tree))), text).toEqual(tree);
});

test("deep nests of conflicts parse", { tags: "slow" }, () => {
  const nest = (open, middle, close) => open.repeat(10_000) + middle + close.repeat(10_000);
  expect(expression(nest("(a = ", "a", ") => a")).kind).toBe("Arrow");
  expect(expression(nest("a < ", "a", "")).kind).toBe("Binary");
  expect(expression(`f${nest("<A", "", ">")}(x)`).kind).toBe("Call");
  expect(expression(nest("f<T>(", "", ")")).kind).toBe("Call");
  expect(() => expression(`f${"<T>(x)".repeat(3000)}`)).toThrow("too many readings");
});

describe("in random grammars, a text parses if it has just one derivation", () => {
  const Tree = grammar({ S: { N: { rule: "number", a: "S?", b: "S?", c: "S?" } } }, { start: "S" });
  const SYMBOLS = ["S", "A", "B", "x", "y", "x"];

  /** The trees of a text, up to two, by trying every split. Passes are repeated until nothing new is found. */
  function derivations(rules, text) {
    const found = new Map();
    const of = (symbol, from, to) => found.get(`${symbol} ${from} ${to}`) ?? [];
    function sequences([symbol, ...rest], from, to) {
      if (!symbol) return from === to ? [[]] : [];
      if (/[xy]/.test(symbol)) return from < to && text[from] === symbol ? sequences(rest, from + 1, to) : [];
      return Array.from({ length: to - from + 1 }, (_, width) => from + width).flatMap((middle) =>
        of(symbol, from, middle).flatMap((head) => sequences(rest, middle, to).map((tail) => [head, ...tail])),
      );
    }
    for (let width = 0; width <= text.length; width++) {
      for (let from = 0; from + width <= text.length; from++) {
        for (const left of "SABSABSABSAB") {
          const trees = rules.flatMap(([own, right], rule) =>
            own === left ? sequences(right, from, from + width).map(([a, b, c]) => ({ kind: "N", rule, a, b, c })) : [],
          );
          found.set(`${left} ${from} ${from + width}`, trees.slice(0, 2));
        }
      }
    }
    return of("S", 0, text.length);
  }

  function check(seed, count) {
    const random = randomBelow(seed);
    const seen = [0, 0, 0];
    for (let round = 0; round < count; round++) {
      const rules = [..."SSAABBS"].map((left) => [left, Array.from({ length: random(4) }, () => SYMBOLS[random(6)])]);
      const ruleOf = (rule, [left, right], index) => {
        const labels = [..."abc"];
        const template = right.map((symbol) => (/[xy]/.test(symbol) ? symbol : `<${labels.shift()}:${symbol}>`));
        return rule(left, template.join(" "), (holes) => Tree.nodes.N({ ...holes, rule: index }));
      };
      if (new Set(rules.map(String)).size < rules.length) continue;
      const definition = { lookahead: "unlimited", nonterminals: { A: "S", B: "S" } };
      let syntax = null;
      try {
        syntax = language(Tree, { ...definition, rules: (rule) => rules.map((each, at) => ruleOf(rule, each, at)) });
      } catch (error) {
        expect(error.message).toMatch(/endless/);
        continue;
      }
      for (let trial = 0; trial < 12; trial++) {
        const words = Array.from({ length: random(6) }, () => "xxy"[random(3)]);
        const [text, trees] = [words.join(" "), derivations(rules, words)];
        const story = `${JSON.stringify(rules)} on '${text}'`;
        const { tree, errors } = syntax.open(text);
        seen[trees.length]++;
        if (trees.length === 1)
          expect(plain([syntax.parse(text), tree, errors]), story).toEqual(plain([trees[0], trees[0], []]));
        else expect(() => syntax.parse(text), story).toThrow(errors[0].message);
        if (trees.length === 2) expect(errors[0].reason, story).toContain("is ambiguous");
      }
    }
    expect(Math.min(...seen)).toBeGreaterThan(count / 10);
  }

  test("in a few", () => check(1, 40));
  test("in many", { tags: "slow" }, () => check(2, 1000));
});

describe("a definition is refused", () => {
  const problems = (definition, rules = () => []) => {
    const all = (rule) => [rule("Expr", "<n:int>", "Num"), ...rules(rule)];
    return thrownBy(() => language(Arith, { tokens: { int, name }, rules: all, ...definition })).problems.join("\n");
  };

  test("for a wrong option", () => {
    expect(problems({ lookahead: 2 })).toBe(`'lookahead' is 2, not "unlimited"`);
    expect(problems({ terminator: ";" })).toBe("terminator names ';', which is not a literal of any rule");
    expect(problems({}, (rule) => [rule("Expr", "(<Expr>)", undefined, { prefer: "1" })])).toContain("not a number");
  });

  test("for a rule that leads round with no token", () => {
    expect(problems({ lookahead: "unlimited" }, (rule) => [rule("Expr", "<Expr>[[!]]")])).toContain("endless readings");
  });

  const Lists = grammar({ S: { L: { items: "string[]" } } }, { start: "S" });
  const lists = (...templates) =>
    language(Lists, { tokens: { name, comma: /,/ }, rules: (rule) => templates.map((each) => rule("S", each, "L")) });

  test("for a token's name as a separator, unless it is quoted", () => {
    expect(() => lists("<items:name+ comma >")).toThrow("the separator 'comma' is the name of a token");
    expect(lists("<items:name+ 'comma' >").parse("a comma b").items).toEqual(["a", "b"]);
  });

  test("for a conflict in a list, with the rule whose list it is", () => {
    const { message } = thrownBy(() =>
      lists("[<items:name+;>]", "(<items:name+;>; end)", "{<items:name+;>}", "{<items:name++;>}"),
    );
    expect(message).toContain("a list in S = {<items:name+;>}");
    expect(message).not.toContain("[<items");
  });
});
