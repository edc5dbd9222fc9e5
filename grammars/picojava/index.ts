/** PicoJava: name analysis in two ways, inheritance and type checking. */

export { check } from "./check.js";
export type { Scope } from "./declarations.js";
export { type Environment, environmentAspects, environments } from "./environments.js";
export { checks, type Problem } from "./errors.js";
export { PicoJava, type Program } from "./grammar.js";
export { lookupAspects, lookups } from "./lookup.js";
export { byEnvironments, byLookup, commonAspects } from "./semantics.js";
export { parse, picoJavaLanguage, print } from "./syntax.js";
