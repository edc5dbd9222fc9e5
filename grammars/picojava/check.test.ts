import { readFileSync } from "node:fs";
import { byEnvironments, byLookup, check, parse, picoJavaLanguage, print } from "attrigram/grammars/picojava";
import { ParseError } from "attrigram/text";
import { describe, expect, it } from "vitest";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";

const read = (file) => readFileSync(sharedData(`picojava/${file}`), "utf8");
const descendants = (cursor) => [cursor, ...cursor.$children.flatMap(descendants)];

function placeOf(cursor) {
  const { line, column } = picoJavaLanguage.locate(cursor.$node);
  return { line, column };
}

describe.skipIf(lacksSharedData())("Kiama's PicoJava programs", () => {
  const programs = () => Object.entries(JSON.parse(read("expected.json")));

  it("have the expected errors in the expected order, and print back exactly", () => {
    expect(programs()).toHaveLength(6);
    for (const [file, { errors }] of programs()) {
      const text = read(file);
      expect(
        check(text).map(({ message }) => message),
        file,
      ).toEqual(errors);
      expect(print(parse(text), text)).toBe(text);
    }
  });

  it.each([
    ["lookup", byLookup],
    ["environments", byEnvironments],
  ])("have the expected bindings by %s", (_method, ag) => {
    expect(programs().flatMap(([, { bindings = [] }]) => bindings)).toHaveLength(19);
    for (const [file, { bindings = [] }] of programs()) {
      const found = descendants(ag.decorate(parse(read(file))))
        .filter((cursor) => cursor.kind === "Use" && cursor.decl?.kind !== "Primitive")
        .map((use) => ({ name: use.name, use: placeOf(use), decl: use.decl ? placeOf(use.decl.id) : null }));
      for (const binding of bindings) expect(found, file).toContainEqual(binding);
    }
  });

  it("parse, or do not, as the syntax cases say", () => {
    const cases = JSON.parse(read("syntax-cases.json"));
    expect(cases).toHaveLength(15);
    for (const { source, parses } of cases) {
      if (parses) expect(print(parse(source), source)).toBe(source);
      else expect(() => parse(source), source).toThrow(ParseError);
    }
  });
});
