export type { Binding } from "./bindings.js";
export { JavaScript } from "./grammar.js";
export { JSX } from "./jsx-grammar.js";
export {
  type ESTreeProgram,
  jsxAspects,
  jsxNames,
  nameAspects,
  names,
  referenceAt,
  references,
  scopeAnalysis,
} from "./semantics.js";
export type { Reference } from "./uses.js";
