import { byEnvironments, byLookup, check, PicoJava, parse, print } from "attrigram/grammars/picojava";
import { samples } from "attrigram/testing";
import { describe, expect, it } from "vitest";

const messages = (ag, tree) => ag.decorate(tree).errors.map(({ message }) => message);

describe.each([
  ["lookup", byLookup],
  ["environments", byEnvironments],
])("by %s", (_method, ag) => {
  it.each([
    ["class A {} class B extends A {} class C extends B {} A a; C c; a = c;", []],
    ["class A { class B { boolean b; } } A.B x; A a; a.B y; x = y; while (y.b) x.b = false;", []],
    ["int x; class A { boolean x; } class B extends A { x = true; }", []],
    ["class A {} class B extends A {} A a; B b; b = a;", ["Can not assign a variable of type B to a value of type A"]],
    ["int i; i = true;", ["Can not assign a variable of type int to a value of type boolean"]],
    ["int i; while (i) i = i;", ["Condition must be a boolean expression"]],
    ["int x; class A {} A a; a.x = x;", ["Unknown identifier x"]],
    ["T t; t.a.b = true; while (t) t = false;", ["Unknown identifier T"]],
    [
      "class A { int x; } class B extends Aa { x = x; } class C extends B {} A a; C c; c.x = a.x; a = c;",
      ["Unknown identifier Aa"],
    ],
    ["class A extends int { class B { x = true; } } y = true;", ["int is not a class", "Unknown identifier y"]],
    ["int x; class x {}", ["Duplicate declaration of x"]],
    ["int x; x y; class A extends int {}", ["x is not a type", "int is not a class"]],
    ["class A {} A a; a = A; while (boolean) a = a;", ["A is not a variable", "boolean is not a variable"]],
    ["class A extends A { x = true; }", ["Cyclic inheritance chain for class A", "Unknown identifier x"]],
    [
      "class C extends A {} class A extends B {} class B extends A {}",
      [..."CAB"].map((name) => `Cyclic inheritance chain for class ${name}`),
    ],
    ["x.T x; x = true;", ["Cyclic type for variable x"]],
    ["y.T x; x.T y;", ["Cyclic type for variable x", "Cyclic type for variable y"]],
  ])("finds in { %s } the errors %j", (text, expected) => {
    expect(messages(ag, parse(`{ ${text} }`))).toEqual(expected);
  });

  it("follows 20,000 superclasses, nested classes or qualifiers", { tags: "slow" }, () => {
    const chain = Array.from({ length: 20_000 }, (_, at) => `class C${at} extends C${at + 1} {}`).join("\n");
    expect(messages(ag, parse(`{ C0 c; C20000 d; d = c; c.b = true; ${chain} class C20000 { boolean b; } }`))).toEqual(
      [],
    );
    expect(messages(ag, parse(`{ ${chain} class C20000 extends C0 {} }`))).toHaveLength(20_001);
    expect(messages(ag, parse(`{ int i; ${"class A { ".repeat(20_000)} i = j; ${"}".repeat(20_000)} }`))).toEqual([
      "Unknown identifier j",
    ]);
    expect(messages(ag, parse(`{ class A { A a; a = a${".a".repeat(20_000)}; } }`))).toEqual([]);
  });
});

it("gives each error its line and column", () => {
  expect(check("{\n  int i;\n  i = j;\n}")).toEqual([{ message: "Unknown identifier j", line: 3, column: 7 }]);
});

const programs = (count) => samples(PicoJava, { count, seed: 3, names: ["boolean"] });
const usesUnder = (cursor) => (cursor.kind === "Use" ? [cursor] : cursor.$children.flatMap(usesUnder));

it("finds the same declarations and errors by both methods on random programs, in either order of asking", {
  tags: "slow",
}, () => {
  const seen = new Set();
  for (const tree of programs(500)) {
    const bindings = (uses) => uses.map((use) => use.decl?.$path.join());
    expect(bindings(usesUnder(byEnvironments.decorate(tree)).reverse()).reverse()).toEqual(
      bindings(usesUnder(byLookup.decorate(tree))),
    );
    const errors = messages(byLookup, tree);
    expect(messages(byEnvironments, tree)).toEqual(errors);
    for (const message of errors) seen.add(message.split(" ", 2).join(" "));
  }
  expect([...seen]).toEqual(expect.arrayContaining(["Cyclic inheritance", "Cyclic type", "Can not"]));
});

it("prints random programs so that they read back", { tags: "slow" }, () => {
  for (const tree of programs(100)) expect(parse(print(tree))).toEqual(tree);
});
