import { grammar, grammarOf, terminal } from "attrigram";
import { Block } from "attrigram/grammars/block";
import { graphqlLanguage } from "attrigram/grammars/graphql";
import { HtmlTable } from "attrigram/grammars/html-table";
import { letLanguage, letSemantics } from "attrigram/grammars/let";
import { Oberon0, oberon0Language } from "attrigram/grammars/oberon0";
import { picoJavaLanguage } from "attrigram/grammars/picojava";
import { pythonLanguage } from "attrigram/grammars/python";
import { Tiger, tigerLanguage } from "attrigram/grammars/tiger";
import { whileLanguage } from "attrigram/grammars/while";
import { samples } from "attrigram/testing";
import { language, token } from "attrigram/text";
import { describe, expect, it } from "vitest";
import { Arith, declared, layered, script } from "../../text/languages.test-support.js";
import { compiledLanguages } from "../../text/parse/compiled.js";
import { basic, indented, json, modern, nodesOf } from "../../text/parse/languages.test-support.js";
import { runParser } from "../../text/parse/parse.js";

const languages = Object.entries({
  ...{ letLanguage, tigerLanguage, picoJavaLanguage, oberon0Language, graphqlLanguage, pythonLanguage, whileLanguage },
  ...{ modern, indented, basic, json, layered, declared, script },
});

function unusedRules(lang, texts) {
  const compiled = compiledLanguages.get(lang);
  const unused = new Set(compiled.forms);
  for (const text of texts) runParser(compiled, text, { shift() {}, reduce: ({ form }) => unused.delete(form) });
  return [...unused].map(({ title }) => title);
}

const sizes = (trees) => trees.map((tree) => nodesOf(tree).length);
const wordsOf = (tokens, field = "string") =>
  language(grammar({ File: { File: { words: field } } }, { start: "File" }), {
    tokens,
    rules: (rule) => [rule("File", "<words:word>", "File")],
  });

describe("texts", () => {
  it.each(languages)("of %s parse, differ, and use every rule within ten", (_, lang) => {
    const texts = samples(lang, { count: 10, seed: 1 });
    expect(new Set(texts).size).toBe(10);
    for (const text of texts) lang.parse(text);
    expect(unusedRules(lang, texts)).toEqual([]);
  });

  it.each(languages)("of %s do so for other seeds, and print as they are", { tags: "slow" }, (_, lang) => {
    for (let seed = 2; seed < 8; seed++) {
      const texts = samples(lang, { count: 10, seed });
      expect(unusedRules(lang, texts)).toEqual([]);
      for (const text of texts) expect(lang.print(lang.parse(text), text)).toBe(text);
    }
  });

  it("differ at the smallest size too", () => {
    expect(new Set(samples(whileLanguage, { count: 8, size: 1 })).size).toBe(8);
  });

  it("depend on the seed alone", () => {
    const [first, again, other] = [1, 1, 2].map((seed) => samples(letLanguage, { count: 5, seed }));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    expect(samples(letLanguage, { count: 0 })).toEqual([]);
  });

  it("have every operator, comments, and the given names", () => {
    const texts = samples(tigerLanguage, { count: 10, names: ["int", "not a name"] });
    const nodes = texts.flatMap((text) => nodesOf(tigerLanguage.parse(text)));
    expect(new Set(nodes.flatMap((node) => node.operator ?? [])).size).toBe(10);
    expect(nodes.some((node) => node.name === "int")).toBe(true);
    expect(samples(tigerLanguage, { count: 20 }).join()).toContain("/* note */");
    expect(texts.join()).not.toContain("not a name");
  });

  it("reuse names, so that most references resolve and some do not", () => {
    const cursors = samples(letLanguage, { count: 50 }).map((text) => letSemantics.decorate(letLanguage.parse(text)));
    for (const cursor of cursors) cursors.push(...cursor.$children);
    const uses = cursors.filter((cursor) => cursor.kind === "Variable");
    const resolved = uses.filter((use) => use.decl).length;
    expect(resolved).toBeGreaterThan(uses.length / 2);
    expect(resolved).toBeLessThan(uses.length);
  });

  it.each([tigerLanguage, pythonLanguage, layered])("grow with the size", { tags: "slow" }, (lang) => {
    const largest = (size) => Math.max(...sizes(samples(lang, { count: 8, size }).map(lang.parse)));
    expect(largest(60)).toBeLessThan(200);
    expect(largest(6000)).toBeGreaterThan(1000);
  });

  it("leave out a rule that the parser never takes", () => {
    const hidden = language(Arith, {
      layout: { newline: "NEWLINE" },
      tokens: { name: /[a-z]+/ },
      rules: (rule) => [rule("Expr", "<name> NEWLINE", "Var"), rule("Expr", "(<name> NEWLINE)", "Var")],
    });
    expect(unusedRules(hidden, samples(hidden, { count: 20 }))).toEqual(["Expr = (<name> NEWLINE)"]);
  });

  it("follow a language whose line ends are a token, and whose names are not Latin", () => {
    const Lines = grammar(
      { File: { File: { lines: "Line[]" } }, Line: { Line: { words: "string[]", end: "string" } } },
      { start: "File" },
    );
    const lines = language(Lines, {
      whiteSpace: /[ \t]/,
      tokens: { word: /\p{Script=Greek}+/u, end: /\r?\n/ },
      rules: (rule) => [rule("File", "<lines:Line*\n>", "File"), rule("Line", "<words:word+><end>", "Line")],
    });
    const all = samples(lines, { count: 10 }).flatMap((text) => lines.parse(text).lines);
    expect(all.some(({ words }) => new Set(words).size > 1)).toBe(true);
  });

  it("keep to what a token and its field accept", () => {
    const sides = wordsOf({ word: /[a-z]+/ }, ["left", "right"]);
    expect(new Set(samples(sides, { count: 9 }))).toEqual(new Set(["left", "right"]));
    const read = (text) => new Date(text).toISOString();
    const dates = (example) => wordsOf({ word: token(/@?\d{4}-\d\d-\d\dT\S+/, { read, write: String, example }) });
    expect(() => samples(dates())).toThrow("no text was found for the token 'word': give it an example");
    expect(samples(dates("2020-01-02T10:00"), { count: 1 })).toEqual(["2020-01-02T10:00"]);
    expect(samples(dates(), { count: 1, names: ["2021-01-02T10:00"] })).toEqual(["2021-01-02T10:00"]);
  });
});

describe("trees", () => {
  it.each(Object.entries({ Tiger, Oberon0, Block, HtmlTable, Arith }))(
    "of %s fit, and use every production",
    (_, G) => {
      const trees = samples(G, { count: 10, seed: 3 }).map(G.validate);
      expect(new Set(trees.flatMap(nodesOf).map((node) => node.kind))).toEqual(new Set(Object.keys(G.nodes)));
      expect(new Set(trees.map((tree) => JSON.stringify(tree))).size).toBe(10);
    },
  );

  const Fields = grammar(
    {
      Top: { Top: { items: "Item?[]", more: "Item[]?", later: "Later[]", stuck: "Endless?" } },
      Item: { Item: { flag: "boolean", mixed: "string | bigint", sign: ["+", undefined], at: terminal() } },
      Later: {},
      Endless: { Endless: { next: "Endless" } },
    },
    { start: "Top", tag: "type" },
  );

  it("have each form that a field allows, and leave out what has no end", () => {
    const at = new Date(0);
    const trees = samples(Fields, { count: 30, terminals: { "Item.at": [at] } }).map(Fields.validate);
    const items = trees.flatMap((tree) => tree.items);
    const seen = (view) => new Set(items.filter(Boolean).map(view));
    expect(items).toContain(undefined);
    expect(new Set(trees.map((tree) => typeof tree.more))).toEqual(new Set(["object", "undefined"]));
    expect(seen((item) => item.flag)).toEqual(new Set([true, false]));
    expect(seen((item) => typeof item.mixed)).toEqual(new Set(["string", "bigint"]));
    expect(seen((item) => item.sign)).toEqual(new Set(["+", undefined]));
    expect(seen((item) => item.at)).toEqual(new Set([at]));
  });

  it("of a grammar that only nests stay within the stack", () => {
    const Peano = grammar({ N: { Zero: {}, Next: { of: "N" }, Wrap: { all: "N[]" } } }, { start: "N" });
    expect(Math.max(...sizes(samples(Peano, { count: 3, size: 20_000 })))).toBeGreaterThan(100);
  });

  it.each([
    [Fields, {}, "no value is known for 'Item.at': list some in the option 'terminals'"],
    [Fields, { terminals: { at: [1], flags: [true] } }, "'terminals' names 'flags', which is no terminal"],
    [Fields, { terminals: { at: [1], flag: [1] } }, "each value for 'Item.flag' must be a boolean"],
    [grammar({ N: { Next: { of: "N" } } }, { start: "N" }), {}, "no tree is a 'N'"],
    [grammarOf()({ tag: "type", start: "root", keys: {} }), {}, "whose trees only its parser can make"],
    [letSemantics, {}, "expected the result of language() or grammar(), found an object"],
    [undefined, {}, "expected the result of language() or grammar(), found undefined"],
    [letLanguage, { count: -1 }, "the option 'count' of samples must be a whole number from 0 up, not -1"],
    [letLanguage, { seed: 0.5 }, "the option 'seed' of samples must be a whole number, not 0.5"],
    [letLanguage, { terminals: {} }, "samples has no option 'terminals'"],
  ])("are refused with the cause (%#)", (subject, options, message) => {
    expect(() => samples(subject, options)).toThrow(message);
  });
});
