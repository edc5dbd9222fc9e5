/** @module-tag slow */
import { grammar, inh, isA, syn } from "attrigram";
import { analyze, schedule } from "attrigram/schedule";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { dependenciesOf } from "../dependencies.js";
import { rebuild } from "../random-grammars.test-support.js";

const G = grammar(
  {
    Start: { Top: { left: "Item", maybe: "Item?", items: "Item[]", label: "string" } },
    Item: ["Num", "Word"],
    Word: { Name: { text: "string" } },
    Number: { Num: { n: "number" } },
  },
  { start: "Start" },
);
const signature = G.attributes({
  a: syn().on("Item"),
  b: syn().on("Item"),
  down: inh({ arity: 0 }).on("Item"),
  seen: syn().on("Item"),
  out: syn({ arity: 0 }).on("Start"),
});
const base = [
  signature.define("a", { Num: (n) => n.n, Name: (n) => n.text.length }),
  signature.define("b", { Item: () => 10 }),
  signature.define("seen", { Item: (n) => n.down }),
];
const withOut = (equation) =>
  G.weave("read", [base, signature.define("down", { "Top.*": () => 0 }), signature.define("out", { Top: equation })]);
const withDown = (equation) =>
  G.weave("read", [
    base,
    signature.define("down", { "Top.*": () => 0, "Top.items": equation }),
    signature.define("out", { Top: (n) => n.items.map((item) => item.seen) }),
  ]);

const { Top, Num, Name } = G.nodes;
const items = [Num({ n: 3 }), Name({ text: "ab" }), Num({ n: 1 })];
const trees = [
  Top({ left: Num({ n: 5 }), maybe: Name({ text: "x" }), items, label: "a" }),
  Top({ left: Name({ text: "abc" }), items: [], label: "b" }),
];

const helper = (cursor) => cursor.b;
const compiled = (code) => new Function("helper", "isA", "__name", `let eq; ${code}; return eq`)(helper, isA, (f) => f);
const plain = (source) => compiled(`eq = ${source}`);
const rewritten = (source) => [
  plain(source),
  compiled(transformSync(`eq = ${source}`, { minify: true }).code),
  compiled(transformSync(`eq = ${source}`, { target: "es2018" }).code),
  compiled(transformSync(`eq = ${source}`, { keepNames: true }).code.replace(/^var __.*$/gm, "")),
];

const readsOf = (ag, label) =>
  dependenciesOf(ag, "Top")
    .edges.filter(({ to }) => to.label === label)
    .map(({ from, reach }) => (reach === "same" ? from.label : `${reach}:${from.label}`))
    .sort()
    .join(" ");

function expectAgreement(ag) {
  expect(analyze(ag).opaque).toEqual([]);
  const plan = schedule(ag);
  for (const tree of trees) {
    const expected = { out: ag.decorate(tree).out };
    expect(plan.evaluate(tree)).toEqual(expected);
    expect(plan.incremental().evaluate(tree)).toEqual(expected);
    expect(rebuild(plan.nodes, tree)()).toEqual(expected);
  }
}

describe("as written and as esbuild rewrites it, a synthesized equation is read exactly", () => {
  test.each([
    ["(n) => n.left.a + n.label", "Top.label left.a"],
    ["function (n) { return n['left'][`a`]; }", "left.a"],
    ["({ Top(n) { return n.left.b; } }).Top", "left.b"],
    ["({ 'a b'({ left }) { return left.b; } })['a b']", "left.b"],
    ["(n) => { const l = n.left; let m; m = l; return m.a; }", "left.a"],
    ["({ left: { a, b: other = 0 }, maybe }) => a + other + (maybe ? maybe.a : 0)", "left.a left.b maybe.a"],
    ["(n) => n.maybe?.a ?? n.left.b", "left.b maybe.a"],
    ["(n) => (n.maybe ?? n.left).a", "left.a maybe.a"],
    ["(n) => n.maybe && n.maybe.b", "maybe.b"],
    ["(n) => n.maybe === undefined || n.maybe == null || typeof n.maybe", ""],
    ["(n) => { const [l, m] = [n.left, n.maybe]; return l.a + (m?.b ?? 0); }", "left.a maybe.b"],
    ["(...all) => all[0].left.a", "left.a"],
    ["(n) => n.items.length", ""],
    ["(n) => Math.max(0, ...n.items.map((item) => item.a))", "items.a"],
    ["(n) => n.items.reduce((sum, { a }, i, all) => sum + a + all[i].b, 0)", "items.a items.b"],
    [
      "(n) => n.items.reduce((best, item) => (item.a < best.a ? item : best), n.left).b",
      "items.a items.b left.a left.b",
    ],
    ["(n) => n.items.flatMap((item) => [item, n.left]).map((one) => one.a)", "items.a left.a"],
    ["(n) => n.items.filter((item) => item.a > 1).some((item) => item.b)", "items.a items.b"],
    ["(n) => n.items.find((item) => item.kind === 'Name')?.text", ""],
    ["(n) => n.items.toSorted((x, y) => x.a - y.a).at(-1)?.b", "items.a items.b"],
    ["(n) => { let sum = 0; for (const item of n.items) sum += item.a; return sum; }", "items.a"],
    ["(n) => { let sum = 0; for (const [i, item] of n.items.entries()) sum += i * item.a; return sum; }", "items.a"],
    ["(n) => { let sum = 0; for (var i = 0; i < n.items.length; i++) sum += n.items[i].b; return sum; }", "items.b"],
    ["(n) => { const [first, ...rest] = n.items; return [first?.a, rest.map((item) => item.a)]; }", "items.a"],
    ["(n) => [n.left, ...n.items, n.maybe].filter(Boolean).map((one) => one.a)", "items.a left.a maybe.a"],
    ["(n) => { const all = []; all.push(n.left, ...n.items); return all.map((one) => one.b); }", "items.b left.b"],
    ["(n) => { const two = [n.left, n.maybe]; two.reverse(); return two[0]?.a; }", "left.a maybe.a"],
    ["(n) => Array.from(n.items, (item) => item.a)", "items.a"],
    ["(n) => [n.$children.reverse()[0].a, n.$children[0].a]", "items.a left.a maybe.a"],
    [
      "(n) => [n.$node.label, n.left.$node, n.left.$path, n.$path, n.$parent?.label]",
      "Top.$node Top.$parent.() Top.$path left.$path",
    ],
    ["(n) => { switch (n.left.kind) { case 'Num': return n.left.n; default: return n.left.b; } }", "left.b"],
    ["(n) => n.items.map((item) => ('text' in item ? item.text : item.a))", "items.a"],
    ["(n) => n.items.filter((item) => isA(item, 'Word')).map((item) => item.a)", "items.a"],
    ["(n) => { const get = (c) => c.a; function twice(c) { return 2 * get(c); } return twice(n.left); }", "left.a"],
    ["(n) => [{ left: { b: 1 } }].map((n) => n.left.b)", ""],
    ["(n) => { { const n = { left: { b: 1 } }; helper(n.left); } return n.left.a; }", "left.a"],
    ["(n) => { try { throw { left: 1 }; } catch (n) { return helper(n); } }", ""],
    ["(n) => ({ n: 1, left: n.left.a, [n.label]: 2 })", "Top.label left.a"],
    ["(n) => n.label.split('').map((char) => char + n.left.a)", "Top.label left.a"],
  ])("%s", (source, reads) => {
    for (const equation of rewritten(source)) {
      expect(readsOf(withOut(equation), "Top.out"), String(equation)).toBe(reads);
      expectAgreement(withOut(equation));
    }
  });
});

describe("an inherited equation is read with the items that it reaches", () => {
  test.each([
    ["(n, child) => child.a + child.$index + child.$field", "items.$field items.$index items.a"],
    ["(_, { kind, $index }) => kind + $index", "items.$index"],
    ["(n, child) => (child.$prev?.seen ?? n.left.a) + 1", "items.$prev.seen left.a"],
    ["(n, child) => (child.$next?.$next?.seen ?? 0) + 1", "items.$next.$next.seen"],
    ["(n, child) => (n.items[child.$index - 1]?.seen ?? 0) + 1", "earlier:items.seen items.$index"],
    ["(n, { $index }) => n.items.slice($index + 1).map((item) => item.seen)", "items.$index later:items.seen"],
    ["(n, child) => n.items.slice(0, child.$index).map((item) => item.seen)", "earlier:items.seen items.$index"],
    ["(n, child) => n.items.at(child.$index - 1).a", "all:items.a items.$index"],
    ["(n, child) => [n.items.indexOf(child), child === n.items[0], n.$children.indexOf(child)]", ""],
    ["(n, child) => child.$parent.label + child.$root.left.a", "items.$parent.label items.$root.left.a"],
  ])("%s", (source, reads) => {
    for (const equation of rewritten(source)) {
      expect(readsOf(withDown(equation), "items.down"), String(equation)).toBe(reads);
      expectAgreement(withDown(equation));
    }
  });
});

describe("an equation is opaque if a cursor goes where it cannot be followed", () => {
  test.each([
    "(n) => helper(n.left)",
    "(n) => helper(n, 'Word')",
    "(n) => { const isA = helper; return isA(n.left, 'Word'); }",
    "(n) => n.items.map(helper)",
    "(n) => helper(n.items)",
    "(n) => helper(() => n.left)",
    "(n) => helper(...n.items)",
    "(n) => (n.label ? helper : (c) => c.a)(n.left)",
    "(n) => ((c) => c.a).call(null, n.left)",
    "(n) => n.left[n.label]",
    "(n) => { const { [n.label]: x } = n.left; return x; }",
    "({ left, ...rest }) => rest",
    "(n) => ({ ...n.left })",
    "(n) => ({ at: n.left }).at.a",
    "(n) => { const box = []; box[0] = n.left; return box[0].a; }",
    "(n) => { const box = []; helper(box); box.push(n.left); }",
    "(n) => { outer = n; return 1; }",
    "(n) => new Map([[1, n.left]]).get(1).a",
    "(n) => n.items.join()",
    "(n) => '' + n.left",
    "(n) => n.toString()",
    "(n) => { throw n; }",
    "(n) => { for (const key in n) return key; }",
    "(n) => (function* () { yield n; })().next().value.label",
    "(n) => (async () => n.left)().then(helper)",
    "(n) => n.items.map(function () { return this.a; }, n.left)",
    "(n) => n.left.$parent === n",
    "(n) => { let at = n.items[0]; while (at.$next) at = at.$next; return at.a; }",
    "(n) => { const last = (c) => (c.$next ? last(c.$next) : c.a); return last(n.items[0]); }",
    "function () { return arguments[0].left.a; }",
    "(n) => eval('n.left.a')",
    "(n) => { with (n) return left.a; }",
    "helper.bind(null)",
  ])("%s", (source) => {
    const { opaque, class: kind } = analyze(withOut(plain(source)));
    expect(opaque).toMatchObject([{ attribute: "out", key: "Top", kind: "escape" }]);
    expect(kind).toBe("unknown");
    expect(() => schedule(withOut(plain(source)))).toThrow(/'out' at 'Top': .*uses\(\)/);
  });

  test.each(["(n) => n.left", "(n) => n.items.filter((item) => item.a)", "(n) => () => [n]"])(
    "%s gives a reference",
    (source) => {
      expect(analyze(withOut(plain(source))).opaque).toMatchObject([{ attribute: "out", kind: "reference" }]);
    },
  );

  test("and the message quotes the place", () => {
    const [{ message }] = analyze(withOut(plain("(n) => 1 + helper(n.left)"))).opaque;
    expect(message).toBe("'out' at 'Top': a cursor is passed on in `helper(n.left)`");
  });
});

test("isA is known under the name that the test runner gives its import", () => {
  expectAgreement(withOut((n) => n.items.filter((item) => isA(item, "Word")).length));
});

test("an index with a fallback for its type's sake is still known", () => {
  const ag = withDown((n, child) => n.items[(child.$index ?? 0) - 1]?.seen);
  expect(readsOf(ag, "items.down")).toBe("earlier:items.seen items.$index");
});

test("a function in a value may read its cursor later", () => {
  const ag = withOut((n) => (k) => k * n.left.a);
  expect(schedule(ag).evaluate(trees[0]).out(2)).toBe(10);
  expect(schedule(ag).incremental().evaluate(trees[0]).out(3)).toBe(15);
});
