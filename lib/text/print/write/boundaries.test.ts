// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are those of the language under test
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { grammar } from "../../../index.js";
import { edited, json, scripts, thrownBy } from "../../../lens/edits.test-support.js";
import { language } from "../../index.js";
import { afterEdit } from "../../languages.test-support.js";
import {
  basic,
  basicText,
  indented,
  indentedText,
  Modern,
  modern,
  modernText,
} from "../../parse/languages.test-support.js";

const renamed = (tree) => JSON.parse(JSON.stringify(tree), (key, value) => (key === "name" ? `${value}zq` : value));

test.each([
  ["contextual", modern, modernText],
  ["in any case", basic, basicText],
  ["indented", indented, indentedText],
])(
  "a language that is %s prints anew, and keeps all its layout when every name changes",
  (_, { parse, print }, text) => {
    expect(parse(print(parse(text)))).toEqual(parse(text));
    expect(print(renamed(parse(text)), text).replaceAll("zq", "")).toBe(text);
  },
);

describe("in a contextual language", () => {
  const value = (text) => json(modern.parse(`let v = ${text};`).statements[0].value);

  test.each([
    "let a = a / b / c / /x+/;",
    "let a: A<B<C<D>>, E> = a >> b;",
    'let a = "x${a}${b} y${"z${{c}}"}${d}";',
    "let a = `a${b}${`c${{d}}`} -${e}`;",
    "for (of of of) {\n  let of = of;\n}",
  ])("%j is printed anew as it is", (text) => expect(modern.print(modern.parse(text))).toBe(text));

  test("a division with no spaces gains none", () => {
    expect(afterEdit(modern, "let v=a/b/c;", "statements.0.value.left.right", () => value("z"))).toBe("let v=a/z/c;");
  });

  test("tokens that would fuse where they stand get a space", () => {
    expect(afterEdit(modern, "let v=a/b;", "statements.0.value.right", () => value("/x/"))).toBe("let v=a/ /x/;");
  });

  test("a comment never moves into a string", () => {
    const quote = (inner) => ({
      kind: "Ticks",
      parts: [
        { kind: "Text", text: "t" },
        { kind: "Splice", value: inner.right },
      ],
    });
    const printed = afterEdit(modern, "let v = a /*1*/ + /*2*/ b /*3*/;", "statements.0.value", quote);
    expect(printed.match(/\*\d\*/g)).toEqual(["*1*", "*2*", "*3*"]);
  });

  test("a reserved word is no name, and two pieces of text in a row have no text", () => {
    expect(() => afterEdit(modern, "let v = a;", "statements.0.name", () => "class")).toThrow("it is a keyword");
    const twice = () => afterEdit(modern, "let v = `a`;", "statements.0.value.parts", ([part]) => [part, part]);
    expect(thrownBy(twice).name).toBe("PutError");
  });

  test("random edits print, unless a token cannot hold its value", () => {
    const donor = json(modern.parse("let p: T<U<V>> = {q / /r/, `s${t >> 1}`};"));
    let printed = 0;
    const property = fc.property(scripts, (steps) => {
      const tree = edited(Modern, modern.parse(modernText), donor, steps);
      try {
        expect(modern.parse(modern.print(tree, modernText))).toEqual(tree);
        printed++;
      } catch (error) {
        expect(error.message).toMatch(/cannot be written as|\.parts: the language cannot write this here/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
    expect(printed).toBeGreaterThan(10);
  });
});

describe("where case is ignored", () => {
  test("keywords stay as they were typed, also in a node that moves and changes", () => {
    const edit = ([dim, print]) => [{ ...print, items: print.items.toReversed() }, dim];
    expect(afterEdit(basic, "DIM a As TEXT;\nPrint 1, b", "statements", edit)).toBe("Print b, 1;\nDIM a As TEXT");
    expect(afterEdit(basic, "DIM a As TEXT", "statements.0.names", () => ["as"])).toBe("DIM as As TEXT");
  });

  test("a keyword in another case is no name", () => {
    expect(() => afterEdit(basic, "print a", "statements.0.items.0.name", () => "End")).toThrow("it is a keyword");
  });
});

describe("a token with look-around", () => {
  const Terms = grammar(
    {
      Term: {
        Call: { name: "string", of: "Term" },
        Pair: { name: "string", of: "Term" },
        Tag: { name: "string" },
        Code: { name: "string" },
      },
    },
    { start: "Term" },
  );
  const { Call, Pair, Tag, Code } = Terms.nodes;
  const terms = language(Terms, {
    tokens: { callee: /[a-z]+(?=\()/, tag: /(?<=@)[a-z]+/, name: /[a-z]+/, decimal: /(?!0)\d+/, octal: /0\d*/ },
    comments: [{ open: "/*", close: "*/" }],
    rules: (rule) => [
      rule("Term", "<name:callee>(<of:Term>)", "Call"),
      rule("Term", "<name>(<of:Term>)", "Pair"),
      rule("Term", "@ <name:tag>", "Tag"),
      rule("Term", "<name:decimal>", "Code"),
      rule("Term", "o<name:octal>", "Code"),
    ],
  });

  test.each([
    ["f(1)", Call({ name: "f", of: Code({ name: "1" }) })],
    ["f (@t)", Pair({ name: "f", of: Tag({ name: "t" }) })],
    ["o 07", Code({ name: "07" })],
  ])("has the neighbours that it needs in %j", (text, tree) => expect(terms.print(tree)).toBe(text));

  test("keeps layout, and sends on a comment that would part it from its neighbour", () => {
    expect(afterEdit(terms, "f( 1 )", "name", () => "g")).toBe("g( 1 )");
    expect(afterEdit(terms, "f /*c*/ ( 1)", "kind", () => "Call")).toBe("f( /*c*/  1)");
  });
});

test("where only line ends matter, a hint breaks no line and each end is written", () => {
  const Lines = grammar({ File: { File: { rows: "Row[]" } }, Row: { Row: { words: "string[]" } } }, { start: "File" });
  const lines = language(Lines, {
    layout: { newline: "EOL" },
    tokens: { word: /\w+/ },
    rules: (rule) => [rule("File", "<rows:Row*>", "File"), rule("Row", "<words:word+\n> EOL", "Row")],
  });
  expect(lines.print(lines.parse("a   b\n\n  c"))).toBe("a b\nc\n");
  expect(afterEdit(lines, "  a   b\n\n  c", "rows", (rows) => rows.toReversed())).toBe("  c\n\n  a   b");
});

test("a token that runs to the end of its line is followed by a line end", () => {
  const Notes = grammar(
    { File: { File: { items: "Item[]" } }, Item: { Word: { name: "string" }, Note: { note: "string" } } },
    { start: "File" },
  );
  const notes = language(Notes, {
    tokens: { name: /[a-z]+/, note: /\/\/\/.*/ },
    comments: [{ line: "//" }],
    rules: (rule) => [
      rule("File", "<items:Item* >", "File"),
      rule("Item", "<name>", "Word"),
      rule("Item", "<note>", "Note"),
    ],
  });
  expect(notes.print(notes.parse("a /// one\n/// two\n b d"))).toBe("a /// one\n/// two\nb d");
  const text = "\r\n\ta b /// one\r\n";
  const { items } = notes.parse(text);
  expect(notes.print({ kind: "File", items: items.toReversed() }, text)).toBe("\r\n\t/// one\r\n\tb a\r\n");
});
