import { Tiger, tigerLanguage } from "attrigram/grammars/tiger";
import { describe, expect, test } from "vitest";
import { Script, script } from "../../../../bench/text/script.js";
import { outsideReads } from "../../../grammar/outside-reads.js";
import { language, ParseError, token } from "../../index.js";
import {
  Basic,
  basic,
  basicText,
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
import { Cish, cish, cishText, cishWith, scriptText } from "../lookahead/languages.test-support.js";

/** All that can be seen of a document, as one text. */
function appearance({ locate, isMadeUp, isRepaired }, document) {
  const place = (node, field) => {
    const found = locate(node, field);
    return found && [...Object.values(found), found.endLine, found.endColumn, isMadeUp(node, field)];
  };
  const nodes = nodesOf(document.tree).map((node) => [
    place(node),
    isRepaired(node),
    Object.keys(node).flatMap((field) => (field === "kind" || node[field].kind ? [] : [place(node, field)])),
  ]);
  const errors = document.errors.map((error) => [error.message, { ...error }]);
  return JSON.stringify([document.text, document.tree, errors, nodes]);
}

const MARKS = [
  '"',
  "'",
  "`",
  "/*",
  "*/",
  "(*",
  "*)",
  "(",
  ")",
  "[",
  "]]",
  "{",
  "}",
  "${",
  "\n",
  "\r",
  "\n    ",
  " ",
  "\t",
  ".",
  "#",
  "\\",
  "@",
  "😀",
  "999",
];

/** Types, deletes, pastes and undoes, mostly near the last edit, and compares with a fresh document each time. */
function checkEdits(grammar, language, original, seed, count) {
  const random = randomBelow(seed);
  const document = language.open(original);
  const undo = [];
  let [text, at] = [original, 0];
  for (let step = 0; step < count; step++) {
    at = random(3) ? Math.min(text.length, Math.max(0, at + random(9) - 4)) : random(text.length + 1);
    const from = random(original.length);
    const end = Math.min(text.length, at + [0, 0, 0, 1, 1, 2, random(12), random(80)][random(8)]);
    const typed = [
      "",
      "",
      original[from],
      original[from],
      original.slice(from, from + random(40)),
      MARKS[random(MARKS.length)],
    ][random(6)];
    const isUndo = undo.length > 0 && random(100) < 40 + 3 * undo.length;
    const edit = isUndo ? undo.pop() : [at, end, typed];
    if (!isUndo) undo.push([at, at + typed.length, text.slice(at, end)]);
    const [oldTree, oldJson, oldText] = [document.tree, JSON.stringify(document.tree), text];
    text = text.slice(0, edit[0]) + edit[2] + text.slice(edit[1]);
    document.edit(...edit);

    const fresh = language.open(text);
    const context = `seed ${seed}, step ${step}: ${JSON.stringify(edit)} in ${JSON.stringify(oldText)}`;
    const [found, wanted] = [appearance(language, document), appearance(language, fresh)];
    if (found !== wanted) expect(JSON.parse(found), context).toEqual(JSON.parse(wanted));
    expect(JSON.stringify(oldTree) === oldJson, context).toBe(true);
    grammar.validate(document.tree);
    const ask = (each) =>
      JSON.stringify([
        each.nodeAt(edit[0]),
        each.expectedAt(edit[0]),
        each.tokensIn(edit[0], Math.min(text.length, edit[0] + 20)),
      ]);
    expect(ask(document), context).toBe(ask(fresh));
    const { node, path } = document.nodeAt(edit[0]);
    expect(
      path.reduce((inner, key) => inner[key], document.tree),
      context,
    ).toBe(node);
    // By indentation, a document may find a lost bracket before the place at which `parse` stops.
    const [first] = document.errors;
    const isEarly = first?.reason.includes("which its indentation puts outside the bracket");
    if (first) expect(() => language.parse(text), context).toThrow(isEarly ? ParseError : first.message);
    else expect(appearance(language, { text, tree: language.parse(text), errors: [] }), context).toBe(wanted);
  }
}

const LANGUAGES = [
  ["Tiger", Tiger, tigerLanguage, tigerText],
  ["JSON", Json, json, jsonText(40)],
  ["a contextual language", Modern, modern, modernText],
  ["a language with unlimited lookahead", Script, script, scriptText],
  ["one with declarations as in C", Cish, cish, cishText],
  ["one with ties", Cish, cishWith(0), "T[] x = y\nt[i] = y; a + b\n{ show a + b; a * b + c }\n"],
  ["an indented language", Indented, indented, indentedText],
  ["a language with look-around and empty rules", Basic, basic, basicText],
];

describe("an edited document equals a fresh one, and a sound one what parse gives", () => {
  test.each(LANGUAGES)("in %s", { tags: "slow" }, (_, grammar, language, text) => {
    expect(language.open(text).errors).toEqual([]);
    checkEdits(grammar, language, text, 1, 25);
  });

  test.each(LANGUAGES)("in %s, over long runs", { tags: "slow" }, (_, grammar, language, text) => {
    checkEdits(grammar, language, text, 2, 400);
  });

  test.each([
    ["JSON", Json, json, jsonText(270)],
    ["a contextual language", Modern, modern, modernText.repeat(14)],
    ["an indented language", Indented, indented, indentedText.repeat(18)],
    ["a language with look-around and empty rules", Basic, basic, basicText.repeat(18)],
  ])("in a text of %s that has many pieces and long lists", { tags: "slow" }, (_, grammar, language, text) => {
    checkEdits(grammar, language, text, 7, 40);
  });

  test("where errors are so dense that the search for repairs runs out of steps", { tags: "slow" }, () => {
    checkEdits(Tiger, tigerLanguage, `(${"f(a then do of , to 1 to to , , in) + g(b); h(a b); ".repeat(20)}0)`, 8, 20);
  });
});

describe("sharing", () => {
  /** The kinds of the nodes that an edit has made anew. */
  function renewed(document, offset, end, replacement) {
    const old = new Set(nodesOf(document.tree));
    document.edit(offset, end, replacement);
    return nodesOf(document.tree).flatMap((node) => (old.has(node) ? [] : [node.kind]));
  }

  test("only the nodes above a changed token are new", () => {
    const at = tigerText.indexOf("2 + 3");
    expect(renewed(tigerLanguage.open(tigerText), at, at + 1, "20")).toEqual(
      "Root Let FunctionDecl Let While Sequence Assign Binary Binary Binary Int".split(" "),
    );
  });

  test("the neighbours of a changed operator stay, though they were read again", () => {
    expect(renewed(tigerLanguage.open("f(a) + b.c"), 5, 6, "*")).toEqual(["Root", "Binary"]);
  });

  test("an item before the first leaves all the others", () => {
    expect(renewed(json.open(jsonText(100)), 1, 1, "null, ")).toEqual(["List", "Null"]);
  });

  test.each(LANGUAGES)("more white space anywhere in %s leaves the whole tree", (_, __, language, text) => {
    const document = language.open(text);
    const { tree } = document;
    const spaces = document.tokensIn().filter(({ end, name }) => text[end] === " " && !["`", "}", "."].includes(name));
    for (const { end } of spaces.toReversed()) {
      document.edit(end, end, " ");
      expect(document.tree === tree, `at ${end}`).toBe(true);
    }
    expect(spaces.length).toBeGreaterThan(10);
  });

  test("a broken state keeps what the error does not touch", () => {
    const document = tigerLanguage.open(tigerText);
    const at = tigerText.indexOf("(2 + 3)") + 6;
    expect(renewed(document, at, at + 1, "").length).toBeLessThan(12);
    expect(document.errors).toHaveLength(1);
    expect(renewed(document, at, at, ")").length).toBeLessThan(12);
  });

  test("indenting a block keeps its statements", () => {
    expect(renewed(indented.open("if a:\n  x = 1\ny = [2]\n"), 14, 14, "  ")).toEqual(["Module", "If"]);
  });

  test("a whole new text is an edit of what differs", () => {
    expect(renewed(json.open("[[1], 2, [3]]"), 0, 13, "[[1], 22, [3]]")).toEqual(["List", "Num"]);
  });
});

describe("an edit reads only the tokens near it", () => {
  test.each([
    ["plain strings", /"[^"]*"/, '"a"'],
    ["strings that end by look-ahead", /"""(?:(?!""")[\s\S])*"""/, '"""a"""'],
    ["strings that end by a back-reference", /(["'])[\s\S]*?\1/, '"a"'],
  ])("among %s, and with errors elsewhere", (_, pattern, item) => {
    let reads = 0;
    const read = (text) => {
      reads++;
      return text;
    };
    const rules = (rule) => [rule("Value", "[<items:Value*, >]", "List"), rule("Value", "<text>", "Str")];
    const { open } = language(Json, { tokens: { text: token(pattern, { read, write: String }) }, rules });
    const part = `${item}, `.repeat(300);
    const document = open(`[${part}${item} ${part}${part}${item} ${part}${item}]`);
    const middle = 2 + 2 * part.length + item.length;
    reads = 0;
    document.edit(middle, middle, `[${item}], `);
    expect([document.errors.length, document.tree.items.length]).toEqual([2, 1204]);
    expect(reads).toBeLessThan(10);
  });
});

describe("locate in a document", () => {
  test("gives where a node is now, and nothing once it is gone", () => {
    const document = json.open("[1, [2]]");
    const [one, inner] = document.tree.items;
    document.edit(1, 3, "\r\n");
    expect(json.locate(inner.items[0])).toEqual({ offset: 5, end: 6, line: 2, column: 3 });
    expect(json.locate(one)).toBeUndefined();
  });

  test("tells a listener how to ask again", () => {
    const document = json.open("[1, 2]");
    const reads = [];
    outsideReads.listener = (read) => reads.push(read);
    for (const item of document.tree.items) json.locate(item);
    outsideReads.listener = undefined;
    document.edit(3, 4, "\n");
    expect(reads.map((read) => [read.source.version, read.hasChanged()])).toEqual([
      [1, false],
      [1, true],
    ]);
  });
});

test("print takes a document's trees", () => {
  const document = json.open("[ 1 ,\n  02 ]");
  const first = document.tree;
  document.edit(3, 3, ",007");
  expect(json.print(document.tree, document.text)).toBe("[ 1,007 ,\n  02 ]");
  expect(json.print({ ...document.tree, items: document.tree.items.slice(1) }, document.text)).toBe("[ 007 ,\n  02 ]");
  expect(json.print(first, "[ 1 ,\n  02 ]")).toBe("[ 1 ,\n  02 ]");
});

test.each([
  [[-1, 0, ""], "the offset is -1, not a whole number from 0 to 3"],
  [[2, 1, ""], "the end is 1, not a whole number from 2 to 3"],
  [[0, 4, ""], "the end is 4"],
  [[0.5, 1, ""], "the offset is 0.5"],
  [[0, undefined, ""], "the end is undefined"],
  [[0, 1], "expected a text to put in, found undefined"],
])("edit(%j) is refused, and changes nothing", (edit, message) => {
  const document = json.open("[1]");
  expect(() => document.edit(...edit)).toThrow(message);
  expect(document.text).toBe("[1]");
});

test("memory is level over 100,000 edits", { tags: "slow" }, async () => {
  (await import("node:v8")).setFlagsFromString("--expose-gc");
  const collect = (await import("node:vm")).runInNewContext("gc");
  const document = json.open(jsonText(3000));
  const random = randomBelow(1);
  function usedAfter(pairs) {
    for (let count = 0; count < pairs; count++) {
      const at = document.offsetAt(2 + random(2999), 1);
      const typed = ['"a string of some length", ', " ", "[7], ", "\n", ","][random(5)];
      document.edit(at, at, typed);
      json.locate(document.nodeAt(at).node);
      document.edit(at, at + typed.length, "");
    }
    collect();
    return process.memoryUsage().heapUsed;
  }

  const before = usedAfter(10_000);
  expect(usedAfter(40_000) - before).toBeLessThan(1_000_000);
  expect(document.text).toBe(jsonText(3000));
});
