// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the texts are in a language with interpolation.
import { describe, expect, test } from "vitest";
import { grammar } from "../../../index.js";
import { thrownBy } from "../../../lens/edits.test-support.js";
import { language } from "../../index.js";
import { Basic, basic, Indented, indented, json, Modern, modern } from "../languages.test-support.js";

/** A tree on one line. */
function shown(value) {
  if (Array.isArray(value)) return `[${value.map(shown).join(" ")}]`;
  if (typeof value !== "object") return String(value);
  const { kind, ...fields } = value;
  return kind === "Use" ? fields.name : `${kind}(${Object.values(fields).map(shown).join(" ")})`;
}

const Words = grammar({ All: { All: { words: "Word[]" } }, Word: { Word: { text: "string" } } }, { start: "All" });

/** The tokens of a text, each of which is a word. */
function words(definition, text) {
  const rules = (rule) => [
    rule("All", "<words:Word*>", "All"),
    ...Object.keys(definition.tokens).map((name) => rule("Word", `<text:${name}>`, "Word")),
  ];
  return language(Words, { ...definition, rules })
    .parse(text)
    .words.map((word) => word.text);
}

const name = /[a-z]\w*/;

describe("contextual", () => {
  const value = (text) => shown(modern.parse(`let x = ${text};`).statements[0].value);

  test.each([
    ["a / b / c", "Binary(Binary(a / b) / c)"],
    ["/ b / / c", "Binary(Regex(/ b /) / c)"],
    ["/* b */ c", "c"],
    ["a >> b > c", "Binary(Binary(a >> b) > c)"],
    ['{{a}, "s"}', 'Set([Set([a]) Str("s")])'],
    ['"a${ {b} }c${"d${e}"}"', 'Template("a${ [Middle(Set([b]) }c${)] Template("d${ [] e }") }")'],
    ["` let /* ${ {a} } // `", "Ticks([Text( let /* ) Splice(Set([a])) Text( // )])"],
    ["`let${a}${b}`", "Ticks([Text(let) Splice(a) Splice(b)])"],
    ["{`a` , `` }", "Set([Ticks([Text(a)]) Ticks([])])"],
  ])("%s", (text, tree) => expect(value(text)).toBe(tree));

  test("closes two lists of arguments with >>", () => {
    expect(shown(modern.parse("let x: A<B<C>>= a>>b;").statements[0])).toBe(
      "Let(x Type(A [Type(B [Type(C [])])]) Binary(a >> b))",
    );
  });

  test("still reserves keywords, and splits no word", () => {
    expect(() => modern.parse("let for = 1;")).toThrow("expected name, found 'for'");
    expect(() => modern.parse("letx = 1;")).toThrow("found 'letx'");
    expect(value("letter")).toBe("letter");
  });

  test("is off by default", () => {
    expect(() => modern.extend(Modern, { contextual: false, rules: () => [] }).parse("let x = a / b / c;")).toThrow(
      "found",
    );
  });
});

describe("keywords", () => {
  test("a soft one is a name wherever it cannot stand", () => {
    expect(shown(modern.parse("for (of of of) {}").statements[0])).toBe("For(of of [])");
    expect(shown(basic.parse("dim AS, as As int").statements[0])).toBe("Dim([AS as] int)");
  });

  test("the stack says where a soft one can stand, since the table has merged what may follow", () => {
    const Pairs = grammar({ S: { Pair: { a: "A", rest: "string?" } }, A: { A: {} } }, { start: "S" });
    const rules = (rule) => [
      rule("S", "(<a:A> end)", "Pair"),
      rule("S", "[<a:A> <rest:name>]", "Pair"),
      rule("A", "!", "A"),
    ];
    const { parse } = language(Pairs, { softKeywords: true, tokens: { name }, rules });
    expect([parse("(! end)").rest, parse("[! end]").rest]).toEqual([undefined, "end"]);
  });

  test("a word is reserved before any rule uses it", () => {
    expect(() => modern.parse("let class = 1;")).toThrow("expected name, found 'class'");
    expect(() => words({ tokens: { name }, reserved: ["to"], ignoreCase: true }, "tom TO")).toThrow("found 'TO'");
    expect(() => modern.extend(Modern, { reserved: ["of"], rules: () => [] }).parse("let of = 1;")).toThrow(
      "found 'of'",
    );
  });

  test("ignoreCase gives a literal's declared spelling, and a name as it was typed", () => {
    expect(shown(basic.parse("DIM Ab aS tEXT; PrInT Printer").statements)).toBe("[Dim([Ab] Text) Print([Printer])]");
    expect(() => basic.parse("print PRINT")).toThrow("found 'PRINT'");
  });
});

describe("a comment's mark", () => {
  test.each([
    [{ name }, "rem", "remainder rem_x rem1 rem it\nrem\nprem rem", ["remainder", "rem_x", "rem1", "prem"]],
    [{ phrase: /[a-z]+(?: [a-z]+)*/ }, "rem", "rem a note\nremove it", ["remove it"]],
    [{ name, key: ["remove"] }, "rem", "remove rem: x", ["remove"]],
    [{ name, color: /#[0-9a-f]{3}/ }, "#", "#fff # no\n#define x\n#1\na#abc", ["#fff", "a", "#abc"]],
    [{ name, color: /#[0-9a-f]{3}|0x\d+/i }, "#", "#FFF 0x1 #g", ["#FFF", "0x1"]],
    [{ name, doc: /\/{3}.*/ }, "//", "/// kept\n// lost\na", ["/// kept", "a"]],
    [{ name, operator: /[-+]+/ }, "--", "a - b --- all comment", ["a", "-", "b"]],
  ])("with the tokens %o and %s, in %j", (tokens, line, text, wanted) => {
    expect(words({ tokens, comments: [{ line }] }, text)).toEqual(wanted);
  });

  test("of a block gives way to a token that can only begin with it", () => {
    const definition = { tokens: { name, doc: /\/\*\*[\s\S]*?\*\// }, comments: [{ open: "/*", close: "*/" }] };
    expect(words(definition, "/* a */ /** b */ c")).toEqual(["/** b */", "c"]);
  });
});

test("a pattern anchored by ^ matches anywhere, and with the flag m at the start of a line", () => {
  expect(words({ tokens: { name: /^[a-z]+/, int: /^\d+$/ } }, "a 1 b")).toEqual(["a", "1", "b"]);
  expect(words({ tokens: { title: /^=.*/m, mark: /=/, name } }, "= a\nb = c")).toEqual(["= a", "b", "=", "c"]);
});

test("white space is what the language says", () => {
  const definition = { tokens: { name }, whiteSpace: /[ ,\n]/ };
  expect(words(definition, ",a,, b\n")).toEqual(["a", "b"]);
  expect(() => words(definition, "a\u00A0b")).toThrow("U+00A0");
});

describe("layout", () => {
  const body = (text) => shown(indented.parse(text).body);

  test.each([
    ["", "[]"],
    ["\uFEFFa = 1", "[Assign(a Num(1))]"],
    ["\n  # only a comment\n\na = (b +\n c) # c\r\n\r\npass\n   ", "[Assign(a Add(b c)) Pass()]"],
    ["if a:\n if b:\n\t\tpass", undefined],
    ["if a:\n  if b:\n    pass\nelse:\n pass", "[If(a [If(b [Pass()] [])] [Pass()])]"],
    ["if a:\n  {- c -} x = {- d\n -} b\n{- e -}\n  pass", "[If(a [Assign(x b) Pass()] [])]"],
  ])("%j", (text, tree) => {
    if (tree) expect(body(text)).toBe(tree);
    else
      expect(() => body(text)).toThrow("line 3, column 3: the indentation of this line is that of no block around it");
  });

  test.each([
    ["a = 1 +\n2", "line 1, column 8: expected '(', '[', int or name, found the end of the line"],
    ["a = 1 b = 2", "expected '+' or the end of the line, found 'b'"],
    ["  pass", "line 1, column 3: expected 'def', 'if', 'pass', name or the end of the text, found an indented line"],
    ["if a:\npass", "line 2, column 1: expected an indented line, found 'pass'"],
    ["if a:\n    pass\n  pass", "line 3, column 3: the indentation of this line is that of no block around it"],
    ["a = (1\n", "expected ')' or '+', found the end of the text"],
  ])("%j is refused, and open finds just that error", (text, message) => {
    expect(() => indented.parse(text)).toThrow(message);
    expect(indented.open(text).errors.map((error) => error.message)).toEqual([
      thrownBy(() => indented.parse(text)).message,
    ]);
  });

  test("its words are names in a text", () => expect(body("NEWLINE = INDENT")).toBe("[Assign(NEWLINE INDENT)]"));

  test("a block ends with its last token", () => {
    const [branch] = indented.parse("if a:\n  pass  # done\n\nb = 1").body;
    expect(indented.locate(branch)).toMatchObject({ offset: 0, end: 12, endLine: 2, endColumn: 7 });
  });

  test("line ends can matter while indentation does not, and in the brackets that are not listed", () => {
    const rules = (rule) => [
      rule("Module", "<body:Stmt*>", "Module"),
      rule("Stmt", "if (<test:Expr>) { NEWLINE <body:Stmt*> } NEWLINE", ({ test, body }) =>
        Indented.nodes.If({ test, body, otherwise: [] }),
      ),
      rule("Stmt", "pass NEWLINE", "Pass"),
      rule("Expr", "<name>", "Use"),
    ];
    const { parse } = language(Indented, {
      layout: { newline: "NEWLINE", brackets: [["(", ")"]] },
      tokens: { name },
      rules,
    });
    expect(shown(parse("  if (\na\n) {\npass\n     pass\n }").body)).toBe("[If(a [Pass() Pass()] [])]");
  });
});

describe("a bad string", () => {
  test.each([
    [String.raw`["a\qb"]`, 4, String.raw`invalid string: \q is not an escape sequence`],
    [String.raw`["\\\u12x"]`, 5, String.raw`invalid string: \u12x is not an escape sequence`],
    [String.raw`["\u1"]`, 3, String.raw`invalid string: \u1 is not an escape sequence`],
    ['["\\n\tb"]', 5, "invalid string: the character U+0009 cannot stand here in it"],
    ['["ab\n]', 2, 'unclosed string: this " has no closing "'],
    ['["ab\\"', 2, 'unclosed string: this " has no closing "'],
  ])("%s", (text, column, reason) => {
    expect(thrownBy(() => json.parse(text))).toMatchObject({ column, reason });
    expect(json.open(text).errors).toMatchObject([{ column, reason }]);
  });
});

test.each([
  [{ tokens: { odd: /(?:^!)+/ } }, "token 'odd' has a ^ that is not at the start of its pattern"],
  [{ contextual: "yes" }, `'contextual' is "yes", not true or false`],
  [{ reserved: "of" }, `'reserved' is "of", not a list of words`],
  [{ softKeywords: ["prnt"] }, "softKeywords names 'prnt', which is not a keyword of any rule"],
  [{ whiteSpace: /ab/ }, "'whiteSpace' is an object, not a regular expression for one character"],
  [{ whiteSpace: /[\s,]/ }, "the literal ',' would be read as white space"],
  [{ layout: { newline: "EOL", indent: "IN" } }, "'layout' is an object, not { newline } or"],
  [{ layout: { newline: "EOL" } }, "layout names 'EOL', which is in no rule"],
  [{ tokens: { key: ["PRINT"] } }, "the literals 'PRINT' and 'print' are one under ignoreCase"],
  [{ tokens: { key: ["Rem"] } }, "the literal 'Rem' would be read as the start of a comment"],
])("the option %o is refused", (options, message) => {
  expect(() => basic.extend(Basic, { ...options, rules: () => [] })).toThrow(message);
});
