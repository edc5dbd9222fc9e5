/** The public API as the built package declares it. After a change that is meant, run `npx vitest run -u type-tests/api`. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript-5";
import { describe, expect, it } from "vitest";

const layers = ["grammar", "attributes", "evaluator", "types", "lens", "text", "schedule", "inspect"];
const entries = new Map([
  ["attrigram", "dist/lib/index.d.ts"],
  ...layers.slice(4).map((name) => [`attrigram/${name}`, `dist/lib/${name}/index.d.ts`]),
  ...readdirSync("grammars").map((name) => [`attrigram/grammars/${name}`, `dist/grammars/${name}/index.d.ts`]),
]);
const program = ts.createProgram([...entries.values()], {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  types: [],
});
const checker = program.getTypeChecker();

const exported = [...entries].flatMap(([entry, file]) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => ({
      entry,
      name: symbol.name,
      documented: symbol.declarations.some((node) => node.parent.jsDoc),
      symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }))
    .toSorted((a, b) => (a.name < b.name ? -1 : 1)),
);

/** The inferred types of the grammars' values spell out whole grammars, so they are given by their attributes or members. */
function summary({ name, symbol }) {
  const type = checker.getTypeOfSymbol(symbol);
  const [call] = type.getCallSignatures();
  if (call) return `function ${name}(${call.parameters.map((parameter) => parameter.name).join(", ")})`;
  const kind = type.getSymbol()?.name ?? "Aspects";
  const declared = type.typeArguments?.[kind === "Woven" ? 2 : 1];
  const holder =
    kind === "Grammar"
      ? checker.getTypeOfSymbol(type.getProperty("nodes"))
      : /^(Signature|Woven)$/.test(kind) && (declared.baseType ?? declared);
  const members = holder ? checker.getPropertiesOfType(holder).map((member) => member.name) : [];
  return `const ${name}: ${kind}${members.length > 0 ? ` { ${members.toSorted().join(", ")} }` : ""}`;
}

const textOf = (node) =>
  node
    .getText()
    .replace(/^\s*\/\*\*.*?\*\/\n/gms, "")
    .replace(/^export (declare )?/gm, "");

function declarationOf(one) {
  const [first] = one.symbol.declarations;
  if (ts.isVariableDeclaration(first))
    return first.getText().includes("import(") ? summary(one) : `const ${textOf(first)}`;
  if (ts.isSourceFile(first)) return `namespace ${one.name} {\n${textOf(first)}}`;
  const members = ts.isInterfaceDeclaration(first) ? checker.getDeclaredTypeOfSymbol(one.symbol).getProperties() : [];
  const inherited = members.flatMap((member) => member.declarations).filter((node) => node.parent !== first);
  return [...one.symbol.declarations.map(textOf), ...inherited.map((node) => `    inherits ${textOf(node)}`)].join(
    "\n",
  );
}

describe("the public API", () => {
  it("is what the checked-in report says", async () => {
    const sections = [...entries.keys()].map(
      (entry) =>
        `## ${entry}\n\n${exported
          .filter((one) => one.entry === entry)
          .map(declarationOf)
          .join("\n")}\n`,
    );
    await expect(sections.join("\n")).toMatchFileSnapshot("../docs/api-report.txt");
  });

  it("has a doc comment on every export", () => {
    const bare = exported.filter(
      ({ symbol, documented }) => !documented && symbol.getDocumentationComment(checker).length === 0,
    );
    expect(bare.map(({ entry, name }) => `${entry}: ${name}`)).toEqual([]);
  });

  it("has an example on every function of the library", () => {
    const functions = exported.filter(
      ({ entry, symbol }) => !entry.includes("grammars") && symbol.flags & ts.SymbolFlags.Function,
    );
    expect(
      functions
        .filter(({ symbol }) => !symbol.getJsDocTags(checker).some(({ name }) => name === "example"))
        .map(({ name }) => name),
    ).toEqual([]);
  });

  it("has no `any` in a declaration file", () => {
    const found = [];
    for (const file of program.getSourceFiles().filter(({ fileName }) => !fileName.includes("node_modules"))) {
      const visit = (node) =>
        node.kind === ts.SyntaxKind.AnyKeyword ? found.push(file.fileName) : ts.forEachChild(node, visit);
      visit(file);
    }
    expect(found).toEqual([]);
  });
});

describe("imports", () => {
  const sources = (folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /(?<!\.test|\.test-support)\.ts$/.test(name))
      .map((name) => join(folder, name));
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.map(({ fileName }) => fileName)
      .filter((name) => name.startsWith("."))
      .map((name) => relative("", join(dirname(file), name)).replace(/\.js$/, ".ts"))
      .filter(existsSync);
  const layerOf = (file) => layers.indexOf(file.split(/[\\/]/)[1]);

  it("in lib point up the list of layers", () => {
    const down = sources("lib")
      .filter((file) => layerOf(file) >= 0)
      .flatMap((file) =>
        importsOf(file)
          .filter((to) => layerOf(to) > layerOf(file) || layerOf(to) < 0)
          .map((to) => `${file} -> ${to}`),
      );
    expect(down).toEqual([]);
  });

  it("outside lib use the public entry points", () => {
    const inside = ["grammars", "examples", "bench"]
      .flatMap(sources)
      .filter((file) => importsOf(file).some((to) => to.startsWith("lib")));
    expect(inside).toEqual([]);
  });
});
