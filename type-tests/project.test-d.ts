import { tigerEditor, tigerLanguage } from "attrigram/grammars/tiger";
import { type Diagnostic, type Project, project, type Service, service } from "attrigram/project";
import { expectAssignable, expectError, expectType } from "tsd";

const tiger = service(tigerLanguage, tigerEditor, { extensions: [".tig"], problems: "problems" });
const files = project(tiger, { "a.tig": "1" });

// A service and a project fit the types that name no language.
expectAssignable<readonly Service[]>([tiger]);
expectAssignable<Project>(files);
expectType<Diagnostic[]>(files.diagnostics());

// Their cursors are those of the weave.
expectType<"Root">(files.root("a.tig").kind);
const n = files.cursorAt("a.tig", 0);
if (n.kind === "VarDecl") expectType<string>(n.hover);
expectError(n.hover);
