export { check, type Diagnostic, parse, print, toC } from "./compiler.js";
export { c as translation } from "./l1/c.js";
export { L4 as Oberon0, l4Language as oberon0Language } from "./l4/syntax.js";
export { structures as analysis } from "./l4/types.js";
export { oberon0Aspects, oberon0Semantics } from "./semantics.js";
