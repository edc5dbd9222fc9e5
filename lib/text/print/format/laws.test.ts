import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { script } from "../../../../bench/text/script.js";
import { graphqlLanguage, stringValue } from "../../../../grammars/graphql/index.js";
import { letLanguage } from "../../../../grammars/let/syntax.js";
import { l4Language } from "../../../../grammars/oberon0/l4/syntax.js";
import { picoJavaLanguage } from "../../../../grammars/picojava/syntax.js";
import { pythonLanguage } from "../../../../grammars/python/syntax.js";
import { tigerLanguage } from "../../../../grammars/tiger/syntax.js";
import { whileLanguage } from "../../../../grammars/while/syntax.js";
import { lacksSharedData, sharedData } from "../../../needs.test-support.js";
import { basic, indented, modern } from "../../parse/languages.test-support.js";
import { c, wirth } from "../languages.test-support.js";
import { bare, hinted } from "./languages.test-support.js";
import { checkLaws, expectLaws } from "./laws.test-support.js";

/** A block string of GraphQL is indented anew, so what counts is what it means. */
const meaning = (_, value) => (typeof value === "string" && value.startsWith('"""') ? [stringValue(value)] : value);

describe.each([
  ["GraphQL", graphqlLanguage, (tree) => JSON.stringify(tree, meaning)],
  ["LET", letLanguage],
  ["Oberon-0", l4Language],
  ["PicoJava", picoJavaLanguage],
  ["MiniPython", pythonLanguage],
  ["Tiger", tigerLanguage],
  ["the while-language", whileLanguage],
  ["a language with no hints", bare],
  ["one with all of them", hinted],
  ["one like C", c],
  ["one with unlimited lookahead and optional semicolons", script],
  ["one with empty statements", wirth],
  ["a contextual one", modern],
  ["one with look-around", basic],
  ["an indented one with block comments", indented],
])("in %s, format keeps the tree and the comments, and is idempotent", (_, syntax, plain) => {
  test("in a few trials", () => expect(checkLaws(syntax, { count: 4, seed: 1, plain })).toBeGreaterThan(0));

  test("in many", { tags: "slow" }, () =>
    expect(checkLaws(syntax, { count: 120, seed: 2, plain })).toBeGreaterThan(300),
  );
});

describe.skipIf(lacksSharedData())("on programs that people wrote", { tags: "slow" }, () => {
  test.each([
    ["tiger", ".tig", tigerLanguage],
    ["oberon0", ".ob", l4Language],
    ["picojava", ".pj", picoJavaLanguage],
  ])("in %s, the laws hold, and only a comment or a string goes beyond the width", (folder, extension, syntax) => {
    const texts = readdirSync(sharedData(folder), { recursive: true })
      .filter((path) => path.endsWith(extension))
      .map((path) => readFileSync(sharedData(`${folder}/${path}`), "utf8"))
      .filter((text) => syntax.open(text).errors.length === 0);
    expect(texts.length).toBeGreaterThan(4);
    for (const text of texts) {
      const formatted = expectLaws(syntax, text, { width: 60 });
      const code = formatted.replace(/\/\*.*?\*\/|\(\*.*?\*\)|\/\/[^\n]*|"(?:[^"\\]|\\.)*"/gs, (each) =>
        each.replace(/./g, ""),
      );
      expect(code.split(/\r?\n/).filter((line) => line.trimEnd().length > 60)).toEqual([]);
    }
  });
});
