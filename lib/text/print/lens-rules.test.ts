import { describe, expect, test } from "vitest";
import { grammar } from "../../index.js";
import { json, thrownBy } from "../../lens/edits.test-support.js";
import { language } from "../index.js";
import { afterEdit, comments, int, name } from "../languages.test-support.js";
import { wirth } from "./languages.test-support.js";

const Row = grammar(
  { Row: { Row: { items: "Item[]" }, Digits: { values: "number[]" } }, Item: { Word: { name: "string" }, Bar: {} } },
  { start: "Row" },
);
const { Word, Bar } = Row.nodes;
const rows = language(Row, {
  tokens: { name, int },
  comments,
  rules: (rule) => [
    rule("Row", "[<a:Word*, > / <b:Word+, >]", ({ a, b }) => Row.nodes.Row({ items: [...a, ...b] })),
    rule("Row", "{<a:Word*> | <b:Word*>}", ({ a, b }) => Row.nodes.Row({ items: [...a, Bar({}), ...b] })),
    rule("Row", "(<head:Word>[[: <tail:Word+>]])", ({ head, tail }) => Row.nodes.Row({ items: [head, ...tail] })),
    rule("Row", "<a:int*> . <b:int*>", ({ a, b }) => Row.nodes.Digits({ values: [...a, ...b] })),
    rule("Row", "'<'<head:Word>[[, <tail:Word+, >]]>", ({ head, tail }) => Row.nodes.Row({ items: [head, ...tail] })),
    rule("Word", "<name>", "Word"),
  ],
});
const z = Word({ name: "z" });

describe("a rule that joins lists", () => {
  test.each([
    ["[a,b / c,  d]", (items) => items.with(1, z), "[a,z / c,  d]"],
    ["[a,b / c,  d]", (items) => items.with(2, z), "[a,b / z,  d]"],
    ["[a,b / c,  d]", (items) => items.slice(1), "[b / c,  d]"],
    ["[a,b / c,  d]", (items) => [...items, z], "[a,b / c,  d,  z]"],
    ["[a,b / c,  d]", (items) => items.toSpliced(2, 0, z), "[a,b,z / c,  d]"],
    ["[ / c]", (items) => [z, ...items], "[ / z, c]"],
    ["[a, b /*B*/ / c]", (items) => items.slice(0, 2), "[a / b /*B*/]"],
    ["{a  b | c}", ([a, b, bar, c]) => [a, bar, b, c], "{a | b c}"],
    ["(a : b  c /*C*/)", (items) => items.slice(2), "(c /*C*/)"],
    ["(a)", (items) => [...items, z], "(a: z)"],
  ])("keeps the items of %j in their lists, as far as it can (%#)", (text, edit, expected) => {
    expect(afterEdit(rows, text, "items", edit)).toBe(expected);
  });

  test("lays out a head and a tail with one separator as one list", () => {
    const text = "<a, // A\n  b, // B\n  c>";
    expect(afterEdit(rows, text, "items", (items) => items.slice(1))).toBe("<b, // B\n  c>");
    expect(afterEdit(rows, text, "items", ([a, b, c]) => [b, a, c])).toBe("<b, // B\n  a, // A\n  c>");
  });

  test("does so for equal tokens", () => {
    expect(afterEdit(rows, "1 01 . 1 001", "values", (values) => [...values, 2])).toBe("1 01 . 1 001 2");
  });

  test("shares out new items by what each list can hold", () => {
    const text = "MODULE m;\nCONST a = 1;\n      b = 2;\nVAR c, d;\nBEGIN\n  e\nEND.";
    expect(wirth.print(json(wirth.parse(text)))).toBe(text);
    expect(rows.print(Row.nodes.Row({ items: [z, Bar({})] }))).toBe("{z |}");
  });

  test("refuses an order that no split has", () => {
    const error = thrownBy(() =>
      afterEdit(wirth, "MODULE m; CONST a = 1; VAR b; BEGIN END.", "decls", (decls) => decls.toReversed()),
    );
    expect(error.message).toContain("the items of 'decls' do not fit, in their order, the lists that it joins");
  });
});

describe("an optional list", () => {
  const Base = grammar({ Unit: { Unit: { name: "string", inner: "Unit?" } } }, { start: "Unit" });
  const More = Base.extend({ Unit: { Unit: { tags: "number[]?" } } });
  const base = language(Base, {
    tokens: { name, int },
    rules: (rule) => [rule("Unit", "<name>[[(<inner:Unit>)]]", "Unit")],
  });

  test("that is missing is written as an empty one, if the rules can write only that", () => {
    const more = base.extend(More, {
      rules: (rule) => [rule("Unit", "<name> <tags:int*>[[(<inner:Unit>)]]", "Unit").replaces("Unit")],
    });
    expect(more.print(base.parse("a(b)"))).toBe("a(b)");
    expect(more.print({ ...base.parse("a ( b )"), tags: [1] }, "a ( b )")).toBe("a 1( b )");
  });

  test("that is empty is written as a missing one, if the rules can write only that", () => {
    const more = base.extend(More, { rules: (rule) => [rule("Unit", "<name> : <tags:int+>", "Unit")] });
    expect(afterEdit(more, "a( b : 1)", "inner.tags", () => [])).toBe("a( b)");
  });
});
