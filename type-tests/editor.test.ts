import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts6 from "typescript";
import ts5 from "typescript-5";
import { describe, expect, it } from "vitest";

const prelude = `import { grammar, grammarOf, higherOrder, inh, syn } from "attrigram";
const G = grammar(
  {
    Start: { Root: { tree: "Tree" } },
    Tree: {
      Fork: {
        /** The first half. */
        left: "Tree",
        right: "Tree",
      },
      Leaf: { value: "number" },
    },
  },
  { start: "Start" },
);
const base = G.attributes({
  /** The names in scope. */
  env: inh<ReadonlySet<string>>().on("Tree"),
  total: syn<number>().on("Start"),
});
const s = base.attributes({ size: syn<number>().on("Tree") });
`;
const navigation = [
  "$children",
  "$deref",
  "$field",
  "$find",
  "$forward",
  "$index",
  "$next",
  "$node",
  "$parent",
  "$path",
  "$prev",
  "$root",
];

describe.each([ts5, ts6])("the language service of TypeScript $versionMajorMinor", { tags: "slow" }, (ts) => {
  const file = resolve("type-tests/editor-sample.ts");
  const sample = { text: "", version: 0 };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2023.d.ts"],
      types: [],
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? `${sample.version}` : "0"),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? sample.text : readFileSync(name, "utf8")),
  });

  /** Opens the prelude and some code, and returns the place of its `‸`. */
  function open(code) {
    Object.assign(sample, { text: prelude + code.replace("‸", ""), version: sample.version + 1 });
    return prelude.length + code.indexOf("‸");
  }
  const completions = (code) =>
    service
      .getCompletionsAtPosition(file, open(code), {})
      ?.entries.flatMap(({ name }) => name || [])
      .toSorted();

  it("offers the productions inside define, and the attributes before them", () => {
    expect(completions('s.define("size", { ‸ });')).toEqual(["$default", "Fork", "Leaf", "Tree"]);
    expect(completions('s.define("size", { Fork: (n) => n.left.size, ‸ });')).toEqual(["$default", "Leaf", "Tree"]);
    expect(completions('s.define("env", { "‸" });')).toEqual([
      "$default",
      "$root",
      "Fork.*",
      "Fork.left",
      "Fork.right",
      "Root.*",
      "Root.tree",
    ]);
    expect(completions('s.define("‸", {});')).toEqual(["env", "size", "total"]);
  });

  it("offers the sorts inside field strings", () => {
    const field = (text) =>
      completions(`grammar({ Expr: { Neg: { of: "${text}" } }, Extra: { Nil: {} } }, { start: "Expr" });`);
    expect(field("‸")).toEqual(["Expr", "Extra", "Neg", "Nil", "bigint", "boolean", "number", "string"]);
    expect(field("Ex‸")).toEqual(expect.arrayContaining(["Expr", "Extra"]));
    expect(field("Expr | N‸")).toEqual(expect.arrayContaining(["Expr | Neg", "Expr | Nil"]));
    expect(completions('G.extend({ Tree: { Neg: { of: "‸" } } });')).toEqual(
      expect.arrayContaining(["Tree", "Start", "Neg"]),
    );
    expect(completions('grammar({ Expr: { Nil: {} } }, { start: "‸" });')).toEqual(["Expr", "Nil"]);
  });

  it("offers the sorts inside .on", () => {
    const names = ["Fork", "Leaf", "Root", "Start", "Tree"];
    expect(completions('G.attributes({ x: syn<number>().on("‸") });')).toEqual(names);
    expect(completions('s.attributes({ x: inh<number>().on("Start", "‸") });')).toEqual(names);
    expect(completions('s.attributes({ y: syn<0>().on("Leaf"), x: inh<0>().on("Start", "Fork", "T‸") });')).toEqual(
      expect.arrayContaining(names),
    );
  });

  it("offers the sorts inside an .on that follows .circular, .uncached or .equals", () => {
    for (const refined of ["circular({ bottom: 0 })", "uncached()", "equals(Object.is).circular({ bottom: 0 })"]) {
      expect(completions(`G.attributes({ x: syn<number>().${refined}.on("‸") });`)).toEqual([
        "Fork",
        "Leaf",
        "Root",
        "Start",
        "Tree",
      ]);
    }
  });

  it("offers the keys of each, refine and forward, and the children in reads", () => {
    expect(completions('s.each("size", ["‸"], () => 1);')).toEqual(["$default", "Fork", "Leaf", "Tree"]);
    expect(completions('s.refine("size", { ‸ });')).toEqual(["$default", "Fork", "Leaf", "Tree"]);
    expect(completions("s.forward({ ‸ });")).toEqual(["Fork", "Leaf", "Root"]);
    expect(completions('s.forward({ Fork: (n) => n.left.$node }, { reads: ["‸"] });')).toEqual([
      "Fork.left",
      "Fork.right",
    ]);
  });

  it("offers the productions, sorts and fields of another parser's tree", () => {
    const union =
      'enum K { Sum = "Sum", Num = "Num" } type T = { type: K.Sum; terms: T[]; parent: T } | { type: K.Num; value: number };';
    const options = (text) => completions(`${union} grammarOf<T>()({ keys: {}, ${text} });`);
    expect(options('tag: "‸", start: "Sum"')).toEqual(["type"]);
    expect(options('tag: "type", start: "‸"')).toEqual(["Node", "Num", "Sum"]);
    expect(options('tag: "type", start: "Sum", sorts: { Leaf: ["‸"] }')).toEqual(
      expect.arrayContaining(["Num", "Sum"]),
    );
    const parsed = `${union} const P = grammarOf<T>()({ tag: "type", start: "Sum", keys: {} });
      const p = P.attributes({ total: syn<number>().on("Node"), depth: inh<number>().on("Num") });`;
    expect(completions(`${parsed} P.attributes({ x: syn<0>().on("‸") });`)).toEqual(["Node", "Num", "Sum"]);
    expect(completions(`${parsed} p.define("total", { ‸ });`)).toEqual(["$default", "Node", "Num", "Sum"]);
    expect(completions(`${parsed} p.define("depth", { "‸" });`)).toEqual(["$default", "$root", "Sum.*", "Sum.terms"]);
    expect(completions(`${parsed} p.define("total", { Sum: (n) => n.‸ });`)).toEqual([
      ...navigation,
      "parent",
      "terms",
      "total",
      "type",
    ]);
  });

  it.each([
    ["syn<number, [name: string]>()", true],
    ["inh<number, [name?: string]>()", true],
    ["syn<number, [name: string]>({ arity: 1 })", false],
    ["inh<number, [name: string]>({ arity: 1 })", false],
    ["inh<number, []>()", false],
    ['higherOrder<"Tree", [name: string]>("Tree", { arity: 1 })', false],
  ])("strikes out %s: %s", (declaration, struck) => {
    const at = open(`G.attributes({ x: ‸${declaration}.on("Tree") });`);
    const deprecated = service.getSuggestionDiagnostics(file).filter((one) => one.reportsDeprecated);
    expect(deprecated.map(({ start }) => start)).toEqual(struck ? [at] : []);
  });

  it("offers after `n.` just that node's fields, attributes and navigation", () => {
    expect(completions('s.define("size", { Fork: (n) => n.‸ });')).toEqual([
      ...navigation,
      "env",
      "kind",
      "left",
      "right",
      "size",
    ]);
    expect(completions('s.define("size", { Fork: (n) => n.left.‸ });')).toEqual([...navigation, "env", "kind", "size"]);
    expect(completions('s.define("env", { "Root.tree": (n) => n.‸ });')).toEqual([
      ...navigation,
      "kind",
      "total",
      "tree",
    ]);
  });

  it.each(["n.e‸nv", "n.left.e‸nv"])("shows an attribute's type and doc comment over %s", (read) => {
    const info = service.getQuickInfoAtPosition(file, open(`s.define("size", { Fork: (n) => ${read}.size });`));
    expect(ts.displayPartsToString(info.displayParts)).toBe("(property) env: ReadonlySet<string>");
    expect(ts.displayPartsToString(info.documentation)).toBe("The names in scope.");
  });

  it.each([
    ['s.define("size", { Fork: (n) => n.le‸ft.size });', 'left: "Tree"'],
    ['s.define("size", { Fork: (n) => n.left.e‸nv.size });', "env: inh<"],
    [
      'G.weave("t", [base.define("env", { $root: () => new Set() }), s.define("size", { Tree: () => 1 }), base.define("total", { Root: () => 1 })]).decorate(G.validate(0)).tree.e‸nv;',
      "env: inh<",
    ],
  ])("goes to the user's own declaration from %s", (code, declaration) => {
    const places = service
      .getDefinitionAtPosition(file, open(code))
      .map(({ fileName, textSpan }) => [fileName, textSpan.start]);
    expect(new Set(places.map(String))).toEqual(new Set([`${file},${prelude.indexOf(declaration)}`]));
  });
});
