import { readdirSync, readFileSync } from "node:fs";
import { Tiger, tigerLanguage } from "attrigram/grammars/tiger";
import { describe, expect, test, vi } from "vitest";
import { grammar, terminal } from "../../../index.js";
import { lacksSharedData, sharedData } from "../../../needs.test-support.js";
import { language, token } from "../../index.js";
import {
  Basic,
  basic,
  Indented,
  indented,
  indentedText,
  Json,
  json,
  jsonText,
  Modern,
  modern,
  modernText,
  nodesOf,
  randomBelow,
  tigerText,
} from "../languages.test-support.js";

const { open, parse, isMadeUp, isRepaired, locate } = tigerLanguage;

describe("one mistake gives one error, and the tree of the mended text", () => {
  test.each([
    ["", "missing"],
    ["a +", "a + missing"],
    ["f(a b)", "f(a, b)"],
    ["f(a, b", "f(a, b)"],
    ["a + 1) * c", "a + 1 * c"],
    ["let var := 1 in end", "let var missing := 1 in end"],
    ["f(a) then c else d", "if f(a) then c else d"],
    ["if a then b; c) else d", "if a then (b; c) else d"],
    ["a @@ + 😀b", "a + b", 2],
    ['f("open)\n', "f()"],
    ["(a; b /* (c", "(a; b)"],
    ["let in (((f(a[1", "let in (((f(a[1])))) end"],
    ["f(a then do of , to 1 to to , , in in) + g(b)", undefined],
  ])("%j", (text, mended, count = 1) => {
    const { tree, errors } = open(text);
    expect(errors).toHaveLength(count);
    if (mended) expect(tree).toEqual(parse(mended));
    else expect(tree.body).toMatchObject({ left: { name: "f" }, right: parse("g(b)").body });
  });

  test("a stray quote does not turn the rest of a line inside out", () => {
    const line = jsonText(60).replaceAll("\n", "");
    const { tree, errors } = json.open(line.replace('"b": ', '"b": "'));
    expect([errors.length, tree.items.slice(1)]).toEqual([1, json.parse(line).items.slice(1)]);
  });

  test.each([
    ["x = [1, 2\nif x:\n  pass\n", "x = [1, 2]\nif x:\n  pass\n"],
    ["if a\n  pass\nb = 1", "if a:\n  pass\nb = 1"],
    ["if a:\nb = 1", "if a:\n pass\nb = 1"],
    ["a = 1\n    b = 2\n    pass\nc = 3", "a = 1\nb = 2\npass\nc = 3"],
  ])("with indentation, %j", (text, mended) => {
    const { tree, errors } = indented.open(text);
    expect([errors.length, tree]).toEqual([1, indented.parse(mended)]);
  });
});

test("every error is reported, in order", () => {
  const { errors } = open('let var a := \n var b := 99999999999999999999\n function f(x int) = "\\q"\nin a ? b end');
  expect(errors.map(({ line, found }) => [line, found])).toEqual([
    [2, "var"],
    [2, "99999999999999999999"],
    [3, "int"],
    [3, '"\\q"'],
    [4, "?"],
  ]);
});

describe("what was made up", () => {
  test("is known of nodes and of terminals", () => {
    const { decls, body } = open("let var := f(1 var b := 2 in b + end").tree.body;
    expect([isMadeUp(decls[0], "name"), isMadeUp(decls[0]), isMadeUp(decls[1], "name")]).toEqual([true, false, false]);
    expect([body[0], body[0].left, body[0].right].map(isMadeUp)).toEqual([false, false, true]);
    expect([decls[0].init, decls[0].init.args[0], decls[1], body[0]].map(isRepaired)).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect(locate(body[0].right)).toMatchObject({ offset: 32, end: 32 });
    expect([isMadeUp(parse("missing").body), isRepaired({})]).toEqual([false, false]);
  });

  test("includes the value of a token that is invalid", () => {
    const [item] = basic.open("print 256").tree.statements[0].items;
    expect([item.n, basic.isMadeUp(item, "n"), basic.locate(item).end]).toEqual([0, true, 9]);
  });

  const Dates = grammar(
    { S: { Day: { day: terminal("a weekend", (date) => date.getUTCDay() % 6 === 0), mode: ["on", "off"] } } },
    { start: "S" },
  );
  const dates = (example) =>
    language(Dates, {
      tokens: {
        word: /[a-z]+/,
        date: token(/\d{4}-0[1-9]-\d\d/, { read: (text) => new Date(text), write: String, example }),
      },
      rules: (rule) => [rule("S", "<day:date> <mode:word>", "Day")],
    });

  test("fits a field of the user's own, by the token's example or the field's literals", () => {
    expect(dates("2000-01-01").open("").tree).toEqual({ kind: "Day", day: new Date("2000-01-01"), mode: "on" });
    const { tree, errors } = dates("2000-01-01").open("2000-01-03 dim");
    expect(Dates.validate(tree).mode).toBe("on");
    expect(errors.map(({ reason }) => reason)).toEqual([
      "invalid date: expected a weekend, found an object",
      'invalid word: expected one of "on", "off", found "dim"',
    ]);
    expect(() => dates().parse("2000-01-01 dim")).toThrow("line 1, column 12: invalid word");
  });

  test.each([
    ["a text that no other token takes", /[!-#\w]+/, "$"],
    ["any text of its pattern, if other tokens take them all", /\S/, "x"],
  ])("is %s", (_, word, mark) => {
    const Pair = grammar({ S: { S: { word: "string?", mark: "string" } } }, { start: "S" });
    const { open } = language(Pair, {
      tokens: { word, mark: /\S/ },
      rules: (rule) => [rule("S", "[[<word>]] <mark>", "S")],
    });
    expect(open("").tree.mark).toBe(mark);
  });

  test("needs an example where none can be derived", () => {
    const Never = grammar({ S: { S: { id: terminal("a key", (text) => text === "key42") } } }, { start: "S" });
    const { open } = language(Never, { tokens: { id: /\w+/ }, rules: (rule) => [rule("S", "<id>", "S")] });
    expect(() => open("")).toThrow("no text was found to stand in for a missing 'id': give its token an example");
  });
});

const LANGUAGES = [
  ["Tiger", Tiger, tigerLanguage],
  ["JSON", Json, json],
  ["a contextual language", Modern, modern],
  ["an indented language", Indented, indented],
  ["a language with look-around", Basic, basic],
];

function strangers(length) {
  const random = randomBelow(length);
  const fill = (text) => text.repeat(length / text.length);
  const binary = Array.from({ length }, () => String.fromCharCode(random(8) ? random(256) : random(0x10000))).join("");
  const wrong = [tigerText, modernText, indentedText, jsonText(9)].map((text) => fill(text.replaceAll(/[;,]/g, "")));
  return [
    binary,
    ...wrong,
    ...["(", ")", "[[", '"\\', "/* (* {-", "`${", "a:=", "a ", "if a:\n "].map(fill),
    `${fill("a:=")}a${fill(" ) +")}`,
  ];
}

describe.each(LANGUAGES)("in %s any text gives a tree that fits the grammar", (_, grammar, { open }) => {
  const check = (length) => {
    for (const text of ["", ...strangers(length)]) expect(grammar.validate(open(text).tree)).toHaveProperty("kind");
  };
  test("of 100 characters", () => check(100));
  test("of 10,000 characters", { tags: "slow" }, () => check(10_000));
});

describe("the text of a string, which can begin anywhere, is not read to its end from each offset", () => {
  const Quoted = grammar(
    { S: { Quote: { parts: "S[]" }, Text: { text: "string" }, Call: { args: "S[]" } } },
    { start: "S" },
  );
  const text = /(?:[^`$]|\$(?!\{))+/;
  const { open } = language(Quoted, {
    contextual: true,
    tokens: { text },
    nonterminals: { Part: "S" },
    rules: (rule) => [
      rule("S", "`<parts:Part*>`", "Quote"),
      rule("S", "f(<args:S*, >)", "Call"),
      rule("Part", "<text>", "Text"),
      // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the syntax of the language
      rule("Part", "'${'<S>}"),
    ],
  });

  /** How many characters the engine is set to match, for each character of the source. */
  function passes(source) {
    const { test } = RegExp.prototype;
    let total = 0;
    const spy = vi.spyOn(RegExp.prototype, "test").mockImplementation(function (input) {
      if (this.source === text.source) total += input.length - this.lastIndex;
      return test.call(this, input);
    });
    try {
      expect(open(source).errors).not.toEqual([]);
    } finally {
      spy.mockRestore();
    }
    return total / source.length;
  }

  test.each([
    ["unknown characters", "", "["],
    ["tokens that cannot come in an interpolation", "`${ f(f(f(f(f(f(f(f(", "(, "],
    ["tokens that end an interpolation", "`${ f(f(f(f(f(f(f(f(", "} ( "],
  ])("among %s", (_, start, junk) => {
    expect(passes(`${start}${junk.repeat(1000)}`)).toBeLessThan(100);
  });
});

/** For each token of each sound text, whether deleting it gives just one error, and the share of nodes that survive. */
function deletions(texts) {
  const results = [];
  for (const text of texts) {
    const document = open(text);
    if (document.errors.length > 0) continue;
    for (const { offset, end } of document.tokensIn().filter(({ kind }) => kind !== "comment")) {
      const before = nodesOf(document.tree);
      document.edit(offset, end, " ");
      // A node survives if an equal one is there, apart from its children.
      const labelOf = (node) =>
        JSON.stringify(node, (key, value) => (key === "" || typeof value !== "object" ? value : undefined));
      const left = new Map();
      for (const label of nodesOf(document.tree).map(labelOf)) left.set(label, (left.get(label) ?? 0) + 1);
      const kept = before.map(labelOf).filter((label) => left.set(label, (left.get(label) ?? 0) - 1).get(label) >= 0);
      if (document.errors.length > 0) results.push([Number(document.errors.length === 1), kept.length / before.length]);
      document.edit(offset, offset + 1, text.slice(offset, end));
    }
  }
  const mean = (index) => results.reduce((total, result) => total + result[index], 0) / results.length;
  return { count: results.length, oneError: mean(0), survivors: mean(1) };
}

describe("with one token deleted, nearly all broken texts have one error and keep their nodes", () => {
  function check(texts, least) {
    const { count, oneError, survivors } = deletions(texts);
    expect(count).toBeGreaterThan(least);
    expect(oneError).toBeGreaterThan(0.97);
    expect(survivors).toBeGreaterThan(0.95);
  }

  test("in a sample", () => check([tigerText], 100));

  test.skipIf(lacksSharedData())("in Appel's programs", { tags: "slow" }, () => {
    const files = readdirSync(sharedData("tiger/appel")).filter((file) => file.endsWith(".tig"));
    check(
      files.map((file) => readFileSync(sharedData(`tiger/appel/${file}`), "utf8")),
      1500,
    );
  });
});
