import { inspect } from "node:util";
import { grammar, inh, isA, syn, TreeError } from "attrigram";
import { match } from "ts-pattern";
import { describe, expect, it } from "vitest";
import { Fork, G, leaf, leaves, root, thrownBy } from "../trees.test-support.js";

const Calls = grammar(
  {
    Expr: {
      Call: { callee: "Expr", args: "Expr?[]", last: "Expr?", more: "Expr[]?" },
      Id: { name: "string", note: "string?" },
    },
  },
  { start: "Expr", tag: "type" },
);
const id = (name) => ({ type: "Id", name, note: null, extra: 1 });
const call = () =>
  Calls.weave("t", []).decorate({ type: "Call", callee: id("f"), args: [id("a"), null, id("b")], last: null });

describe("a cursor", () => {
  it("shows what is missing as undefined", () => {
    const n = call();
    expect([n.last, n.more, n.args[1], n.callee.note]).toEqual([undefined, undefined, undefined, undefined]);
    expect([n.type, n.callee.name, n.callee.$node.extra]).toEqual(["Call", "f", 1]);
  });

  it("navigates", () => {
    const n = call();
    const [a, , b] = n.args;
    expect(n.$children.map((child) => child.name)).toEqual(["f", "a", "b"]);
    expect([a.$next === b, b.$prev === a, b.$parent === n, b.$root === n, n.$root === n]).not.toContain(false);
    expect([a.$prev, b.$next, n.callee.$next, n.callee.$index, n.$parent, n.$field]).toEqual(Array(6).fill(undefined));
    expect([b.$index, b.$field, b.$path, n.$path]).toEqual([2, "args", ["args", 2], []]);
  });

  it("is one for each position, and values are cached by position, not by node", () => {
    const s = G.attributes({ side: inh().on("Leaf") });
    const shared = Object.freeze(leaf());
    const ag = G.weave("t", [s.define("side", { $root: () => "none", "Fork.*": (_n, child) => child.$field })]);
    const { tree } = ag.decorate(Object.freeze(root(Object.freeze(Fork({ left: shared, right: shared })))));
    expect([tree.left.side, tree.right.side]).toEqual(["left", "right"]);
    expect([tree.left === tree.$children[0], tree.left === tree.right]).toEqual([true, false]);
  });

  it("is narrowed by isA and by ts-pattern", () => {
    const top = G.weave("t", []).decorate(root(Fork({ left: leaf(4), right: leaf() })));
    expect([isA(top, "Tree"), isA(top.tree, "Tree"), isA(top.tree, "Leaf"), isA(top.$parent, "Tree")]).toEqual([
      false,
      true,
      false,
      false,
    ]);
    expect(
      match(top.tree)
        .with({ kind: "Fork", left: { kind: "Leaf" } }, (n) => n.left.value)
        .otherwise(() => 0),
    ).toBe(4);
  });

  it("prints briefly, and evaluates nothing for it", () => {
    let runs = 0;
    const ag = G.weave("t", [G.attributes({ n: syn().on("Tree") }).define("n", { Tree: () => ++runs })]);
    const item = ag.decorate(root(leaves(2))).tree.items[1];
    expect(inspect({ item })).toBe("{ item: Cursor(Leaf { value: 1 } at root.tree.items[1]) }");
    expect([`${item}`, runs]).toEqual(["Leaf at root.tree.items[1]", 0]);
  });
});

describe("a malformed tree", () => {
  const s = G.attributes({ size: syn().on("Start", "Tree") });
  const ag = G.weave("t", [s.collect("size", { empty: 1, combine: (a, b) => a + b })]);

  it.each([
    [leaf(), [], "at root: expected Start, found Leaf"],
    [root({ kind: "Lief" }), ["tree"], 'at root.tree: expected Tree, found the unknown kind "Lief"'],
    [root({ kind: "Fork", left: leaf() }), ["tree", "right"], "at root.tree.right: expected Tree, found nothing"],
    [
      root({ kind: "List", items: [leaf(), root(leaf())] }),
      ["tree", "items", 1],
      "at root.tree.items[1]: expected Tree, found Root",
    ],
    [
      root({ kind: "List", items: "ab" }),
      ["tree", "items"],
      'at root.tree.items: expected a list, each item Tree, found "ab"',
    ],
  ])("throws TreeError, also through equations: %#", (tree, path, message) => {
    const error = thrownBy(() => ag.decorate(tree).size);
    expect(error).toBeInstanceOf(TreeError);
    expect(error).toMatchObject({ name: "TreeError", path, message });
  });
});

describe("odd names", () => {
  it("may be the tag, unless a cursor needs them", () => {
    const tagged = (tag) => grammar({ S: { A: {} } }, { start: "S", tag });
    expect(tagged("$type").weave("t", []).decorate({ $type: "A" }).$type).toBe("A");
    expect(() => tagged("$parent")).toThrow('"$parent" cannot be the tag');
  });

  it.each([
    "constructor",
    "__proto__",
    "toString",
    'say "hi"',
    "it's",
    "a b",
    "\\",
    "\u2028",
    "`+boom+`",
    '";throw 1;"',
    "0",
  ])("work as sorts, productions, fields and attributes, and never become code: %j", (name) => {
    const [field, attribute] = [name in Object.prototype ? "f" : name, name === "__proto__" ? "a" : name];
    const Odd = grammar(
      { S: { Top: { [field]: `${name}[]` } }, [name]: { [name]: { [`${field}!`]: "number" } } },
      { start: "S" },
    );
    const s = Odd.attributes({ [attribute]: syn().on(name), [`${name}~`]: inh().on(name) });
    const ag = Odd.weave(name, [
      s.define(attribute, { [name]: (n) => n[`${field}!`] + n[`${name}~`] }),
      s.define(`${name}~`, { [`Top.${field}`]: () => 1 }),
    ]);
    const tree = Odd.validate(Odd.nodes.Top({ [field]: [Odd.nodes[name]({ [`${field}!`]: 2 })] }));
    expect(ag.decorate(tree)[field][0][attribute]).toBe(3);
  });
});
