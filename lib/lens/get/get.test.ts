import { grammar, TreeError } from "attrigram";
import { lens, variables } from "attrigram/lens";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as codeGeneration from "../../grammar/code-generation.js";
import { thrownBy } from "../edits.test-support.js";
import { Core, files, Script, scriptLens } from "../script.test-support.js";

const S = Script.nodes;
const x = S.Name({ text: "x" });
const allowCode = (allowed) => vi.spyOn(codeGeneration, "canGenerateCode").mockReturnValue(allowed);
afterEach(() => vi.restoreAllMocks());

test("generated code and the interpreter give the same view", () => {
  fc.assert(
    fc.property(files, (source) => {
      const [generated, interpreted] = [true, false].map((allowed) => allowCode(allowed) && scriptLens.get(source));
      expect(Core.validate(generated)).toStrictEqual(interpreted);
    }),
    { seed: 4, numRuns: 300 },
  );
});

describe.each([
  ["generated", true],
  ["interpreted", false],
])("%s", (_, allowed) => {
  const get = (source, from = scriptLens) => allowCode(allowed) && from.get(source);
  const file = (value) => S.File({ header: "", body: [S.Leave(), S.Leave({ value })] });

  test("one source sort becomes the view sort that its place asks for", () => {
    expect(get(S.Set({ target: x, value: x }), scriptLens.at("Stmt"))).toStrictEqual({
      kind: "Store",
      target: { kind: "Slot", name: "x" },
      value: { kind: "Load", name: "x" },
    });
    expect(get(x, scriptLens.at("Name", "Expr")).kind).toBe("Load");
  });

  test("list patterns match at both ends, and names and literals may be anything", () => {
    const odd = 'a"\\\n`';
    const From = grammar({ L: { [odd]: { [odd]: "number[]" } } }, { start: "L" });
    const To = grammar(
      { M: { Zero: {}, One: { n: "number" }, Ends: { ends: "number[]", inner: "number[]" } } },
      { start: "M" },
    );
    const { a, z, inner } = variables("a", "z", "inner");
    const lists = lens("lists", {
      source: From,
      view: To,
      sorts: { L: "M" },
      rules: {
        one: { from: { kind: odd, [odd]: [a] }, to: { kind: "One", n: a } },
        zero: { from: { kind: odd, [odd]: [-0] }, to: { kind: "Zero" } },
        ends: { from: { kind: odd, [odd]: [a, ...inner, z] }, to: { kind: "Ends", ends: [z, Number.NaN, a], inner } },
      },
    });
    const sources = [[0], [-0], [1, 2], [1, 2, 3, 4]].map((list) => ({ kind: odd, [odd]: list }));
    const views = sources.map((source) => get(source, lists));
    expect(views).toEqual([
      { kind: "One", n: 0 },
      { kind: "Zero" },
      { kind: "Ends", ends: [2, Number.NaN, 1], inner: [] },
      { kind: "Ends", ends: [4, Number.NaN, 1], inner: [2, 3] },
    ]);
    for (const old of [undefined, ...sources]) expect(views.map((view) => lists.put(view, old))).toEqual(sources);
  });

  const cyclic = { type: "Product" };
  cyclic.left = cyclic.right = { type: "Paren", inner: cyclic, gap: 0 };

  test.each([
    [undefined, "at root: expected File, found nothing"],
    [file(S.Name({ text: 1 })), "at root.body[1].value.text: expected a string, found 1"],
    [file(S.Leave()), "at root.body[1].value: expected Exp, found Leave"],
    [file(S.Square({})), "at root.body[1].value.base: expected Exp, found nothing"],
    [file([x]), "at root.body[1].value: expected Exp, found an array"],
    [file(S.Apply({ callee: x, args: "xs" })), "at root.body[1].value.args: expected a list"],
    [file(cyclic), "found a node that contains itself"],
    [
      S.File({ header: "", body: [S.Section({ opening: "a", body: [], closing: "b" })] }),
      'at root.body[0]: expected a node that one of the rules "section" matches, found Section',
    ],
  ])("a source that fits neither the grammar nor the rules throws TreeError (%#)", (source, message) => {
    const error = thrownBy(() => get(source));
    expect([error instanceof TreeError, error.message]).toEqual([true, expect.stringContaining(message)]);
  });

  test("rules that compare subtrees translate each one once, at any depth", { tags: "slow" }, () => {
    const source = Array.from({ length: 20_000 }).reduce((left) => S.Sum({ left, right: x }), x);
    let view = get(source, scriptLens.at("Exp"));
    let sums = 0;
    for (; view.kind === "Binary"; view = view.left) sums++;
    expect([sums, view.kind]).toEqual([19_999, "Double"]);
  });
});
