export { PutError } from "../lens/put/put-error.js";
export { type Token, token } from "./define/definition.js";
export type { TokenValues } from "./define/rule-types.js";
export { type Language, language } from "./language.js";
export type { Location } from "./parse/documents.js";
export { ParseError } from "./parse/parse-error.js";
