/** The guess at `arity`, over ways to write an equation, each really built with the tools that users build with. */
import { readdirSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { inh, isA, syn } from "attrigram";
import { afterEach, describe, expect, it, vi } from "vitest";
import { G, leaves, root } from "../evaluator/trees.test-support.js";

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
afterEach(() => warn.mockClear());

/** `x` has these equations, and is read at the last of three leaves: by `read`, or else by the equation `y`. */
const style = (kind) => (equations, read, value) => {
  const all = kind === "inh" && !equations.includes("$root") ? `$root: () => 0, ${equations}` : equations;
  return { kind, equations: all, read, value };
};
const [up, down] = [style("syn"), style("inh")];
const atItems = (equation, ...rest) => down(`"List.*": ${equation}`, ...rest);
const inEquation = (y) => ({ y });
const value = (n) => n.x;
const call =
  (...args) =>
  (n) =>
    n.x(...args);

/** Right and silent in every build. */
const firm = [
  up("Tree: (n) => n.kind", value, "Leaf"),
  up("Tree: ({ kind, value = 0 }) => kind + value", value, "Leaf2"),
  up("Tree: (n) => [1, 2].map((a, b = 0, ...c) => a + b + c.length).join(n.kind)", value, "2Leaf4"),
  up("Tree: (n) => Math.max(n.value, 1)", inEquation("(n) => Math.max(n.x, 1) + n?.x"), 4),
  up("Tree: (n, k) => n.value * k", call(4), 8),
  up("Tree(n, k) { return n.value * k; }", call(4), 8),
  up("Tree: (n, /* ) */ k /* , */) => n.value * k", call(4), 8),
  up("Tree: (n, k, j = 1) => n.value * k * j", call(4, 2), 16),
  up("Tree: (n) => (k = 1) => n.value * k", inEquation("(n) => n.x(4)"), 8),
  up("Tree: () => String", inEquation("(n) => n.x(4)"), "4"),
  up("Tree: (n, k = 1) => 10 * k", inEquation("(n) => n.x(5)"), 50),
  up("Tree: wrapped((n, k) => k + n.value)", inEquation('(n) => n.x("a")'), "a2"),
  up("Tree: () => 7", inEquation("(n) => n.$prev?.x(1)"), 7),
  down("$root: () => false", inEquation('(n) => n.x("a")'), false),
  down("$root: (_, name) => name + 1", call("a"), "a1"),
  atItems("(parent) => parent.items.length", value, 3),
  atItems("(_, child) => child.$index", value, 2),
  atItems("(_, child) => child?.$index ?? 9", value, 2),
  atItems("(_, { $index }) => $index", value, 2),
  atItems("(_, { value: v = 0 }) => v", value, 2),
  atItems('(_, page) => "https://x/" + page.value', value, "https://x/2"),
  atItems("(_, page) => '/*' + page.value + '*/'", value, "/*2*/"),
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is source text
  atItems("(_, page) => `//${`{`}${page.value}}`", value, "//{2}"),
  atItems('(_, page) => "a//b".split(/[/"]\\//).length + page.value', value, 4),
  atItems("(n, c) => n.items.length / 3 + c.value / 2", value, 2),
  atItems("(n, item) => n.items.findIndex((i) => i === item)", value, 2),
  atItems("(n, item) => n.items.indexOf(item)", value, 2),
  atItems("(n, item) => (n.items.length > 0 && item === n.items[2] ? 1 : 0)", value, 1),
  atItems('(_, c) => c.kind === "Leaf"', value, true),
  atItems("(n, c) => { let sum = 0; for (const one of c.$parent.items) sum += one.value; return sum; }", value, 3),
  atItems("(_, item) => (k) => k * item.$index", inEquation("(n) => n.x(4)"), 8),
  atItems("(_, k, child) => k * child.$index", call(4), 8),
  atItems("(n, k) => n.items.find((i) => i.value === k).value", inEquation("(n) => n.x(1)"), 1),
  atItems("(_, c) => describe(c)", inEquation('(n) => n.x + "!"'), "2!"),
  down('"List.items"(_, c) { return c.$index; }', value, 2),
];

/** Right in every build, although no build can be sure of it. */
const lucky = [
  up("Tree: (n, k = 1) => 10 * k", call(5), 50),
  up("Tree: (_, ...all) => all.length", call(1, 1, 1), 3),
  up("Tree: scaled", inEquation("(n) => n.x(5)"), 10),
  atItems("(_, name) => name.length", call("abc"), 3),
  atItems("(_, name) => name + ' // name.value' /* name.$index */", call("a"), "a // name.value"),
  atItems("(n, k) => n.items.filter((i) => i.value > 0).length + k", call(1), 3),
  atItems("(n, k = 1) => 10 * k", call(5), 50),
];

/** Right as written. Another build may lose the evidence, and must then warn. */
const frail = [
  up("Tree: () => 7", inEquation("(n) => n.x(...[1].slice(0))"), 7),
  atItems("(_, child) => describe(child)", value, "2"),
  atItems("(_, child) => { const { $index } = child; return $index; }", value, 2),
  atItems('(_, c) => isA(c, "Leaf")', value, true),
  up("Tree: scaled", value, 2),
  up("Tree: wrapped((n) => n.value)", value, 2),
  up("Tree: (n, k) => n.value * k", inEquation("({ x }) => x(4)"), 8),
  atItems("(_, k) => k + 1", inEquation("({ x }) => x(4)"), 5),
  up("Tree: (n) => (n.value > 5 ? String : undefined)", inEquation("(n) => (n.x ? n.x(1) : 0)"), 0),
];

const styles = [...firm, ...lucky, ...frail];
const source = `(function (give, isA) {
  const describe = (c) => String(c.$index ?? c);
  const scaled = (n, k = 1) => n.value * k;
  const wrapped = (f) => (...args) => f(...args);
  give([${styles.map(({ equations, read }) => `[{ ${equations} }, ${read.y ?? "() => 0"}]`).join(",\n")}]);
})(globalThis.give, globalThis.isA);`;

const esbuild = async (code, options) => (await import("esbuild")).transformSync(code, options).code;
const terser = async (code) => (await (await import("terser")).minify(code, { compress: { passes: 2 } })).code;
async function istanbul(code) {
  const { createInstrumenter } = await import("istanbul-lib-instrument");
  return createInstrumenter({ coverageGlobalScopeFunc: false, coverageGlobalScope: "{}" }).instrumentSync(code, "a.js");
}
async function typescript(code) {
  const { default: ts } = await import("typescript-5");
  return ts.transpileModule(code, { compilerOptions: { target: "es5" } }).outputText;
}
async function babel(code) {
  const [{ transformSync }, { default: preset }] = [await import("@babel/core"), await import("@babel/preset-env")];
  return transformSync(code, { presets: [[preset, { targets: "ie 11" }]], configFile: false }).code;
}

/** What each style gives in some built code, and whether its weave warned. */
function outcomesOf(code) {
  const built = [];
  vi.stubGlobal("give", (all) => built.push(...all)).stubGlobal("isA", isA);
  runInThisContext(`(function () { ${code} })()`);
  vi.unstubAllGlobals();
  return styles.map((one, at) => {
    const s = G.attributes({ x: { syn, inh }[one.kind]().on("Tree"), y: syn({ arity: 0 }).on("Leaf") });
    warn.mockClear();
    const ag = G.weave("t", [s.define("x", built[at][0]), s.define("y", { Leaf: built[at][1] })]);
    const leaf = ag.decorate(root(leaves(3))).tree.items[2];
    const warned = warn.mock.calls.length > 0;
    try {
      return { one, warned, right: (one.read.y ? leaf.y : one.read(leaf)) === one.value };
    } catch {
      return { one, warned, right: false };
    }
  });
}

const listed = (outcomes) => outcomes.map(({ one }) => `${one.equations} | ${one.read.y ?? ""}`);

function holds(code) {
  const outcomes = outcomesOf(code);
  expect({
    silentlyWrong: listed(outcomes.filter(({ right, warned }) => !right && !warned)),
    wrong: listed(outcomes.filter(({ one, right }) => !right && !frail.includes(one))),
    nagged: listed(outcomes.filter(({ one, warned }) => warned && firm.includes(one))),
  }).toEqual({ silentlyWrong: [], wrong: [], nagged: [] });
  return outcomes;
}

describe("the guess gives the right value or warns, and is silent on firm evidence", () => {
  it("as written, where every value is right", { tags: "slow" }, () => {
    const outcomes = holds(source);
    expect(listed(outcomes.filter(({ right }) => !right))).toEqual([]);
    expect(listed(outcomes.filter(({ one, warned }) => !warned && lucky.includes(one)))).toEqual([]);
  });

  it("minified by esbuild", { tags: "slow" }, async () => void holds(await esbuild(source, { minify: true })));

  describe("built by", { tags: "slow" }, () => {
    it.each([
      ["esbuild for ES2015, keeping names", (code) => esbuild(code, { minify: true, keepNames: true, target: "es6" })],
      ["terser", terser],
      ["Istanbul", istanbul],
      ["TypeScript, as ES5", typescript],
      ["TypeScript, as ES5, then terser", async (code) => terser(await typescript(code))],
      ["TypeScript, as ES5, then Istanbul", async (code) => istanbul(await typescript(code))],
      ["Babel, as ES5", babel],
      ["Babel, as ES5, then terser", async (code) => terser(await babel(code))],
      ["Istanbul, then Babel", async (code) => babel(await istanbul(code))],
    ])("%s", async (_, build) => void holds(await build(source)));
  });
});

describe("the warning", () => {
  const equations = { $root: () => 0, "List.*": (_, child) => String(child) };

  it("comes once, at the weave, with the attribute and the text to add", () => {
    const aspect = G.attributes({ place: inh().on("Tree") }).define("place", equations);
    expect(warn).not.toHaveBeenCalled();
    for (const name of ["one", "other"]) G.weave(name, [aspect]).decorate(root(leaves(2))).tree.items[1].place;
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/'place'.*inh\(\{ arity: 0 \}\).*inh\(\{ arity: 1 \}\)/)]]);
  });

  it("is ended by stating the arity", () => {
    G.weave("t", [G.attributes({ place: inh({ arity: 0 }).on("Tree") }).define("place", equations)]);
    expect(warn).not.toHaveBeenCalled();
  });
});

it("an argument reaches a bound function that hides its parameter", () => {
  const s = G.attributes({ x: syn().on("Leaf"), y: syn().on("Leaf") });
  const x = s.define("x", { Leaf: ((scale, _n, k = 1) => scale * k).bind(null, 10) });
  expect(G.weave("t", [x, s.define("y", { Leaf: (n) => n.x(5) })]).decorate(root(leaves(1))).tree.items[0].y).toBe(50);
});

it("`collect` combines the results of calls, although no equation takes the argument", () => {
  const s = G.attributes({ x: syn().on("Tree"), y: syn().on("Start") });
  const x = [s.collect("x", { empty: 0, combine: (a, b) => a + b }), s.define("x", { Leaf: () => 1 })];
  expect(G.weave("t", [x, s.define("y", { Root: (n) => n.tree.x("a") })]).decorate(root(leaves(3))).y).toBe(3);
});

it("no shipped grammar warns, as written or minified", { tags: "slow" }, async () => {
  const { buildSync } = await import("esbuild");
  const contents = readdirSync("grammars").map((name, at) => `export * as g${at} from "./grammars/${name}/index.ts";`);
  const stdin = { contents: contents.join("\n"), resolveDir: "." };
  for (const minify of [false, true]) {
    const [{ text }] = buildSync({ stdin, bundle: true, minify, write: false, globalName: "all" }).outputFiles;
    runInThisContext(`(function () { ${text} })()`);
  }
  expect(warn.mock.calls).toEqual([]);
});

it("the shipped grammars state `arity` wherever an equation takes more than its node", { tags: "slow" }, async () => {
  const { weaveOf } = await import("../evaluator/woven.js");
  const modules = await Promise.all(readdirSync("grammars").map((name) => import(`../../grammars/${name}/index.ts`)));
  const weaves = modules.flatMap(Object.values).flatMap((value) => (value.decorate ? weaveOf(value) : []));
  const unstated = weaves.flatMap(({ name: weave, attributes }) =>
    [...attributes.values()]
      .filter(
        ({ arity, equations }) =>
          arity === undefined && [...equations.values()].some(({ body }) => body.run?.length > 1),
      )
      .map(({ name }) => `${weave}: ${name}`),
  );
  expect(weaves.length).toBeGreaterThan(8);
  expect(unstated).toEqual([]);
});
