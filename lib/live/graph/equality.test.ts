import { collection, grammar, higherOrder, input, syn, terminal } from "attrigram";
import { live } from "attrigram/live";
import { language } from "attrigram/text";
import { describe, expect, it } from "vitest";
import { generator, outcome } from "../edits.test-support.js";

const Words = grammar({ Start: { Text: { words: "Word[]" } }, Part: { Word: { text: "string" } } }, { start: "Start" });
const words = language(Words, {
  tokens: { text: /\w+/ },
  rules: (rule) => [rule("Start", "<words:Word* >", "Text"), rule("Word", "<text>", "Word")],
});

const G = grammar(
  {
    Start: { Root: { which: "number", held: terminal(), tags: "(string?)[]", marks: "(Mark?)[]", strict: "Mark[]" } },
    Part: { Mark: {} },
  },
  { start: "Start" },
);
const { Mark } = G.nodes;
const marks = [Mark({}), Mark({}), Mark({})];
const rootWith = (fields) => ({ kind: "Root", which: 0, held: 0, tags: [], marks, strict: [], ...fields });

const padded = (k) => `${" ".repeat(k)}a`;
const sparse = (length, items) => Object.assign(new Array(length), items);
class Hidden {
  #k;
  constructor(k) {
    this.#k = k;
  }
  static open = (value) => value.#k;
}

/** For each `k`, a value that looks much like the others, and the way in which an equation tells them apart. */
const lookAlikes = {
  "a match": [(k) => Object.assign(/a/.exec(padded(k)), { input: "" }), ({ index }) => index],
  "a match's groups": [(k) => Object.assign(/a/.exec("a"), { groups: { k } }), ({ groups }) => groups.k],
  "a parsed tree": [(k) => words.parse(padded(k)), (tree) => words.locate(tree.words[0]).offset],
  "a document's tree": [(k) => words.open(padded(k)).tree.words, ([word]) => words.locate(word).offset],
  "a parsed node or its copy": [
    (k) => (k ? { ...words.parse("a") } : words.parse("a")),
    (tree) => words.locate(tree)?.offset,
  ],
  "a list with holes": [(k) => sparse(1, [[], [undefined], ["a"]][k]), (list) => [0 in list, list[0]]],
  "a set with a property": [(k) => Object.assign(new Set(), { k }), ({ k }) => k],
  "a map with a property": [(k) => Object.assign(new Map(), { k }), ({ k }) => k],
  "a hidden property": [(k) => Object.defineProperty({}, "a", { value: 1, enumerable: k > 0 }), Object.keys],
  "a symbol's property": [(k) => Object.assign([], { [Symbol.for("k")]: k }), (list) => list[Symbol.for("k")]],
  "private fields": [(k) => new Hidden(k), Hidden.open],
  "the order of keys": [(k) => (k ? { a: 1, b: 1 } : { b: 1, a: 1 }), Object.keys],
  "a frozen list": [(k) => (k ? Object.freeze([1]) : [1]), Object.isFrozen],
  "a zero": [(k) => [k ? 0 : -0], ([zero]) => String(1 / zero)],
  "null or undefined": [(k) => [k ? null : undefined], ([none]) => String(none)],
};

const wrappers = [
  [(value) => value, (value) => value],
  [(value) => [value], ([value]) => value],
  [(value) => ({ in: new Map([[1, value]]) }), (outer) => outer.in.get(1)],
];

/** A weave in which a value takes each way that it can, and `seen` tells what arrives. */
function carrying(make, see) {
  const s = G.attributes({
    given: input(),
    ...Object.fromEntries(["computed", "fromTerminal", "fromInput", "seen"].map((name) => [name, syn().on("Root")])),
    ring: syn()
      .on("Root")
      .circular({ bottom: undefined, equals: (a, b) => !a === !b }),
    picked: syn({ arity: 1 }).on("Root"),
    all: collection().on("Root"),
  });
  const choices = [0, 1, 2].map(make);
  const equations = {
    computed: (n) => make(n.which),
    fromTerminal: (n) => [n.held],
    fromInput: (n) => [n.given],
    ring: (n) => n.ring ?? [make(n.which)],
    picked: (n, all) => all[n.which],
    seen: (n) =>
      [n.computed, n.held, n.given, n.picked(choices), ...n.fromTerminal, ...n.fromInput, ...n.ring, ...n.all].map(
        (value) => see(value, n),
      ),
  };
  return G.weave("carrying", [
    Object.entries(equations).map(([name, run]) => s.define(name, { Root: run })),
    s.contribute("all", { Mark: (n) => [n.$root.held] }),
  ]);
}

function expectFresh(ag, random, next) {
  const model = live(ag, ...next());
  for (let step = 0; step < 8; step++) {
    const now = next();
    model.update(...now);
    if (random(4)) expect(outcome(() => model.root.seen)).toEqual(outcome(() => ag.decorate(...now).seen));
  }
}

describe("a model equals a fresh decoration where values only look equal", () => {
  it.each(Object.entries(lookAlikes))("%s", (name, [make, see]) => {
    const random = generator(name.length);
    for (const [wrap, unwrap] of wrappers) {
      const value = () => wrap(make(random(3)));
      const ag = carrying(
        (k) => wrap(make(k)),
        (one) => see(unwrap(one)),
      );
      expectFresh(ag, random, () => [rootWith({ which: random(3), held: value() }), { given: value() }]);
      expect(() => ag.decorate(rootWith({ held: value() }), { given: value() }).seen).not.toThrow();
    }
  });

  it.each([
    ["a terminal", (n) => ({ target: n.held })],
    ["an input", (n) => ({ target: n.given })],
    ["an argument", (n) => n.pick(marks)],
  ])("a node of the tree, read from %s", (_, find) => {
    const s = G.attributes({
      given: input(),
      found: syn().on("Root"),
      seen: syn().on("Root"),
      pick: syn({ arity: 1 }).on("Root"),
    });
    const ag = G.weave("nodes", [
      s.define("found", { Root: find }),
      s.define("pick", { Root: (n, all) => ({ target: all[n.which] }) }),
      s.define("seen", { Root: (n) => n.$find(n.found.target).$index }),
    ]);
    const random = generator(1);
    expectFresh(ag, random, () => [
      rootWith({ which: random(3), held: random.pick(marks) }),
      { given: random.pick(marks) },
    ]);
  });

  it.each(["tags", "marks", "strict"])("the list '%s', as holes come and go", (field) => {
    const s = G.attributes({ seen: syn().on("Root") });
    const ag = G.weave("holes", [s.define("seen", { Root: (n) => Array.from(n[field], (item) => String(item)) })]);
    const items = field === "tags" ? ["a", "b"] : marks;
    for (let seed = 0; seed < 10; seed++) {
      const random = generator(seed);
      const list = () =>
        sparse(2, Object.fromEntries([0, 1].flatMap((at) => (random(3) ? [[at, random.pick(items)]] : []))));
      expectFresh(ag, random, () => [rootWith({ [field]: list() })]);
    }
  });
});

describe("a model that an equation makes", () => {
  const s = Words.attributes({ offset: syn().on("Part"), copy: higherOrder("Word").on("Word") });
  const inner = Words.weave("inner", [
    s.define("offset", { Word: (n) => words.locate(n).offset }),
    s.define("copy", { Word: (n) => Words.nodes.Word({ text: `at${n.offset}` }) }),
  ]);
  const nested = (ag, read) => {
    const t = Words.attributes({ model: syn().on("Text"), first: syn().on("Text"), seen: syn().on("Text") });
    return Words.weave("outer", [
      t.define("model", { Text: (n) => live(ag, n.$node) }),
      t.define("first", { Text: (n) => read(n.model.root) }),
      t.define("seen", { Text: (n) => [n.first, read(n.model.root)].flat() }),
    ]);
  };
  const once = nested(inner, ({ words: [word] }) => [word.offset, word.copy.text]);

  it.each([
    ["one level down", once],
    ["two levels down", nested(once, (root) => root.seen)],
  ])("tells the outer one of its locate, %s", (_, ag) => {
    const document = words.open("a b");
    const model = live(ag, document.tree);
    for (const offset of [0, 1, 2]) {
      expect(model.root.seen.flat().slice(-2)).toEqual([offset, `at${offset}`]);
      expect(model.root.seen).toEqual(ag.decorate(document.tree).seen);
      document.edit(0, 0, " ");
      model.update(document.tree);
    }
  });
});
