import { tigerLanguage } from "attrigram/grammars/tiger";
import { describe, expect, test } from "vitest";
import { higherOrder } from "../../index.js";
import { json, thrownBy } from "../../lens/edits.test-support.js";
import { language, ParseError, token } from "../index.js";
import { Arith, declared, layered, Script, script } from "../languages.test-support.js";
import { Basic, basic, basicText } from "./languages.test-support.js";

const { Add, Pow, Var, Num } = Arith.nodes;
const [a, b, c] = ["a", "b", "c"].map((name) => Var({ name }));

describe("parse", () => {
  test("follows associativity", () => {
    expect(declared.parse("a + b + c")).toEqual(Add({ left: Add({ left: a, right: b }), right: c }));
    expect(declared.parse("a ^ b ^ c")).toEqual(Pow({ left: a, right: Pow({ left: b, right: c }) }));
  });

  test("reserves keywords, but not the names that begin with one", () => {
    expect(script.parse("iffy = online;").items[0].value).toEqual({ kind: "Use", name: "online" });
    expect(() => script.parse("a = if;")).toThrow("found 'if'");
  });

  test("tells a declaration from an assignment after a dotted name of any length", () => {
    expect(script.parse("a.b.c d; a.b.c = d;").items.map(({ kind }) => kind)).toEqual(["Declare", "Set"]);
  });

  test("converts lists of tokens and sets of literals, and leaves out what is absent", () => {
    const [some, none, branch] = script.parse("t x [1, 02]; t y; if (a) b = on;").items;
    expect([some.tags, none.tags, branch.yes.value.on]).toEqual([[1, 2], [], true]);
    expect(Object.keys(branch)).toEqual(["kind", "test", "yes"]);
  });

  test("gives plain nodes", () => {
    const tree = declared.parse("a + b");
    expect(Reflect.ownKeys(tree)).toEqual(["kind", "left", "right"]);
    expect(tree).toStrictEqual(json(tree));
  });

  test("refuses what is not a text", () => {
    expect(() => declared.parse(new Uint8Array(1))).toThrow("expected a text to parse, found an object");
  });
});

describe("parseWith", () => {
  test("calls other functions in place of the constructors", () => {
    const value = {
      Num: ({ n }) => n,
      Var: () => 0,
      Add: ({ left, right }) => left + right,
      Mul: ({ left, right }) => left * right,
    };
    expect(layered.parseWith(value, "2 * (3 + 4) + 1")).toBe(15);
  });

  test("gives what parse gives when the functions are the constructors", () => {
    const text = "t x [1]; { if (a) b = 1.5; else {} }";
    expect(script.parseWith(Script.nodes, text)).toStrictEqual(script.parse(text));
  });

  test("joins lists as parse does", () => {
    expect(basic.parseWith(Basic.nodes, basicText)).toStrictEqual(basic.parse(basicText));
    expect(basic.parse("print a; print a, b, c").statements.map(({ items }) => items.length)).toEqual([1, 3]);
  });

  test("names a missing function", () => {
    expect(() => layered.parseWith({ Num, Var, Add }, "1")).toThrow("the constructor of 'Mul' is undefined");
  });
});

describe("locate", () => {
  test.each(["\n", "\r\n", "\r"])("counts lines that end in %j, and no byte-order mark", (end) => {
    const text = `\uFEFFa +${end}\t/* é */ (b * 12)`;
    const { left, right } = declared.parse(text);
    expect(declared.locate(left)).toEqual({ offset: 1, end: 2, line: 1, column: 1 });
    expect(declared.locate(right)).toEqual({ offset: text.indexOf("b"), end: text.length - 1, line: 2, column: 11 });
  });

  test("finds a node in an edited tree, and no copy", () => {
    const { left } = declared.parse("  a + b");
    expect(declared.locate(Add({ left: c, right: left }).right).column).toBe(3);
    expect([{ ...left }, c].map(declared.locate)).toEqual([undefined, undefined]);
  });

  test("gives the line and column of the end", () => {
    const { endLine, endColumn } = declared.locate(declared.parse("a +\r\n  bc "));
    expect([endLine, endColumn]).toEqual([2, 5]);
  });

  test.each([
    ["let var size: int := 1 in end", ({ decls }) => decls[0], "name", "size"],
    ["let var size: int := (1) in end", ({ decls }) => decls[0], "init", "1"],
    ["let var size := 1 in end", ({ decls }) => decls[0], "type", undefined],
    ["f( a, b )", (call) => call, "args", "a, b"],
    ["f()", (call) => call, "args", undefined],
    ["a <= b", (binary) => binary, "operator", "<="],
    ["row [8] of 0", ({ type }) => type, "name", "row"],
    ["- a", (sugar) => sugar, "operator", "- a"],
  ])("in %j finds a field, from parse and from open", (text, pick, field, wanted) => {
    for (const { body } of [tigerLanguage.parse(text), tigerLanguage.open(text).tree]) {
      const place = tigerLanguage.locate(pick(body), field);
      expect(place && text.slice(place.offset, place.end)).toBe(wanted);
    }
  });

  test("refuses a field that the production lacks", () => {
    expect(() => declared.locate(declared.parse("a"), "title")).toThrow(`'Var' has no field "title"`);
  });

  test("takes a cursor, and puts a generated node at its owner", () => {
    const signature = Arith.attributes({ twice: higherOrder("Expr").on("Var") });
    const twice = signature.define("twice", { Var: () => Add({ left: a, right: b }) });
    const { right } = Arith.weave("twice", [twice]).decorate(declared.parse("1 + xy"));
    const place = { offset: 4, end: 6, line: 1, column: 5 };
    expect([declared.locate(right), declared.locate(right, "name")]).toEqual([place, place]);
    expect([declared.locate(right.twice.left), declared.locate(right.twice, "left")]).toEqual([place, place]);
  });

  test("gives an empty node an empty range", () => {
    expect(script.locate(script.parse("// nothing\n"))).toEqual({ offset: 11, end: 11, line: 2, column: 1 });
  });
});

describe("ParseError", () => {
  test("has the place, what was found and expected, and a caret under it", () => {
    const error = thrownBy(() => layered.parse("a +\r\n\tb * * c\r\n"));
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ line: 2, column: 6, offset: 10, found: "*", expected: ["'('", "int", "name"] });
    expect(error.message).toBe("line 2, column 6: expected '(', int or name, found '*'\n\tb * * c\n\t    ^");
  });

  test("expects exactly what could follow, though the table has merged its states", () => {
    expect(thrownBy(() => layered.parse("a )")).expected).toEqual(["'*'", "'+'", "the end of the text"]);
    expect(thrownBy(() => layered.parse("(a")).expected).toEqual(["')'", "'*'", "'+'"]);
  });

  test("reports the first fault, also when a later one is lexical", () => {
    expect(thrownBy(() => layered.parse("a b #")).column).toBe(3);
  });

  test("names a character that is hard to see", () => {
    expect(() => layered.parse("a \u200B")).toThrow("found the character U+200B");
    expect(() => layered.parse("a 😀")).toThrow("found '😀' (U+1F600)");
  });

  test("puts an unclosed comment where it opens", () => {
    expect(thrownBy(() => layered.parse("a\n /* b\n\n"))).toMatchObject({ line: 2, column: 2, found: "/*" });
  });

  test("shows only part of a long line", () => {
    const [line, caret] = thrownBy(() => layered.parse(`${"a+".repeat(999)}#${"b".repeat(999)}`)).excerpt.split("\n");
    expect(line.length).toBeLessThan(200);
    expect(line[caret.length - 1]).toBe("#");
  });

  test.each([
    ["漢字ｆ", 6],
    ["😀❤️👍🏽", 6],
    ["👨‍👩‍👧🇳🇴", 4],
    ["e\u0301\u200B𝒳ｱ", 3],
  ])("puts the caret after %s, which is %i columns wide", (wide, width) => {
    expect(thrownBy(() => layered.parse(`/*${wide}*/ #`)).excerpt.split("\n")[1]).toBe(`${" ".repeat(width + 5)}^`);
  });

  test.each(["", " "])("cuts no surrogate pair from a long line", (shift) => {
    const comment = `/*${"😀".repeat(99)}*/`;
    expect(thrownBy(() => layered.parse(`${comment}${shift}#${shift}${comment}`)).excerpt).not.toMatch(/\p{Cs}/u);
  });

  test("carries what a token's conversion throws", () => {
    const read = () => {
      throw new Error("too big");
    };
    const tokens = { int: token(/\d+/, { read, write: String }) };
    const { parse } = language(Arith, { tokens, rules: (rule) => [rule("Expr", "<n:int>", "Num")] });
    expect(() => parse(" 9")).toThrow("line 1, column 2: invalid int: too big");
  });
});

describe("limits", { tags: "slow" }, () => {
  test.each([
    ["50000000 characters", () => " ".repeat(50_000_001)],
    ["2000000 tokens", () => "a+".repeat(1_000_001)],
    ["250000 levels", () => "(".repeat(1_500_000)],
    ["250000 levels", () => `a${"+a".repeat(250_001)}`],
  ])("a text beyond %s is refused", (limit, text) => {
    expect(() => declared.parse(text())).toThrow(`the limit is ${limit}`);
  });

  test("100,000 nested parentheses parse, and survive an edit", () => {
    const around = (inner) => `${"(".repeat(100_000)}${inner}${")".repeat(100_000)}`;
    expect(declared.parse(around("a"))).toEqual(a);
    expect(declared.print(b, around("a")) === around("b")).toBe(true);
  });

  test("a list of 100,000 items parses, survives an edit, and prints with no original", () => {
    const text = "a = 1;\n".repeat(100_000);
    const { items } = script.parse(text);
    const edited = { kind: "File", items: items.toSpliced(500, 1) };
    expect(script.print(edited, text) === text.slice(7)).toBe(true);
    expect(script.print(edited) === text.slice(7, -1)).toBe(true);
  });

  test("a tree 100,000 deep prints in a linear amount of text", () => {
    let block = { kind: "Block", items: [] };
    for (let depth = 0; depth < 100_000; depth++) block = { kind: "Block", items: [block] };
    const text = script.print({ kind: "File", items: [block] });
    expect(text.startsWith("{\n  {\n    {\n")).toBe(true);
    expect(text.length).toBeLessThan(500_000);
  });
});
