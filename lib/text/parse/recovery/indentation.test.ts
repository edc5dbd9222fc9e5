import { graphqlLanguage as graphql } from "attrigram/grammars/graphql";
import { pythonLanguage as python } from "attrigram/grammars/python";
import { tigerLanguage as tiger } from "attrigram/grammars/tiger";
import { describe, expect, test, vi } from "vitest";
import { Dfa } from "../../define/regex/dfa.js";
import { json, nodesOf, randomBelow } from "../languages.test-support.js";
import { Window } from "../lexing/window.js";

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");
const types = (count) => times(count, (n) => `type T${n} {\n  a: Int\n  b(x: Int): [T${n}]\n}\n\n`);
const queries = (count) =>
  times(count, (n) => `query Q${n} {\n  a {\n    b\n  }\n}\n\nfragment F${n} on T {\n  c\n}\n`);
const functions = (count) => times(count, (n) => `def f${n}(a):\n    b = a + ${n}\n    return b\n\n`);

/** `«…»` is text that was lost, and `‹…›` rubbish. */
function check({ open, parse }, marked, rest) {
  const mended = marked.replace(/‹.*?›|[«»]/gs, "") + rest;
  const { tree, errors } = open(marked.replace(/«.*?»|[‹›]/gs, "") + rest);
  expect(errors.map(({ message }) => message)).toHaveLength(1);
  expect(errors[0].line).toBeLessThanOrEqual(marked.split("\n").length + 1);
  expect(tree).toEqual(parse(mended));
}

describe("a lost closing bracket gives one error near it, and the definitions below stay", () => {
  describe.each([
    ["a type", types(1)],
    ["many types", types(40)],
    ["a query", queries(1)],
    ["many queries", queries(40)],
    ["a described type", `"""\nText\n"""\n${types(2)}`],
    ["a query, and then types", queries(1) + types(2)],
  ])("above %s", (_, rest) => {
    test.each([
      "type A {\n  a: Int\n«}»\n",
      "type A { a: Int «}»\n",
      "enum A {\n  B\n  C\n«}»\n",
      "input A {\n\ta: Int = 1\n«}»\n",
      "type A {\n  a(x: Int«): missing»\n  b: Int\n}\n",
      "query A {\n  a\n«}»\n",
      "{ a «}»\n",
      "query A {\n«missing }»\n",
      "query A {\n  a {\n    b\n«} }»\n",
      "query A {\n  a {\n    b\n  «}»\n  c\n}\n",
      "query A {\n  a {\n    b\n  «}»\n}\n",
    ])("in %j", (marked) => check(graphql, marked, rest));
  });

  test.each([
    "x = add(1,« missing)»\n",
    "x = add(1,« missing)»\ny = 2\n",
    "x = add(1«)»\nprint(x)\n",
    "x = [f(1«)]»\n\n",
    "x = add(1,\n        2«)»\n",
    "def g():\n    x = add(1,« missing)»\n    return x\n",
    "def g():\n    if a:\n        x = add(«)»\n",
  ])("in MiniPython, %j", (marked) => {
    for (const count of [1, 40]) check(python, marked, functions(count));
  });

  test("twice in a text, and beside another error", () => {
    const text = `query A {\n  a\n${queries(20)}query B {\n  a\n${queries(20)}query C { a(x:) }`;
    const { tree, errors } = graphql.open(text);
    expect([tree.definitions.length, errors.map(({ line }) => line)]).toEqual([83, [3, 185, 365]]);
    expect(errors[0].reason).toBe("expected '}' before this line, which its indentation puts outside the bracket");
  });
});

describe("a correct text has no error, however it is indented", () => {
  const text = `query A {\n  a\n${queries(20)}}\n`;

  test("also after edits", () => {
    const document = graphql.open(text);
    expect([document.errors, document.tree]).toEqual([[], graphql.parse(text)]);
    const last = document.tree.definitions[0].selectionSet.selections.at(-1);
    document.edit(13, 13, "b");
    expect(document.tree.definitions[0].selectionSet.selections.at(-1)).toBe(last);
    document.edit(document.length - 2, document.length, "");
    expect([document.errors.length, document.tree.definitions.length]).toEqual([1, 41]);
    document.edit(document.length, document.length, "}");
    expect(document.errors).toEqual([]);
  });

  test("and an error elsewhere in it stays the only one", () => {
    expect(graphql.open(`${text}type A { a: }`).errors).toHaveLength(1);
  });
});

describe("a line of rubbish gives one error, and is skipped as a whole", () => {
  const MARKERS = ["<<<<<<< HEAD", "=======", ">>>>>>> feature/x", "||||||| base"];

  test.each([
    ...MARKERS,
    "  this is rubbish",
    "  this is some more rubbish here",
    "  %% ?? !!",
    "  TODO fix me, please!",
    "  foo bar\n  baz qux quux",
  ])("%j among fields", (line) => {
    check(graphql, `type A {\n  a: Int\n‹${line}\n›  b: Int\n}\n`, types(2));
    check(graphql, `type A {\n‹${line}\n›  a: Int\n}\n`, types(2));
    check(graphql, `type A {\n  a: Int\n‹${line}\n›}\n`, types(2));
  });

  test.each(MARKERS)("%j among selections, statements and declarations", (line) => {
    check(graphql, `query A {\n  a\n‹${line}\n›  b\n}\n`, queries(1));
    check(python, `def g():\n    a = 1\n‹${line}\n›    return a\n`, functions(1));
    check(tiger, `let\n  var a := 1\n‹${line}\n›  var b := 2\n`, "in a end");
  });

  test("in a block", () =>
    check(python, "def g():\n    a = 1\n‹    this is some rubbish\n›    return a\n", functions(1)));

  test("but a line with one slip is kept", () => check(graphql, "type A {\n  a«:» Int\n  b: Int\n}\n", ""));

  test("and so is one with a keyword for a name", () => {
    const { tree, errors } = tiger.open("let\n  var a := 1\n  var do := 2\n  var c := 3\nin a end");
    expect(errors.map(({ line }) => line)).toEqual([3]);
    expect(tree.body.decls.map(({ init }) => init.value)).toEqual([1, 2, 3]);
  });
});

describe("an edited document equals an opened one", () => {
  const MARKS = [
    "",
    "",
    "",
    "{",
    "}",
    "(",
    ")",
    "\n",
    "\n  ",
    " ",
    "  ",
    '"""',
    '"',
    "\\",
    "\n=======\n",
    "\n  a b c d\n",
    "x",
    ":",
    "#",
  ];
  const described = `"""${"A long text.\n".repeat(100)}"""\n`;

  function checkEdits(language, text, seed, count) {
    const [random, document, undo] = [randomBelow(seed), language.open(text), []];
    const seen = ({ tree, errors }) =>
      JSON.stringify([
        tree,
        errors.map(String),
        nodesOf(tree).map((node) => [language.locate(node), language.isRepaired(node)]),
      ]);
    for (let step = 0; step < count; step++) {
      const old = document.text;
      const line = document.offsetAt(document.positionAt(random(old.length)).line, 1);
      const at = random(2) ? line : random(old.length);
      const [end, typed] = [Math.min(old.length, at + random(3)), MARKS[random(MARKS.length)]];
      const edit = undo.length > 0 && random(5) < 2 ? undo.pop() : undefined;
      if (!edit) undo.push([at, at + typed.length, old.slice(at, end)]);
      document.edit(...(edit ?? [at, end, typed]));
      const story = `step ${step}: ${JSON.stringify(edit ?? [at, end, typed])} in ${JSON.stringify(old)}`;
      expect(seen(document) === seen(language.open(document.text)), story).toBe(true);
      if (document.errors.length > 0) expect(() => language.parse(document.text), story).toThrow();
    }
  }

  const TEXTS = [
    ["types and queries", graphql, types(4) + queries(8)],
    ["misleading indentation", graphql, `query A {\n  a\n${queries(12)}}\n`],
    ["many errors", graphql, types(30).replaceAll("a: Int", "a Int !")],
    ["errors between definitions", graphql, types(24).replace(/\}\n\n/g, (_, at) => ["", "} ?\n", "}}\n"][at % 3])],
    ["no commas", json, `[\n${times(40, (k) => `  { "a": ${k}, "b": [1, 2] }\n`)}]`],
    ["long and unclosed descriptions", graphql, `${described}${types(2)}"""\n${types(40)}`],
    ["MiniPython", python, `x = add(1,\n  [2,\n  3])\n${functions(12)}`],
    ["JSON", json, JSON.stringify([{ a: [1, [2, 3]], b: { c: Array(70).fill([1]) } }, [4]], undefined, 1)],
  ];
  test.each(TEXTS)("in %s", (_, language, text) => checkEdits(language, text, 1, 8));
  test.each(TEXTS)("in %s, over long runs", { tags: "slow" }, (_, language, text) =>
    checkEdits(language, text, 2, 100),
  );
});

describe("the work for a keystroke does not grow with the text", () => {
  /** The tokens that are read, and the characters that automata pass, for a letter in the middle. */
  function workFor(language, text, word) {
    const document = language.open(text);
    const at = text.indexOf(word, text.length / 2) + word.length;
    const reads = vi.spyOn(Window.prototype, "read");
    const { run } = Dfa.prototype;
    let characters = 0;
    const runs = vi.spyOn(Dfa.prototype, "run").mockImplementation(function (input, start, most) {
      const end = run.call(this, input, start, most);
      characters += this.stop - start;
      return end;
    });
    document.edit(at, at, "x");
    const tokens = reads.mock.calls.length;
    for (const spy of [reads, runs]) spy.mockRestore();
    return { tokens, characters };
  }

  test.each([
    ["an error every few lines", graphql, (n) => types(n).replaceAll("a: Int", "a Int"), "[T"],
    ["an error before each definition", graphql, (n) => types(n).replaceAll("type", "? type"), "[T"],
    ["a lost brace in each", graphql, (n) => types(n).replaceAll("}", ""), "[T"],
    ["no commas", json, (n) => `[\n${times(n, (k) => `  { "a": ${k}, "b": [1, 2, 3] }\n`)}]`, '"a'],
    ["errors in MiniPython", python, (n) => functions(n).replaceAll("a + ", "a + * "), "return b"],
    [
      "errors in Tiger",
      tiger,
      (n) => `let\n${times(n, (k) => `  var a := f(1, 2)\n  var b${k} = := 3\n`)}in end`,
      "var a",
    ],
    ["a lost brace above", graphql, (n) => `query A {\n  a\n${queries(n)}`, "on T"],
    ["a long description above", graphql, (n) => `"""${"Some text.\n".repeat(n * 4)}"""\n${types(1)}`, "[T"],
    ["an unclosed description above", graphql, (n) => `"""Some text.\n${types(n)}`, "[T"],
  ])("with %s", { tags: "slow" }, (_, language, write, word) => {
    const [small, large] = [100, 800].map((count) => workFor(language, write(count), word));
    expect(large.tokens).toBeLessThan(2 * small.tokens + 500);
    expect(large.characters).toBeLessThan(2 * small.characters + 2000);
    expect(large.tokens).toBeLessThan(3000);
  });
});
