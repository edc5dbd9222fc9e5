export { PutError } from "../lens/put/put-error.js";
export { type Token, token } from "./define/definition.js";
export type { TokenValues } from "./define/rule-types.js";
export { type Document, type Language, language } from "./language.js";
export { ParseError } from "./parse/parse-error.js";
export type { Location } from "./parse/trees/locate.js";
export type { FormatOptions } from "./print/format.js";
