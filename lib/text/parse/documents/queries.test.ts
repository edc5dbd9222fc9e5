import { tigerLanguage } from "attrigram/grammars/tiger";
import { describe, expect, test } from "vitest";
import { basic, indented, json, randomBelow } from "../languages.test-support.js";

/** Asks a document at the `|` of its text. */
const at = (language, text, question) => language.open(text.replace("|", ""))[question](text.indexOf("|"));

describe("nodeAt", () => {
  test.each([
    ["f(|a, b)", "Variable", "body.args.0", "name"],
    ["f(a|, b)", "Variable", "body.args.0", "name"],
    ["f(a, b)|", "Call", "body", undefined],
    ["f(a,  | b)", "Call", "body", undefined],
    ["a |+ b", "Binary", "body", "operator"],
    ["(-(t|ab[1]))", "Variable", "body.right.array", "name"],
    ["ro|w [8] of 0", "TypeName", "body.type", "name"],
    ["let in total +  | end", "Variable", "body.body.0.right", "name"],
    ["f(a.|)", "Select", "body.args.0", "name"],
    ["a /* c|omment */", "Root", "", undefined],
    ["|", "Variable", "body", "name"],
  ])("%s", (text, kind, path, field) => {
    const found = at(tigerLanguage, text, "nodeAt");
    expect([found.node.kind, found.path.join("."), found.field]).toEqual([kind, path, field]);
  });

  test("finds an item of a joined list, and a token of a list", () => {
    expect(at(basic, "; print a, b, |c", "nodeAt").path).toEqual(["statements", 1, "items", 2]);
    expect(at(basic, "dim a, |b as int", "nodeAt")).toMatchObject({ path: ["statements", 0], field: "names" });
  });
});

describe("expectedAt", () => {
  test("names literals, tokens and sorts", () => {
    expect(at(tigerLanguage, "let type t = | in end", "expectedAt")).toEqual({
      literals: ["array", "{"],
      tokens: ["name"],
      sorts: ["Type", "TypeName"],
    });
    expect(at(tigerLanguage, "let in total + |", "expectedAt").sorts).toEqual(["Exp", "LValue", "TypeName"]);
    expect(at(json, "|", "expectedAt")).toEqual({
      literals: ["[", "null", "{"],
      tokens: ["int", "string"],
      sorts: ["Value"],
    });
  });

  test("is exact, though the table has merged its states, and does not count what was made up", () => {
    expect(at(json, '{"a": [1, {"b": 2 | ', "expectedAt").literals).toEqual([",", "}"]);
    expect(at(json, `[${"1, ".repeat(99)}n|ull]`, "expectedAt").sorts).toEqual(["Value"]);
  });

  test("follows the indentation of the line", () => {
    const literals = (text) => at(indented, text, "expectedAt").literals;
    expect(literals("if a:\n  pass\n|")).toEqual(["def", "else", "if", "pass"]);
    expect(literals("if a:\n  pass\n  |\nb = 1")).toEqual(["def", "if", "pass"]);
    expect(literals("if a |\n")).toEqual(["+", ":"]);
  });
});

test("tokensIn gives tokens, comments and skipped text", () => {
  const text = "f(/* a */ x ? ) + 1 /* open";
  const document = tigerLanguage.open(text);
  const shown = ({ kind, name, offset, end, node, field }) =>
    [text.slice(offset, end), kind, name, node?.kind, field].filter(Boolean).join(" ");
  expect(document.tokensIn().map(shown)).toEqual([
    "f token name Call name",
    "( literal ( Call",
    "/* a */ comment /*",
    "x token name Variable name",
    "? skipped",
    ") literal ) Call",
    "+ literal + Binary operator",
    "1 token integer Int value",
    "/* open comment /*",
  ]);
  expect(document.tokensIn(8, 12).map(({ kind }) => kind)).toEqual(["comment", "token"]);
});

test("lines and columns stay right under edits, also where they join or split a CRLF", () => {
  const random = randomBelow(3);
  const some = (length) => Array.from({ length }, () => "\r\n\r\n  \t"[random(7)]).join("");
  let text = some(5000);
  const document = json.open(text);
  for (let step = 0; step < 60; step++) {
    const from = Math.min(text.length, random(2) ? 1024 * random(5) + random(3) : random(text.length + 1));
    const [end, typed] = [
      Math.min(text.length, from + (random(6) ? random(3) : random(3000))),
      some(random(6) ? random(3) : random(3000)),
    ];
    document.edit(from, end, typed);
    text = text.slice(0, from) + typed + text.slice(end);
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    const line = random(lines.length);
    const offset = lines.slice(0, line).join("").length;
    expect(document.positionAt(offset)).toEqual({ offset, line: line + 1, column: 1 });
    expect(document.offsetAt(line + 1, 99)).toBe(offset + lines[line].replace(/[\r\n]+/, "").length);
  }
  expect([document.text === text, document.length, document.offsetAt(99_999, 1)]).toEqual([
    true,
    text.length,
    text.length,
  ]);
  expect(() => document.offsetAt(0, 1)).toThrow("the line is 0, not a whole number from 1");
});
