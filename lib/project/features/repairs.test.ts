import { readdirSync, readFileSync } from "node:fs";
import { check, tigerLanguage } from "attrigram/grammars/tiger";
import { describe, expect, it } from "vitest";
import { graphql, tiger } from "../../../examples/server-languages.js";
import { lacksSharedData, sharedData } from "../../needs.test-support.js";
import { project } from "../index.js";

/** The messages of all the files, with "Syntax" for each syntax error. */
const messages = (files) =>
  project("a.tig" in files ? tiger : graphql, files)
    .diagnostics()
    .map(({ rule, message }) => (rule === "Syntax" ? rule : message));

it.each([
  "let var total := 1 in total + end",
  "let var := 1 in a + 1 end",
  "let var a := in print(a) end",
  "let var a := var b := a in print(b) end",
  "let function f(a: int, b: ) = () in f(1, 2) end",
  'let var a := 1 in a "s" end',
  "substring(, 1, 2)",
  "let type r = { a: int } var b := r { a = 1 } in b. end",
  "let var a := 1 b := 2 in\n b end",
  "(i := 0 to 9 do\n print(chr(i)))",
  'if 1 then print("a") else',
  "let function (a: int) = 1 in end",
])("reports only the syntax error of %j", (text) => {
  expect(messages({ "a.tig": text })).toEqual(["Syntax"]);
});

it.each([
  ["let var a 1\nin b end", ["Syntax", "variable 'b' is not declared"]],
  ["let var a := 1 in b", ["variable 'b' is not declared", "Syntax"]],
  ["let var a := in b end", ["Syntax", "variable 'b' is not declared"]],
  ['let var a := 1 + "s" in a + end', ["operand of '+': expected int, found string", "Syntax"]],
])("still reports the other mistake of %j", (text, expected) => {
  expect(messages({ "a.tig": text })).toEqual(expected);
});

it("holds back what follows in other files", () => {
  const query = "query ($n: Int) { me(n: $n) { name } you }";
  const inSchema = (user) => messages({ "a.graphql": query, "b.graphql": `type Query { me(n: Int): User }\n${user}` });
  expect(inSchema("type User { name: }")).toEqual(["'Query' has no field 'you'", "Syntax"]);
  expect(inSchema("type User { : String }")).toEqual(["Syntax"]);
});

it("says nothing of the definitions that a missing brace swallows, and goes on after a broken one", () => {
  const schema = { "b.graphql": "type Query { me: Query, id: ID }" };
  const swallowed = "query A {\n  me {\n    ...F\n}\nfragment F on Query {\n  id\n}\n";
  expect(messages({ ...schema, "a.graphql": swallowed })).toEqual(["Syntax"]);
  const apart = "query A {\n  id )\n}\nquery B {\n  you\n}\n";
  expect(messages({ ...schema, "a.graphql": apart })).toEqual(["Syntax", "'Query' has no field 'you'"]);
});

it.each([
  "{ me(a: $, b: 1) { id } }",
  "{\n  ...\n  me(a: 1) { id }\n}",
  "type User { id: ID\nenum Role { ADMIN GUEST }",
])("reports only the syntax error of %j, whose repair takes a name for something else", (text) => {
  const schema = "type Query { me(a: Int, b: Int): Query, id: ID }";
  expect(messages({ "a.graphql": text, "b.graphql": schema })).toEqual(["Syntax"]);
});

describe.skipIf(lacksSharedData())("sound programs with one token deleted", { tags: "slow" }, () => {
  it("nearly always have no other diagnostics than syntax errors", () => {
    const folder = sharedData("tiger/appel");
    const programs = readdirSync(folder)
      .filter((name) => name.endsWith(".tig"))
      .map((name) => readFileSync(`${folder}/${name}`, "utf8"));
    const broken = programs
      .filter((text) => check(text).length === 0)
      .flatMap((text) =>
        tigerLanguage
          .open(text)
          .tokensIn()
          .map(({ offset, end }) => `${text.slice(0, offset)} ${text.slice(end)}`),
      )
      .filter((text, index) => index % 2 === 0 && tigerLanguage.open(text).errors.length > 0);
    const withMore = broken.filter((text) => messages({ "a.tig": text }).some((message) => message !== "Syntax"));
    expect(broken.length).toBeGreaterThan(500);
    expect(withMore.length / broken.length).toBeLessThan(0.01);
  });
});
