/** The files of a language, their problems, and the answers to an editor's questions. */
export type { Action, Completion, Diagnostic, Edit, Place, Project } from "./answers.js";
export { RenameError } from "./features/rename.js";
export { project } from "./project.js";
export { service } from "./service.js";
export type { Features, Problem, Service, SymbolKind } from "./service-types.js";
