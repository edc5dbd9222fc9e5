import { EquationError, grammar, higherOrder, inh, input, LimitError, syn, TreeError } from "attrigram";
import { Block, block, items } from "attrigram/grammars/block";
import { Let, letLanguage, parse } from "attrigram/grammars/let";
import { minimum, minimumAspects, repcount, repmin, Tree } from "attrigram/grammars/repmin";
import { schedule, uses } from "attrigram/schedule";
import { describe, expect, test } from "vitest";
import { rebuild } from "./random-grammars.test-support.js";

const { Root, Fork, Leaf } = Tree.nodes;
const comb = (values, nodes = Tree.nodes) =>
  values.map((value) => nodes.Leaf({ value })).reduce((left, right) => nodes.Fork({ left, right }));

function leavesOf(tree) {
  const values = [];
  let at = tree;
  for (; at.kind === "Fork"; at = at.left) values.push(at.right.value);
  return [at.value, ...values.reverse()];
}

/** The three ways to evaluate a tree with a schedule. */
const waysOf = (plan) => [
  plan.evaluate,
  plan.incremental().evaluate,
  (tree, inputs) => rebuild(plan.nodes, tree)(inputs),
];

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

describe("the shipped grammars", () => {
  test("repmin and repcount give the values of the paper", () => {
    const tree = Root({ tree: comb([3, 1, 4, 1, 2]) });
    for (const evaluate of waysOf(schedule(repmin)))
      expect(evaluate(tree)).toEqual({ replaced: comb([1, 1, 1, 1, 1]) });
    for (const evaluate of waysOf(schedule(repcount)))
      expect(evaluate(tree)).toEqual({ replaced: comb([0, 0, 1, 1, 2]) });
  });

  test("Block finds the paper's two errors", () => {
    const { RootP, Use, Decl, Block: Nested } = Block.nodes;
    const [use, decl] = [(name) => Use({ name }), (name) => Decl({ name })];
    const inner = Nested({ its: items([decl("w"), use("y"), use("w")]) });
    const program = RootP({ its: items([use("y"), inner, decl("x"), decl("x"), decl("y"), use("w")]) });
    for (const evaluate of waysOf(schedule(block))) expect(evaluate(program)).toEqual({ errors: ["x", "w"] });
  });

  test("Block takes two visits, and carries lev from the first to the second", () => {
    const plan = schedule(block);
    expect(plan.visits).toEqual({ RootP: 1, NilIts: 2, ConsIts: 2, Use: 2, Decl: 2, Block: 2 });
    expect(String(plan)).toContain(`plan Block
  begin 1 inh(Block.dcli, Block.lev)
    eval (its.lev) uses(Block.lev)
    eval (Block.dclo) uses(Block.dcli)
  end 1 syn(Block.dclo)
  begin 2 inh(Block.env) carried(its.lev)
    eval (its.dcli) uses(Block.env)
    visit (its, 1) inp(its.dcli, its.lev) out(its.dclo)
    eval (its.env) uses(its.dclo)
    visit (its, 2) inp(its.env) out(its.errors)
    eval (Block.errors) uses(its.errors)
  end 2 syn(Block.errors)`);
  });
});

test("any names work, and one name may be a terminal here and an attribute there", () => {
  const odd = 'a "b" \\ `c`';
  const G = grammar(
    { Node: { [odd]: { [odd]: "Node[]", last: "Node?" }, Num: { value: "number" } } },
    { start: "Node", tag: "type" },
  );
  const values = G.attributes({ value: syn().on(odd) });
  const sum = values.define("value", { [odd]: (n) => n.$children.reduce((all, child) => all + child.value, 0) });
  const build = (nodes) =>
    nodes[odd]({ [odd]: [nodes.Num({ value: 1 }), nodes[odd]({ [odd]: [], last: nodes.Num({ value: 2 }) })] });
  const plan = schedule(G.weave("odd", [sum]));
  const results = [plan.evaluate(build(G.nodes)), plan.incremental().evaluate(build(G.nodes)), build(plan.nodes)()];
  expect(results).toEqual([{ value: 3 }, { value: 3 }, { value: 3 }]);
  expect(plan.evaluate(G.nodes.Num({ value: 1 }))).toEqual({});
});

describe("deep and wide trees", () => {
  const values = Array.from({ length: 100_000 }, (_, at) => 5 + (at % 7));

  test("a tree 100,000 deep is evaluated with a tree, without one, and with a cache", () => {
    const plan = schedule(repcount);
    const expected = values.map((_, at) => Math.ceil(at / 7));
    const tree = Root({ tree: comb(values) });
    expect(leavesOf(plan.evaluate(tree).replaced)).toEqual(expected);
    expect(leavesOf(plan.incremental().evaluate(tree).replaced)).toEqual(expected);
    expect(leavesOf(plan.nodes.Root({ tree: comb(values, plan.nodes) })().replaced)).toEqual(expected);
  });

  test("Block programs nest 100,000 deep", () => {
    const nested = ({ RootP, ConsIts, NilIts, Use, Block: Nested }) =>
      RootP({
        its: values.reduce(
          (its) => ConsIts({ it: Nested({ its }), rest: NilIts() }),
          ConsIts({ it: Use({ name: "x" }), rest: NilIts() }),
        ),
      });
    const plan = schedule(block);
    expect(plan.evaluate(nested(Block.nodes)).errors).toEqual(["x"]);
    expect(nested(plan.nodes)().errors).toEqual(["x"]);
  });

  test("a chain runs through a list of 100,000 items in one sweep", () => {
    const List = grammar({ Start: { All: { items: "Item[]" } }, Item: { One: { n: "number" } } }, { start: "Start" });
    const sums = List.attributes({ before: inh().on("Item"), after: syn().on("Start", "Item") });
    const plan = schedule(
      List.weave("sums", [
        sums.chain("before", "after", () => 0),
        sums.define("after", { One: (n) => n.before + n.n }),
      ]),
    );
    expect(String(plan)).toMatch(/for each of items, from the left\n +eval \(items.before\).*\n +visit \(items, 1\)/);
    const tree = List.nodes.All({ items: values.map((n) => List.nodes.One({ n })) });
    for (const evaluate of waysOf(plan)) expect(evaluate(tree).after).toBe(values.reduce((a, b) => a + b));
  });
});

describe("faults", () => {
  const roots = Tree.attributes({ root: syn().on("Start", "Tree") });
  const rootOfLeaf = (n) => {
    if (n.value < 0) throw new RangeError("negative");
    return Math.sqrt(n.value);
  };
  const weaveRoots = (ofFork) =>
    Tree.weave("roots", [roots.define("root", { Root: (n) => n.tree.root, Fork: ofFork, Leaf: rootOfLeaf })]);
  const firstNonZero = weaveRoots((n) => n.left.root || n.right.root);

  test("an equation that throws does no harm unless its value is needed", () => {
    for (const evaluate of waysOf(schedule(firstNonZero))) expect(evaluate(Root({ tree: comb([4, -1]) })).root).toBe(2);
  });

  test("if it is needed, the error is the demand evaluator's", () => {
    const tree = Root({ tree: comb([0, -1, 9]) });
    const { message } = thrownBy(() => firstNonZero.decorate(tree).root);
    const [onTree, cached, treeFree] = waysOf(schedule(firstNonZero)).map((evaluate) => thrownBy(() => evaluate(tree)));
    for (const error of [onTree, cached]) {
      expect(error).toBeInstanceOf(EquationError);
      expect({ message: error.message, path: error.path }).toEqual({ message, path: ["tree", "left", "right"] });
    }
    expect(treeFree).toMatchObject({ attribute: "root", cause: new RangeError("negative") });
  });

  test("a cached fault names the place where its subtree is now", () => {
    const { evaluate } = schedule(firstNonZero).incremental();
    const bad = Leaf({ value: -1 });
    evaluate(Root({ tree: Fork({ left: Leaf({ value: 1 }), right: bad }) }));
    expect(thrownBy(() => evaluate(Root({ tree: Fork({ left: bad, right: bad }) }))).path).toEqual(["tree", "left"]);
  });

  test("an equation can catch the error of what it reads", () => {
    const ag = weaveRoots((n) => {
      try {
        return n.left.root;
      } catch (error) {
        return error.cause.message;
      }
    });
    for (const evaluate of waysOf(schedule(ag))) expect(evaluate(Root({ tree: comb([-1, 1]) })).root).toBe("negative");
  });

  test.each([
    [undefined, "at root: expected Start, found nothing"],
    [Leaf({ value: 1 }), "at root: expected Start, found Leaf"],
    [Root({ tree: Fork({ left: Leaf({ value: 1 }), right: null }) }), "at root.tree.right: expected Tree, found null"],
    [Root({ tree: { kind: "Twig" } }), 'at root.tree: expected Tree, found the unknown kind "Twig"'],
    [Root({ tree: Root({ tree: Leaf({ value: 1 }) }) }), "at root.tree: expected Tree, found Root"],
    [Root({ tree: [] }), "at root.tree: expected Tree, found an array"],
  ])("a malformed tree gets a TreeError: %#", (tree, message) => {
    for (const evaluate of waysOf(schedule(repmin)).slice(0, 2)) {
      expect(() => evaluate(tree)).toThrow(TreeError);
      expect(() => evaluate(tree)).toThrow(message);
    }
  });

  test("so does a tree that contains itself", () => {
    const loop = { kind: "Fork", left: Leaf({ value: 1 }) };
    loop.right = Fork({ left: loop, right: loop });
    expect(() => schedule(repmin).evaluate(Root({ tree: loop }))).toThrow("found a node that contains itself");
  });

  test("a constructor refuses a child that does not fit, and only the root can be called", () => {
    const [{ nodes }, other] = [schedule(repmin), schedule(repcount)];
    const leaf = nodes.Leaf({ value: 1 });
    expect(() => nodes.Fork({ left: leaf })).toThrow("at root.right: expected Tree, found nothing");
    expect(() => nodes.Root({ tree: nodes.Root({ tree: leaf }) })).toThrow("expected Tree, found Root");
    expect(() => other.nodes.Root({ tree: leaf })).toThrow("found Leaf of another schedule");
    expect(() => leaf()).toThrow("at root: expected Start, found Leaf");
  });
});

describe("evaluation with no tree", () => {
  test("what needs no inherited value is computed by the constructors, once", () => {
    const log = [];
    const logged = minimum.attributes({ gap: syn().on("Start", "Tree"), unit: input() });
    const { nodes } = schedule(
      Tree.weave("logged", [
        minimumAspects,
        logged.override("localMin", { Leaf: (n) => log.push("min") && n.value }),
        logged.collect("gap", { empty: 0, combine: (a, b) => a + b }),
        logged.define("gap", { Leaf: (n) => log.push("gap") && (n.value - n.globalMin) * n.unit }),
      ]),
    );
    const root = nodes.Root({ tree: comb([3, 1], nodes) });
    expect(log).toEqual(["min", "min"]);
    expect([root({ unit: 1 }), root({ unit: 10 })]).toEqual([{ gap: 2 }, { gap: 20 }]);
    expect(log).toEqual(["min", "min", "gap", "gap", "gap", "gap"]);
    expect(() => root()).toThrow("the input 'unit' is missing");
  });

  test("a visit function can stand in several places, and beside nodes", () => {
    const { nodes, evaluate } = schedule(repcount);
    const shared = comb([1, 2], nodes);
    const expected = repcount.decorate(Root({ tree: Fork({ left: comb([1, 2]), right: comb([1, 2]) }) })).replaced;
    expect(nodes.Root({ tree: nodes.Fork({ left: shared, right: shared }) })().replaced).toEqual(expected);
    expect(nodes.Root({ tree: nodes.Fork({ left: comb([1, 2]), right: shared }) })().replaced).toEqual(expected);
    expect(evaluate(Root({ tree: Fork({ left: shared, right: comb([1, 2]) }) })).replaced).toEqual(expected);
  });

  test("a parser from attrigram/text calls the constructors", () => {
    const values = Let.attributes({
      before: inh().on("Block", "Decl", "Expr"),
      after: syn().on("Decl"),
      value: syn().on("Program", "Block", "Decl", "Expr"),
    });
    const ag = Let.weave("sequential", [
      values.define("before", {
        $root: () => ({}),
        "Let.decls": (n, decl) => decl.$prev?.after ?? n.before,
        "Let.body": (n) => n.decls.at(-1)?.after ?? n.before,
      }),
      values.define("after", { Decl: (n) => ({ ...n.before, [n.name]: n.value }) }),
      values.each("value", ["Root", "Nested"], (n) => n.block.value),
      values.define("value", {
        ...{
          Let: (n) => n.body.value,
          Assign: (n) => n.init.value,
          Constant: (n) => n.n,
          Variable: (n) => n.before[n.name],
        },
        Expr: ({ kind, left: { value: a }, right: { value: b } }) =>
          ({ Plus: a + b, Minus: a - b, Times: a * b, Divide: a / b })[kind],
      }),
    ]);
    const text = "let a = 2  b = let c = a * 3 in c + 1  in a * b - 4";
    expect(letLanguage.parseWith(schedule(ag).nodes, text)()).toEqual({ value: 10 });
    expect(ag.decorate(parse(text)).value).toBe(10);
  });

  test("one grammar's output feeds another's constructors", () => {
    const second = schedule(repcount).nodes;
    const mirrors = Tree.attributes({ mirrored: syn().on("Start", "Tree") });
    const mirror = mirrors.define("mirrored", {
      Root: (n) => second.Root({ tree: n.tree.mirrored }),
      Fork: (n) => second.Fork({ left: n.right.mirrored, right: n.left.mirrored }),
      Leaf: (n) => second.Leaf({ value: n.value }),
    });
    const { nodes } = schedule(Tree.weave("mirror", [mirror]));
    const expected = Fork({ left: Leaf({ value: 0 }), right: comb([1, 1]) });
    expect(
      nodes
        .Root({ tree: comb([1, 2, 1], nodes) })()
        .mirrored().replaced,
    ).toEqual(expected);
  });
});

describe("higher-order attributes", () => {
  const Sums = grammar(
    {
      Start: { Top: { e: "Expr" } },
      Expr: { Add: { a: "Expr", b: "Expr" }, X: {}, Twice: { e: "Expr" }, Fib: { k: "number" } },
    },
    { start: "Start" },
  );
  const signature = Sums.attributes({
    x: inh().on("Expr"),
    value: syn().on("Start", "Expr"),
    body: higherOrder("Expr").on("Twice", "Fib"),
  });
  const weaveSums = (ofFib, body) =>
    Sums.weave("sums", [
      signature.define("x", { "Top.e": () => 1 }),
      signature.define("value", {
        Top: (n) => n.e.value,
        Add: (n) => n.a.value + n.b.value,
        X: (n) => n.x,
        Twice: (n) => n.body.value,
        Fib: ofFib,
      }),
      signature.define("body", { Twice: (n) => Add({ a: n.e.$node, b: n.e.$node }), Fib: body }),
    ]);
  const { Top, Add, X, Twice, Fib } = Sums.nodes;
  const guarded = (n) => (n.k < 2 ? n.k * n.x : n.body.value);

  test("an attached tree is visited like a child, and an endless one only as far as it is needed", () => {
    const plan = schedule(weaveSums(guarded, (n) => Add({ a: Fib({ k: n.k - 1 }), b: Fib({ k: n.k - 2 }) })));
    const tree = Top({ e: Twice({ e: Twice({ e: Add({ a: X(), b: Fib({ k: 10 }) }) }) }) });
    for (const evaluate of waysOf(plan)) expect(evaluate(tree).value).toBe(4 * 56);
  });

  test("attached trees nest 30,000 deep", () => {
    const plan = schedule(weaveSums(guarded, (n) => Fib({ k: n.k - 1 })));
    expect(plan.evaluate(Top({ e: Fib({ k: 30_000 }) })).value).toBe(1);
  });

  test("a need that has no end meets the grammar's maxDepth", () => {
    const plan = schedule(
      weaveSums(
        (n) => n.body.value,
        () => Fib({ k: 1 }),
      ).configure({ maxDepth: 1000 }),
    );
    expect(() => plan.evaluate(Top({ e: Fib({ k: 1 }) }))).toThrow(LimitError);
  });

  test("the equation may call the schedule's own constructors, so that no tree is built", () => {
    const plan = schedule(
      weaveSums(guarded, (n) => plan.nodes.Add({ a: plan.nodes.X(), b: plan.nodes.X({ k: n.k }) })),
    );
    for (const evaluate of waysOf(plan)) expect(evaluate(Top({ e: Fib({ k: 5 }) })).value).toBe(2);
  });

  test("a tree of the wrong sort gets a TreeError if it is needed", () => {
    const plan = schedule(weaveSums(guarded, () => Top({ e: X() })));
    expect(plan.evaluate(Top({ e: Fib({ k: 1 }) })).value).toBe(1);
    expect(() => plan.evaluate(Top({ e: Fib({ k: 2 }) }))).toThrow("at root.e.body: expected Expr, found Top");
  });
});

describe("incremental evaluation", () => {
  const full = (depth, first = 0) =>
    depth === 0
      ? Leaf({ value: first + 1 })
      : Fork({ left: full(depth - 1, first), right: full(depth - 1, first + 2 ** (depth - 1)) });
  const withLast = (tree, value) =>
    tree.kind === "Leaf" ? Leaf({ value }) : { ...tree, right: withLast(tree.right, value) };
  const boxed = minimum.attributes({ box: inh().on("Tree"), excess: syn().on("Start", "Tree") });
  let runs = 0;
  const ag = Tree.weave("boxed", [
    minimumAspects,
    boxed.define("box", { "Root.tree": (n) => ({ least: n.tree.localMin }) }),
    boxed.collect("excess", { empty: 0, combine: (a, b) => a + b }),
    boxed.define("excess", { Leaf: (n) => ++runs && n.value - n.box.least }),
  ]);
  const runsFor = ({ evaluate }, tree) => {
    const expected = ag.decorate(Root({ tree })).excess;
    runs = 0;
    expect(evaluate(Root({ tree })).excess).toBe(expected);
    return runs;
  };
  const tree = full(8);

  test("visits are reused while the inherited values are equal, by the user's equality if there is one", () => {
    const [byIdentity, byValue] = [undefined, { equals: { box: (a, b) => a.least === b.least } }].map((options) =>
      schedule(ag).incremental(options),
    );
    expect([tree, withLast(tree, 9)].map((one) => runsFor(byIdentity, one))).toEqual([256, 256]);
    expect([tree, withLast(tree, 9), withLast(tree, 0), tree].map((one) => runsFor(byValue, one))).toEqual([
      256, 1, 256, 0,
    ]);
  });

  test.each([1, 2, 7, 100])("the cache never holds more than %i visits", (maxEntries) => {
    const incremental = schedule(ag).incremental({ maxEntries });
    for (let edit = 0; edit < 5; edit++) {
      runsFor(incremental, withLast(tree, edit));
      expect(incremental.size).toBeGreaterThan(0);
      expect(incremental.size).toBeLessThanOrEqual(maxEntries);
    }
  });

  test("wrong options are refused", () => {
    const plan = schedule(ag);
    expect(() => plan.incremental({ equals: { excess: () => true } })).toThrow(
      "'equals' names 'excess', which is not inherited or an input",
    );
    expect(() => plan.incremental({ equals: () => true })).toThrow("'equals' is a function, not an object");
    expect(() => plan.incremental({ size: 3 })).toThrow("there is no option 'size'");
  });
});

describe("uses", () => {
  const sizes = Tree.attributes({ size: syn().on("Start", "Tree"), side: inh().on("Tree") });
  const total = (...parts) => parts.reduce((sum, part) => sum + part.size, 0);
  const describeChild = (child) => `${child.kind}.${child.$field}`;
  const weaveSizes = (ofFork) =>
    Tree.weave("sizes", [
      sizes.define("side", { $root: () => "", "Fork.*": uses(["$child.$field"], (_, child) => describeChild(child)) }),
      sizes.define("size", { Root: (n) => n.tree.size, Fork: ofFork, Leaf: (n) => n.side.length }),
    ]);
  const tree = Root({ tree: comb([1, 2, 3]) });

  test("an equation with stated uses serves both evaluators", () => {
    const ag = weaveSizes(uses(["left.size", "right.size"], (n) => total(n.left, n.right)));
    expect(ag.decorate(tree).size).toBe(29);
    for (const evaluate of waysOf(schedule(ag))) expect(evaluate(tree).size).toBe(29);
  });

  test("a read that was not stated throws", () => {
    const plan = schedule(weaveSizes(uses(["left.size", "right"], (n) => total(n.left, n.right))));
    expect(() => plan.evaluate(tree)).toThrow("it reads 'size' of Leaf, which is not among its uses");
  });

  test("stated uses take part in cycles", () => {
    expect(() => schedule(weaveSizes(uses(["size"], (n) => total(n))))).toThrow("'size' depends on itself");
  });

  test("a statement does not hide a reference", () => {
    expect(() => schedule(weaveSizes(uses(["left"], (n) => n.left)))).toThrow("visits cannot follow references");
  });

  test("a path that names nothing is refused, and so are wrong arguments", () => {
    expect(() => schedule(weaveSizes(uses(["left.sise"], total)))).toThrow(
      "'size' at 'Fork': uses names 'left.sise', which the cursor does not have",
    );
    expect(() => uses("left", total)).toThrow("expected an array of paths");
    expect(() => uses([], 3)).toThrow("the equation is 3, not a function");
  });
});
