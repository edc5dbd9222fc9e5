import {
  CycleError,
  collection,
  EquationError,
  fixpoint,
  grammar,
  higherOrder,
  inh,
  input,
  itemsWith,
  LimitError,
  rewrite,
  syn,
  TreeError,
} from "attrigram";
import { explain, profile, trace } from "attrigram/inspect";
import { live, RemovedNodeError } from "attrigram/live";
import { language } from "attrigram/text";
import { describe, expect, it } from "vitest";
import { chain, Fork, G, Leaf, List, leaf, leaves, root, thrownBy, Wrap } from "../evaluator/trees.test-support.js";
import { changed } from "./edits.test-support.js";

const list = (...items) => List({ items });
const withItems = (tree, change) => changed(tree, ["tree", "items"], change);

/** The equations that a function runs, each as its attribute and path. */
function ran(subject, body) {
  const runs = [];
  trace(subject, ({ type, attribute, path }) => type === "end" && runs.push([attribute, ...path].join(" ")), body);
  return runs;
}

const s = G.attributes({ sum: syn().on("Start", "Tree"), depth: inh().on("Tree"), odd: collection().on("Start") });
const sums = [
  s.collect("sum", { empty: 0, combine: (a, b) => a + b }),
  s.define("sum", { Leaf: (n) => n.value }),
  s.define("depth", { "Root.tree": () => 0, "Wrap.inner": (n) => n.depth + 1 }),
  s.contribute("odd", { Leaf: (n) => (n.value % 2 ? [n.value] : []) }),
];
const ag = G.weave("sums", sums);

/** A weave with one attribute `x` of the root, and a reader of it. */
function weaveX(equation, declare = (declaration) => declaration) {
  const x = G.attributes({ x: declare(syn({ arity: 0 }).on("Start")), reader: syn().on("Start") });
  return G.weave("x", [sums, s.include(x).define("x", { Root: equation }), x.define("reader", { Root: (n) => [n.x] })]);
}

describe("update", () => {
  it("runs no equation, and a read then runs those that the edit reaches", () => {
    const tree = root(list(Fork({ left: leaf(1), right: leaf(2) }), leaf(3)));
    const model = live(ag, tree);
    expect([model.root.sum, model.root.odd]).toEqual([6, [1, 3]]);
    expect(ran(model, () => model.update(changed(tree, ["tree", "items", 0, "left"], () => leaf(5))))).toEqual([]);
    expect(ran(model, () => expect(model.root.sum).toBe(10))).toEqual([
      "sum tree items 0 left",
      "sum tree items 0",
      "sum tree",
      "sum",
    ]);
    expect(ran(model, () => model.root.sum)).toEqual([]);
  });

  it("refuses a wrong root, missing inputs and a call from an equation, and is then as it was", () => {
    const given = G.attributes({ bias: input(), x: syn().on("Start") });
    const model = live(G.weave("t", [given.define("x", { Root: (n) => n.bias?.() ?? 0 })]), root(leaf()), {
      bias: undefined,
    });
    expect(() => model.update(leaf())).toThrow("at root: expected Start, found Leaf");
    expect(() => model.update(root(leaf(2)), {})).toThrow("'bias'");
    expect([model.root.x, model.root.tree.value]).toEqual([0, 1]);
    model.update(root(leaf()), { bias: () => model.update(root(leaf())) });
    expect(() => model.root.x).toThrow("update cannot be called while an equation is running");
    expect(() => live({}, root(leaf()))).toThrow("not a woven grammar");
  });

  it("keeps the inputs unless it is given others, and follows each by itself", () => {
    const given = G.attributes({ a: input(), b: input(), x: syn().on("Start"), y: syn().on("Start") });
    const woven = G.weave("t", [
      given.define("x", { Root: (n) => n.a.length }),
      given.define("y", { Root: (n) => n.b }),
    ]);
    const model = live(woven, root(leaf()), { a: [1], b: 1 });
    const read = () => [model.root.x, model.root.y];
    model.update(root(leaf(2)));
    expect(read()).toEqual([1, 1]);
    model.update(root(leaf(2)), { a: [1], b: 2 });
    expect([ran(model, read), read()]).toEqual([["y"], [1, 2]]);
  });

  it("takes a malformed tree, fails the reads that need the fault, and recovers", () => {
    const tree = root(Fork({ left: leaves(2), right: leaf(3) }));
    const model = live(ag, tree);
    expect(model.root.sum).toBe(4);
    for (const fault of [undefined, 7, [leaf(), { kind: "Twig" }], [null]]) {
      const broken = changed(tree, ["tree", "left", "items"], () => fault);
      model.update(broken);
      expect(thrownBy(() => model.root.sum)).toBeInstanceOf(TreeError);
      expect(thrownBy(() => model.root.odd).message).toBe(thrownBy(() => ag.decorate(broken).odd).message);
      expect(model.root.tree.right.sum).toBe(3);
      model.update(tree);
      expect([model.root.sum, model.root.odd]).toEqual([4, [1, 3]]);
    }
  });

  it("gives a new root when the root's production changes", () => {
    const Any = grammar({ Tree: { One: {}, Two: {} } }, { start: "Tree" });
    const model = live(Any.weave("t", []), Any.nodes.One());
    const old = model.root;
    model.update(Any.nodes.Two());
    expect(model.root.kind).toBe("Two");
    expect(() => old.$node).toThrow(RemovedNodeError);
  });
});

describe("a value that is computed again", () => {
  const stops = (equation, declare) => {
    const model = live(weaveX(equation, declare), root(leaf(1)));
    expect(model.root.reader).toHaveLength(1);
    model.update(root(leaf(3)));
    return String(ran(model, () => model.root.reader)) === "x";
  };
  const parity = (n) => n.tree.value % 2;
  class Box {}

  it.each([
    ["a number", (n) => parity(n) + Number.NaN],
    ["an array", (n) => [parity(n), [n.tree]]],
    ["a set", (n) => new Set([parity(n), n.tree])],
    ["a map", (n) => new Map([[n.tree, { parity: parity(n) }]])],
    ["a node that it builds", (n) => leaf(parity(n))],
  ])("stops there if it is %s with the same content", (_what, equation) => {
    expect(stops(equation)).toBe(true);
  });

  it.each([
    ["an instance of a class", (n) => parity(n) && new Box()],
    ["a set in another order", (n) => new Set(n.tree.value === 1 ? "ab" : "ba")],
    [
      "an object with a getter",
      (n) =>
        parity(n) && {
          get late() {
            return 1;
          },
        },
    ],
    [
      "an object that holds itself",
      (n) => {
        const loop = { parity: parity(n) };
        return Object.assign(loop, { loop });
      },
    ],
  ])("goes on if it is %s", (_what, equation) => {
    expect(stops(equation)).toBe(false);
  });

  it("is compared by the attribute's own equality, if it states one", () => {
    expect(
      stops(
        (n) => Object.assign(new Box(), { parity: parity(n) }),
        (x) => x.equals((a, b) => a.parity === b.parity),
      ),
    ).toBe(true);
    expect(
      stops(
        (n) => [parity(n)],
        (x) => x.equals(Object.is),
      ),
    ).toBe(false);
    expect(() => weaveX(parity, (x) => x.equals(1))).toThrow("the equals of 'x' is not a function");
  });

  it("holds the present node, even if that is like the last", () => {
    const [model, next] = [
      live(
        weaveX((n) => ({ at: n.$node.tree })),
        root(leaf()),
      ),
      root(leaf()),
    ];
    expect(model.root.reader).toHaveLength(1);
    model.update(next);
    expect(model.root.reader[0].at).toBe(next.tree);
  });

  it("stays one object for all who are handed it", () => {
    const typed = G.attributes({ type: syn().on("Tree") });
    const woven = G.weave("t", [
      typed.define("type", { Leaf: () => ({ name: "t" }), $default: (n) => n.$children[0].type }),
    ]);
    const model = live(woven, root(list(leaf(1))));
    expect(model.root.tree.type).toEqual({ name: "t" });
    model.update(root(list(leaf(2), leaf(1))));
    expect(model.root.tree.type).toBe(model.root.tree.items[0].type);
  });
});

describe("a cursor", () => {
  const tree = root(list(leaf(1), chain(2, leaf(2)), leaf(3)));

  it("stays the same object, with its values, when items are inserted before it", () => {
    const model = live(ag, tree);
    const [items, sum] = [model.root.tree.items, model.root.sum];
    model.update(withItems(tree, (old) => [leaf(9), ...old]));
    expect(model.root.tree.items.slice(1).every((item, at) => item === items[at])).toBe(true);
    expect([items[2].$index, items[0].$prev.value, items.length]).toEqual([3, 9, 3]);
    expect(ran(model, () => expect(model.root.sum).toBe(sum + 9))).toEqual(["sum tree items 0", "sum tree", "sum"]);
  });

  it("follows its node under another parent, and inherits from there", () => {
    const model = live(ag, tree);
    const moved = model.root.tree.items[1];
    expect([moved.sum, moved.inner.inner.depth]).toEqual([2, 2]);
    model.update(withItems(tree, ([a, b, c]) => [a, Wrap({ inner: b }), c]));
    expect(model.root.tree.items[1].inner).toBe(moved);
    expect([ran(model, () => moved.sum), moved.inner.inner.depth]).toEqual([[], 3]);
  });

  it("says so when its node is gone, and can still be printed", () => {
    const model = live(ag, tree);
    const gone = model.root.tree.items[1].inner;
    expect(gone.sum).toBe(2);
    model.update(withItems(tree, (old) => old.toSpliced(1, 1)));
    for (const name of ["sum", "depth", "inner", "$node", "$parent", "$root", "$children", "$index", "$next", "$path"])
      expect(() => gone[name], name).toThrow(RemovedNodeError);
    expect(thrownBy(() => gone.sum).message).toBe(
      "this cursor's node is gone: removed Wrap at root.tree.items[1].inner",
    );
  });

  it("is matched by structure in a tree that shares nothing", () => {
    const wide = root(list(...Array.from({ length: 30 }, (_, at) => Fork({ left: leaf(at), right: chain(2) }))));
    const model = live(ag, wide);
    const [items, sum] = [model.root.tree.items, model.root.sum];
    const edited = withItems(wide, (old) => [old[29], Fork({ left: leaf(99), right: chain(2) }), ...old.slice(0, 29)]);
    model.update(structuredClone(changed(edited, ["tree", "items", 12, "right", "inner", "inner"], () => leaf(2))));
    expect(model.root.tree.items.map((item) => items.indexOf(item))).toEqual([29, -1, ...Array(29).keys()]);
    expect(ran(model, () => expect(model.root.sum).toBe(sum + 101))).toHaveLength(5 + 4 + 2);
  });

  it("is found by $find from its present node only", () => {
    const model = live(ag, tree);
    const last = model.root.$find(tree.tree.items[2]);
    const next = withItems(tree, ([a, b]) => [Wrap({ inner: b }), a, leaf(4)]);
    model.update(next);
    expect([tree.tree.items[2], next.tree.items[2]].map((node) => model.root.$find(node) === last)).toEqual([
      false,
      true,
    ]);
    expect(model.root.$find(tree.tree.items[1].inner).$path).toEqual(["tree", "items", 0, "inner", "inner"]);
  });

  it("in a generated tree is kept too, and is brought up to date when it is read", () => {
    const made = s.attributes({ copies: higherOrder("Tree").on("Root") });
    const woven = G.weave("t", [
      sums,
      made.define("depth", { "Root.copies": () => 0 }),
      made.define("copies", { Root: (n) => leaves(n.tree.value) }),
    ]);
    const model = live(woven, root(leaf(3)));
    const [{ copies }, [, second, third]] = [model.root, model.root.copies.items];
    expect(copies.sum).toBe(3);
    model.update(root(leaf(2)));
    expect(ran(model, () => expect(copies.sum).toBe(1))).toEqual(["copies", "sum copies"]);
    expect(second.$next).toBeUndefined();
    expect(() => third.value).toThrow(RemovedNodeError);
  });

  it("can be given to rewrite, fixpoint and explain", () => {
    const model = live(ag, tree);
    const doubled = rewrite(model.root, (n) => (n.kind === "Leaf" ? leaf(n.sum * 2 + n.depth) : undefined));
    model.update(doubled);
    expect([model.root.sum, model.root.odd]).toEqual([14, []]);
    const grow = { step: (n) => leaf(n.sum + 1), until: (n) => n.$root.sum === 17, result: (n) => n.$root.odd };
    expect(fixpoint(model.root.tree.items[0], grow)).toEqual([5]);
    expect(`${explain(model.root, "sum")}`).toBe(`${explain(ag.decorate(doubled), "sum")}`);
  });
});

describe("trouble that comes and goes", () => {
  const trouble = G.attributes({ x: syn({ arity: 1 }).on("Start", "Tree") });
  const woven = G.weave(
    "t",
    trouble.define("x", {
      Leaf: (n, k) => [() => 1, () => n.nothing.x, () => n.$root.x(k), () => n.x(k + 1)][n.value](),
      $default: (n, k) => n.$children.reduce((sum, child) => sum + child.x(k), 0),
    }),
    { maxDepth: 500 },
  );

  it.each([
    [1, EquationError],
    [2, CycleError],
    [3, LimitError],
  ])("gives decorate's error, with the present path, and then its value again (%i)", (value, type) => {
    const model = live(woven, root(list(leaf(0))));
    for (const items of [[0], [0, value], [0, 0, value], [0, 0]]) {
      const tree = root(list(...items.map(leaf)));
      model.update(tree);
      if (!items.includes(value)) expect(model.root.x(0)).toBe(items.length);
      else {
        const error = thrownBy(() => model.root.x(0));
        expect([error.constructor, error.message]).toEqual([type, thrownBy(() => woven.decorate(tree).x(0)).message]);
      }
    }
  });

  it("runs an uncached attribute again for an argument that was written to", () => {
    const emits = G.attributes({ emit: syn({ arity: 1 }).on("Tree").uncached(), text: syn().on("Start") });
    const aspects = [
      emits.define("emit", {
        Leaf: (n, out) => out.push(n.value),
        $default: (n, out) => [0, 1].map(() => n.inner.emit(out)),
      }),
      emits.define("text", {
        Root: (n) => {
          const out = [];
          n.tree.emit(out);
          return out.join("");
        },
      }),
    ];
    const model = live(G.weave("t", aspects), root(chain(1, leaf(1))));
    expect(model.root.text).toBe("11");
    model.update(root(chain(1, leaf(2))));
    expect(model.root.text).toBe("22");
  });
});

describe("a fixed point", () => {
  const ring = G.attributes({ odd: syn().on("Leaf"), lit: syn().on("Leaf").circular({ bottom: false }) });
  const woven = G.weave("t", [
    ring.define("odd", { Leaf: (n) => n.value % 2 === 1 }),
    ring.define("lit", { Leaf: (n) => (n.$next ?? n.$parent.items[0]).lit || n.odd }),
  ]);
  const lit = (model) => model.root.tree.items.map((n) => n.lit);

  it("falls again when what held it up is gone, though its last round did not read that", () => {
    const model = live(woven, root(list(leaf(0), leaf(1), leaf(2))));
    expect(lit(model)).toEqual([true, true, true]);
    model.update(root(list(leaf(0), leaf(4), leaf(2))));
    expect(lit(model)).toEqual([false, false, false]);
  });

  it("is kept whole if its inputs come out the same", () => {
    const model = live(woven, root(list(leaf(0), leaf(4), leaf(2))));
    lit(model);
    model.update(root(list(leaf(0), leaf(6), leaf(2))));
    expect(ran(model, () => lit(model))).toEqual(["odd tree items 1"]);
  });
});

describe("many files", () => {
  const Files = grammar(
    {
      Start: { Workspace: { files: "File[]" } },
      File: { Source: { defs: "Def[]" } },
      Def: { Fun: { name: "string", calls: "Call[]" } },
      Call: { Use: { name: "string" } },
    },
    { start: "Start" },
  );
  const text = language(Files, {
    tokens: { name: /\w+/ },
    rules: (rule) => [
      rule("Start", "<files:File*\n>", "Workspace"),
      rule("File", "{<defs:Def*\n>}", "Source"),
      rule("Def", "<name>(<calls:Call* >)", "Fun"),
      rule("Call", "<name>", "Use"),
    ],
  });
  const names = Files.attributes({
    decl: syn().on("Use"),
    uses: collection().on("Fun"),
    errors: collection().on("Start"),
  });
  const woven = Files.weave("files", [
    names.define("decl", { Use: (n) => itemsWith(n.$root, "files.defs", "name", n.name)[0] }),
    names.contribute("uses", { Use: { to: (n) => n.decl, values: (n) => [n] } }),
    names.contribute("errors", {
      Use: (n) => (n.decl ? [] : [`line ${text.locate(n).line}: no ${n.name}`]),
      Fun: (n) => (n.uses.length > 0 ? [] : [`${n.name} is unused`]),
    }),
  ]);
  function open(source) {
    const document = text.open(source);
    const model = live(woven, document.tree);
    const type = (before, after) => {
      document.edit(document.text.indexOf(before), document.text.indexOf(before) + before.length, after);
      model.update(document.tree);
    };
    return { model, type, errors: model.root.errors };
  }

  it("runs no equation in another file for an edit inside one function", () => {
    const { model, type, errors } = open("{a(b c) b(a)}\n{c(a b z)}\n{d(d)}");
    expect(errors).toEqual(["line 2: no z"]);
    type("d(d)", "d(d y)");
    const runs = ran(model, () => expect(model.root.errors).toEqual(["line 2: no z", "line 3: no y"]));
    expect(runs.filter((run) => /files [01]/.test(run))).toEqual([]);
    expect(runs).toContain("decl files 2 defs 0 calls 1");
  });

  it("follows a look-up that found nothing, and a node that only moved in the text", () => {
    const { model, type } = open("{a(a y)}\n{b(b z)}");
    type("{b", "\n\n{b");
    expect(model.root.errors).toEqual(["line 1: no y", "line 4: no z"]);
    type("{b", "{y() b");
    expect(model.root.errors).toEqual(["line 4: no z"]);
  });

  it("tells in a trace why each equation ran, and in a profile how many did", () => {
    const { model, type } = open("{a(a b) b()}");
    type("b()", "c()");
    const lines = [];
    trace(
      woven,
      (event) => event.type === "start" && lines.push(`${event}`),
      () => model.root.errors,
    );
    expect(lines).toContain(
      "start decl of Use at root.files[0].defs[0].calls[1], because 'files.defs' of Workspace at root changed",
    );
    expect(lines).toContain(
      "start errors of Fun at root.files[0].defs[0], because decl of Use at root.files[0].defs[0].calls[1] changed",
    );
    type("c()", "b()");
    expect(profile(model, () => model.root.errors).attributes.find(({ attribute }) => attribute === "decl").runs).toBe(
      1,
    );
  });
});

describe("size", () => {
  function editsTheBottom(depth) {
    const model = live(ag, root(chain(depth, leaf(1))));
    const bottom = (tree) => model.root.$find(tree);
    expect([model.root.sum, model.root.odd]).toEqual([1, [1]]);
    const last = leaf(3);
    model.update(root(chain(depth, last)));
    expect([model.root.sum, model.root.odd, bottom(last).depth]).toEqual([3, [3], depth]);
    model.update(root(leaf(5)));
    expect(model.root.odd).toEqual([5]);
  }

  it("takes an edit at the bottom of a deep tree", () => editsTheBottom(400));

  it("takes one at the bottom of 20,000 levels", { tags: "slow" }, () => editsTheBottom(20_000));

  it("runs as few equations for an edit in a long list as in a short one", () => {
    const runsAt = (length) => {
      let tree = root(leaves(length));
      const model = live(ag, tree);
      expect(model.root.odd).toHaveLength(length / 2);
      return [(old) => [leaf(7), ...old], (old) => old.with(50, Leaf({ value: 2 })), (old) => old.toSpliced(70, 3)].map(
        (change) => {
          tree = withItems(tree, change);
          model.update(tree);
          const runs = ran(model, () => model.root.odd);
          expect(model.root.odd).toEqual(ag.decorate(tree).odd);
          return runs.length;
        },
      );
    };
    expect(runsAt(600)).toEqual(runsAt(100));
  });
});
