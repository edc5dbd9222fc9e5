export { Let, type Program } from "./grammar.js";
export { LetConcrete } from "./concrete.js";
export { letLens } from "./lens.js";
export { letLanguage, parse, print } from "./syntax.js";
export { checks, type Problem } from "./errors.js";
export { nameAspects, names } from "./names.js";
export { letAspects, letSemantics } from "./semantics.js";
export { value, values } from "./value.js";
export { letByTable } from "./solving.js";
