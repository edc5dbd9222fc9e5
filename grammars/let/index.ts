export { LetConcrete } from "./concrete.js";
export { checks, type Problem } from "./errors.js";
export { Let, type Program } from "./grammar.js";
export { letLens } from "./lens.js";
export { nameAspects, names } from "./names.js";
export { letAspects, letSemantics } from "./semantics.js";
export { letByTable } from "./solving.js";
export { letLanguage, parse, print } from "./syntax.js";
export { value, values } from "./value.js";
