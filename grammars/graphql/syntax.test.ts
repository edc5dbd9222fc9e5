import * as js from "graphql";
import { describe, expect, it } from "vitest";
import { check, graphqlLanguage, stringValue } from "./index.js";

const { parse, print } = graphqlLanguage;

const sound = [
  "query query($query: query = query, $on: [on!]! = [true, null, on]) @on { query: query(query: $query) { on true null } }",
  "fragment fragment on on { ...fragment ... on on { type } ... @skip(if: false) { extend } ... { input } }",
  "type type implements & implements & interface { type(input: input = {}): type } interface enum implements union",
  "type A\nquery { a }\nscalar scalar\n{ b }\nunion union = | union | type\nunion U\nenum E\ninput I\nextend enum E { on }",
  '"a" schema @a { query: query mutation: M } extend schema @b extend schema { subscription: S } extend scalar S @a',
  '"""a""" directive @repeatable("b" on: Int = 1 @c) repeatable on | FIELD | QUERY directive @d on ENUM_VALUE',
  "extend type A implements B extend interface B { a: Int } extend union U @a extend input I { a: [[Int]] = [[1]] }",
  '\uFEFF,{,a,:,b,(,c,:,[,-0,1.5e+3,2E2,],),},# a comment, with "quotes\n',
  '{ a(b: "", c: """""", d: """\\"""\\ " "" """, e: "# 😀 \\u{1F600} \\uD83D\\uDE00") }',
];

const unsound = [
  ...[
    "{}",
    "{ a() }",
    "query () { a }",
    "type A {}",
    "schema",
    '"a" { a }',
    "{ a(b: 1) ",
    "{ ... on { a } }",
    "union U =",
  ],
  ...["01", "1.", ".5", "1e", "1a", "0x1", "1.5.2", "- 1", "+1"].map((number) => `{ a(b: ${number}) }`),
  ...["\\x", "\\u12", "\\uD83D", "\\uDE00\\uD83D", "\\u{110000}", "\\u{}", "\\U0041", "\\N", "\n"].map(
    (text) => `{ a(b: "${text}") }`,
  ),
  ...['{ a(b: """\\""") }', "{ a\u00A0}", "{ é }", "query ($a: Int!!) { a }", "type A implements B C { a: Int }"],
  ...[
    "fragment on on A { a }",
    "enum E { true }",
    "directive @a on NOWHERE",
    "extend type A",
    '"a" extend scalar A @b',
  ],
  ...["query ($a: Int = $b) { a }", "query ($a: Int @b(c: [$a])) { a }", "type A @b(c: { d: $e })", "extend schema"],
];

describe("the syntax", () => {
  const withoutPlaces = (text) => js.print(js.parse(text));

  it.each(sound)("reads and prints %j", (text) => {
    expect(check({ text }).filter(({ rule }) => rule === "Syntax")).toEqual([]);
    expect(print(parse(text), text)).toBe(text);
    expect(withoutPlaces(print(structuredClone(parse(text))))).toBe(withoutPlaces(text));
  });

  it.each(unsound)("refuses %j, as graphql-js does", (text) => {
    expect(() => js.parse(text)).toThrow("Syntax Error");
    expect(check({ text })[0]?.rule).toBe("Syntax");
  });

  it("reads every short run of quotes, backslashes and letters as graphql-js does", { tags: "slow" }, () => {
    const attempt = (read) => {
      try {
        return read();
      } catch {
        return "refused";
      }
    };
    for (let number = 1; number < 3 ** 7; number++) {
      const run = [...number.toString(3).slice(1)].map((digit) => '"\\n'[digit]).join("");
      const text = `{ a(b: ["""${run}"""]) }`;
      const [field] = attempt(() => parse(text).definitions[0].selectionSet.selections);
      const [theirs] = attempt(() => js.parse(text).definitions[0].selectionSet.selections);
      const values = field.args?.[0].value.items.map((item) => item.name ?? stringValue(item.text));
      expect(values, text).toEqual(theirs.arguments?.[0].value.values.map(({ value }) => value));
    }
  });

  it.each([
    '"a\\n\\"\\\\\\/\\b\\f\\r\\t\\u00e9\\u{1F600}\\ud83d\\ude00"',
    '"""\r\n    a\r\n\r\n      b \\n \\"""\r\n  \t"""',
    '"""  first\n    second\n   third"""',
    '""" \n """',
  ])("gives %j the value that graphql-js does", (text) => {
    expect(stringValue(text)).toBe(js.parseValue(text).value);
  });
});
