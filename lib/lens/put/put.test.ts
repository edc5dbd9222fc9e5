import { grammar, TreeError } from "attrigram";
import { lens, PutError, variables } from "attrigram/lens";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { change, edited, nodesIn, scripts, thrownBy } from "../edits.test-support.js";
import { Core, files, Script, scriptLens } from "../script.test-support.js";

const S = Script.nodes;
const V = Core.nodes;
const [expressions, statements] = [scriptLens.at("Exp"), scriptLens.at("Stmt")];
const name = (text) => S.Name({ text });
const load = (name) => V.Load({ name });
const plus = (left, right) => V.Binary({ op: "+", left, right });
const seeded = { seed: 4, numRuns: 400 };

describe.each([
  ["with links", (view) => view],
  ["on a copy", structuredClone],
])("the laws %s", (_, carry) => {
  test("put(get(s), s) is s", { tags: "slow" }, () => {
    fc.assert(
      fc.property(files, (source) => scriptLens.put(carry(scriptLens.get(source)), source) === source),
      seeded,
    );
  });

  function putGet(numRuns) {
    const text = (node) =>
      JSON.stringify(node, (_, value) =>
        Object.is(value, -0) ? "-0" : typeof value === "bigint" ? `${value}n` : (value ?? undefined),
      );
    const isSumOfEquals = (node) => node.op === "+" && text(node.left) === text(node.right);
    let [put, refused] = [0, 0];
    fc.assert(
      fc.property(files, files, scripts, fc.constantFrom("specific", "first"), (source, donor, script, prefer) => {
        const view = carry(edited(Core, scriptLens.get(source), scriptLens.get(donor), script));
        for (const old of [source, undefined]) {
          try {
            const result = Script.validate(scriptLens.put(view, old, { prefer }));
            expect(text(scriptLens.get(result))).toBe(text(view));
            put++;
          } catch (error) {
            if (!(error instanceof PutError && nodesIn(view).some(isSumOfEquals))) throw error;
            refused++;
          }
        }
      }),
      { ...seeded, numRuns },
    );
    return { put, refused };
  }

  const law = "get(put(v, s)) equals v, unless v holds a sum of equal operands, which always reads as Double";
  test(`${law}, in a few trials`, () => expect(putGet(10).put).toBeGreaterThan(10));
  test(law, { tags: "slow" }, () => {
    const { put, refused } = putGet(seeded.numRuns);
    expect(refused).toBeGreaterThan(0);
    expect(put).toBeGreaterThan(10 * refused);
  });
});

describe("dropped fields", () => {
  test("stay when their node is edited, with properties that the grammar does not declare", () => {
    const source = { ...S.Int({ value: 255n, radix: 16 }), line: 3 };
    expect(expressions.put(V.Integer({ value: 1n }), source)).toEqual({ ...source, value: 1n });
  });

  test("get their initial value, or an empty one, in a new node", () => {
    const body = [V.Store({ target: V.Slot({ name: "x" }), value: V.Integer({ value: 1n }) })];
    expect(scriptLens.put(V.Unit({ body }))).toStrictEqual(
      S.File({ header: "#!run", body: [S.Set({ target: name("x"), value: S.Int({ value: 1n, radix: 10 }) })] }),
    );
  });

  test("go with their statement when it moves or its neighbour is deleted", () => {
    const body = ["x", "y", "z"].map((text) => S.Commented({ text, inner: S.Leave({ value: name(text) }) }));
    const source = S.File({ header: "", body });
    const [x, , z] = scriptLens.get(source).body;
    for (const view of [V.Unit({ body: [z, x] }), structuredClone(V.Unit({ body: [z, x] }))]) {
      const result = scriptLens.put(view, source);
      expect(result.body[0]).toBe(body[2]);
      expect(result.body[1]).toBe(body[0]);
    }
  });
});

describe("sugar", () => {
  test("with a repeated terminal lasts while the occurrences agree", () => {
    const source = S.Increase({ target: name("x"), by: name("y") });
    const renamed = (target) => V.Store({ target: V.Slot({ name: target }), value: plus(load("z"), load("y")) });
    expect(statements.put(renamed("z"), source)).toEqual(S.Increase({ target: name("z"), by: name("y") }));
    expect(statements.put(renamed("x"), source).type).toBe("Set");
  });

  test("with a repeated child lasts while the occurrences agree", () => {
    const source = S.Square({ base: S.Paren({ inner: name("x"), gap: 2 }) });
    const view = expressions.get(source);
    expect(expressions.put({ ...view, left: load("y"), right: load("y") }, source)).toEqual(
      change(source, ["base", "inner"], () => name("y")),
    );
    const result = expressions.put({ ...view, right: load("y") }, source);
    expect([result.type, result.left, expressions.get(result.right)]).toEqual(["Product", source.base, load("y")]);
  });

  test("is not forced on a node that was written without it", () => {
    const source = S.Apply({ callee: name("f"), args: [name("x")] });
    const view = V.Call({ name: "g", args: [load("x"), load("y")] });
    expect(expressions.put(view, source).type).toBe("Apply");
    expect(expressions.put(view)).toEqual(S.Send({ receiver: name("x"), callee: name("g"), args: [name("y")] }));
  });

  test("an optional child picks the rule", () => {
    const source = S.When({ test: name("x"), yes: S.Leave() });
    const either = statements.put({ ...statements.get(source), no: V.Return() }, source);
    expect([either.type, either.yes]).toEqual(["Either", source.yes]);
    expect(statements.put({ ...statements.get(either), no: null }, either)).toEqual(source);
  });

  test("null in place of a missing child is put back as it is", () => {
    expect(statements.put(V.Return({ value: null }), S.Leave())).toStrictEqual(S.Leave({ value: null }));
  });
});

test("a variable that is repeated in the source is written to each place", () => {
  const source = S.Section({ opening: "x", body: [], closing: "x" });
  expect(statements.put(V.Block({ label: "y", body: [] }), source)).toEqual({ ...source, opening: "y", closing: "y" });
  const double = S.Sum({ left: name("x"), right: S.Paren({ inner: name("x"), gap: 1 }) });
  expect(expressions.get(double)).toEqual(V.Double({ of: load("x") }));
  expect(expressions.put(V.Not({ of: expressions.get(double) }), double).operand).toBe(double);
  expect(expressions.put(V.Double({ of: load("y") }), double)).toEqual(S.Sum({ left: name("y"), right: name("y") }));
});

test("a wrapper keeps a deeper rule from reading two nodes as one", () => {
  expect(expressions.put(V.Not({ of: V.Not({ of: load("x") }) }))).toEqual(
    S.Bang({ operand: S.Paren({ inner: S.Bang({ operand: name("x") }), gap: 0 }) }),
  );
});

describe("a view that no source can express", () => {
  const sum = plus(load("x"), load("x"));
  const view = V.Unit({ body: [V.Return(), V.Return({ value: V.Not({ of: sum }) })] });

  test("throws PutError with the path and the rules tried", () => {
    const error = thrownBy(() => scriptLens.put(view));
    expect(error).toBeInstanceOf(PutError);
    expect([error.path, error.tried]).toEqual([
      ["body", 1, "value", "of"],
      ["square", "sum", "product"],
    ]);
    expect(error.message).toContain("at root.body[1].value.of: cannot put Binary back as Exp:");
    expect(error.message).toContain("rule 'sum': its result would be read by rule 'double'");
  });

  test("is put back once repair has reshaped it, and the repaired parts keep their form", () => {
    const base = S.Paren({ inner: name("x"), gap: 3 });
    const source = S.Row({ cells: [base] });
    const [x] = expressions.get(source).items;
    const asked = [];
    const repair = (node) => asked.push(node.kind) && V.Double({ of: node.left });
    const result = expressions.put(V.Array({ items: [plus(x, x), plus(plus(x, x), load("y"))] }), source, { repair });
    expect(result.cells[0]).toEqual(S.Sum({ left: base, right: base }));
    expect(expressions.get(result.cells[1])).toEqual(plus(V.Double({ of: x }), load("y")));
    expect(asked).toEqual(["Binary", "Binary"]);
  });

  test("is offered to repair from the inside out", () => {
    const repair = (node) => (node.kind === "Return" ? V.Return() : undefined);
    expect(scriptLens.put(view, undefined, { repair }).body).toEqual([S.Leave(), S.Leave()]);
  });

  test.each([
    ["declines", () => undefined],
    ["returns a copy", (node) => (node.kind === "Binary" ? structuredClone(node) : undefined)],
    ["wraps the node again and again", (node) => (node.kind === "Binary" ? V.Not({ of: node }) : undefined)],
  ])("still throws if repair %s", (_, repair) => {
    expect(() => scriptLens.put(view, undefined, { repair })).toThrow(PutError);
  });

  test("throws TreeError if repair returns a faulty node", () => {
    expect(() => scriptLens.put(view, undefined, { repair: () => V.Not({ of: 1 }) })).toThrow(
      "at root.body[1].value.of.of: expected Expr, found 1 from 'repair'",
    );
  });
});

test("a rule that fails further down gives way to the next, in linear time", { tags: "slow" }, () => {
  const From = grammar(
    { Any: { Long: { item: "Any" }, Short: { item: "Plain" }, Odd: {} }, Plain: { Tail: { item: "Plain" }, End: {} } },
    { start: "Any" },
  );
  const To = grammar({ Item: { Box: { item: "Item" }, Even: {}, Uneven: {} } }, { start: "Item" });
  const { item } = variables("item");
  const box = (kind) => ({ from: { kind, item }, to: { kind: "Box", item } });
  const boxes = lens("boxes", {
    source: From,
    view: To,
    sorts: { Any: "Item", Plain: "Item" },
    rules: {
      short: box("Short"),
      long: box("Long"),
      tail: box("Tail"),
      odd: { from: { kind: "Odd" }, to: { kind: "Uneven" } },
      end: { from: { kind: "End" }, to: { kind: "Even" } },
    },
  });
  const nest = (kind) => Array.from({ length: 20_000 }).reduce((item) => ({ kind: "Box", item }), { kind });
  expect([boxes.put(nest("Even")).kind, boxes.put(nest("Uneven")).kind]).toEqual(["Short", "Long"]);
  expect(() => boxes.put({ kind: "Even" })).toThrow("rule 'end': no wrappers lead to it");
});

describe.each([
  ["with a source", S.File({ header: "", body: [S.Leave({ value: name("x") })] })],
  ["with none", undefined],
])("a malformed view %s", (_, source) => {
  const cyclic = { kind: "Binary", op: "+" };
  cyclic.left = cyclic.right = { kind: "Not", of: cyclic };

  test.each([
    [null, "at root: expected Unit, found null"],
    [{ kind: "Unit" }, "at root.body: expected a list"],
    [{ kind: "Unit", body: [null] }, "at root.body[0]: expected Stmt, found null"],
    [
      { kind: "Unit", body: [V.Return({ value: [load("x")] })] },
      "at root.body[0].value: expected Expr, found an array",
    ],
    [{ kind: "Unit", body: [V.Return({ value: load(1) })] }, "at root.body[0].value.name: expected a string, found 1"],
    [{ kind: "Unit", body: [V.Return({ value: cyclic })] }, "found a node that contains itself"],
  ])("throws TreeError (%#)", (view, message) => {
    const error = thrownBy(() => scriptLens.put(view, source));
    expect([error instanceof TreeError, error.message]).toEqual([true, expect.stringContaining(message)]);
  });
});

test("a wrong option is refused", () => {
  expect(() => expressions.put(load("x"), undefined, { prefer: "last" })).toThrow(`must be "specific" or "first"`);
  expect(() => expressions.put(load("x"), undefined, { repair: 1 })).toThrow("'repair' must be a function, not 1");
});
