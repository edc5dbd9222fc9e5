import { getIntrospectionQuery } from "graphql";
import { describe, expect, it } from "vitest";
import { check } from "./index.js";
import { compare } from "./oracle.test-support.js";

const schema = `
  scalar Json
  directive @tag(name: String!) repeatable on FIELD | OBJECT | QUERY | VARIABLE_DEFINITION
  enum Size { S, L }
  input One @oneOf { id: ID, size: Size }
  input Filter { size: Size! = S, text: String!, and: [Filter!], one: One }
  interface Node { id: ID! }
  type User implements Node { id: ID!, name: String, friend(filter: Filter, one: One, json: Json, n: Int): User }
  type Page implements Node { id: ID!, name: Int }
  extend type Page { title: String }
  type Query { me: User, node: Node }
  type Subscription { a: Int, b: Int }`;

const rulesOf = (files) => check(files).map(({ rule }) => rule);

describe("check", () => {
  it("finds the schema and the fragments in any file, and says where each error is", () => {
    const errors = check({
      "query.graphql": "query A($n: Int) {\r\n  me { ...F, nick: nmae }\r\n}",
      "mixed.graphql":
        'fragment F on User { "😀" }'.replace('"😀"', 'friend(json: "😀", n: $m) { age }') +
        "\nextend type User { age: Int }",
      "schema.graphql": schema,
    });
    expect(errors).toEqual([
      {
        rule: "NoUnusedVariables",
        message: "the query 'A' does not use '$n'",
        file: "query.graphql",
        line: 1,
        column: 9,
      },
      {
        rule: "FieldsOnCorrectType",
        message: "'User' has no field 'nmae'",
        file: "query.graphql",
        line: 2,
        column: 14,
      },
      {
        rule: "NoUndefinedVariables",
        message: "the query 'A' does not define '$m'",
        file: "mixed.graphql",
        line: 1,
        column: 44,
      },
    ]);
  });

  it("reports only the syntax errors of a broken file, and checks the others", () => {
    const errors = check({ schema, broken: "query A { me { nmae }\n", other: "query B { you }" });
    expect(errors.map(({ file, rule }) => [file, rule])).toEqual([
      ["broken", "Syntax"],
      ["other", "FieldsOnCorrectType"],
    ]);
  });

  it("does not pass operations that have no schema", () => {
    expect(rulesOf({ query: "{ a }" })).toEqual(["KnownOperationTypes"]);
  });

  it("takes no files, and empty ones", () => {
    expect([check({}), check({ a: "", b: "# nothing" })]).toEqual([[], []]);
  });

  it("refuses what is not an object of texts", () => {
    expect(() => check("{ a }")).toThrow("check takes an object from the names of files to their texts");
    expect(() => check(new Map())).toThrow("check takes an object");
    expect(() => check({ a: Buffer.from("{ a }") })).toThrow("the text of 'a' is not a string");
  });

  it("lets a directive for input fields stand in an extension", () => {
    expect(
      check({ schema: "directive @d on INPUT_FIELD_DEFINITION input A { a: Int } extend input A { b: Int @d }" }),
    ).toEqual([]);
  });
});

describe("the same rules as graphql-js", () => {
  const deep = "fields { type { interfaces { ...T } } }";
  it.each(
    [
      [
        getIntrospectionQuery({
          specifiedByUrl: true,
          directiveIsRepeatable: true,
          inputValueDeprecation: true,
          oneOf: true,
        }),
      ],
      [`{ __type(name: "a") { ${deep} } } fragment T on __Type { name }`],
      [`{ __type(name: "a") { ${deep} } } fragment T on __Type { inputFields { name } }`, "MaxIntrospectionDepth"],
      [
        "{ __schema { types { ...T } } } fragment T on __Type { fields { type { ...T } } }",
        "MaxIntrospectionDepth",
        "NoFragmentCycles",
      ],
      ["{ me { __schema { description } } }", "FieldsOnCorrectType"],
      ["{ me { constructor __proto__ } }", "FieldsOnCorrectType"],
      ["query ($m: __Meta) { me { friend(n: $m) { id } } }", "KnownTypeNames"],
      ["query ($f: Float) { me { friend(json: $f) { id } } }", "KnownTypeNames"],
      [
        '"about" query A("why" $n: Int = 1 @tag(name: "a")) @tag(name: "a") @tag(name: "b") { me { friend(n: $n) { id } } }',
      ],
      ["{ me @skip(if: true) @skip(if: false) { id @deprecated } }", "KnownDirectives", "UniqueDirectivesPerLocation"],
      ["{ me { friend(json: { a: [1, B, null] }, n: -2147483648) { id } } }"],
      ["{ me { friend(n: 2147483648) { id } } }", "ValuesOfCorrectType"],
      ['{ me { friend(filter: { text: "", and: { text: "" } }) { id } } }'],
      ["{ me { friend(filter: { and: [null] }) { id } } }", "ValuesOfCorrectType"],
      ["{ me { friend(one: { id: 1, size: S }) { id } } }", "ValuesOfCorrectType"],
      ["{ me { friend(one: { id: null }) { id } } }", "ValuesOfCorrectType"],
      ["query ($id: ID) { me { friend(one: { id: $id }) { id } } }", "VariablesInAllowedPosition"],
      ['query ($s: Size) { me { friend(filter: { text: "", size: $s }) { id } } }'],
      ["subscription { a, b @skip(if: true), ... on Subscription { a } }"],
      ["subscription { ...F } fragment F on Subscription { a\nb }", "SingleFieldSubscriptions"],
      ["{ node { ... on User { x: name } ... on Page { x: title } } }"],
      ["{ node { ... on User { name } ... on Page { name } } }", "OverlappingFieldsCanBeMerged"],
      ['{ me { friend(json: { a: "\\u0041", b: 1 }) { id } friend(json: { b: 1, a: "A" }) { id } } }'],
    ].map(([document, ...rules]) => ({ document, rules })),
  )("$document", ({ document, rules }) => {
    const verdict = compare(schema, { document });
    expect(verdict.differences).toEqual([]);
    expect([...new Set(rulesOf({ schema, document }))].sort()).toEqual(rules);
  });

  it.each([
    ["schema { query: Query } schema { mutation: User }", "LoneSchemaDefinition"],
    ["schema { query: Query } extend schema { query: User }", "UniqueOperationTypes"],
    ["scalar User", "UniqueTypeNames"],
    ["extend enum Size { L }", "UniqueEnumValueNames"],
    ["extend type Page { title: Int }", "UniqueFieldDefinitionNames"],
    ["type A { a(b: Int, b: Int): Int }", "UniqueArgumentDefinitionNames"],
    ["directive @tag on FIELD", "UniqueDirectiveNames"],
    ["union A = User | Nobody", "KnownTypeNames"],
    ["scalar A @nothing", "KnownDirectives"],
    ["extend input One @oneOf", "UniqueDirectivesPerLocation"],
    ["extend union User = Page", "PossibleTypeExtensions"],
    ["extend type Nobody { a: Int }", "PossibleTypeExtensions"],
    ["enum A { B @deprecated(why: 1) }", "KnownArgumentNamesOnDirectives"],
    ["scalar A @specifiedBy", "ProvidedRequiredArgumentsOnDirectives"],
    ["type A { a(b: Json = { c: 1, c: 2 }): Int }", "UniqueInputFieldNames"],
  ])("%s", (more, rule) => {
    expect(compare(`${schema}\n${more}`, {})).toEqual({ rules: [rule], differences: [] });
  });
});

describe("large documents", () => {
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

  it("takes one field 10,000 times, and finds the one that differs", { tags: "slow" }, () => {
    const document = `{ me {\n${times(10_000, (at) => `friend(n: 1) { x: ${at === 9000 ? "id" : "name"} }`)} } }`;
    expect(check({ schema, document })).toMatchObject([{ rule: "OverlappingFieldsCanBeMerged", line: 9002 }]);
  });

  it("takes a chain of 10,000 fragments, and 10,000 levels of fields", { tags: "slow" }, () => {
    const chain = `{ me { ...F0 } } ${times(10_000, (at) => `fragment F${at} on User { id ...F${at + 1} }`)}`;
    expect(rulesOf({ schema, chain })).toEqual(["KnownFragmentNames"]);
    const nest = (leaf) => `me { ${"friend { ".repeat(10_000)}x: ${leaf}${" }".repeat(10_000)} }`;
    expect(rulesOf({ schema, deep: `{ ${nest("id")} ${nest("name")} }` })).toEqual(["OverlappingFieldsCanBeMerged"]);
  });

  it("does not try every subset of the fragments that can meet", { tags: "slow" }, () => {
    const step = (next) => `a: friend { ...${next} } b: friend { ...${next} }`;
    const document = `{ me { ...S0 } } fragment S40 on User { id } fragment F40 on User { id }
      ${times(40, (at) => `fragment S${at} on User { ${step(`S${at + 1}`)} a: friend { ...F0 } }`)}
      ${times(40, (at) => `fragment F${at} on User { ${step(`F${at + 1}`)} }`)}`;
    expect(check({ schema, document })).toEqual([]);
  });
});
