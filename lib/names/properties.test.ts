import { profile } from "attrigram/inspect";
import { live } from "attrigram/live";
import { describe, expect, it } from "vitest";
import { attributeReads, changed, cursorsOf, editor, generator, plain, readBoth } from "../live/edits.test-support.js";
import { Modules, modules, resolverWith } from "./modules.test-support.js";

const { ag } = resolverWith({ unused: true });
const NAMES = ["Decl", "Candidates", "Named", "Uses", "Original", "Problems"].map((name) => `value${name}`);

const start = modules.parse(`
  module aa : bb.cc, cc { module cc { def bb; } private def bb = cc.bb; import bb.aa as ab; aa.cc; }
  module bb : aa { module cc : bb.aa { overload aa; overload aa; } open aa.cc; import aa.bb; ab; }
  package 'aa.bb' { def cc; private open cc; 'bb.cc'; }
  do { fun aa = bb; fun bb = aa; hoisted cc; ( rec ab = ab; aa; )
    redo { do { do { let bb = bb { do { do { redo { def aa; do { do { do { aa; bb; cc; ab.cc; } } } } } } } } } } }`);

function* treesFrom(seed, count) {
  const random = generator(seed);
  const edit = editor(Modules, random, { name: ["aa", "bb", "cc", "ab"], path: ["'aa'", "'aa.bb'", "''"] }, 120);
  for (let [tree, step] = [start, 0]; step < count; tree = edit(tree), step++) yield [tree, random];
}

function inAnyOrder(seeds) {
  const rules = new Set();
  for (let seed = 0; seed < seeds; seed++) {
    for (const [tree, random] of treesFrom(seed, 15)) {
      const [first, second] = [ag.decorate(tree), ag.decorate(tree)];
      const uses = cursorsOf(second).filter((n) => "valueDecl" in n);
      for (const _ of uses) void random.pick(uses).valueDecl;
      const [found, expected] = readBoth([second, first], random, undefined, attributeReads(NAMES));
      expect(found, `seed ${seed}`).toEqual(expected);
      for (const { rule } of first.valueProblems) rules.add(rule);
    }
  }
  return [...rules].sort();
}

function afterEdits(seeds) {
  const reads = attributeReads([...NAMES, "valueVisible"]);
  for (let seed = 0; seed < seeds; seed++) {
    const model = live(ag, start);
    for (const [tree, random] of treesFrom(seed, 15)) {
      model.update(tree);
      const fresh = ag.decorate(tree);
      const [found, expected] = readBoth([model.root, fresh], random, random.pick([0, 5, 60]), reads);
      expect(found, `seed ${seed}`).toEqual(expected);
      if (random(2))
        expect(plain(model.root.valueProblems, new Set()), `seed ${seed}`).toEqual(
          plain(fresh.valueProblems, new Set()),
        );
    }
  }
}

describe("with cycles of imports, the answers do not depend on which use is read first", () => {
  it("in a few programs", () => expect(inAnyOrder(2)).toContain("unknown-name"));
  it("in many", { tags: "slow" }, () => {
    expect(inAnyOrder(40)).toEqual(
      ["ambiguous", "circular", "duplicate", "unknown", "unused"].map((rule) => `${rule}-name`),
    );
  });
});

describe("after random edits, a live model answers as a fresh tree does", () => {
  it("a few times", () => afterEdits(2));
  it("many times", { tags: "slow" }, () => afterEdits(50));
});

describe("a new declaration runs few equations", { tags: "slow" }, () => {
  const { ag: resolver } = resolverWith();
  const many = (count, item) => Array.from({ length: count }, (_, at) => item(at)).join(" ");
  const nested = (item) => `${many(500, (at) => `do { ${item(at)}`)} ${"} ".repeat(500)}`;
  const first = (text) => (items) => [...modules.parse(text).items, ...items];
  const wrapped = (items) => [{ ...modules.parse("let first = nothing {}").items[0], body: items }];
  const shapes = {
    "above 5,000 others": `def a; ${many(5000, (at) => `def v${at} = a;`)}`,
    "above 500 nested scopes": `def a; ${nested((at) => `def v${at} = a; nothing;`)}`,
    "above 500 nested scopes of one name": `def a; ${nested(() => "def a = a;")}`,
    "above 500 of one name": `def a; ${many(500, () => "def a = a;")}`,
    "above 500 duplicates": many(500, () => "fun a = a;"),
    "above 500 unknown names": many(500, (at) => `def v${at} = missing${at};`),
  };

  function runsFor(text, path, change) {
    const tree = modules.parse(`redo { redo { ${text} } }`);
    const model = live(resolver, tree);
    const before = model.root.valueProblems.length;
    const { result, attributes } = profile(model, () => {
      model.update(changed(tree, path, change));
      return model.root.valueProblems.length;
    });
    expect(result).toBe(before);
    return attributes.reduce((sum, { runs }) => sum + runs, 0);
  }

  it.each(Object.entries(shapes))("%s, with a new name or one in use", (_, text) => {
    for (const added of ["def first;", "def a;"])
      expect(runsFor(text, ["items", 0, "items", 0, "items"], first(added))).toBeLessThanOrEqual(50);
  });

  it("in a new scope around 500 nested ones", () => {
    expect(runsFor(shapes["above 500 nested scopes"], ["items", 0, "items"], wrapped)).toBeLessThanOrEqual(50);
  });
});
