import { pythonLanguage as python } from "attrigram/grammars/python";
import { describe, expect, test } from "vitest";
import { grammar } from "../../../index.js";
import { samples } from "../../../testing/index.js";
import { language, token } from "../../index.js";
import { randomBelow } from "../languages.test-support.js";

const Words = grammar({ All: { All: { words: "Word[]" } }, Word: { Word: { text: "string" } } }, { start: "All" });
const { All, Word } = Words.nodes;

const wordsOf = (definition, template = "<words:Word*>") =>
  language(Words, {
    tokens: { name: /[a-z]+/ },
    ...definition,
    rules: (rule) => [rule("All", template, "All"), rule("Word", "<text:name>", "Word")],
  });

const texts = ({ words }) => words.map(({ text }) => text);

/** Types and deletes at random, and compares with a fresh document. */
function checkEdits({ open }, text, marks) {
  const [random, document] = [randomBelow(25), open(text)];
  const seen = (each) => JSON.stringify([each.tree, each.errors.map(String), each.tokensIn()]);
  for (let step = 0; step < 60; step++) {
    const at = random(document.length);
    document.edit(at, at + random(2), marks[random(marks.length)]);
    expect(seen(document)).toBe(seen(open(document.text)));
  }
}

describe("a comment that is a pattern", () => {
  const lua = wordsOf({ comments: [{ line: "--" }, { pattern: /--\[(=*)\[[\s\S]*?\]\1\]/ }, { pattern: /#.*\r?\n/ }] });
  const text = "a --[=[ x ]]\n y ]=] b --[ c\n# d\ne --[[ f ]]\n";

  test("comes before a mark, and is found by commentsOf and in a document", () => {
    const tree = lua.parse(text);
    expect(texts(tree)).toEqual(["a", "b", "e"]);
    expect(lua.commentsOf(tree.words[2])).toEqual({ leading: ["# d"], trailing: ["--[[ f ]]"] });
    const comments = lua
      .open(text)
      .tokensIn()
      .filter(({ kind }) => kind === "comment");
    expect(comments.map(({ offset, end }) => text.slice(offset, end))).toEqual([
      "--[=[ x ]]\n y ]=]",
      "--[ c",
      "# d",
      "--[[ f ]]",
    ]);
  });

  test("swallows no token that is printed or formatted after it", () => {
    const more = (original) => lua.print(All({ words: [...lua.parse(original).words, Word({ text: "z" })] }), original);
    expect([more("a --[[ f ]]"), more("a # d\n")]).toEqual(["a --[[ f ]] z", "a # d\nz\n"]);
    expect(lua.format("a   --[[ f ]]   b   # d\nc")).toBe("a\n--[[ f ]] b # d\nc\n");
  });

  test("sees the text around its gap", () => {
    const { open } = wordsOf({ comments: [{ pattern: /(?<=a)!(?=b)/ }] });
    expect(open("a!b").tokensIn(1, 2)).toMatchObject([{ kind: "comment" }]);
  });

  test("is followed through edits", () =>
    checkEdits(lua, `${text}${"q ".repeat(200)}${text}`, ["", "]", "=", "--[[", "]]", "\n"]));

  test("is in samples", () => {
    const all = [...samples(lua, { count: 60 })];
    for (const each of all) lua.parse(each.text ?? each);
    expect(all.some((each) => (each.text ?? each).includes("--[[]]"))).toBe(true);
  });

  test.each([
    [{ pattern: /#*/ }, "the comment /#*/ matches the empty text"],
    [{ pattern: /#.*$/ }, "matches only at the end of the text"],
    [{ pattern: /^ *\*.*/m }, "can begin with white space"],
    [{ pattern: "#" }, "a comment needs"],
    [{ pattern: /\(.*/ }, "the literal '(' would be read as the start of a comment"],
  ])("%o is refused", (comment, message) => {
    expect(() => wordsOf({ comments: [comment] }, "(<words:Word*>)")).toThrow(message);
  });
});

describe("a continuation", () => {
  const text = "if a and \\\n  b:\n    x = 1 + \\\r\n2\n    y = f(1, \\\n 2)\n";

  test("joins two lines, and is no comment", () => {
    const tree = python.parse(text);
    expect(tree).toEqual(python.parse("if a and b:\n  x = 1 + 2\n  y = f(1, 2)"));
    expect(python.commentsOf(tree.body[0].test.right)).toEqual({ leading: [], trailing: [] });
    expect(
      python
        .open(text)
        .tokensIn()
        .filter(({ node }) => !node),
    ).toEqual([]);
    expect(() => python.parse("x = 1 + \\ 2\n")).toThrow(
      "found '\\', which joins lines only if it is the last on its line",
    );
    expect(python.parse("x = 1 # \\\ny = 2").body).toHaveLength(2);
  });

  test("is kept by print, and by format outside brackets", () => {
    const edited = JSON.parse(JSON.stringify(python.parse(text)).replace('"b"', '"c"'));
    expect(python.print(edited, text)).toBe(text.replace("b", "c"));
    const formatted = python.format(text.replace("\r", ""));
    expect(formatted).toBe("if a and \\\n    b:\n  x = 1 + \\\n      2\n  y = f(1, 2)\n");
    expect(python.format(formatted)).toBe(formatted);
  });

  test("goes with the last token after it", () => {
    expect(python.print(python.parse("x = a\ny = c\n"), "x = a + \\\n  b\ny = c\n")).toBe("x = a\ny = c\n");
  });

  test("is followed through edits", () => checkEdits(python, text.repeat(3), ["", "\\", "\n", "\\\n", " "]));

  test("is in samples", () => {
    const all = [...samples(python, { count: 40 })].map((each) => each.text ?? each);
    for (const each of all) expect(python.parse(python.format(each))).toEqual(python.parse(each));
    expect(all.some((each) => each.includes("\\\n"))).toBe(true);
  });
});

test("a form feed at the start of a line is no indentation", () => {
  const text = "\fif a:\n  b\n\f  c\n\f\n \fd\n";
  const tree = python.parse(text);
  expect(tree).toEqual(python.parse("if a:\n  b\n  c\nd\n"));
  expect(python.format(text)).toBe("if a:\n  b\n  c\n\nd\n");
  const edited = python.parse("if a:\n  b\n  c\n  e\nd\nf\n");
  expect(python.parse(python.print(edited, text))).toEqual(edited);
});

describe("messages", () => {
  const reasonOf = (name, text) => wordsOf({ tokens: { name } }, "<words:Word+>").open(text).errors[0].reason;

  test("call a token by its label", () => {
    expect(reasonOf(token(/"\w*"/, { label: "a description" }), "?")).toBe("expected a description, found '?'");
    expect(reasonOf(token(["+", "-"], { label: "a sign" }), "?")).toBe("expected a sign, found '?'");
    const read = () => BigInt("x");
    const { parse } = wordsOf({ tokens: { name: token(/\d/, { read, write: String, label: "a digit" }) } });
    expect(() => parse("1")).toThrow("invalid digit: ");
    expect(() => reasonOf(token(/a/, { label: "" }), "")).toThrow("the label of token 'name' is");
  });

  test.each([
    [/\d+(?![\w.])/, "12a 3", "'12a'"],
    [/\d+\b/, "12ab", "'12ab'"],
    [/\d+(?![\w.])/, "1.", "'1', which is no token beside the text around it"],
    [/\d+\b/, `${"1".repeat(5000)}a`, `'${"1".repeat(40)}…'`],
    [/0x[\da-f]+/, "0xg", "'0xg'"],
    [/\d+/, "éa", "'é' (U+00E9)"],
  ])("show the whole word that %s refuses, case %#", (pattern, text, found) => {
    expect(reasonOf(pattern, text)).toBe(`expected name, found ${found}`);
  });
});

test.each([
  ["m {[[\n  <words:Word+\n>\n]]}", "m {}", "m {\n  a\n}"],
  ["m\n[[<words:Word+>\n]]n", "m\nn", "m\na\nn"],
  ["m [[<words:Word+>\n]]n", "m n", "m a\nn"],
])("an absent option of %j takes its line breaks with it", (template, without, withOne) => {
  const { print } = wordsOf({}, template);
  expect([print(All({ words: [] })), print(All({ words: [Word({ text: "a" })] }))]).toEqual([without, withOne]);
});

describe("as RegExp does", () => {
  test.each([/^[a-z]+?$/, /^(?:<|<=)$/, /^\d+(?:\.\d)??$/, /^a?(?:ab)?b?c$|^é+?$/, /^(['"]).*?\1$/])(
    "the $ of %s asks for more than its first match, so it is refused",
    (name) => expect(() => wordsOf({ tokens: { name } })).toThrow("in spite of its $"),
  );

  test.each([/^[a-z]+$/, /^(?:abc|ab)$/, /^a[b]*?c$/])("that of %s changes nothing", (name) => {
    expect(texts(wordsOf({ tokens: { name } }).parse("abc abc"))).toEqual(["abc", "abc"]);
  });

  test.each(["ΟΔΟΣ", "οδοσ", "οδος"])("ignoreCase takes %s for a word with a final sigma", (word) => {
    const { parse } = wordsOf({ ignoreCase: true, softKeywords: [word] }, "οδος 𐐨 <words:Word*>");
    expect(texts(parse(`${word} 𐐀 a`))).toEqual(["a"]);
  });

  test.each([
    [String.raw`\101+`, "AAA"],
    [String.raw`\18{0}x`, "\x01x"],
    [String.raw`\400*x`, " 00x"],
    [String.raw`\8+\9?`, "889"],
    [String.raw`\k<a>{0}`, "k<a"],
    [String.raw`\c{0}1`, "\\1"],
  ])("%s is a legacy escape", (source, text) => {
    const { parse } = wordsOf({ whiteSpace: /,/, tokens: { name: new RegExp(source) } });
    expect(texts(parse(`${text},${text}`))).toEqual([text, text]);
  });

  test.each([/[\s😀]/u, /\s|\p{Emoji_Presentation}/u, /[\s😀]+/v])(
    "%s takes an astral character for white space",
    (whiteSpace) => {
      const { parse, open } = wordsOf({ whiteSpace });
      expect(texts(parse("a😀 😀b"))).toEqual(["a", "b"]);
      expect(open("a𐀀b").errors).toHaveLength(1);
    },
  );
});
