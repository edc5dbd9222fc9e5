import { CycleError, inh } from "attrigram";
import { analyze, schedule } from "attrigram/schedule";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { waysOf } from "../evaluation.test-support.js";
import { chooser } from "../random-grammars.test-support.js";
import { agreesOrRefuses, compiled, expectAgreement, signature, trees, weaveWith } from "./items.test-support.js";

describe("an index into the child's list", () => {
  test("may pick the child itself", () => {
    const ag = weaveWith({ down: (n, child) => n.items[child.$index ?? 0]?.a ?? 0 });
    for (const evaluate of waysOf(schedule(ag))) expect(evaluate(trees[0]).out).toEqual([3, 4]);
  });

  test.each([
    "(n, child) => n.items.slice(0, n.first && child.$index).map((one) => one.seen)",
    "(n, child) => n.items.slice(0, n.first?.a && child.$index).map((one) => one.seen)",
    "(n, child) => { const all = n.items.slice(0, i); var i = child.$index; return all.map((one) => one.seen); }",
    "(n, child) => { if (n.first) var i = child.$index; return n.items.slice(i + 1).map((one) => one.seen); }",
    "(n, child) => { const all = g(); var i = child.$index; function g() { return n.items.slice(0, i); } return all[0].seen; }",
  ])("may be missing in %s", (source) => {
    const ag = weaveWith({ down: compiled(source) });
    expect(() => ag.decorate(trees[0]).out).toThrow(CycleError);
    expect(analyze(ag).class).toBe("circular");
    expectAgreement(weaveWith({ down: compiled(source.replaceAll("seen", "a")) }));
  });

  test("is known in a var that gets it at once", () => {
    const down = compiled("function (n, child) { var i = child.$index; return [n.items[i - 1]?.seen]; }");
    expectAgreement(weaveWith({ down }));
  });
});

test.each([
  "(n) => Array.from(n.items, undefined).map((item) => item.a)",
  "(n) => ((map) => Array.from(n.items, map))().map((item) => item.a)",
  "(n) => Array.from(n.items, (() => {})()).map((item) => item.a)",
  "(n) => { const g = (c) => c.a; return ((x = g(n.left)) => { var g; return x; })(); }",
  "(n) => { const c = n.left; return ((x = c.b) => { let c; var y; return x; })(); }",
  "(n) => { let g = () => 0; return (() => { { function g() { return n.left.b; } } return g(); })(); }",
  "(n) => { var h; if (n.left) function h(c) { return c.b; } return h(n.left); }",
  "(n) => { const h = () => 0; return (() => { l: function h(c) { return c.b; } return h(n.left); })(); }",
  "(n) => { var h; { h = n.left; function h() {} } return h.b; }",
  "(n) => { for (var c = n.left in {}); return c.b; }",
  "(n) => n.$children === n.$children",
  "(n, get = (c) => c.a) => get(n.left)",
  "(n) => n.items.map((_, i) => n.items[i].items?.flatMap((c) => [c, n.left]).map((c) => c.b))",
  "(n) => [n.left.arrow(), n.left.arrow``, (n.first?.arrow ?? (() => 0))()]",
])("%s is read in full", (source) => {
  const ag = weaveWith({ out: compiled(source) });
  expect(analyze(ag).opaque).toEqual([]);
  expectAgreement(ag);
});

test.each([
  ["(n, x = f(n.left)) => { var f; return x; }", "passed on"],
  ["function (n) { var arguments; return arguments[0].left.a; }", "reach its cursor"],
  ["function eq(n) { return eq.arguments[0].left.a; }", "reach its cursor"],
  ["(n) => { const make = [][n.label]; return make(n.left)[0].a; }", "passed on"],
  ["(n) => n.items.reverse().length", "a list of children is changed"],
  ["(n) => n.items.toSorted(undefined).map((item) => item.a)", "escapes"],
  ["(n) => n.items.at(n.left).a", "escapes"],
  ["(n) => n.left.$parent.items === n.items", "compared"],
  ["(n) => n.toJSON()", "'toJSON' is not followed"],
  ["(n) => '$place' in n", "escapes"],
  ["(n) => n['$passing.down']", "is not followed"],
  ["(n) => n.$find(n.$node.left).a", "'$find' is not followed"],
])("%s is refused", { tags: "slow" }, (source, reason) => {
  expect(() => schedule(weaveWith({ out: compiled(source) }))).toThrow(reason);
});

test("the root's children are not compared in its own inherited equation", () => {
  const marks = signature.attributes({ mark: inh({ arity: 0 }).on("Item") });
  const atRoot = marks.define("mark", { $root: (n) => n.$children.includes(n.left) });
  expect(analyze(weaveWith({}, atRoot)).opaque).toMatchObject([{ key: "$root", kind: "escape" }]);
});

describe("a member that is called gets the cursor as `this`", () => {
  const calls = ["n.left.method()", "n.left.method``", "(n.left?.method)()", "n.left.$parent.left.method?.()"];

  test.each(calls)("so %s is refused if the function is seen to use it", (call) => {
    const ag = weaveWith({ out: compiled(`(n) => ${call}`), method: compiled("() => function () { return this.b; }") });
    expect(analyze(ag).opaque).toMatchObject([{ attribute: "out", kind: "escape" }]);
    expect(() => schedule(ag)).toThrow("a cursor is 'this' for a function that uses it");
  });

  test.each(calls)("so %s is evaluated on demand if a function from outside turns out to use it", (call) => {
    const ag = weaveWith({ out: compiled(`(n) => { try { return ${call}; } catch { return 0; } }`) });
    expect(analyze(ag).class).toBe("unknown");
    expect(schedule(ag).evaluate(trees[0]).out).toBe(50);
    expect(schedule(ag).incremental().evaluate(trees[0]).out).toBe(50);
    expect(() => waysOf(schedule(ag))[2](trees[0])).toThrow("'method' holds a function that uses 'this'");
  });

  test("and by visits if it does not", () => {
    const method = compiled("() => outer", "const outer = function () { return 'this'; };");
    expectAgreement(weaveWith({ out: (n) => n.left.method(), method }));
  });
});

/**
 * The forms of equations, by what they give: `V` a value, `C` a cursor, `L` a list of them, `I` an index, `F` a
 * function of a cursor, `S` a statement. The first of each ends the nesting. `N` names a variable, or hides an outer one.
 */
const forms = {
  N: ["f", "g", "x", "x"],
  M: ["a", "a", "b", "b", "seen", "n", "kind", "$index", "$path"],
  C: [
    ...[
      "n.left",
      "n.first",
      "c",
      "c",
      "child",
      "L[I]",
      "L[I]",
      "L.at(I)",
      "L.find(F)",
      "(C ?? C)",
      "(V ? C : C)",
      "(C && C)",
    ],
    ...["C?.$prev", "C?.$next", "C?.$parent.left", "n.$root.first", "(c = C)", "[C, C][I]", "((N = C) => N)()", "N"],
    ...["L.reduce((x, y) => (y?.a > x?.a ? y : x), C)", "[...L].pop()", "(([, N]) => N)(L)"],
  ],
  L: [
    ...[
      "n.items",
      "n.items",
      "n.items",
      "n.$children",
      "n.items.slice(0, I)",
      "n.items.slice(I)",
      "L.slice(I, I)",
      "[C, ...L]",
    ],
    ...["L.filter(F)", "(C?.items ?? [])", "Array.from(L, V ? undefined : (N) => N)", "L.concat(C, L)", "L.reverse()"],
    ...["L.toSorted((x, y) => x?.M - y?.M)", "L.flatMap((c) => L)", "[L, L].flat()", "((...N) => N)(C, ...L)"],
  ],
  I: [
    ...[
      "i",
      "i",
      "0",
      "1",
      "child.$index",
      "child.$index",
      "(I) - 1",
      "(I) + 1",
      "(I ?? 0)",
      "(C && I)",
      "(V ? I : I)",
    ],
    ...["C?.$index", "undefined", "n.label", "(i = I)", "(i ||= I)", "i++", "L.indexOf(C)", "(() => I)()"],
  ],
  F: [
    ...["((c) => c?.M)", "((c) => V)", "((c) => V)", "N", "Boolean", "undefined", "(function (c) { S return V; })"],
    ...[
      "((c, y = V) => { var N; return [y, V]; })",
      "(({ M: y } = {}) => y)",
      "(function N(c) { return V; })",
      "(V ? F : F)",
    ],
  ],
  V: [
    ...[
      "C?.M",
      "C?.M",
      "C?.M",
      "L.map(F)",
      "L.map(F)",
      "F?.(C)",
      "[V, V]",
      "Array.from(L, F).length",
      "L.length",
      "!C",
    ],
    ...[
      "(C === C)",
      "(C == null)",
      "L.includes(C)",
      "('n' in Object(1) || isA(C, 'Num'))",
      "('n' in (C ?? {}))",
      "(L === L)",
    ],
    ...[
      "C?.arrow()",
      "C?.method()",
      "(0, C?.method)?.()",
      "(() => { S return V; })()",
      "({ y: V }).y",
      "typeof N",
      "n.label",
    ],
  ],
  S: [
    ...[
      "",
      "S S",
      "var N = F;",
      "var N = C;",
      "{ let N = C; r.push(V); }",
      "{ const c = C; S }",
      "r.push(V);",
      "r.push(V);",
    ],
    ...[
      "{ function N(c) { return V; } }",
      "if (V) function N(c) { return V; }",
      "function N(c) { return V; }",
      "c = C;",
    ],
    ...[
      "if (V) { S } else { S }",
      "for (const c of L) r.push(V);",
      "for (var c of L) { S }",
      "if (V) return V;",
      "var i = I;",
    ],
    ...["try { r.push(C.M); } catch (N) { r.push(V); }", "switch (C) { case C: S default: S }", "[c = C, ...N] = L;"],
    ...["l: { S if (V) break l; S }", "({ left: c, N = F } = n);"],
  ],
};

function sourceOf(seed) {
  const { pick, chance } = chooser(seed);
  const expand = (form, depth) =>
    form.replace(/\b[NMCLIFVS]\b/g, (sort) =>
      expand(pick(depth > 2 && !"NM".includes(sort) ? forms[sort].slice(0, 1) : forms[sort]), depth + 1),
    );
  const isInherited = chance(0.6);
  const start = isInherited ? "(n, child) => { var i = child.$index" : "(n) => { const child = n.left; var i = 0";
  const body = expand(pick(["return V;", "S return [r, V];", "S S return [r, V];"]), 0);
  return { attribute: isInherited ? "down" : "out", source: `${start}, c = child, r = [], x; ${body} }` };
}

/** The equation in sloppy and strict code, each also minified. A form that is no JavaScript there is left out. */
function versionsOf(source) {
  return ["", "'use strict';"].flatMap((prologue) => {
    try {
      const written = compiled(source, prologue);
      const { code } = transformSync(`${prologue} eq = ${source}`, { minify: true });
      return [written, compiled("eq", `${prologue} var eq; ${code};`)];
    } catch {
      return [];
    }
  });
}

function holdsFor(first, count) {
  const seen = { scheduled: 0, refused: 0 };
  for (let seed = first; seed < first + count; seed++) {
    const { attribute, source } = sourceOf(seed * 7919);
    for (const equation of versionsOf(source)) {
      seen[agreesOrRefuses(weaveWith({ [attribute]: equation }), `${seed}: ${equation}`) ? "scheduled" : "refused"]++;
    }
  }
  expect(seen.scheduled).toBeGreaterThan(count);
  expect(seen.refused).toBeGreaterThan(count / 2);
}

test("on generated equations, a schedule agrees with decorate or is refused", { tags: "slow" }, () => holdsFor(1, 30));
test("and so on many more", { tags: "slow" }, () => holdsFor(100, 250));
