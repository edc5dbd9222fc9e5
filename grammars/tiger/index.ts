export { type Program, Tiger } from "./grammar.js";
export { parse, print, tigerLanguage } from "./syntax.js";
