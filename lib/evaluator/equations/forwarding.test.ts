import {
  CycleError,
  collection,
  GrammarError,
  grammar,
  higherOrder,
  inh,
  LimitError,
  rewrite,
  share,
  syn,
} from "attrigram";
import { live } from "attrigram/live";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../trees.test-support.js";

const Core = grammar(
  {
    Start: { Root: { body: "Expr" } },
    Expr: {
      Num: { n: "number" },
      Use: { name: "string" },
      Sum: { terms: "Expr[]" },
      Let: { name: "string", init: "Expr", body: "Expr" },
    },
  },
  { start: "Start" },
);
const Sugar = Core.extend({
  Expr: {
    Paren: { inner: "Expr" },
    Twice: { of: "Expr" },
    Where: { body: "Expr", name: "string", init: "Expr" },
    Lets: { bindings: "Binding[]", body: "Expr" },
    Times: { count: "Expr", of: "Expr" },
    Backwards: { terms: "Expr[]" },
  },
  Binding: { Bind: { name: "string", init: "Expr" } },
});
const { Root, Num, Use, Sum, Let, Paren, Twice, Where, Lets, Times, Backwards, Bind } = Sugar.nodes;
const num = (n) => Num({ n });
const use = (name) => Use({ name });

const base = Core.attributes({
  value: syn().on("Expr"),
  lookup: inh({ arity: 1 }).on("Expr"),
  depth: inh({ arity: 0 }).on("Expr"),
  rank: inh({ arity: 0 }).on("Expr"),
  before: inh({ arity: 0 }).on("Expr"),
  after: syn().on("Expr"),
  leaves: syn().on("Start", "Expr"),
  unbound: collection().on("Start"),
  kinds: collection().on("Start"),
  inside: collection({ local: true }).on("Start", "Let"),
});
let runs = 0;
const core = [
  base.define("value", {
    Num: (n) => {
      runs++;
      return n.n;
    },
    Use: (n) => n.lookup(n.name) ?? 0,
    Sum: (n) => n.terms.reduce((sum, term) => sum + term.value, 0),
    Expr: (n) => n.body.value,
  }),
  base.define("lookup", {
    $root: () => undefined,
    "Let.body": (n, name) => (name === n.name ? n.init.value : n.lookup(name)),
  }),
  base.define("depth", { $root: () => 0, $default: (n) => (n.kind === "Root" ? 0 : n.depth) + 1 }),
  base.define("rank", {
    $root: () => "",
    "Sum.terms": (n, child) => `${child.$field}${child.$index}/${n.terms.indexOf(child)}/${child.$prev?.value}`,
  }),
  base.chain("before", "after", () => 0),
  base.define("after", { Use: (n) => n.before + 1 }),
  base.collect("leaves", { empty: [], combine: (a, b) => [...a, ...b] }),
  base.define("leaves", { Use: (n) => [[n.name, n.value, n.depth, n.rank, n.before]] }),
  base.contribute("unbound", { Use: (n) => (n.lookup(n.name) === undefined ? [n.name] : []) }),
  base.contribute("kinds", { Expr: (n) => [n.kind] }),
  base.contribute("inside", { Use: (n) => [n.name], Let: (n) => [n.inside] }),
];
const sugared = Sugar.include(base);
const expansions = {
  Paren: (n) => share(n.inner),
  Twice: (n) => Sum({ terms: [share(n.of), share(n.of)] }),
  Where: (n) => Let({ name: n.name, init: share(n.init), body: Paren({ inner: share(n.body) }) }),
  Lets: ({ bindings: [first, ...rest], body }) =>
    first
      ? Let({ name: first.name, init: share(first.init), body: Lets({ bindings: rest.map(share), body: share(body) }) })
      : share(body),
  Times: (n) => Sum({ terms: Array.from({ length: n.count.value }, () => share(n.of)) }),
  Backwards: (n) => Sum({ terms: n.terms.map(share).reverse() }),
};
const forwards = sugared.forward(expansions, { reads: ["Times.count"] });
const ag = Sugar.weave("sugar", [core, forwards]);
const decorate = (body) => ag.decorate(Root({ body }));

describe("a production that forwards", () => {
  it("reads from its expansion ahead of a sort's equation, a default and collect", () => {
    const { body } = decorate(Where({ body: use("x"), name: "x", init: num(4) }));
    expect([body.value, body.after, body.leaves.length, body.$forward.kind]).toEqual([4, 1, 1, "Let"]);
  });

  it("keeps an equation of its own, given by define or by override", () => {
    for (const role of ["define", "override"]) {
      const own = Sugar.weave("own", [core, forwards, sugared[role]("value", { Paren: (n) => -n.$forward.value })]);
      expect(own.decorate(Root({ body: Paren({ inner: num(2) }) })).body.value).toBe(-2);
    }
  });

  it("needs an equation for an attribute that only some of its sort has", () => {
    const partial = sugared.attributes({ odd: syn().on("Paren", "Num") }).define("odd", { Num: () => 1 });
    expect(() => Sugar.weave("partial", [core, forwards, partial])).toThrow("'odd' has no equation for 'Paren'");
  });

  it("forwards later attributes, with parameters or higher-order", () => {
    const later = base.attributes({ plus: syn({ arity: 1 }).on("Expr"), copy: higherOrder("Expr").on("Expr") });
    const more = [
      later.define("plus", { Expr: (n, k) => `${n.kind}${k}` }),
      later.define("copy", { Expr: () => num(9) }),
    ];
    const { body } = Sugar.weave("later", [core, forwards, more]).decorate(Root({ body: Twice({ of: num(1) }) }));
    expect(body.plus(3)).toBe("Sum3");
    expect(body.copy).toBe(body.$forward.copy);
  });

  it("is refused twice, as a sort, and with reads that are not its children", () => {
    expect(() => Sugar.weave("twice", [core, forwards, forwards])).toThrow("'$forward' has two equations for 'Paren'");
    expect(() => sugared.forward({ Expr: () => num(1) })).toThrow("for the sort 'Expr'");
    expect(() => sugared.forward({ Paren: () => num(1) }, { reads: ["Twice.of"] })).toThrow("reads 'Twice.of'");
    expect(() => Core.weave("base", [core, forwards])).toThrow(GrammarError);
  });

  it("meets a limit if its expansion has no end", () => {
    const endless = sugared.forward({
      ...expansions,
      Paren: (n) => Sum({ terms: [Paren({ inner: share(n.inner) })] }),
    });
    const root = () =>
      Sugar.weave("endless", [core, endless], { maxDepth: 5000 }).decorate(Root({ body: Paren({ inner: num(1) }) }));
    for (const read of [() => root().body.value, () => root().kinds, () => root().body.inner.depth]) {
      const error = thrownBy(read);
      expect(error).toBeInstanceOf(LimitError);
      expect(error.message).toContain("'Paren' forwards without end");
    }
  });
});

describe("a shared child", () => {
  it("is the child itself, and the expansion's node is a plain tree", () => {
    const { body } = decorate(Twice({ of: num(2) }));
    expect(body.$forward.terms.map((term) => term === body.of)).toEqual([true, true]);
    expect(body.$forward.$node).toEqual(Sum({ terms: [num(2), num(2)] }));
    expect([body.of.$parent === body, body.of.$index, body.of.$path]).toEqual([true, undefined, ["body", "of"]]);
  });

  it("is an ordinary copy in another tree", () => {
    const expansion = decorate(Twice({ of: num(2) })).body.$forward.$node;
    expect(decorate(expansion).body.terms.map((term) => term.$path.at(-1))).toEqual([0, 1]);
  });

  it("runs once under nested sugar", () => {
    let tree = num(1);
    for (let level = 0; level < 40; level++) tree = Twice({ of: tree });
    runs = 0;
    expect([decorate(tree).body.value, runs]).toEqual([2 ** 40, 1]);
  });

  it("inherits from the production's own equation first", () => {
    const own = sugared.define("lookup", { "Where.body": () => 7 });
    const tree = Root({ body: Where({ body: use("x"), name: "x", init: num(4) }) });
    expect(Sugar.weave("own", [core, forwards, own]).decorate(tree).body.value).toBe(7);
  });

  it("can decide the expansion, and the cycle says how if that was not stated", () => {
    const body = Where({ body: Times({ count: use("x"), of: num(5) }), name: "x", init: num(3) });
    expect(decorate(body).body.value).toBe(15);
    const forgetful = Sugar.weave("forgetful", [core, sugared.forward(expansions)]);
    const error = thrownBy(() => forgetful.decorate(Root({ body })).body.value);
    expect(error).toBeInstanceOf(CycleError);
    expect(error.message).toContain('{ reads: ["Times.count"] }');
  });

  it("contributes once, as do the forwarding node and the generated ones", () => {
    const root = decorate(Twice({ of: Twice({ of: use("y") }) }));
    expect(root.unbound).toEqual(["y"]);
    expect(root.kinds).toEqual(["Twice", "Twice", "Use", "Sum", "Sum"]);
    expect(root.inside).toEqual(["y"]);
  });

  it("is refused if it lies too deep to inherit what the expansion gives", () => {
    const deep = sugared.forward({ ...expansions, Twice: (n) => Sum({ terms: n.of.terms.map(share) }) });
    const root = Sugar.weave("deep", [core, deep]).decorate(Root({ body: Twice({ of: Sum({ terms: [use("x")] }) }) }));
    expect(() => root.body.value).toThrow("lies too deep to inherit");
  });

  it("is safe 50,000 deep, in the tree and in expansions of expansions", { tags: "slow" }, () => {
    let tree = use("x");
    for (let level = 0; level < 50_000; level++) tree = Twice({ of: Paren({ inner: tree }) });
    expect(decorate(tree).unbound).toEqual(["x"]);
    expect(decorate(tree).body.value).toBe(0);

    const Times = (n) =>
      n.count.n === 0 ? share(n.of) : Sugar.nodes.Times({ count: num(n.count.n - 1), of: share(n.of) });
    const countdown = Sugar.weave("countdown", [core, sugared.forward({ ...expansions, Times })]);
    const body = Let({ name: "x", init: num(3), body: Sugar.nodes.Times({ count: num(50_000), of: use("x") }) });
    const root = countdown.decorate(Root({ body }));
    expect([root.body.value, root.inside]).toEqual([3, [["x"]]]);
  });
});

/** The tree that the sugar stands for. */
function expand(node) {
  switch (node.kind) {
    case "Paren":
      return expand(node.inner);
    case "Where":
    case "Let":
      return Let({ name: node.name, init: expand(node.init), body: expand(node.body) });
    case "Lets":
      return node.bindings.reduceRight(
        (body, { name, init }) => Let({ name, init: expand(init), body }),
        expand(node.body),
      );
    case "Sum":
      return Sum({ terms: node.terms.map(expand) });
    case "Backwards":
      return Sum({ terms: node.terms.map(expand).reverse() });
    default:
      return node;
  }
}

it("a bound attribute is the other also where sugar has its own equation", () => {
  const alias = sugared.attributes({ alias: syn().on("Expr") }).bind("alias", "value");
  const bound = Sugar.weave("bound", [core, forwards, alias, sugared.define("value", { Paren: () => 7 })]);
  expect(bound.decorate(Root({ body: Paren({ inner: num(1) }) })).body.alias).toBe(7);
});

it("a node deep in the sugar is refused also when other sugar would give it a scope", () => {
  const reading = (wrap) => {
    const deep = Sugar.attributes({}).forward(
      { ...expansions, Twice: (n) => wrap(share(n.of.terms[0])) },
      { reads: ["Times.count"] },
    );
    const scoped = Core.attributes({ bound: inh({ arity: 0 }).on("Expr"), isBound: syn().on("Expr") });
    const aspects = [
      scoped.define("bound", { $root: () => false, "Let.body": () => true }),
      scoped.define("isBound", { Let: (n) => n.body.isBound, $default: (n) => n.bound }),
    ];
    const tree = Root({ body: Twice({ of: Sum({ terms: [use("x")] }) }) });
    const { body } = Sugar.weave("deep", [aspects, deep]).decorate(tree);
    return body.isBound;
  };
  expect(() => reading((body) => Where({ body, name: "x", init: num(1) }))).toThrow("too deep to inherit 'bound'");
  expect(reading((inner) => Paren({ inner }))).toBe(false);
});

it("a live model does not search under shared nodes for each expansion around them", () => {
  let reads = 0;
  const nested = (n, depth) => {
    const leaf = Object.defineProperty({ kind: "Sum" }, "terms", { enumerable: true, get: () => ++reads && terms });
    const terms = [num(n)];
    return Root({ body: Array.from({ length: depth }).reduce((of) => Twice({ of }), leaf) });
  };
  const readsAt = (depth) => {
    const model = live(ag, nested(1, depth));
    expect(model.root.body.value).toBe(2 ** depth);
    reads = 0;
    model.update(nested(2, depth));
    expect(model.root.body.value).toBe(2 ** (depth + 1));
    return reads;
  };
  expect(readsAt(40)).toBe(readsAt(10));
});

describe("a copy of a generated node", () => {
  const generic = sugared.attributes({ applied: higherOrder("Expr", { arity: 1 }).on("Expr") });
  const applied = generic.define("applied", { Expr: (n, x) => Let({ name: "x", init: num(x), body: n.$node }) });
  const instances = Sugar.weave("instances", [core, forwards, applied]);
  const tree = Root({ body: Twice({ of: use("x") }) });

  it("copies the children that it shares, so that they see their new scope", () => {
    const { body } = instances.decorate(tree);
    expect([body.applied(3).value, body.applied(4).value, body.value]).toEqual([6, 8, 0]);
    expect(body.$forward.terms[0]).toBe(body.of);
  });

  it("does so in a live model too", () => {
    const model = live(instances, tree);
    expect(model.root.body.applied(3).value).toBe(6);
    model.update(Root({ body: Twice({ of: Sum({ terms: [use("x"), num(1)] }) }) }));
    expect([model.root.body.applied(3).value, model.root.body.value]).toEqual([8, 2]);
  });
});

describe("rewrite under sugar", () => {
  const tree = Root({ body: Where({ body: Sum({ terms: [num(1), use("x")] }), name: "x", init: num(5) }) });

  it.each(["bottom-up", "top-down"])("keeps a replaced child in its scope, %s", (order) => {
    const seen = [];
    rewrite(
      ag.decorate(tree),
      (n) => {
        if (n.kind === "Use" || n.kind === "Sum") seen.push(n.lookup("x"));
        if (order === "top-down") return n.kind === "Sum" ? Sum({ terms: [use("x")] }) : undefined;
        return n.kind === "Use" ? num(0) : undefined;
      },
      { order },
    );
    expect(seen).toEqual([5, 5]);
  });

  it("keeps the children of a replaced part in their scope", () => {
    const bindings = [Bind({ name: "x", init: num(5) }), Bind({ name: "y", init: use("x") })];
    const seen = [];
    const rule = (n) => {
      if (n.kind === "Use") seen.push(n.value);
      return n.kind === "Bind" ? { ...n.$node } : undefined;
    };
    rewrite(ag.decorate(Root({ body: Lets({ bindings, body: use("y") }) })), rule, { order: "top-down" });
    expect(seen).toEqual([5, 5]);
  });

  describe("with a collection on generated nodes", () => {
    const usage = sugared.attributes({
      binder: inh({ arity: 1 }).on("Expr"),
      uses: collection().on("Let"),
      isDead: syn().on("Expr"),
    });
    const used = Sugar.weave("used", [
      core,
      forwards,
      usage.define("binder", { $root: () => undefined, "Let.body": (n, x) => (x === n.name ? n : n.binder(x)) }),
      usage.contribute("uses", { Use: { to: (n) => n.binder(n.name), values: (n) => [n] } }),
      usage.define("isDead", { Let: (n) => n.uses.length === 0, $default: () => false }),
    ]);
    const pruned = (body, order) =>
      rewrite(
        used.decorate(Root({ body })),
        (n) => {
          if (n.kind === "Paren") return n.inner.$node;
          if (n.kind === "Bind" && n.name === "gone") return [];
          return n.isDead ? n.body.$node : undefined;
        },
        { order },
      ).body;

    it("keeps the contributions when their owner is rebuilt or moved", () => {
      const needed = (init) => Where({ body: use("x"), name: "x", init });
      expect(pruned(needed(Paren({ inner: num(1) })))).toEqual(needed(num(1)));
      expect(pruned(Where({ body: num(2), name: "x", init: Paren({ inner: num(1) }) }))).toEqual(num(2));
      const moved = Sum({ terms: [needed(num(1))] });
      expect(pruned(Paren({ inner: moved }), "top-down")).toEqual(moved);
    });

    it("refuses when the new expansion has another node there", () => {
      const bindings = ["gone", "x"].map((name) => Bind({ name, init: num(1) }));
      expect(() => pruned(Lets({ bindings, body: use("x") }))).toThrow("read this from the original cursor");
    });
  });

  it("finds the local contributions of a rebuilt node's children", () => {
    const inside = [];
    rewrite(ag.decorate(Root({ body: Let({ name: "y", init: use("z"), body: tree.body }) })), (n) => {
      if (n.kind === "Let") inside.push(...n.inside);
      return n.kind === "Num" ? use("y") : undefined;
    });
    expect(inside).toEqual(["z", ["y", "y", "x"]]);
  });
});

it("sugar has the values of the tree that it stands for", { tags: "slow" }, () => {
  const name = fc.constantFrom("a", "b", "c");
  const few = (item) => fc.array(item, { maxLength: 3 });
  const { expr } = fc.letrec((tie) => ({
    expr: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(name.map(use), fc.nat(9).map(num)),
      fc.record({ inner: tie("expr") }).map(Paren),
      fc.record({ terms: few(tie("expr")) }).map(Sum),
      fc.record({ terms: few(tie("expr")) }).map(Backwards),
      fc.record({ name, init: tie("expr"), body: tie("expr") }).map(Let),
      fc.record({ name, init: tie("expr"), body: tie("expr") }).map(Where),
      fc.record({ bindings: few(fc.record({ name, init: tie("expr") }).map(Bind)), body: tie("expr") }).map(Lets),
    ),
  }));
  const marks = [
    base.refine("depth", { $default: (previous) => (n) => previous(n) + 10 }),
    base.refine("value", { Expr: (previous) => (n) => previous(n) + 1 }),
  ];
  const weaves = [ag, ag.configure({ cache: false }), Sugar.weave("refined", [core, forwards, marks])];
  const seen = (root) => [root.leaves, root.body.value, root.inside, root.unbound.toSorted()];
  fc.assert(
    fc.property(expr, fc.constantFrom(0, 2), (body, at) => {
      expect(seen(weaves[at].decorate(Root({ body })))).toEqual(
        seen(weaves[at].decorate(Root({ body: expand(body) }))),
      );
    }),
    { seed: 13, numRuns: 100 },
  );
  const body = Lets({
    bindings: [Bind({ name: "a", init: num(2) })],
    body: Backwards({ terms: [use("a"), use("b")] }),
  });
  expect(seen(weaves[1].decorate(Root({ body })))).toEqual(seen(decorate(expand(body))));
});
