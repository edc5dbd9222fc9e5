/** GraphQL against graphql-js: a first check of GitHub's schema and 1,000 operations, and then keystrokes. */
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { check, GraphQL, graphqlLanguage, graphqlSemantics } from "attrigram/grammars/graphql";
import { live } from "attrigram/live";
import { texts, workspaces } from "./graphql/shapes.js";
import { compare, heading, ms, row, target } from "./measure.js";

// Outside production, graphql-js spends time looking for second copies of itself.
process.env.NODE_ENV = "production";
const { buildSchema, concatAST, parse, validate } = await import("graphql");
const { operationFiles } = await import("./graphql/operations.js");

const SCHEMA = "../shared/data/graphql/github-schema.graphql";

/** The number of errors. All the operations are validated as one document, since fragments lie in other files. */
function withGraphqlJs(schema: string, operations: readonly string[]): number {
  const document = concatAST(operations.map((text) => parse(text)));
  return validate(buildSchema(schema), document, undefined, { maxErrors: 1e6 }).length;
}

function github(schema: string): void {
  const files = operationFiles(buildSchema(schema), 200);
  const operations = Object.values(files);
  const kilobytes = (text: string): string => `${Math.round(text.length / 1000)} kB`;
  heading(
    `GraphQL: GitHub's schema (${kilobytes(schema)}) and 1,000 operations in 200 files (${kilobytes(operations.join(""))})`,
  );
  const first = compare(
    { theirs: () => withGraphqlJs(schema, operations), ours: () => check({ schema, ...files }).length },
    { check: (count) => assert.equal(count, 0), rounds: 7 },
  );
  row("graphql-js: parse, build and validate", ms(first.theirs));
  row("check", ms(first.ours));
  target("first check / graphql-js", first.ours / first.theirs, { atMost: 2 });

  const document = graphqlLanguage.open(schema);
  const trees = operations.map((text) => graphqlLanguage.open(text).tree);
  const workspace = () => GraphQL.nodes.Workspace({ files: [document.tree, ...trees] });
  const model = live(graphqlSemantics, workspace());
  assert.equal(model.root.problems.length, 0);

  /** The number of diagnostics after an edit, each with its place. */
  function afterEdit(offset: number, end: number, text: string): number {
    document.edit(offset, end, text);
    model.update(workspace());
    const places = model.root.problems.map(({ node, field }) => graphqlLanguage.locate(model.root.$deref(node), field));
    return document.errors.length + places.filter(Boolean).length;
  }

  const after = (type: string, text: string): number =>
    schema.indexOf(text, schema.indexOf(`type ${type} `)) + text.length;
  const keystrokes: [label: string, offset: number, typed: string][] = [
    ["in a description", after("Repository", "The description of the"), "x"],
    ["a line break at the top", 0, "\n"],
    ["in the name of a field of Repository", after("Repository", "  forkCount"), "x"],
    ["in the type of that field", after("Repository", "  forkCount: Int"), "x"],
    ["in the name of the type License", after("License", "type License"), "x"],
    ["that breaks the syntax", after("Repository", "  forkCount:"), ":"],
  ];
  for (const [label, offset, typed] of keystrokes) {
    const expected = check({ schema: schema.slice(0, offset) + typed + schema.slice(offset), ...files }).length;
    const { both } = compare(
      { both: () => [afterEdit(offset, offset, typed), afterEdit(offset, offset + 1, "")] },
      { check: (counts) => assert.deepEqual(counts, [expected, 0]), rounds: 5, batchMs: 100 },
    );
    row(`a keystroke ${label}`, ms(both / 2), `${expected} errors`);
    target("  graphql-js again / that", first.theirs / (both / 2), { atLeast: 50 });
  }
}

function repeatedField(): void {
  heading("GraphQL: one field, repeated");
  const schema = "type Query { user(id: ID): User } type User { name: String }";
  const query = (count: number): string => `{ ${"user(id: 1) { name } ".repeat(count)}}`;
  const [few, some, many] = [query(300), query(10_000), query(100_000)];
  const time = compare(
    {
      theirs: () => withGraphqlJs(schema, [few]),
      few: () => check({ schema, few }).length,
      some: () => check({ schema, some }).length,
      many: () => check({ schema, many }).length,
    },
    { check: (count) => assert.equal(count, 0), rounds: 3, batchMs: 50 },
  );
  row("300 times: graphql-js, and check", ms(time.theirs), ms(time.few));
  row("10,000 and 100,000 times: check", ms(time.some), ms(time.many));
  target("time for each field, 100,000 / 10,000", time.many / time.some / 10, { atMost: 2 });
}

/** The time for each item at eight times the size, over that at the first. It would be 8 if the time were quadratic. */
function growth(label: string, size: number, prepare: (n: number) => () => boolean): void {
  const time = compare({ few: prepare(size), many: prepare(8 * size) }, { check: assert.ok, rounds: 3, batchMs: 50 });
  row(label, ms(time.few), ms(time.many));
  target("  growth", time.many / time.few / 8, { atMost: 2 });
}

function shapes(): void {
  heading("GraphQL: check, with n at 500 and 4,000");
  for (const [label, make] of Object.entries(workspaces)) {
    growth(label, 500, (n) => {
      const files = Object.fromEntries(make(n).entries());
      return () => check(files).length === 0;
    });
  }
  heading("GraphQL: open, on 4,000 and 32,000 repeats");
  for (const [label, make] of Object.entries(texts)) {
    growth(label, 4000, (n) => {
      const text = make(n);
      return () => graphqlLanguage.open(text).errors.length > 0;
    });
  }
}

if (existsSync(SCHEMA)) github(readFileSync(SCHEMA, "utf8"));
else console.log(`\nSkipped: GraphQL's benchmark needs ${SCHEMA}.`);
repeatedField();
shapes();
