/** A language server from a language and the attributes of its trees. */
export type { SymbolKind } from "./kinds.js";
export { serve } from "./serve.js";
export { type Features, type Problem, type Service, service } from "./service.js";
export type { Files } from "./workspace.js";
