export { Let, type Program } from "./grammar.js";
