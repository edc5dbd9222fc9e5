import { instance } from "@viz-js/viz";
import { parse } from "acorn";
import { higherOrder, syn } from "attrigram";
import { scopeAnalysis } from "attrigram/grammars/javascript";
import { letSemantics } from "attrigram/grammars/let";
import { repmin } from "attrigram/grammars/repmin";
import { toDot } from "attrigram/inspect";
import { describe, expect, it } from "vitest";
import { chain, leaf, leaves, root } from "../../evaluator/trees.test-support.js";
import { decorateLet, endless, hostile, treeNamed, weave } from "../weaves.test-support.js";

const viz = await instance();

/** What Graphviz draws: the texts of each box, and each edge with the first text of its ends. */
function drawn(dot) {
  expect(viz.render(dot, { format: "svg" }).status).toBe("success");
  const { objects, edges = [] } = viz.renderJSON(dot);
  const textsOf = (object) => (object._ldraw_ ?? []).flatMap(({ text }) => text?.trim() ?? []);
  const clusterOf = ({ _gvid }) => objects.find(({ nodes }) => nodes?.includes(_gvid));
  const nameOf = (box) => [...textsOf(clusterOf(box) ?? {}), textsOf(box)[0]].join(".");
  const ends = ({ tail, head }) => `${nameOf(objects[tail])} -> ${nameOf(objects[head])}`;
  return {
    boxes: objects.filter(({ nodes }) => !nodes).map(textsOf),
    lines: edges.filter(({ dir }) => dir === "none").map((edge) => [ends(edge), ...textsOf(edge)]),
    arrows: edges.filter(({ dir }) => dir !== "none").map(ends),
  };
}

const entities = { amp: "&", lt: "<", gt: ">", quot: '"' };
const decode = (_, code, name) => (code ? String.fromCodePoint(code) : entities[name]);
const svgTexts = (dot) =>
  Array.from(viz.renderString(dot, { format: "svg" }).matchAll(/>([^<>]*)<\/text>/g), ([, text]) =>
    text.replace(/&(?:#(\d+)|(\w+));/g, decode),
  );

describe("toDot of a tree", () => {
  it("draws the nodes with their attributes, and references as arrows", () => {
    const { boxes, lines, arrows } = drawn(
      toDot(decorateLet("let a = 2 in a"), { attributes: ["value", "decl", "uses"] }),
    );
    expect(boxes).toEqual([
      ["Root", "value = 2"],
      ["Let", "value = 2"],
      ["Assign", '"a"', "value = 2", 'uses = [<Variable "a">]'],
      ["Variable", '"a"', "value = 2", 'decl = Assign "a"'],
      ["Constant", "2", "value = 2"],
    ]);
    expect(lines).toContainEqual(["Let -> Assign", "decls[0]"]);
    expect(lines).toHaveLength(4);
    expect(arrows.sort()).toEqual(["Assign -> Variable", "Variable -> Assign"]);
  });

  it("shows all attributes by default, an error in its row, and a stand-in for a node outside", () => {
    const { boxes, arrows } = drawn(toDot(decorateLet("let a = 2 in a + z").block.body));
    expect(boxes[0]).toContain("value throws Error: 'z' is not declared");
    expect(arrows).toEqual(["Variable -> Assign at root.block.decls[0]"]);
  });

  it("names a node's flags, and leaves out offsets that every node has", () => {
    const [{ expression }] = scopeAnalysis.decorate(parse("a[b]", { ecmaVersion: 2022 })).body;
    const { boxes } = drawn(toDot(expression, { attributes: [] }));
    expect(boxes.slice(0, 2)).toEqual([
      ["MemberExpression", "optional:false computed:true"],
      ["Identifier", '"a"'],
    ]);
  });

  it("opens an endless higher-order attribute to the given depth", () => {
    const top = endless({ maxDepth: 200 }).decorate(root(leaf()));
    expect(drawn(toDot(top)).lines.map(([, field]) => field)).toEqual(["tree", "next", "next"]);
    const { boxes, arrows } = drawn(toDot(top, { higherOrderDepth: 0 }));
    expect(arrows).toEqual(["Leaf -> Leaf at root.tree.next"]);
    expect(boxes[1].at(-1)).toMatch(/^total throws LimitError/);
  });

  it("stops opening higher-order trees that multiply, at any depth", { tags: "slow" }, () => {
    const ag = weave({ more: [higherOrder("Tree").on("Leaf"), { Leaf: () => leaves(10) }] });
    const boxes = toDot(ag.decorate(root(leaf())), { higherOrderDepth: Infinity }).match(/<table/g);
    expect(boxes.length).toBeGreaterThan(10_000);
    expect(boxes.length).toBeLessThan(10_020);
  });

  it("gives up an attribute that keeps meeting a limit", { tags: "slow" }, () => {
    const dot = toDot(endless({ maxDepth: 300_000 }).decorate(root(leaves(50))), { attributes: ["total"] });
    expect(dot.match(/LimitError/g)).toHaveLength(2);
    expect(dot.match(/not evaluated, since total of Leaf at root.tree.items\[1/g)).toHaveLength(48);
  });

  it("takes a deep tree whose every node fails, running each equation a few times", { tags: "slow" }, () => {
    let runs = 0;
    const ag = weave({ a: [syn().on("Tree"), { Tree: () => JSON.parse("{"), Wrap: (n) => ++runs && n.inner.a }] });
    expect(toDot(ag.decorate(root(chain(20_000)))).match(/throws SyntaxError/g)).toHaveLength(20_001);
    expect(runs).toBeLessThan(3 * 20_000);
  });

  it.each(hostile)("keeps %s as text", (text) => {
    const { ag, root: top } = treeNamed(text);
    const texts = svgTexts(toDot(top));
    expect(texts).toHaveLength(9);
    expect([texts[0], texts[3]]).toEqual([text, `fails throws Error: ${text}`]);
    expect(texts[2].startsWith(`a${text} = "`)).toBe(true);
    expect(svgTexts(toDot(ag, text))).toEqual(expect.arrayContaining([text, `a${text}`]));
  });

  it("shows characters that XML cannot hold by their codes", () => {
    expect(svgTexts(toDot(treeNamed("a\0\n\ud800\uffff").root))[0]).toBe("a\\u0000\\u000a\\ud800\\uffff");
  });

  it("draws the picture in the manual", async () => {
    const dot = toDot(decorateLet("let a = 2  b = 3 in a * b"), { attributes: ["value", "decl"] });
    await expect(viz.renderString(dot, { format: "svg" })).toMatchFileSnapshot("../../../docs/decorated-tree.svg");
  });
});

describe("toDot of a production", () => {
  it("draws an arrow from each attribute to those that read it", () => {
    expect(drawn(toDot(repmin, "Root")).arrows.sort()).toEqual([
      "tree.localMin -> tree.globalMin",
      "tree.replaced -> Root.replaced",
    ]);
    expect(drawn(toDot(repmin, "Fork")).arrows).toContain("Fork.globalMin -> left.globalMin");
  });

  it("draws a production of a grammar with references", () => {
    expect(drawn(toDot(letSemantics, "Let")).arrows).toContain("Let.lookup -> body.lookup");
  });
});

it("refuses wrong arguments", () => {
  const top = decorateLet("let in 1");
  expect(() => toDot(top.$node)).toThrow("toDot takes a cursor, not an object; decorate the tree first");
  expect(() => toDot(repmin)).toThrow("toDot takes a production after a woven grammar");
  expect(() => toDot(repmin, "Tree")).toThrow("'Tree' is not a production");
  expect(() => toDot(top, "value")).toThrow('the options of toDot must be an object, not "value"');
  expect(() => toDot(top, { attributes: ["vaule"] })).toThrow(`"vaule" is not an attribute of 'let'`);
  expect(() => toDot(top, { higherOrderDepth: -1 })).toThrow("must be a number from 0 up, not -1");
});
