import ts from "typescript-5";
import { entryPoints } from "./entry-points.test-support.js";

/** The built package's declarations, and every export of every entry point. */
export function readDeclarations() {
  const files = [...entryPoints].map(([entry, module]) => [entry, `dist/${module}.d.ts`]);
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] };
  const program = ts.createProgram(
    files.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const exported = files.flatMap(([entry, file]) =>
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
  return { program, checker, exported };
}

/** What kind of value a grammar exports, and the productions or attributes that it holds. */
export function contentsOf(checker, type) {
  const kind = type.getSymbol()?.name ?? "Aspects";
  const declared = type.typeArguments?.[kind === "Woven" ? 2 : 1];
  const holder =
    kind === "Grammar"
      ? checker.getTypeOfSymbol(type.getProperty("nodes"))
      : /^(Signature|Woven)$/.test(kind) && (declared.baseType ?? declared);
  return { kind, members: holder ? checker.getPropertiesOfType(holder).map((member) => member.name) : [] };
}
