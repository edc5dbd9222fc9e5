import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { at, change, edited, json, nodesIn, paths, scripts } from "../../lib/lens/edits.test-support.js";
import { LetConcrete } from "./concrete.js";
import { Let } from "./grammar.js";
import { letLens } from "./lens.js";
import { read, show, sources } from "./lens.test-support.js";

const { Root, Assign, Plus, Minus, Times, Variable, Constant } = Let.nodes;
const { RootC, LetC, AssignC, Add, Et, Tf, Nest, Neg, Var } = LetConcrete.nodes;
const expressions = letLens.at("E");
const [z, zero, one] = [Variable({ name: "z" }), Constant({ n: 0 }), Constant({ n: 1 })];
const steps = (path) => (path ? path.split(".").map((step) => (/\d/.test(step) ? Number(step) : step)) : []);
const seeded = { seed: 4, numRuns: 300 };

describe.each([
  ["with links", (view) => view],
  ["through JSON", json],
])("%s", (_, carry) => {
  const swap = (node) => ({ ...node, left: node.right, right: node.left });
  const plusOne = (left) => Plus({ left, right: one });
  const program = "let a = -x; b = 0 - x; c = (y); d = y; in (a)";
  const decls = "block.decls";

  test.each([
    ["-a * (1 + 1 + (a))", "right.left", () => Constant({ n: 2 }), "-a * (2 + (a))"],
    ["-a", "right", () => z, "-z"],
    ["0 - a", "right", () => z, "0 - z"],
    ["5 - a", "left", () => zero, "0 - a"],
    ["-a", "left", () => one, "1 - a"],
    ["b * -a", "right.left", () => one, "b * (1 - a)"],
    ["-a", "right", plusOne, "-(a + 1)"],
    ["2 * (x + y)", "right", () => z, "2 * z"],
    ["2 * (x + y)", "right", (sum) => sum.left, "2 * x"],
    ["2 * ((x + y))", "right", () => z, "2 * (z)"],
    ["2 * ((x + y))", "right.left", () => z, "2 * ((z + y))"],
    ["2 * (x + y)", "", (product) => product.right, "x + y"],
    ["(a) * 2", "left", () => one, "(1) * 2"],
    ["(a) * 2", "left", () => plusOne(z), "(z + 1) * 2"],
    ["(a + 0) + b", "left", (sum) => sum.left, "(a) + b"],
    ["(a)", "", plusOne, "(a) + 1"],
    ["(a) + a * a", "left", plusOne, "(a) + 1 + a * a"],
    ["(a + b)", "", (left) => Times({ left, right: z }), "(a + b) * z"],
    ["(a)", "", (right) => Times({ left: z, right }), "z * (a)"],
    ["(a) + -b", "", swap, "-b + (a)"],
    ["(a) + -b", "", (sum) => ({ ...sum, kind: "Times" }), "(a) * -b"],
    ["(a) + (b) + c + (d)", "left.left", plusOne, "(a) + (b) + 1 + c + (d)"],
    ["((a + b) + c) + d", "left.left", plusOne, "((a + b) + 1 + c) + d"],
    ["(0) - -2", "right", (right) => Minus({ left: z, right }), "(0) - (z - -2)"],
    ["(c + -c + b) + b", "left.left.right", plusOne, "(c + (-c + 1) + b) + b"],
    ["(a / a) + 0 + a", "left", (sum) => sum.right, "0 + a"],
    ["(a) + a", "left", () => z, "(z) + a"],
    [program, decls, (all) => all.slice(1), "let b = 0 - x; c = (y); d = y; in (a)"],
    [program, decls, (all) => all.toReversed(), "let d = y; c = (y); b = 0 - x; a = -x; in (a)"],
    [
      program,
      decls,
      (all) => [Assign({ name: "e", init: z }), ...all],
      "let e = z; a = -x; b = 0 - x; c = (y); d = y; in (a)",
    ],
    [
      program,
      decls,
      ([, b, c]) => [c, b].map((decl) => change(decl, decl === b ? ["init", "right"] : ["init"], () => z)),
      "let c = (z); b = 0 - z; in (a)",
    ],
    [
      "let a = (0 - x); b = let c = 1; in c; in b",
      decls,
      ([a, b]) => [change(b, ["block", "decls"], (inner) => [...inner, a])],
      "let b = let c = 1; a = (0 - x); in c; in b",
    ],
  ])("%s, edited at '%s', keeps the rest of its form (%#)", (text, path, edit, expected) => {
    const source = read(text);
    const lens = source.kind === "RootC" ? letLens : expressions;
    expect(show(lens.put(carry(change(lens.get(source), steps(path), edit)), source))).toBe(expected);
  });

  test("put(get(s), s) is s", { tags: "slow" }, () => {
    fc.assert(
      fc.property(sources, (source) => letLens.put(carry(letLens.get(source)), source) === source),
      seeded,
    );
  });

  test("get(put(v, s)) equals v after random edits", { tags: "slow" }, () => {
    fc.assert(
      fc.property(sources, sources, scripts, (source, donor, script) => {
        const view = carry(edited(Let, letLens.get(source), letLens.get(donor), script));
        expect(letLens.get(LetConcrete.validate(letLens.put(view, source)))).toStrictEqual(view);
      }),
      seeded,
    );
  });

  test("renaming one variable changes that name, and copies only the path to it", { tags: "slow" }, () => {
    fc.assert(
      fc.property(sources, fc.nat(), (source, choice) => {
        const view = letLens.get(source);
        const uses = paths(view).filter((path) => at(view, path).kind === "Variable");
        fc.pre(uses.length > 0);
        const path = uses[choice % uses.length];
        const origin = letLens.sourceOf(at(view, path), view);
        const sourcePath = paths(source).find((candidate) => at(source, candidate) === origin);
        const result = letLens.put(carry(change(view, path, () => z)), source);
        expect(result).toEqual(change(source, sourcePath, () => Var({ name: "z" })));
        const old = new Set(nodesIn(source));
        expect(nodesIn(result).filter((node) => !old.has(node)).length).toBeLessThanOrEqual(sourcePath.length + 1);
      }),
      seeded,
    );
  });

  test("declarations keep their form when they are shuffled and some deleted, while every variable is renamed", {
    tags: "slow",
  }, () => {
    const rename = (tree, kind) =>
      paths(tree)
        .filter((path) => at(tree, path).kind === kind)
        .reduce((result, path) => change(result, [...path, "name"], (name) => name.toUpperCase()), tree);
    const inList = (tree, edit) => change(tree, ["block", "decls"], edit);
    fc.assert(
      fc.property(sources, fc.shuffledSubarray([0, 1, 2, 3]), (program, order) => {
        const source = inList(program, (all) => all.map((decl, index) => ({ ...decl, name: `d${index}` })));
        const shuffle = (all) => order.flatMap((index) => all[index] ?? []);
        const view = rename(inList(letLens.get(source), shuffle), "Variable");
        expect(show(letLens.put(carry(view), source))).toBe(show(rename(inList(source, shuffle), "Var")));
      }),
      seeded,
    );
  });

  test("wrapping one expression keeps the form of all the others", { tags: "slow" }, () => {
    const sugar = (tree) => nodesIn(tree).filter(({ kind }) => kind === "Neg").length;
    fc.assert(
      fc.property(sources, fc.nat(), (source, choice) => {
        const view = letLens.get(source);
        const places = paths(view).filter((path) => ["right", "init", "body"].includes(path.at(-1)));
        const wrapped = change(view, places[choice % places.length], (left) => Times({ left, right: z }));
        const result = letLens.put(carry(wrapped), source);
        expect(show(result).replace(/ \* z|[()]/g, "")).toBe(show(source).replace(/[()]/g, ""));
        expect(sugar(result)).toBe(sugar(source));
      }),
      seeded,
    );
  });
});

test("with no source, put adds only the parentheses that are needed", () => {
  for (const text of ["a + b * c", "(a + b) * c", "a - (b - c)", "a / (b * c)", "-(a + b)", "--a * b"]) {
    expect(show(expressions.put(expressions.get(read(`((${text}))`))))).toBe(text);
  }
});

test("with no source, the most specific rule wins, or on request the first written", () => {
  const view = Minus({ left: zero, right: z });
  expect(show(expressions.put(view))).toBe("-z");
  expect(show(expressions.put(view, undefined, { prefer: "first" }))).toBe("0 - z");
});

test("get(put(v)) equals v with no source", { tags: "slow" }, () => {
  fc.assert(
    fc.property(sources, (source) => {
      const view = letLens.get(source);
      expect(letLens.get(LetConcrete.validate(letLens.put(view)))).toStrictEqual(view);
    }),
    seeded,
  );
});

test("minus zero is not the zero of a negation, and NaN is equal to itself", () => {
  const source = read("-a");
  const view = { ...expressions.get(source), left: Constant({ n: -0 }) };
  expect(expressions.get(expressions.put(view, source))).toStrictEqual(view);
  const nan = expressions.put(Constant({ n: Number.NaN }));
  expect(expressions.put(Constant({ n: Number.NaN }), nan)).toBe(nan);
});

test("the inverted rules show the wrappers that were found", () => {
  const lines = letLens.inverse().split("\n");
  expect(lines).toContain(
    "Expr as F: Plus(left: left, right: right) => Nest(inner: Add(left: left as E, right: right as T))",
  );
  expect(lines.filter((line) => line.startsWith("Expr as T: Minus"))).toEqual([
    "Expr as T: Minus(left: Constant(n: 0), right: e) => Tf(factor: Neg(operand: e as F))",
    "Expr as T: Minus(left: left, right: right) => Tf(factor: Nest(inner: Sub(left: left as E, right: right as T)))",
  ]);
});

describe("a tree of 100,000 levels or items", () => {
  const size = 100_000;
  const repeat = (seed, grow) => Array.from({ length: size }).reduce(grow, seed);
  const a = Var({ name: "a" });
  const factor = (inner) => Et({ term: Tf({ factor: inner }) });
  const count = (tree, kind) => {
    const all = [tree];
    for (const node of all) for (const child of Object.values(node)) if (typeof child === "object") all.push(child);
    return all.filter((node) => node.kind === kind).length;
  };

  test("keeps every pair of nested parentheses around a variable that moves", { tags: "slow" }, () => {
    const source = repeat(factor(a), (inner) => factor(Nest({ inner })));
    const result = expressions.put(Times({ left: z, right: Variable({ name: "a" }) }), source);
    expect(result.term.right).toBe(source.term.factor);
  });

  test("is put back as itself, after an edit at the bottom with no links, and from nothing", { tags: "slow" }, () => {
    const source = repeat(factor(Nest({ inner: factor(a) })), (left) => Add({ left, right: Tf({ factor: a }) }));
    expect(expressions.put(expressions.get(source), source)).toBe(source);
    const view = repeat(z, (left) => Plus({ left, right: Variable({ name: "a" }) }));
    const result = expressions.put(view, source);
    expect([count(result, "Add"), count(result, "Nest")]).toEqual([size, 1]);
    expect(result.right).toBe(source.right);
    expect(count(expressions.put(view), "Add")).toBe(size);
  });

  test("keeps the form of each declaration when the list is reversed and has lost its links", { tags: "slow" }, () => {
    const decls = Array.from({ length: size }, (_, index) =>
      AssignC({ name: `v${index}`, init: factor(index % 2 ? Neg({ operand: a }) : a) }),
    );
    const source = RootC({ block: LetC({ decls, body: factor(a) }) });
    const { block } = json(letLens.get(source));
    const result = letLens.put(Root({ block: { ...block, decls: block.decls.toReversed() } }), source);
    expect(result.block.decls.every((decl, index) => decl === decls[size - 1 - index])).toBe(true);
  });
});
