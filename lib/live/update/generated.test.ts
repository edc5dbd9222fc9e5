import { collection, grammar, higherOrder, inh, itemsWith, share, syn } from "attrigram";
import { live } from "attrigram/live";
import { describe, expect, it } from "vitest";
import { cursorsOf, editor, generator, outcome, readBoth } from "../edits.test-support.js";

const G = grammar(
  {
    Start: { File: { defs: "Def[]" } },
    Line: { Def: { name: "string", body: "Exp" } },
    Exp: {
      Num: { n: "number" },
      Use: { name: "string" },
      Max: { left: "Exp", right: "Exp" },
      Next: { of: "Exp" },
      Macro: { name: "string" },
      Call: { name: "string" },
      With: { name: "string", of: "Exp" },
    },
  },
  { start: "Start" },
);
const { File, Def, Num, Use, Max, Next, Macro, Call, With } = G.nodes;
const names = [..."abc"];
const TOP = 4;

const levelOf = (n) => n.lookup(n.name)?.level ?? 0;
const constants = Array.from({ length: TOP + 1 }, (_, n) => Num({ n }));

/** Trees whose level rises with that of the name that they are made for. All but the first two read it to be made. */
const expansions = [
  (n) => Use({ name: n.name }),
  (n) => (n.name === "a" ? Next({ of: Use({ name: "a" }) }) : Use({ name: n.name })),
  (n) => Num({ n: levelOf(n) }),
  (n) => constants[levelOf(n)],
  (n) => Next({ of: Num({ n: levelOf(n) }) }),
  (n) => (levelOf(n) % 2 ? Use({ name: n.name }) : Max({ left: Num({ n: levelOf(n) }), right: Use({ name: n.name }) })),
  (n) => (levelOf(n) > 1 && n.kind === "Macro" ? Call({ name: n.name }) : Use({ name: n.name })),
];

/** A language whose expansions and higher-order trees lie on the cycles of `level`. */
function macros({ expand, instantiate, circular, arity }) {
  const rising = (name, declared, bottom = 0) => (circular.includes(name) ? declared.circular({ bottom }) : declared);
  const s = G.attributes({
    level: rising("level", syn().on("Line")),
    height: rising("height", syn().on("Exp")),
    lookup: inh({ arity: 1 }).on("Exp"),
    instance: higherOrder("Exp", { arity }).on("Call"),
    inner: syn().on("Exp"),
    witness: syn()
      .on("Exp")
      .circular({ bottom: [-1], equals: ([a], [b]) => a === b }),
    numbers: collection({ through: arity ? [] : ["instance"] }).on("Start"),
  });
  const instanceOf = (n) => (arity ? n.instance(1) : n.instance);
  return G.weave("macros", [
    s.define("lookup", { "Def.body": (n, name) => itemsWith(n.$root, "defs", "name", name)[0] }),
    s.define("level", { Def: (n) => n.body.height }),
    s.define("instance", { Call: instantiate }),
    s.define("height", {
      Num: (n) => n.n,
      Use: levelOf,
      Max: (n) => Math.max(n.left.height, n.right.height),
      Next: (n) => Math.min(TOP, n.of.height + 1),
      Call: (n) => instanceOf(n).height,
    }),
    s.define("inner", { Call: instanceOf, Macro: (n) => n.$forward, With: (n) => n.$forward, $default: (n) => n }),
    s.define("witness", {
      Use: (n) => [n.height, n.lookup(n.name)?.body.witness[1] ?? n],
      $default: (n) => [n.height, n.inner],
    }),
    s.contribute("numbers", { Num: (n) => [n.n] }),
    s.forward({
      Macro: expand,
      With: (n) => Max({ left: share(n.of), right: Macro({ name: n.name }) }),
    }),
  ]);
}

const circulars = [["level"], ["height"], ["level", "height"]];

const reads = {
  File: [(n) => n.numbers],
  Def: [(n) => n.level],
  Exp: [
    (n) => n.height,
    (n) => n.witness[1].$root,
    (n) => n.inner.height,
    (n) => n.inner.inner.$node,
    (n) => n.inner.$children[0]?.height,
  ],
};

function randomBody(random, depth = 2) {
  const [name, sub] = [random.pick(names), () => randomBody(random, depth - 1)];
  const leaves = [() => Num({ n: random(3) }), ...[Use, Macro, Macro, Call].map((make) => () => make({ name }))];
  const inner = [() => Max({ left: sub(), right: sub() }), () => Next({ of: sub() }), () => With({ name, of: sub() })];
  return random.pick(depth > 0 ? [...leaves, ...inner] : leaves)();
}

/** A cursor from before an update is gone, or has the value that a fresh one has at its place. */
function expectPresentOrGone(cursor, fresh) {
  const height = outcome(() => cursor.height);
  if (String(height).startsWith("RemovedNodeError")) return;
  const there = cursor.$path.reduce((at, step) => (step === "instance" ? at.inner : at[step]), fresh);
  expect(height).toEqual(outcome(() => there.height));
}

function holdsFor(first, last) {
  for (let seed = first; seed < last; seed++) {
    const random = generator(seed);
    const [expand, instantiate] = [random.pick(expansions), random.pick(expansions)];
    const ag = macros({ expand, instantiate, circular: random.pick(circulars), arity: random(2) });
    const edit = editor(G, random, { name: names, n: [0, 1, 2] }, 25);
    for (let round = 0; round < 5; round++) {
      let tree = File({ defs: names.slice(random(2)).map((name) => Def({ name, body: randomBody(random) })) });
      const model = live(ag, tree);
      for (let step = 0; step < 10; step++) {
        const [roots, count] = [[model.root, ag.decorate(tree)], random.pick([0, 1, 2, 5, undefined])];
        const [found, expected] = readBoth(roots, random, count, (n) => reads[n.kind] ?? reads.Exp);
        expect(found, `seed ${seed}, round ${round}, step ${step}`).toEqual(expected);
        const held = random(3) ? [] : cursorsOf(model.root).flatMap((n) => n.inner ?? []);
        tree = edit(tree);
        model.update(tree);
        for (const cursor of held) expectPresentOrGone(cursor, ag.decorate(tree));
      }
    }
  }
}

describe("generated trees on the cycle of a circular attribute", () => {
  it.each([...expansions.keys()])("follow a = macro b; b = macro a, to b = macro b, with expansion %i", (at) => {
    for (const [make, circular] of [Macro, Call].flatMap((one) => circulars.map((names) => [one, names]))) {
      const ag = macros({ expand: expansions[at], instantiate: expansions[at], circular, arity: 0 });
      const [a, ...others] = ["ab", "ba", "bb", "ba"].map(([name, to]) => Def({ name, body: make({ name: to }) }));
      const levels = ({ defs }) => defs.map((def) => [def.body.inner.height, def.level]);
      const model = live(ag, File({ defs: [] }));
      for (const tree of others.map((b) => File({ defs: [a, b] }))) {
        model.update(tree);
        expect(levels(model.root)).toEqual(levels(ag.decorate(tree)));
      }
    }
  });

  it("are as in a fresh decoration after random edits", () => holdsFor(0, 4));

  it("for many more languages", { tags: "slow" }, () => holdsFor(4, 150));
});
