/** @module-tag slow */
/** The public API as the built package declares it. After a change that is meant, run `npx vitest run type-tests/api -u`. */
import ts from "typescript-5";
import { describe, expect, it } from "vitest";
import { contentsOf, readDeclarations } from "./declarations.test-support.js";
import { entryPoints } from "./entry-points.test-support.js";

const { program, checker, exported } = readDeclarations();

/** The inferred types of the grammars' values spell out whole grammars, so they are given by their attributes or members. */
function summary({ name, symbol }) {
  const type = checker.getTypeOfSymbol(symbol);
  const [call] = type.getCallSignatures();
  if (call) return `function ${name}(${call.parameters.map((parameter) => parameter.name).join(", ")})`;
  const { kind, members } = contentsOf(checker, type);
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
    const sections = [...entryPoints.keys()].map(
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
