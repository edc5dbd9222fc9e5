import { collection, grammar, grammarOf, higherOrder, inh, input, share, syn } from "attrigram";
import { live } from "attrigram/live";
import { namespace } from "attrigram/names";
import { audit, samples } from "attrigram/testing";
import { language, token } from "attrigram/text";
import { KEYS } from "eslint-visitor-keys";
import * as espree from "espree";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { nodesOf } from "../../text/parse/languages.test-support.js";

const G = grammar(
  {
    File: { File: { defs: "Def[]" } },
    Def: { Def: { name: "string", body: "Expr" } },
    Expr: {
      Add: { left: "Expr", right: "Expr" },
      Neg: { of: "Expr" },
      Use: { name: "string" },
      Num: { n: "number" },
      Yes: {},
    },
  },
  { start: "File" },
);
const { File, Def, Add, Neg, Use, Num, Yes } = G.nodes;
const lang = language(G, {
  tokens: { name: /[a-z]+/, int: token(/\d+/, { read: Number, write: String }) },
  precedence: [{ left: ["+"] }, { right: ["-"] }],
  rules: (rule) => [
    rule("File", "<defs:Def*\n>", "File"),
    rule("Def", "<name> = <body:Expr>;", "Def"),
    rule("Expr", "<left:Expr> + <right:Expr>", "Add"),
    rule("Expr", "-<of:Expr>", "Neg"),
    rule("Expr", "<name>", "Use"),
    rule("Expr", "<n:int>", "Num"),
    rule("Expr", "yes", "Yes"),
    rule("Expr", "(<Expr>)"),
  ],
});
const trees = samples(lang, { count: 12, size: 25 }).map(lang.parse);

const names = G.attributes({ lookup: inh({ arity: 1 }).on("Expr") });
const lookup = names.define("lookup", { "File.defs": (n, name) => n.defs.find((def) => def.name === name) });

/** A weave of some attributes, each given as its declaration and its equations. */
function weave(attributes, more = () => []) {
  const entries = Object.entries(attributes);
  const s = names.attributes(Object.fromEntries(entries.map(([name, [declaration]]) => [name, declaration])));
  return G.weave("test", [lookup, entries.flatMap(([name, [, all]]) => (all ? s.define(name, all) : [])), more(s)]);
}
const on = (sort, equation) => [syn().on(sort), { [sort]: equation }];
const found = (ag, options, given = trees) => audit(ag, given, { language: lang, edits: 5, ...options });
const brief = (findings) => findings.map(({ kind, attribute }) => `${kind} ${attribute}`).sort();
function only(ag, options, given) {
  const findings = found(ag, options, given);
  expect(findings.map(({ message }) => message)).toHaveLength(1);
  return findings[0];
}

const value = (use) => [
  syn().on("Expr"),
  { Add: (n) => n.left.value + n.right.value, Neg: (n) => -n.of.value, Use: use, Num: (n) => n.n, Yes: () => 1 },
];

describe("a finding", () => {
  it("is made of a cycle through a reference, with the smallest program", () => {
    const ag = weave({ value: value((n) => n.lookup(n.name)?.body.value ?? 0) });
    const { kind, attribute, text, example, path, message } = only(ag);
    expect([kind, attribute, path]).toEqual(["cycle", "value", ["defs", 0, "body"]]);
    expect(text).toMatch(/^(\w+) = \1;$/);
    expect(message).toMatch(/^'value' depends on itself.*Example:\n {2}\w+ = \w+;$/s);
    expect(() => ag.decorate(example).defs[0].body.value).toThrow("depends on itself");
    expect(only(ag, { language: undefined }).message).toMatch(/File\({ defs: \[Def\({ name: "\w+", body: Use\(/);
  });

  it("is made of each equation that throws, and of none that only reads it", () => {
    const ag = weave({
      body: [syn().on("Use"), { Use: (n) => n.lookup(n.name).kind }],
      reader: on("Def", (n) => n.body.body),
      sign: [syn().on("Neg", "Num"), { Neg: (n) => n.of.of.kind, Num: (n) => n.n.toFixed(-1) }],
    });
    const findings = found(ag);
    expect(brief(findings)).toEqual(["throws body", "throws sign", "throws sign"]);
    expect(findings.map(({ example }) => nodesOf(example).length).sort()).toEqual([3, 3, 4]);
  });

  it("is made of each of two cycles in one attribute, and of each of two throws in one equation", () => {
    const [declaration, equations] = value((n) => n.lookup(n.name)?.body.value ?? 0);
    const cycles = found(weave({ value: [declaration, { ...equations, Yes: (n) => n.value }] }), { edits: 0 });
    expect(cycles.map(({ example }) => example.defs[0].body.kind).sort()).toEqual(["Use", "Yes"]);
    const check = ({ body }) => {
      if (body.kind === "Num") throw new Error(`${body.n} is a number`);
      if (body.kind === "Use") throw new Error(`${body.name} is a name`);
    };
    const throws = found(weave({ check: on("Def", check) }), { edits: 0 });
    expect(throws.map(({ example }) => example.defs[0].body.kind).sort()).toEqual(["Num", "Use"]);
  });

  it("has no more items in a terminal than it needs", () => {
    const Words = grammar({ Line: { Line: { words: "string[]", note: "string?" } } }, { start: "Line" });
    const s = Words.attributes({ check: syn().on("Line") });
    const ag = Words.weave("words", [s.define("check", { Line: (n) => n.words.includes("c") && n.words.none() })]);
    const [{ example }] = audit(ag, [Words.nodes.Line({ words: [..."abcdef"], note: "n" })], { edits: 0 });
    expect(example).toEqual({ kind: "Line", words: ["c"] });
  });

  it("is made of a table by node that keeps what depends on the context, and of none that is right", () => {
    const memo = (compute, known = new WeakMap()) =>
      on("Use", (n) => (known.has(n.$node) ? known : known.set(n.$node, compute(n))).get(n.$node));
    const finding = only(weave({ bound: memo((n) => !n.lookup(n.name)) }), { edits: 40 }, [
      lang.parse("a = b; b = a + c;"),
    ]);
    expect([finding.kind, finding.attribute, finding.before.length]).toEqual(["state", "bound", 1]);
    expect(found(weave({ upper: memo((n) => n.name.toUpperCase()) }))).toEqual([]);
  });

  it("names an attribute with parameters, if the fault is there", () => {
    let calls = 0;
    const ag = weave({
      at: [syn({ arity: 1 }).on("Def"), { Def: (n, k) => n.name[k].length }],
      fresh: [inh({ arity: 1 }).on("Num"), { "Def.body": (_, prefix) => prefix + calls++ }],
      second: on("Def", (n) => n.at(9)),
      label: on("Num", (n) => n.fresh("t")),
    });
    expect(brief(found(ag))).toEqual(["state fresh", "throws at"]);
  });

  it.each([
    [
      "a counter",
      (
        (count) => () =>
          count++
      )(0),
    ],
    ["chance", () => Math.random() < 0.5],
    [
      "a pattern's last match",
      (
        (pattern) => () =>
          pattern.exec("a".repeat(9999))
      )(/a/g),
    ],
    ["a rare chance", () => Math.random() < 0.2],
    ["the clock", () => Date.now()],
    [
      "a cursor of an earlier tree",
      (
        (first) => (n) =>
          (first[n.name] ??= n)
      )({}),
    ],
  ])("is made of a value that depends on %s, and of none that follows from it", (_, equation) => {
    const ag = weave({ id: on("Def", equation), ids: on("File", (n) => n.defs.map((def) => def.id)) });
    expect(brief(found(ag))).toEqual(["state id"]);
  });

  it("is made of a value that depends on the order of reads", () => {
    const counts = new WeakMap();
    const next = (n) => counts.set(n.$root, (counts.get(n.$root) ?? 0) + 1).get(n.$root);
    const { kind, attribute, example } = only(weave({ id: on("Def", next), label: on("Def", (n) => `d${n.id}`) }));
    expect([kind, attribute, nodesOf(example).length]).toEqual(["order", "id", 5]);
  });

  it("is made of a circular attribute that is not monotone, or has no fixed point", { tags: "slow" }, () => {
    const first = (n) => !n.$parent.defs.some((other) => other !== n && other.wins);
    const wins = only(weave({ wins: [syn().on("Def").circular({ bottom: false }), { Def: first }] }));
    expect([wins.kind, wins.attribute, wins.example.defs.length]).toEqual(["order", "wins", 2]);
    const rises = weave({ rises: [syn().on("Def").circular({ bottom: 0 }), { Def: (n) => n.rises + 1 }] });
    expect(brief(found(rises))).toEqual(["limit rises"]);
  });

  it("is made of a recursion with no end, and of none that is just deep", { tags: "slow" }, () => {
    const down = (end) => ({
      down: [syn({ arity: 1 }).on("File"), { File: (n, k) => (k === end ? 0 : n.down(k + 1)) }],
      depth: on("File", (n) => n.down(0)),
    });
    const given = [File({ defs: [] })];
    expect(only(weave(down(-1)), {}, given).message).toMatch(/^'down' seems to recur without end/);
    expect(found(weave(down(4000)), { edits: 0 }, given)).toEqual([]);
  });

  it("is made of a collection that an equation reads and nothing contributes to", () => {
    const errors = [collection().on("File")];
    const ok = on("File", (n) => n.errors.length === 0);
    expect(only(weave({ errors, ok }))).toMatchObject({ kind: "empty", attribute: "errors", text: "" });
    const all = (s) => s.contribute("all", { Def: (n) => n.$parent.errors });
    expect(brief(found(weave({ errors, all: errors }, all), { edits: 0 }))).toEqual(["empty errors"]);
    const unread = weave({ errors, one: on("File", () => 1) });
    expect(found(unread, { edits: 0 })).toEqual([]);
    expect(brief(found(unread, { edits: 0, unused: true }))).toEqual(["unused errors", "unused lookup"]);
    for (const contributions of [{ Num: () => [] }, {}]) {
      expect(
        found(
          weave({ errors, ok }, (s) => s.contribute("errors", contributions)),
          { edits: 0 },
        ),
      ).toEqual([]);
    }
  });
});

describe("a write", () => {
  class Scope {
    names = new Map();
  }
  const NONE = [];
  const cases = {
    "a list": ["all", { all: on("File", (n) => n.defs.map(() => 0)), w: on("Def", (n) => n.$parent.all.push(1)) }],
    "a constant": ["all", { all: on("File", () => NONE), w: on("Def", (n) => n.$parent.all.push(1)) }],
    "an instance": [
      "scope",
      {
        scope: [inh({ arity: 0 }).on("Def"), { $root: () => new Scope() }],
        w: on("Def", (n) => n.scope.names.set(n.name, n).size),
      },
    ],
    "an uncached value, which live keeps": [
      "all",
      { all: [syn().on("Def").uncached(), { Def: () => [2, 1] }], w: on("Def", (n) => n.all.sort()) },
    ],
    "a collection": ["all", { all: [collection().on("File")], w: on("File", (n) => n.all.pop()) }],
    "a bottom": ["w", { w: [syn().on("Def").circular({ bottom: new Set() }), { Def: (n) => n.w.add(n.name) }] }],
    "an input": ["log", { log: [input()], w: on("Def", (n) => n.log.push(n.name)) }],
    "a node": ["w", { w: on("Num", (n) => Object.assign(n.$node, { n: n.n + 1, seen: true }).n) }],
    "a node's list": ["w", { w: on("File", (n) => n.$node.defs.pop()) }],
    "a list of cursors": ["w", { w: on("File", (n) => n.defs.reverse().length) }],
  };

  it.each(Object.entries(cases))("to %s is found, with its writer, and undone", (name, [attribute, attributes]) => {
    const contributions = (s) => (name === "a collection" ? s.contribute("all", { Def: (n) => [n.name] }) : []);
    const [before, inputs] = [structuredClone(trees), { log: [] }];
    const finding = only(weave(attributes, contributions), { inputs });
    expect(finding).toMatchObject({
      kind: "written",
      attribute,
      message: expect.stringMatching(/^'w' of .* writes to/),
    });
    expect(nodesOf(finding.example).length).toBeLessThanOrEqual(5);
    expect([trees, inputs.log, NONE]).toEqual([before, [], []]);
    expect(trees.flatMap(nodesOf).some((node) => Object.isFrozen(node) || !lang.locate(node))).toBe(false);
  });

  it("that happens only once is found too", () => {
    let times = 0;
    const ag = weave({ all: on("File", () => []), w: on("File", (n) => (times++ || n.all.push(1)) > 0) });
    expect(only(ag).message).toMatch(/^an equation wrote to the value of 'all' of File/);
  });

  it("to what is the equation's own, or to a lazy property, is none", () => {
    class Lazy {
      get text() {
        this.known ??= "text";
        return this.known;
      }
    }
    const ag = weave({
      list: on("Def", () => [2, 1]),
      sorted: on("Def", (n) => [...n.list].sort()),
      lazy: on("Def", () => new Lazy()),
      text: on("Def", (n) => n.lazy.text),
    });
    expect(found(ag)).toEqual([]);
  });
});

describe("live", () => {
  const constants = (INT, BOOL, refine = (declared) => declared) =>
    weave({
      type: [refine(syn().on("Num")), { Num: (n) => (n.n === 1 ? BOOL : INT) }],
      isInt: on("Num", (n) => n.type === INT),
    });

  it("is found to differ where equations tell two equal constants apart", () => {
    const ag = constants({ kind: "prim" }, { kind: "prim" });
    const { kind, attribute, message, before, example } = only(ag);
    expect([kind, attribute, before.length, nodesOf(example).length]).toEqual(["live", "isInt", 1, 3]);
    expect(message).toContain("it reads 'type' of Num at root.defs[0].body, where the model kept an object");
    const model = live(ag, before[0]);
    const stale = model.root.defs[0].body.isInt;
    model.update(example);
    expect([model.root.defs[0].body.isInt, ag.decorate(example).defs[0].body.isInt]).toEqual([stale, !stale]);
    expect(found(ag, { edits: 0 })).toEqual([]);
  });

  it("is found to differ where few nodes read such a constant, whatever the seed", { tags: "slow" }, () => {
    const [ODD, EVEN] = [{ kind: "prim" }, { kind: "prim" }];
    const ag = weave({
      type: on("Num", (n) => (n.n % 2 ? ODD : EVEN)),
      isOdd: on("Def", (n) => n.body.right?.of?.type === ODD),
    });
    for (let seed = 0; seed < 3; seed++) {
      expect(brief(audit(ag, samples(lang, { seed }).map(lang.parse), { seed }))).toEqual(["live isOdd"]);
    }
  });

  it("is examined beside other faults, none of which hides another", { tags: "slow" }, () => {
    const [ONE, OTHER, order] = [{}, {}, new WeakMap()];
    const ag = weave({
      endless: [syn().on("File").circular({ bottom: 0 }), { File: (n) => n.endless + 1 }],
      loop: on("File", (n) => n.loop),
      broken: on("File", (n) => n.defs[99].name),
      list: on("File", () => []),
      count: on("Def", (n) => n.$parent.list.push(0)),
      chance: on("File", Math.random),
      first: on("Def", (n) => order.set(n.$root, order.get(n.$root) ?? n).get(n.$root) === n),
      type: on("Use", (n) => (n.name === "a" ? ONE : OTHER)),
      isOne: on("Use", (n) => n.type === ONE),
    });
    expect(brief(found(ag, { edits: 15 })).join()).toBe(
      "cycle loop,limit endless,live isOne,order first,state chance,throws broken,written list",
    );
  });

  it("agrees after either mend", { tags: "slow" }, () => {
    class Primitive {}
    expect(found(constants(new Primitive(), new Primitive()), { edits: 20 })).toEqual([]);
    const byIdentity = constants({ kind: "prim" }, { kind: "prim" }, (declared) => declared.equals(Object.is));
    expect(found(byIdentity, { edits: 20 })).toEqual([]);
  });

  it("is found to differ where equals ignores what a reader uses, and only there", { tags: "slow" }, () => {
    const length = (a, b) => a.length === b.length;
    const all = [syn().on("File").equals(length), { File: (n) => n.defs.map((def) => def.name) }];
    expect(found(weave({ all, count: on("File", (n) => n.all.length) }), { edits: 20 })).toEqual([]);
    expect(brief(found(weave({ all, text: on("File", (n) => n.all.join()) }), { edits: 20 }))).toEqual(["live all"]);
  });

  it("is found to differ where a value remembers what it read later", () => {
    const once = (compute, known) => () => (known ??= compute());
    const ag = weave({ later: on("Def", (n) => once(() => n.name)), text: on("Def", (n) => n.later() + n.$index) });
    expect(brief(found(ag, { edits: 20 }))).toEqual(["live text"]);
  });
});

describe("a sound weave has no finding, with", () => {
  it("fixed points whose sets and lists have any order", () => {
    const sets = { bottom: new Set(), equals: (a, b) => a.size === b.size };
    const ag = weave(
      {
        needs: [syn().on("Def").circular(sets), { Def: (n) => new Set(n.body.mentions) }],
        mentions: [syn().on("Expr"), { Use: (n) => [n.name, ...(n.lookup(n.name)?.needs ?? [])] }],
        others: on("Def", (n) => new Set([...n.needs].filter((name) => name !== n.name))),
      },
      (s) => s.collect("mentions", { empty: [], combine: (a, b) => [...a, ...b] }),
    );
    const cyclic = lang.parse("a = b + c; b = c + d; c = d + a; d = e + b; e = a;");
    expect(found(ag, { edits: 15 }, [...trees, cyclic])).toEqual([]);
  });

  it("functions, symbols, cursors, locations and values that hold themselves", () => {
    const ring = (n) => ((self) => Object.assign(self, { self }))({ n, at: new Date(0), pattern: /a/ });
    const ag = weave({
      parts: on("Use", (n) => [() => n, Symbol("s"), new Map([[n, n.lookup(n.name)]]), n.$node, ring(n), Number.NaN]),
      line: on("Def", (n) => lang.locate(n).line),
      inner: on("Def", (n) => other.decorate(File({ defs: [n.$node] })).defs[0]),
    });
    const other = weave({});
    expect(found(ag)).toEqual([]);
  });

  it("a component, of which it uses a part", () => {
    const scopes = namespace(G, "def", { declares: { Def: "name" }, uses: { Use: "name" }, scopes: { File: {} } });
    expect(found(G.weave("names", scopes.aspects), { unused: true, edits: 2 })).toEqual([]);
  });

  it("generated trees with no end, or one for each argument, and inputs", () => {
    const ag = weave({
      step: [input()],
      next: [higherOrder("Expr").on("Num"), { Num: (n) => Add({ left: Num({ n: n.n + n.step }), right: n.$node }) }],
      times: [higherOrder("Expr", { arity: 1 }).on("Def"), { Def: (_, k) => Neg({ of: Num({ n: k }) }) }],
      inside: on("Def", (n) => n.times(2).of),
    });
    expect(found(ag, { inputs: { step: 1 } }, trees.slice(0, 4))).toEqual([]);
    expect(() => found(ag)).toThrow("'step'");
  });
});

describe("layers", () => {
  const Sugar = G.extend({ Expr: { Twice: { of: "Expr" } } });
  const base = names.attributes({ value: syn().on("Expr"), uses: collection().on("File") });
  const s = Sugar.include(base);
  const sugared = (expansion, ...more) =>
    Sugar.weave("sugar", [
      lookup,
      base.define("value", { ...value(() => 0)[1], Neg: (n) => n.of.value.toFixed() }),
      base.contribute("uses", { Use: (n) => [n] }),
      s.forward({ Twice: expansion }),
      more,
    ]);
  const twice = (n) => Add({ left: share(n.of), right: share(n.of) });
  const file = (body) => File({ defs: [Def({ name: "a", body })] });
  const one = file(Sugar.nodes.Twice({ of: Num({ n: 1 }) }));

  it("are followed into expansions", () => {
    const [finding, ...others] = audit(
      sugared(() => Neg({ of: Neg({ of: Yes() }) })),
      [one],
    );
    expect([finding.kind, finding.path, others]).toEqual(["throws", ["defs", 0, "body", "$forward"], []]);
    const sound = sugared(twice, s.override("value", { Neg: (n) => -n.of.value }));
    expect(audit(sound, samples(Sugar, { count: 10, size: 20 }), { edits: 5 })).toEqual([]);
  });

  it("have one finding for an expansion that is malformed, or has no end", () => {
    expect(
      audit(
        sugared(() => Neg({})),
        [one],
        { edits: 0 },
      ),
    ).toMatchObject([{ kind: "throws" }]);
    const endless = sugared((n) => Sugar.nodes.Twice({ of: share(n.of) })).configure({ maxDepth: 2000 });
    expect(audit(endless, [one], { edits: 0 })).toMatchObject([{ kind: "limit" }]);
  });

  it("have their unused equations listed, on request", () => {
    const refinement = s.refine("value", {
      Num: (previous) => (n) => previous(n),
      Yes: () => () => 2,
      Use: (same) => same,
    });
    const ag = sugared(twice, refinement);
    const given = [one, file(Yes())];
    expect(audit(ag, given, { edits: 0 })).toEqual([]);
    expect(
      audit(ag, given, { edits: 3, unused: true })
        .map(({ message }) => message)
        .sort(),
    ).toEqual([
      "the contribution to 'uses' for 'Use' never ran",
      "the equation of 'lookup' for 'File.defs' never ran",
      "the equation of 'value' for 'Neg' never ran",
      "the equation of 'value' for 'Use' never ran",
      "the equation of 'value' for 'Yes' never ran",
      "the refinement of 'value' for 'Use' never ran",
    ]);
  });
});

describe("another parser's trees", () => {
  const scripts = [
    "let a = 1, b; function f(x, [y, , z]) { if (x) return g(y, z); else { b = `t`; } } f(a, [1, 2]);",
    "for (const k of [1]) { class C { m() { return k; } } } while (a) break;",
  ].map((text) => espree.parse(text, { ecmaVersion: 2022 }));
  const open = (options, equations) => {
    const Open = grammarOf()({ tag: "type", start: "Program", keys: KEYS, ...options });
    const s = Open.attributes({ shape: syn().on("Node"), depth: inh({ arity: 0 }).on("Node") });
    return Open.weave("open", [
      s.define("shape", { $default: (n) => `${n.depth}(${n.$children.map((child) => child.shape)})`, ...equations }),
      s.define("depth", { $root: () => 0, $default: (n) => n.depth + 1 }),
    ]);
  };
  const byRead = { keys: (node) => KEYS[node.type], read: (node, field) => node[field] };
  const careless = { IfStatement: (n) => n.alternate.expression.shape };

  it("are edited only as the parser might give them", { tags: "slow" }, () => {
    const equations = { FunctionDeclaration: (n) => n.body.body.length + n.id.name };
    for (const options of [{}, { keys: {} }, byRead])
      expect(audit(open(options, equations), scripts, { edits: 10 })).toEqual([]);
  });

  it("are shrunk, unless only their parser can make nodes", () => {
    const before = structuredClone(scripts);
    const [small] = audit(open({}, careless), scripts, { edits: 0 });
    expect([small.kind, small.attribute]).toEqual(["throws", "shape"]);
    expect(JSON.stringify(small.example).match(/"type"/g).length).toBeLessThan(16);
    expect(audit(open(byRead, careless), scripts, { edits: 0 })[0].example).toBe(scripts[0]);
    expect(structuredClone(scripts)).toEqual(before);
  });

  it("may have parents, and caches of their own", { tags: "slow" }, () => {
    const keys = (node) => Object.keys(node).filter((key) => ["statements", "expression", "arguments"].includes(key));
    const kindOf = (node) => (node.kind === ts.SyntaxKind.SourceFile ? "SourceFile" : `K${node.kind}`);
    const Ts = grammarOf()({ tag: "kind", start: "SourceFile", keys, kindOf });
    const s = Ts.attributes({ line: syn().on("Node") });
    const line = ({ $node }) => $node.getSourceFile().getLineAndCharacterOfPosition($node.getStart()).line;
    const file = ts.createSourceFile("a.ts", "f(1);\ng(h(2), 3);", ts.ScriptTarget.Latest, true);
    expect(audit(Ts.weave("lines", [s.define("line", { $default: line })]), [file], { edits: 10 })).toEqual([]);
  });
});

describe("large trees", { tags: "slow" }, () => {
  const ag = weave({ value: value((n) => n.lookup(n.name).name.length) });
  const def = (body, name = "a") => Def({ name, body });

  it("are shrunk, when deep and when wide", () => {
    const deep = Array.from({ length: 10_000 }).reduce((of) => Neg({ of }), Use({ name: "b" }));
    const wide = Array.from({ length: 5000 }, (_, n) => def(n === 3210 ? Use({ name: "b" }) : Num({ n })));
    for (const defs of [[def(deep)], wide]) {
      const [finding, ...others] = audit(ag, [File({ defs })], { edits: 2 });
      expect([finding.example, others]).toEqual([File({ defs: [def(Use({ name: "b" }))] }), []]);
    }
  });
});

it.each([
  [[G, trees], "expected the result of weave()"],
  [[weave({}), []], "audit needs at least one tree"],
  [[weave({}), trees[0]], "the trees of audit must be an array, not an object"],
  [[weave({}), ["a = 1;"]], "audit takes trees, not texts"],
  [[weave({}), [File({ defs: [Yes()] })]], "at root.defs[0]: expected Def, found Yes"],
  [[weave({}), trees, { step: 1 }], "audit has no option 'step'"],
  [[weave({}), trees, { language: G }], "the option 'language' of audit must be a language"],
])("audit refuses a wrong call (%#)", (given, message) => {
  expect(() => audit(...given)).toThrow(message);
});
