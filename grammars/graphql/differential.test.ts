import { readFileSync } from "node:fs";
import { specifiedRules } from "graphql";
import { describe, expect, it } from "vitest";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";
import { check } from "./index.js";
import { compare, mutate, randomFrom, scatter } from "./oracle.test-support.js";

const read = (file) => readFileSync(sharedData(`graphql/${file}`), "utf8");

/** Compares each input, and gives the rules that failed on any. */
function rulesFailedBy(count, make) {
  const failed = new Set();
  for (let index = 0; index < count; index++) {
    const [schema, documents] = make(index);
    const { rules, differences } = compare(schema, documents);
    if (differences.length > 0) expect(differences, [schema, ...Object.values(documents)].join("\n---\n")).toEqual([]);
    for (const rule of rules) failed.add(rule);
  }
  return [...failed].sort();
}

const documentRules = specifiedRules
  .map(({ name }) => name.replace(/Rule$/, ""))
  .filter((name) => name !== "ExecutableDefinitions");

describe.skipIf(lacksSharedData())("against graphql-js", () => {
  const samples = () => JSON.parse(read("validation.json"));

  function mutatedDocuments(count, seed) {
    const { schemas, cases } = samples();
    const random = randomFrom(seed);
    return rulesFailedBy(count, () => {
      const index = random(cases.length);
      const nearby = cases.slice(Math.max(0, index - 5), index + 5).map(({ document }) => document);
      return [schemas[cases[index].schema], { document: mutate(cases[index].document, nearby, random) }];
    });
  }

  function mutatedSchemas(count, seed) {
    const { schemas, cases } = samples();
    const random = randomFrom(seed);
    return rulesFailedBy(count, () => {
      const { schema, document } = cases[random(cases.length)];
      return [mutate(schemas[schema], schemas, random), { document }];
    });
  }

  it("fails the same rules on the same lines of the samples, dealt into files", { tags: "slow" }, () => {
    const { schemas, cases } = samples();
    const random = randomFrom(1);
    const failed = rulesFailedBy(cases.length, (at) => [
      schemas[cases[at].schema],
      scatter(cases[at].document, random),
    ]);
    expect(failed.length).toBeGreaterThan(20);
  });

  it("agrees on a few mutations", () => {
    expect(mutatedDocuments(60, 2).length).toBeGreaterThan(10);
  });

  it("agrees on many mutations of the documents, which break every rule", { tags: "slow" }, () => {
    const count = Number(process.env.MUTATIONS ?? 3000);
    const common = documentRules.filter((rule) => rule !== "MaxIntrospectionDepth");
    expect(mutatedDocuments(count, count)).toEqual(expect.arrayContaining([...common, "Syntax"]));
  });

  it("agrees on many mutations of the schemas", { tags: "slow" }, () => {
    const count = Number(process.env.MUTATIONS ?? 3000) / 5;
    const expected = ["UniqueTypeNames", "UniqueFieldDefinitionNames", "KnownTypeNames", "PossibleTypeExtensions"];
    expect(mutatedSchemas(count, count)).toEqual(expect.arrayContaining(expected));
  });

  it("finds nothing wrong with GitHub's schema", { tags: "slow" }, () => {
    expect(check({ "github.graphql": read("github-schema.graphql") })).toEqual([]);
  });
});

describe("overlapping fields, against graphql-js", () => {
  const schema = `
    interface I { a: I, b(n: Int): Int }
    type A implements I { a: I, b(n: Int): Int, c: Int, d: A, e: [I] }
    type B implements I { a: B, b(n: Int): Int, c: String, d: A, e: I }
    type Query { a: I }`;

  /** Few keys and types, so that most fields overlap with another. Fragments may form cycles. */
  function randomDocument(random, padding = () => "") {
    const pick = (...items) => items[random(items.length)];
    function selection(depth) {
      const kind = random(depth > 0 ? 12 : 4);
      if (kind < 3) return pick("b", "b", "b", "c", "c", "b(n: 1)", "b: c", "c: __typename");
      if (kind < 4) return `...F${random(3)}`;
      if (kind < 8) return `... on ${pick("A", "B", "I")} ${set(depth - 1)}`;
      return `${pick("a", "a", "a", "a", "d", "a: d", "a: e")} ${set(depth - 1)}`;
    }
    const set = (depth) =>
      `{\n${Array.from({ length: 1 + random(3) }, () => selection(depth)).join("\n")}\n${padding()}}`;
    const fragments = [0, 1, 2].map((index) => `fragment F${index} on ${pick("A", "B", "I")} ${set(random(3))}`);
    return [`{ a ${set(3)} }`, ...fragments].join("\n");
  }

  function agreesOn(count) {
    const random = randomFrom(count);
    const failed = rulesFailedBy(count, () => [schema, { document: randomDocument(random) }]);
    expect(failed).toEqual(expect.arrayContaining(["OverlappingFieldsCanBeMerged", "NoFragmentCycles"]));
  }

  it("agrees where some sets are so large that they are checked once and looked up", { tags: "slow" }, () => {
    const random = randomFrom(22);
    const padding = () =>
      random(2) ? "" : Array.from({ length: 32 + random(3) }, (_, at) => `p${at}: __typename `).join("");
    const failed = rulesFailedBy(Number(process.env.MUTATIONS ?? 300), () => [
      schema,
      { document: randomDocument(random, padding) },
    ]);
    expect(failed).toEqual(expect.arrayContaining(["OverlappingFieldsCanBeMerged", "NoFragmentCycles"]));
  });

  it("agrees on a few random queries", () => agreesOn(30));
  it("agrees on many random queries", { tags: "slow" }, () => agreesOn(Number(process.env.MUTATIONS ?? 2000)));
});
