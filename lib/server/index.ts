/** A language server from a language and the attributes of its trees. */
export { type Features, type Problem, type Service, type SymbolKind, service } from "../project/index.js";
export type { Files } from "./files.js";
export { type Server, serve } from "./serve.js";
