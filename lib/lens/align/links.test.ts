import { Let, letLens } from "attrigram/grammars/let";
import { expect, test } from "vitest";
import { read, show } from "../../../grammars/let/lens.test-support.js";
import { at, change, json, nodesIn } from "../edits.test-support.js";

const expressions = letLens.at("E");
const { Plus, Variable } = Let.nodes;
const swap = (node) => ({ ...node, left: node.right, right: node.left });
const freeze = (tree) => nodesIn(tree).map(Object.freeze)[0];

test("the view is plain data, and neither tree is written to", () => {
  const source = freeze(read("-a + (b)"));
  const view = freeze(expressions.get(source));
  for (const node of nodesIn(view)) {
    expect(Reflect.ownKeys(node)).toEqual(Object.keys(json(node)));
    expect(Object.getPrototypeOf(node)).toBe(Object.prototype);
  }
  expect(show(expressions.put(freeze(swap(view)), source))).toBe("(b) + -a");
});

test("sourceOf gives the node whose rule made a view node", () => {
  const source = read("-a + (b)");
  const view = expressions.get(source);
  const negation = source.left.term.factor;
  expect(expressions.sourceOf(view, view)).toBe(source);
  expect(expressions.sourceOf(view.left, view)).toBe(negation);
  expect(expressions.sourceOf(view.left.left, view)).toBe(negation);
  expect(expressions.sourceOf(view.right, view)).toBe(source.right.factor.inner.term.factor);
  expect(expressions.sourceOf(json(view.right), view)).toBeUndefined();
  expect(expressions.sourceOf(view.right, json(view))).toBeUndefined();
});

test("links come before structure: equal subtrees that change places take their form along", () => {
  const source = read("-a + (0 - a)");
  const view = swap(expressions.get(source));
  expect(show(expressions.put(view, source))).toBe("0 - a + -a");
  expect(expressions.put(json(view), source)).toBe(source);
});

test("links hold across gets of other sources and of the same one", () => {
  const sources = ["(a) + a", "a + (a)", "((a)) + a"].map(read);
  const early = sources.map(expressions.get);
  for (let round = 0; round < 20; round++) sources.forEach(expressions.get);
  const late = sources.map(expressions.get);
  sources.forEach(expressions.get);
  for (const views of [early, late]) {
    const results = views.map((view, index) => show(expressions.put(swap(view), sources[index])));
    expect(results).toEqual(["a + (a)", "(a) + a", "a + ((a))"]);
  }
});

test("a view keeps its links to the source that was put from it", () => {
  const source = read("(a) + a");
  const once = swap(expressions.get(source));
  expect(show(expressions.put(swap(once), expressions.put(once, source)))).toBe("(a) + a");
});

test("a view node that is used twice has its form in both places", () => {
  const source = read("(0 - a) * b + c");
  const view = expressions.get(source);
  expect(show(expressions.put({ ...view, right: view.left.left }, source))).toBe("(0 - a) * b + (0 - a)");
  expect(show(expressions.put(Plus({ left: view.left.left, right: view }), source))).toBe("0 - a + ((0 - a) * b + c)");
});

test("a source node that stands in two places is edited in one", () => {
  const { right } = read("a + (0 - b)");
  const source = { kind: "Add", left: { kind: "Et", term: right }, right };
  const view = change(expressions.get(source), ["left", "right"], () => Variable({ name: "z" }));
  const result = expressions.put(view, source);
  expect(show(result)).toBe("(0 - z) + (0 - b)");
  expect(result.right).toBe(right);
});

test("a view that was changed in place is put back as it now is", () => {
  const source = read("let a = (x); b = 0 - y; in a");
  const view = letLens.get(source);
  view.block.decls.reverse();
  at(view, ["block", "body"]).name = "b";
  expect(show(letLens.put(view, source))).toBe("let b = 0 - y; a = (x); in b");
});

test("a node from the view of another source is new here", () => {
  const source = read("a + b");
  const view = { ...expressions.get(source), right: expressions.get(read("((0 - c))")) };
  expect(show(expressions.put(view, source))).toBe("a + -c");
});
