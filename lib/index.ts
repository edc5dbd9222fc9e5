/** Attribute grammars that the compiler checks. */
// These only show in inferred types. A project with `declaration: true` has to be able to name them.
export type { Cursor, CursorOf } from "./attributes/cursor-types.js";
export type { Attribute, Declaration, Input, Unplaced, UnplacedAttribute } from "./attributes/declarations.js";
export { collection, higherOrder, inh, input, type Lattice, syn } from "./attributes/declarations.js";
export type { Merged } from "./attributes/declared-types.js";
export type { Ref, Reference } from "./attributes/references.js";
export type { Aspect, Monoid, Signature } from "./attributes/signature.js";
export { insert, insertAfter, insertBefore, remove, replace } from "./evaluator/edits.js";
export { type AttributeInstance, CycleError, EquationError, LimitError } from "./evaluator/errors.js";
export { fixpoint } from "./evaluator/fixpoint.js";
export { type Grammar, grammar } from "./evaluator/grammar.js";
export { isA } from "./evaluator/is-a.js";
export { type RewriteOptions, rewrite } from "./evaluator/rewrite.js";
export type { Options, Woven } from "./evaluator/woven.js";
export { formatPath, GrammarError, type Path, TreeError } from "./grammar/errors.js";
export type { Constructors, Init, NotCursor, TreeNode } from "./grammar/node-types.js";
export type { Terminal } from "./grammar/syntax.js";
export { terminal } from "./grammar/syntax.js";
export type { Table } from "./grammar/table.js";
export type { NodeOf } from "./grammar/tree-grammar.js";
