/** Forwarding, sharing, refinement, trees with parameters and another parser's trees, as the inspector shows them. */
import { grammar, grammarOf, higherOrder, inh, share, syn } from "attrigram";
import { explain, toDot, toHtml } from "attrigram/inspect";
import { describe, expect, it } from "vitest";

const G = grammar(
  {
    Expr: {
      Num: { n: "number" },
      Use: {},
      Sum: { terms: "Expr[]" },
      With: { n: "number", body: "Expr" },
      Twice: { of: "Expr" },
      Where: { body: "Expr", n: "number" },
      Paren: { inner: "Expr" },
    },
  },
  { start: "Expr" },
);
const { Num, Use, Sum, With, Twice, Where, Paren } = G.nodes;
const s = G.attributes({
  value: syn().on("Expr"),
  bound: inh({ arity: 0 }).on("Expr"),
  times: higherOrder("Expr", { arity: 1 }).on("Num"),
  tripled: syn().on("Num"),
});
const aspects = [
  s.define("value", {
    Num: (n) => n.n,
    Use: (n) => n.bound,
    Sum: (n) => n.terms.reduce((sum, term) => sum + term.value, 0),
    With: (n) => n.body.value,
  }),
  s.define("bound", { $root: () => 0, "With.body": (n) => n.n }),
  s.define("times", { Num: (n, k) => Num({ n: n.n * k }) }),
  s.define("tripled", { Num: (n) => n.times(3).value }),
  s.forward({
    Twice: (n) => Sum({ terms: [share(n.of), share(n.of)] }),
    Where: (n) => With({ n: n.n, body: share(n.body) }),
    Paren: (n) => share(n.inner),
  }),
];
const decorate = (tree, ...more) => G.weave("layers", [aspects, more]).decorate(tree);
const dataOf = (html) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]);

describe("explain", () => {
  it("leads through an expansion to a shared child, and says where in it the child inherits", () => {
    expect(`${explain(decorate(Where({ body: Use(), n: 7 })), "value")}`.split("\n")).toEqual([
      "value of Where at root = 7  [by '$forward']",
      "  $forward of Where at root = <With at root.$forward>  [by 'Where']",
      "  value of With at root.$forward = 7  [by 'With']",
      "    value of Use at root.body = 7  [by 'Use']",
      "      bound of Use at root.body = 7  [by 'With.body' of With at root.$forward]",
      "        $forward of Where at root = <With at root.$forward>  [by 'Where']",
    ]);
  });

  it("names each refinement and the equation under them", () => {
    const double = (previous) => (n) => 2 * previous(n);
    const more = [s.refine("value", { Use: double }), s.refine("value", { Expr: (previous) => (n) => previous(n) })];
    const root = decorate(With({ n: 7, body: Use() }), more, s.refine("bound", { "With.*": double }));
    const why = explain(root.body, "value");
    expect(`${why}`.split("\n")).toEqual([
      "value of Use at root.body = 28  [by 'Expr' refining 'Use' refining 'Use']",
      "  bound of Use at root.body = 14  [by 'With.*' refining 'With.body' of With at root]",
    ]);
    expect(why.equation.previous.source).toBe(String(double));
    expect(dataOf(toHtml(root)).texts.join()).toContain(`refines Use: ${double}`);
  });

  it("shows the tree of each list of arguments, and leaves it as it is", () => {
    const root = decorate(Num({ n: 2 }));
    const tree = root.times(3);
    expect(`${explain(root, "tripled")}`).toContain("times(3) of Num at root = <Num at root.times>  [by 'Num']");
    expect([explain(root, "times", 3).value, root.times(3)].map((one) => one === tree)).toEqual([true, true]);
    expect(dataOf(toHtml(root)).steps.map(({ args }) => args)).toContain("(3)");
  });

  it("gives the error of an expansion to the child that waits for it", () => {
    const failing = s.forward({ Twice: (n) => Num({ n: n.of.value }), Where: () => Use(), Paren: () => Use() });
    const root = G.weave("cyclic", [aspects.slice(0, -1), failing]).decorate(Twice({ of: Use() }));
    expect(explain(root.of, "bound").error.name).toBe("CycleError");
    expect(toDot(root)).toContain("CycleError");
  });
});

describe("a picture", () => {
  it("draws a shared node once, however deep the sugar", () => {
    let tree = Paren({ inner: Use() });
    for (let depth = 0; depth < 20; depth++) tree = Twice({ of: tree });
    const dot = toDot(decorate(tree));
    expect([dot.match(/<b>Use<\/b>/g).length, dot.match(/<b>Sum<\/b>/g).length]).toEqual([1, 20]);
    expect(dot.match(/style=dashed, label=< terms\[[01]&#93; >/g)).toHaveLength(40);
  });

  it("lists it in the page under its real parent, and names it in the expansion", () => {
    const { nodes, count } = dataOf(toHtml(decorate(Where({ body: Paren({ inner: Use() }), n: 7 }))));
    expect(nodes.slice(0, count).map(({ kind, parent }) => `${kind} ${parent ?? "-"}`)).toEqual([
      ...["Where -", "Paren 0", "Use 1", "With 0"],
    ]);
    expect(nodes[3].fields).toContainEqual(["body", "shares Paren at root.body"]);
  });
});

describe.each([
  ["a table", { root: ["children"], text: [] }],
  ["a function", (node) => ("children" in node ? ["children"] : [])],
])("another parser's tree, with keys from %s,", (_, keys) => {
  const Md = grammarOf()({ tag: "type", start: "root", keys });
  const md = Md.attributes({ depth: inh({ arity: 0 }).on("Node"), size: syn().on("Node") });
  const ag = Md.weave("markdown", [
    md.define("depth", { $root: () => 0, $default: (n) => n.depth + 1 }),
    md.define("size", { text: (n) => n.value.length, $default: (n) => n.$children[0].size }),
  ]);
  const text = { type: "text", value: "hi", spread: false, range: [1, 3] };
  const root = ag.decorate({ type: "root", children: [{ type: "plugin", children: [text] }] });

  it("is explained, also through a node that nobody named", () => {
    expect(`${explain(root, "size")}`.split("\n")).toEqual([
      "size of root at root = 2  [by '$default']",
      "  size of plugin at root.children[0] = 2  [by '$default']",
      "    size of text at root.children[0].children[0] = 2  [by 'text']",
    ]);
    expect(explain(root.$find(text), "depth").equation).toMatchObject({ key: "$default", at: { type: "plugin" } });
  });

  it("is drawn with its terminals and its places", () => {
    const { nodes } = dataOf(toHtml(root, { source: "*hi*" }));
    expect(nodes.map(({ kind, text }) => kind + text)).toEqual(["root", "plugin", 'text"hi"']);
    expect(nodes[2]).toMatchObject({ range: [1, 3], fields: expect.arrayContaining([["spread", "false"]]) });
    expect(toDot(root)).toContain("size = 2");
  });
});
