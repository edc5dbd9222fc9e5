export { PutError } from "../lens/put-error.js";
export { type Token, token } from "./definition.js";
export type { Location } from "./documents.js";
export { type Language, language } from "./language.js";
export { ParseError } from "./parse-error.js";
export type { TokenValues } from "./rule-types.js";
