/** Syntax errors, and the problems that the attributes find. */
import { type Diagnostic, DiagnosticSeverity as Severity } from "vscode-languageserver";
import type { Cursor, Program, SourceFile } from "../program.js";
import type { Problem } from "../service.js";
import { doubts } from "./repairs.js";

const severities = {
  error: Severity.Error,
  warning: Severity.Warning,
  information: Severity.Information,
  hint: Severity.Hint,
};

/** The problems, each with its cursor, unless its node is not in the tree. */
export function problemsOf({ service, root }: Program): (Problem & { readonly cursor: Cursor | undefined })[] {
  const problems = service.problems === undefined ? [] : (root[service.problems] as readonly Problem[]);
  return problems.map((problem) => ({
    ...problem,
    cursor: "$node" in problem.node ? (problem.node as Cursor) : root.$find(problem.node),
  }));
}

/** The diagnostics of every file. If an equation throws, that is logged, and the syntax errors are all there is. */
export function diagnosticsOf(program: Program, log: (error: unknown) => void): Map<SourceFile, Diagnostic[]> {
  const source = program.service.languageId;
  const syntaxErrors = (file: SourceFile): Diagnostic[] =>
    file.document.errors.map((error) => ({
      range: file.rangeOf(error),
      message: error.reason,
      severity: Severity.Error,
      code: "Syntax",
      source,
    }));
  const byFile = new Map(program.files.map((file) => [file, syntaxErrors(file)]));
  const [first] = program.files;
  if (!first) return byFile;
  try {
    const isInDoubt = doubts(program);
    for (const { cursor, field, message, severity = "error", rule } of problemsOf(program)) {
      if (cursor && isInDoubt(cursor, field)) continue;
      let found = cursor && program.placeOf(cursor, field);
      for (let at = cursor; at && !found; at = at.$parent) found = program.placeOf(at);
      const place = found ?? { file: first, offset: 0, end: 0 };
      const diagnostic = { range: place.file.rangeOf(place), message, severity: severities[severity], source };
      byFile.get(place.file)?.push(rule === undefined ? diagnostic : { ...diagnostic, code: rule });
    }
  } catch (error) {
    log(error);
  }
  for (const diagnostics of byFile.values()) {
    diagnostics.sort(
      ({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character,
    );
  }
  return byFile;
}
