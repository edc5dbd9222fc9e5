import { grammarOf, higherOrder, inh, share, syn } from "attrigram";
import { analyze, schedule, uses } from "attrigram/schedule";
import { describe, expect, test } from "vitest";
import { waysOf } from "./evaluation.test-support.js";
import {
  aspectsWith,
  compiled,
  expectAgreement,
  G,
  signature,
  trees,
  weaveWith,
} from "./reading/items.test-support.js";

const { Top, Num, Group } = G.nodes;
const refinedBy = (...aspects) => weaveWith({}, aspects);

describe("refine", () => {
  test("stacks around synthesized equations", () => {
    const around = (mark) => signature.refine("a", { Num: (previous) => (n) => `${mark}(${previous(n)}${n.$index})` });
    const ag = refinedBy(around("x"), around("y"), signature.refine("a", { Group: (previous) => previous }));
    expect(schedule(ag).evaluate(trees[0]).out).toEqual(["y(x(30)0)", "y(x(41)1)"]);
    expectAgreement(ag);
  });

  test.each([
    "(previous) => (n) => [previous(n), n.left.b]",
    "(previous) => (n, child) => [previous(n, child), n.items[child.$index - 1]?.seen]",
    "(previous) => function (n, child) { return child.$index ? previous(n) : child.b; }",
    "() => (n) => n.label",
  ])("wraps an inherited equation as %s", (source) => {
    expectAgreement(refinedBy(signature.refine("down", { "Top.items": compiled(source) })));
  });

  test("wraps collect, chain, bind, the value handed down and the root's", () => {
    const more = signature.attributes({
      sum: syn({ arity: 0 }).on("Item"),
      before: inh({ arity: 0 }).on("Item"),
      after: syn({ arity: 0 }).on("Item"),
      same: syn({ arity: 0 }).on("Item"),
      depth: inh({ arity: 0 }).on("Item"),
    });
    const plusOne = (previous) => (n) => previous(n) + 1;
    const out = (n) => n.items.map((c) => [c.sum, c.before, c.after, c.same, c.items?.[0]?.depth]);
    const ag = weaveWith({ out }, [
      more.collect("sum", { empty: 0, combine: (a, b) => a + b }),
      more.chain("before", "after", () => 0),
      more.bind("same", "b"),
      more.define("depth", { $root: (n) => n.items.length }),
      ["sum", "after", "same"].map((name) => more.refine(name, { Item: plusOne })),
      more.refine("before", { "Top.items": plusOne }),
      more.refine("depth", { $root: plusOne, "Group.items": plusOne }),
    ]);
    expect(schedule(ag).evaluate(trees[1]).out[1]).toEqual([2, 6, 8, 11, 5]);
    expectAgreement(ag);
  });

  test("shows the cycles of both equations, but not of one that is never called", () => {
    const circular = { down: (_, child) => child.seen };
    const refine = (wrap) => signature.refine("down", { "Top.items": wrap });
    expect(
      analyze(
        weaveWith(
          circular,
          refine((previous) => (n) => previous(n)),
        ),
      ).class,
    ).toBe("circular");
    expect(analyze(refinedBy(refine((previous) => (n) => previous(n) + n.out))).class).toBe("circular");
    expect(
      analyze(
        weaveWith(
          circular,
          refine(() => () => 0),
        ),
      ).cycles,
    ).toEqual([]);
  });

  test.each([
    ["(previous) => (n) => previous(n.left.$parent)", "the refined equation may be given another node"],
    ["(previous) => (n) => previous(n, n.left)", "the refined equation may be given another node"],
    ["(previous) => (n) => f(previous)", "the refined equation escapes"],
    ["(previous) => f", "a cursor is passed on"],
  ])("refuses %s", (source, reason) => {
    expect(() => schedule(refinedBy(signature.refine("down", { "Top.items": compiled(source) })))).toThrow(reason);
  });

  test("takes a statement of uses", () => {
    const leftB = (n) => n.left.b;
    const stating = (path) =>
      refinedBy(signature.refine("down", { "Top.items": (previous) => uses([path], (n) => previous(n) + leftB(n)) }));
    expectAgreement(stating("left.b"));
    expect(() => schedule(stating("left.c"))).toThrow("uses names 'left.c'");
  });
});

test("forward is refused once for each production, by name", () => {
  const Sugar = G.extend({ Item: { Twice: { of: "Item" } } });
  const forwards = Sugar.include(signature).forward({ Twice: (n) => Group({ items: [share(n.of), share(n.of)] }) });
  const ag = Sugar.weave("sugar", [aspectsWith(), forwards]);
  expect(analyze(ag)).toMatchObject({
    class: "unknown",
    unused: [],
    opaque: [{ attribute: "$forward", key: "Twice" }],
  });
  expect(() => schedule(ag)).toThrow("'$forward' at 'Twice': the production forwards");
});

describe("a higher-order attribute", () => {
  const withTree = (options, equation, out) =>
    weaveWith(
      { out },
      signature.attributes({ tree: higherOrder("Item", options).on("Top") }).define("tree", { Top: equation }),
    );

  test("that shares a node is refused by name, also under uses", () => {
    for (const equation of [(n) => share(n.left), uses(["left"], (n) => share(n.left))]) {
      expect(() => schedule(withTree({}, equation, (n) => n.tree.a))).toThrow("share refers to a cursor");
    }
  });

  test("with parameters is analysed as one tree, and not scheduled", () => {
    const out = (n) => n.tree(1).a;
    const ag = withTree({ arity: 1 }, (_, n) => Num({ n }), out);
    expect(analyze(ag)).toMatchObject({ opaque: [], cycles: [] });
    expect(() => schedule(ag)).toThrow("'tree' has parameters");
    expect(analyze(withTree({ arity: 1 }, (n) => Num({ n: n.out }), out)).class).toBe("circular");
  });
});

test("merged grammars with added fields are scheduled", () => {
  const Both = G.extend({ Item: { Zero: {} } }).extend(G.extend({ Start: { Top: { last: "Item?" } } }));
  const wider = Both.include(signature);
  const own = [
    wider.define("a", { Zero: () => 0 }),
    wider.override("out", { Top: (n) => n.$children.map((c) => c.b) }),
  ];
  const plan = schedule(Both.weave("both", [aspectsWith(), own]));
  const tree = {
    ...Top({ left: Num({ n: 1 }), items: [], label: "" }),
    items: [Both.nodes.Zero()],
    last: Num({ n: 2 }),
  };
  for (const evaluate of waysOf(plan)) expect(evaluate(tree).out).toEqual([10, 0, 20]);
});

test("a grammar from grammarOf is refused by name", () => {
  const Open = grammarOf()({ tag: "type", start: "Root", keys: { Root: ["items"], Leaf: [] } });
  const ag = Open.weave("open", [Open.attributes({ size: syn().on("Node") }).define("size", { $default: () => 1 })]);
  for (const check of [analyze, schedule]) expect(() => check(ag)).toThrow("its grammar comes from grammarOf");
});
