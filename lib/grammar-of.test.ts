import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import {
  collection,
  EquationError,
  grammarOf,
  higherOrder,
  inh,
  insert,
  isA,
  remove,
  replace,
  rewrite,
  share,
  syn,
  TreeError,
} from "attrigram";
import { parse as parseGraphQL, visit } from "graphql";
import { QueryDocumentKeys } from "graphql/language/ast.js";
import { fromMarkdown } from "mdast-util-from-markdown";
import { describe, expect, it } from "vitest";
import { thrownBy } from "./evaluator/trees.test-support.js";

const ownSource = readFileSync(new URL("./attributes/weave.ts", import.meta.url), "utf8");

/** A weave that lists every node with its depth, and counts them. */
function survey(G, more = () => []) {
  const all = G.attributes({
    depth: inh({ arity: 0 }).on("Node"),
    size: syn().on("Node"),
    all: collection().on(G.start),
  });
  return G.weave("survey", [
    all.define("depth", { $root: () => 0, $default: (n) => n.depth + 1 }),
    all.define("size", { $default: (n) => n.$children.reduce((sum, child) => sum + child.size, 1) }),
    all.contribute("all", { Node: (n) => [n] }),
    more(all),
  ]);
}

function expectNodes(root, nodes) {
  expect(root.all.length).toBe(nodes.length);
  expect(root.all.every((cursor, at) => cursor.$node === nodes[at] && root.$find(nodes[at])?.$node === nodes[at])).toBe(
    true,
  );
  expect(root.size).toBe(nodes.length);
  expect(root.all.every((cursor) => cursor.$path.reduce((at, step) => at[step], root.$node) === cursor.$node)).toBe(
    true,
  );
  expect(
    root.all.every((cursor) => cursor.depth === cursor.$path.filter((step) => typeof step === "string").length),
  ).toBe(true);
}

describe("meets the nodes that the parser's own traversal meets, in source order", () => {
  it("Babel", { tags: "slow" }, async () => {
    const [{ parse: parseBabel }, { traverseFast, VISITOR_KEYS }] = [
      await import("@babel/parser"),
      await import("@babel/types"),
    ];
    const file = parseBabel(ownSource, { sourceType: "module", plugins: ["typescript"], tokens: true });
    const nodes = [];
    traverseFast(file, (node) => void nodes.push(node));
    nodes.sort((a, b) => a.start - b.start);
    for (const keys of [VISITOR_KEYS, (node) => VISITOR_KEYS[node.type]])
      expectNodes(survey(grammarOf()({ tag: "type", start: "File", keys })).decorate(file), nodes);
  });

  it("graphql-js", () => {
    const document = parseGraphQL("query Q($a: [Int!] = [1]) @d { x: f(a: { b: $a }) { ...F } } type T { f: Int }");
    const nodes = [];
    visit(document, { enter: (node) => void nodes.push(node) });
    expectNodes(
      survey(grammarOf()({ tag: "kind", start: "Document", keys: QueryDocumentKeys })).decorate(document),
      nodes,
    );
  });

  it("typescript-estree, with parent links", { tags: "slow" }, async () => {
    const { visitorKeys } = await import("@typescript-eslint/visitor-keys");
    const { parse, simpleTraverse } = await import("@typescript-eslint/typescript-estree");
    const [program, nodes] = [parse(ownSource, { comment: true, tokens: true, range: true }), []];
    simpleTraverse(program, { enter: (node) => nodes.push(node) }, true);
    nodes.sort((a, b) => a.range[0] - b.range[0]);
    const root = survey(grammarOf()({ tag: "type", start: "Program", keys: visitorKeys })).decorate(program);
    expectNodes(root, nodes);
    expect([root.body[0].parent === program, root.comments === program.comments]).toEqual([true, true]);
  });

  it("the TypeScript compiler", { tags: "slow" }, async () => {
    const { default: ts } = await import("typescript");
    const [file, nodes] = [ts.createSourceFile("a.ts", ownSource, ts.ScriptTarget.Latest, true), []];
    const enter = (node) => {
      nodes.push(node);
      ts.forEachChild(node, enter);
    };
    enter(file);
    const keys = (node) => {
      const held = [];
      ts.forEachChild(
        node,
        (one) => void held.push(one),
        (list) => void held.push(list),
      );
      return held.map((value) => Object.keys(node).find((key) => node[key] === value));
    };
    const G = grammarOf()({ tag: "kind", start: "SourceFile", keys, kindOf: (node) => ts.SyntaxKind[node.kind] });
    const root = survey(G).decorate(file);
    expectNodes(root, nodes);
    expect(root.all.find((n) => n.kind === "FunctionDeclaration").name.text).toBe("flatten");
  });

  it("tree-sitter", { tags: "slow" }, async () => {
    const { Language, Parser } = await import("web-tree-sitter");
    await Parser.init();
    const json = await Language.load(createRequire(import.meta.url).resolve("tree-sitter-json/tree-sitter-json.wasm"));
    const { rootNode } = new Parser().setLanguage(json).parse('{ "a": [1, { "b": true }] }');
    const G = grammarOf()({
      ...{ tag: "type", start: "document", idOf: (node) => node.id },
      keys: (node) => (node.type === "pair" ? ["key", "value"] : ["children"]),
      read: (node, name) =>
        name === "text" ? node.text : name === "children" ? node.namedChildren : node.childForFieldName(name),
    });
    const root = survey(G).decorate(rootNode);
    expect(root.size).toBe(
      rootNode.descendantsOfType(["document", "object", "array", "pair", "string", "string_content", "number", "true"])
        .length,
    );
    const found = root.$find(rootNode.descendantsOfType("pair")[1]);
    expect([found.key.text, found.depth]).toEqual(['"b"', 5]);
    expect(() => remove(found)).toThrow("cannot be edited");
  });
});

const table = { root: ["children"], pair: ["left", "right"], leaf: [] };
const leaf = (value, more) => ({ type: "leaf", value, ...more });
const pair = (left, right) => ({ type: "pair", left, right });
const root = (...children) => ({ type: "root", children });

describe.each([
  ["a table", table],
  ["a table with no leaves", { root: table.root, pair: table.pair }],
  ["a function", (node) => table[node.type]],
])("with %s for keys", (_, keys) => {
  const G = grammarOf()({ tag: "type", start: "root", keys, sorts: { Inner: ["root", "pair"] } });
  const sums = G.attributes({
    sum: syn().on("Node"),
    side: inh({ arity: 0 }).on("leaf"),
    before: inh({ arity: 0 }).on("Node"),
    after: syn().on("Node"),
    leaves: collection().on("root"),
    near: collection({ local: true }).on("Inner"),
  });
  const aspects = [
    sums.collect("sum", { empty: 0, combine: (a, b) => a + b }),
    sums.define("sum", { leaf: (n) => n.value, pair: (n) => n.left.sum + n.right.sum }),
    sums.define("side", { "root.*": () => "top", "pair.right": () => "right" }),
    sums.chain("before", "after", () => 0),
    sums.define("after", { leaf: (n) => n.before + 1 }),
    sums.contribute("leaves", { leaf: (n) => [`${n.value} ${n.side} ${n.before}`] }),
    sums.contribute("near", { leaf: (n) => [n.value] }),
  ];
  const ag = G.weave("sums", aspects);

  it("a node that nothing knows takes $default, hands values down and is walked", () => {
    const plugin = { type: "plugin", head: leaf(2), body: [null, leaf(3)], parent: leaf(9), size: 7 };
    const top = ag.decorate(root(pair(leaf(1), plugin)));
    expect([top.sum, top.leaves, top.children[0].near]).toEqual([6, ["1 top 0", "2 right 1", "3 right 2"], [1, 2, 3]]);
    const { right } = top.children[0];
    expect([right.type, right.size, right.body[1].$path, right.body[1].$prev]).toEqual([
      "plugin",
      7,
      ["children", 0, "right", "body", 1],
      undefined,
    ]);
    expect([isA(right, "Node"), isA(right, "Inner"), isA(right, "leaf"), isA(right.head, "leaf")]).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  it("a child that was left out fails only the reads that need it", () => {
    const top = ag.decorate(root(leaf(1), pair(undefined, leaf(2)), leaf(3)));
    expect([top.leaves.length, top.children[1].right.sum, top.children[2].sum]).toEqual([3, 2, 3]);
    const error = thrownBy(() => top.sum);
    expect(error).toBeInstanceOf(EquationError);
    expect(error.path).toEqual(["children", 1]);
    expect(error.message).toContain("nothing at root.children[1].left");
  });

  it("names a hole in a list, a missing list, and what is absent further down", () => {
    const reading = (run, tree) => () =>
      G.weave("reading", [aspects, sums.define("sum", { root: run })]).decorate(tree).sum;
    const all = (n) => [...n.children].map((child) => child.sum);
    expect(reading(all, root(leaf(1), null))).toThrow("nothing at root.children[1])");
    expect(reading(all, { type: "root" })).toThrow("nothing at root.children)");
    expect(reading((n) => n.children[0].left.type, root(pair(null, leaf(1))))).toThrow("at root.children[0].left)");
  });

  it("$find refuses a cursor", () => {
    const top = ag.decorate(root(leaf(1)));
    expect(() => top.$find(top.children[0])).toThrow("write cursor.$node");
  });

  it("any property is a terminal, also one that earlier nodes lack or that a class gives", () => {
    const odd = Object.assign(Object.create({ unit: "m" }), leaf(3));
    const { children } = ag.decorate(root(leaf(1), leaf(null, { note: "x" }), odd));
    expect(children.map((n) => [n.value, n.note, n.unit])).toEqual([
      [1, undefined, undefined],
      [null, "x", undefined],
      [3, undefined, "m"],
    ]);
    expect(["value" in children[0], "left" in children[0]]).toEqual([true, false]);
  });

  it("refuses a child that the keys leave out, and a value that is no node", () => {
    expect(() => ag.decorate(root({ ...pair(leaf(1), leaf(2)), middle: leaf(3) })).children[0].middle).toThrow(
      "the keys do not name it",
    );
    for (const read of [() => ag.decorate(root(pair(leaf(1), 5))).leaves, () => G.validate(root(pair(leaf(1), 5)))])
      expect(thrownBy(read)).toMatchObject({ name: "TreeError", path: ["children", 0, "right"] });
    expect(() => ag.decorate(leaf(1))).toThrow(TreeError);
  });

  it("names the equation that a tree turns out to need", () => {
    const bare = G.attributes({ name: syn().on("Node"), given: inh({ arity: 0 }).on("leaf") });
    const weave = G.weave("bare", [
      bare.define("name", { Inner: () => "", leaf: () => "" }),
      bare.define("given", { "pair.*": () => 1 }),
    ]);
    const [plugin, lone] = weave.decorate(root({ type: "plugin" }, leaf(1))).children;
    expect(() => plugin.name).toThrow(
      "name of plugin at root.children[0] threw in the equation for '$default': there is no such",
    );
    expect(() => lone.given).toThrow("'$root': there is no such");
    const inner = G.attributes({ name: syn().on("Inner") }).define("name", { root: () => "" });
    expect(() => G.weave("inner", [inner])).toThrow("'name' has no equation for 'pair'");
  });

  it("edits and rewrites", () => {
    const top = ag.decorate(root(leaf(1), pair(leaf(2), leaf(3))));
    expect(replace(top.children[1].left, leaf(7))).toEqual(root(leaf(1), pair(leaf(7), leaf(3))));
    expect(remove(top.children[1])).toEqual(root(leaf(1)));
    expect(insert(top, "children", 0, leaf(0)).children).toHaveLength(3);
    const lower = (n) => (n.type === "leaf" && n.value > 0 ? leaf(n.value - 1) : undefined);
    expect(rewrite(top, lower, { repeat: true })).toEqual(root(leaf(0), pair(leaf(0), leaf(0))));
  });

  it("has higher-order attributes and forwarding", () => {
    const more = sums.attributes({ copy: higherOrder("leaf").on("root") });
    const swap = sums.forward({ pair: (n) => ({ type: "list", items: [share(n.right), share(n.left)] }) });
    const trees = [more.define("copy", { root: () => leaf(8) }), more.define("side", { "root.copy": () => "copy" })];
    const top = G.weave("more", [aspects, swap, trees]).decorate(root(pair(leaf(1), leaf(2))));
    expect([top.leaves, top.copy.side, top.children[0].near]).toEqual([["1 top 1", "2 right 0"], "copy", [2, 1]]);
  });
});

it("takes mdast's trees with a function for keys", () => {
  const Md = grammarOf()({ tag: "type", start: "root", keys: (node) => ("children" in node ? ["children"] : []) });
  const top = survey(Md).decorate(fromMarkdown("# A *b*\n\n> c"));
  expect(top.all.filter((n) => n.type === "text").map((n) => [n.value, n.depth])).toEqual([
    ["A ", 2],
    ["b", 3],
    ["c", 3],
  ]);
});

it("checks names against a table that lists its leaves, and checks its options", () => {
  const G = grammarOf()({ tag: "type", start: "root", keys: table });
  expect(() => G.attributes({ a: syn().on("lief") })).toThrow("unknown sort 'lief'");
  expect(() => G.attributes({ a: inh().on("leaf") }).define("a", { "pair.middle": () => 1 })).toThrow(
    "no child 'middle'",
  );
  expect(G.productionsOf("Node")).toEqual(["root", "pair", "leaf"]);
  expect(() => grammarOf()({ tag: "type", start: "root" })).toThrow("needs the option 'keys'");
  expect(() => grammarOf()({ tag: "type", start: "root", keys: table, sorts: { pair: [] } })).toThrow(
    "named like a production",
  );
  expect(() => grammarOf({ tag: "type" })).toThrow("a second call");
});
