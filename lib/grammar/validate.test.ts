import { GrammarError, grammar, TreeError, terminal } from "attrigram";
import { match } from "ts-pattern";
import { describe, expect, it } from "vitest";
import { chain, root, G as Trees, thrownBy } from "../evaluator/trees.test-support.js";

const G = grammar(
  {
    File: { File: { items: "Item[]", doc: "string?" } },
    Item: ["Decl", "Expr"],
    Decl: { Decl: { mode: ["let", "const"], name: "string", init: "Expr?", tags: "string[]?" } },
    Expr: {
      Array: { elements: "(Expr | Spread)?[]" },
      Big: { n: "bigint | number" },
      When: { at: terminal<Date>("a Date", (value) => value instanceof Date) },
      Nil: {},
    },
    Other: { Spread: { of: "Array | Nil" } },
  },
  { start: "File" },
);
const { File, Decl, Big, When, Nil, Spread } = G.nodes;
const file = (...items) => File({ items });

describe("constructors", () => {
  it("make plain data that JSON carries, without the fields that were left out", () => {
    const tree = file(Decl({ mode: "let", name: "x" }), Nil());
    expect(tree).toStrictEqual({ kind: "File", items: [{ kind: "Decl", mode: "let", name: "x" }, { kind: "Nil" }] });
    expect(G.validate(JSON.parse(JSON.stringify(tree)))).toStrictEqual(tree);
  });

  it("use the grammar's tag", () => {
    const Typed = grammar({ S: { A: { kind: "string" } } }, { start: "S", tag: "type" });
    expect(Typed.nodes.A({ kind: "k" })).toStrictEqual({ type: "A", kind: "k" });
  });

  it("make nodes that ts-pattern matches", () => {
    expect(
      match(Big({ n: 2n }))
        .with({ kind: "Big" }, ({ n }) => n)
        .exhaustive(),
    ).toBe(2n);
  });
});

describe("validate", () => {
  it("accepts every field form, extra properties and shared nodes", () => {
    const shared = Nil();
    // biome-ignore lint/suspicious/noSparseArray: a real hole
    const elements = [shared, null, , undefined, Spread({ of: shared }), When({ at: new Date(0) })];
    const tree = {
      ...file(Decl({ mode: "const", name: "x", init: null, tags: ["a"] }), G.nodes.Array({ elements })),
      start: 0,
    };
    expect(G.validate(tree)).toBe(tree);
  });

  it.each([
    [null, "at root: expected File, found null"],
    [file({ kind: "Nope" }), 'at root.items[0]: expected Item, found the unknown kind "Nope"'],
    [file({ kind: "constructor" }), 'at root.items[0]: expected Item, found the unknown kind "constructor"'],
    [file({}), "at root.items[0]: expected Item, found an object with no 'kind'"],
    [file(Nil(), null), "at root.items[1]: expected Item, found null"],
    [file(Spread({ of: Nil() })), "at root.items[0]: expected Item, found Spread"],
    [{ kind: "File" }, "at root.items: expected a list, each item Item, found nothing"],
    [file(Decl({ mode: "var", name: "x" })), 'at root.items[0].mode: expected one of "let", "const", found "var"'],
    [file(Decl({ mode: "let", name: 3 })), "at root.items[0].name: expected a string, found 3"],
    [file(Decl({ mode: "let", name: "x", tags: ["a", 1] })), "at root.items[0].tags[1]: expected a string, found 1"],
    [file(Big({ n: "1" })), 'at root.items[0].n: expected a bigint or number, found "1"'],
    [file(When({ at: 0 })), "at root.items[0].at: expected a Date, found 0"],
  ])("refuses with the path and what was expected: %#", (tree, message) => {
    const error = thrownBy(() => G.validate(tree));
    expect(error).toBeInstanceOf(TreeError);
    expect(error.message).toBe(message);
  });

  it("refuses a tree that contains itself", () => {
    const array = G.nodes.Array({ elements: [] });
    array.elements.push(Spread({ of: array }));
    expect(thrownBy(() => G.validate(file(array)))).toMatchObject({
      path: ["items", 0, "elements", 0, "of"],
      message: expect.stringContaining("a node that contains itself"),
    });
  });

  it("finds a fault a million deep, and shortens its message", { tags: "slow" }, () => {
    const error = thrownBy(() => Trees.validate(root(chain(1_000_000, { kind: "Leaf" }))));
    expect(error.path).toHaveLength(1_000_002);
    expect(error.message).toMatch(/^at root…(\.inner){39}\.value: expected a number, found nothing$/);
  });

  it("checks a node once however often it is shared", () => {
    let tree = Trees.nodes.Leaf({ value: 1 });
    for (let level = 0; level < 200; level++) tree = Trees.nodes.Fork({ left: tree, right: tree });
    expect(Trees.validate(root(tree)).tree).toBe(tree);
  });
});

describe("a grammar", () => {
  it("lists the productions of sorts, through unions that include each other", () => {
    const Looped = grammar({ A: ["B", "C"], B: ["A", "Y"], C: { X: {} }, D: { Y: {}, Z: {} } }, { start: "A" });
    expect(Looped.productionsOf("B").toSorted()).toEqual(["X", "Y"]);
    expect(G.productionsOf("Decl", "Other")).toEqual(["Decl", "Spread"]);
  });

  it("is left as it was by an extension", () => {
    const More = G.extend({ Expr: { Neg: { of: "Expr" } }, Item: ["Other"] });
    const tree = file(More.nodes.Neg({ of: Nil() }), Spread({ of: Nil() }));
    expect(More.validate(tree)).toBe(tree);
    expect(() => G.validate(tree)).toThrow('the unknown kind "Neg"');
  });

  it.each([
    [{ S: { __proto__: { a: "string" } } }, "sort 'S' must be a plain object, with no key '__proto__'"],
    [{ S: { A: { ["__proto__"]: "string" } } }, "field '__proto__' of 'A' collides with a member of Object.prototype"],
    [{ S: { A: { a: 3 } } }, "field 'a' of 'A' is 3, not a text, literals or terminal()"],
    [{ S: { A: null } }, "production 'A' must be an object, not null"],
    [{ S: { A: { a: "S[][]" } } }, "field 'a' of 'A' names the unknown sort 'S[]'"],
  ])("refuses what only JavaScript can write: %#", (syntax, problem) => {
    const error = thrownBy(() => grammar(syntax, { start: "S" }));
    expect(error).toBeInstanceOf(GrammarError);
    expect(error.problems).toEqual([problem]);
  });
});
