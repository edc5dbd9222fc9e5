import { EquationError, grammar, higherOrder, inh, LimitError, syn, TreeError } from "attrigram";
import { repcount, repmin, Tree } from "attrigram/grammars/repmin";
import { schedule } from "attrigram/schedule";
import { describe, expect, test } from "vitest";
import { comb, thrownBy, waysOf } from "../evaluation.test-support.js";

const { Root, Fork, Leaf } = Tree.nodes;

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

  test("what it makes of the error is not kept for a subtree that moves", () => {
    const ag = weaveRoots((n) => {
      try {
        return `${n.left.root} ${n.right.root}`;
      } catch (error) {
        return error.path.join(".");
      }
    });
    const { evaluate } = schedule(ag).incremental();
    const [bad, good] = [Leaf({ value: -1 }), Leaf({ value: 1 })];
    const catching = Fork({ left: bad, right: good });
    for (const [left, right, root] of [
      [good, good, "1 1"],
      [catching, good, "tree.left.left 1"],
      [good, catching, "1 tree.right.left"],
      [good, bad, "tree.right"],
      [catching, catching, "tree.left.left tree.right.left"],
    ]) {
      expect(evaluate(Root({ tree: Fork({ left, right }) })).root).toBe(root);
    }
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

  test("attached trees nest 30,000 deep", { tags: "slow" }, () => {
    const plan = schedule(weaveSums(guarded, (n) => Fib({ k: n.k - 1 })));
    expect(plan.evaluate(Top({ e: Fib({ k: 30_000 }) })).value).toBe(1);
  });

  test("an equation over many put-off values is not run again for each", () => {
    const List = grammar({ Start: { All: { items: "Item[]" } }, Item: { Down: { k: "number" } } }, { start: "Start" });
    const counts = List.attributes({ steps: syn().on("Start", "Item"), next: higherOrder("Item").on("Item") });
    let runs = 0;
    const steps = counts.define("steps", {
      All: (n) => ++runs && n.items.reduce((sum, item) => sum + item.steps, 0),
      Down: (n) => (n.k === 0 ? 0 : 1 + n.next.steps),
    });
    const plan = schedule(
      List.weave("steps", [steps, counts.define("next", { Down: (n) => List.nodes.Down({ k: n.k - 1 }) })]),
    );
    const items = Array.from({ length: 500 }, () => List.nodes.Down({ k: 3 }));
    expect(plan.evaluate(List.nodes.All({ items })).steps).toBe(1500);
    expect(runs).toBe(2);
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
