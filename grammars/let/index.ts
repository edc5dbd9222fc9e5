export { Let, type Program } from "./grammar.js";
export { LetConcrete } from "./concrete.js";
export { letLens } from "./lens.js";
export { letLanguage, parse, print } from "./syntax.js";
