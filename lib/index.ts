/** Attribute grammars that the compiler checks. */
// These only show in inferred types. A project with `declaration: true` has to be able to name them.

export type { Attribute, Declaration, Input, Unplaced, UnplacedAttribute } from "./attributes/declarations.js";
export { collection, higherOrder, inh, input, type Lattice, syn } from "./attributes/declarations.js";
export type { Cursor, CursorOf } from "./attributes/types/cursor-types.js";
export type { Merged } from "./attributes/types/declared-types.js";
export type { Ref, Reference } from "./attributes/types/references.js";
export type { Aspect, Monoid, Signature } from "./attributes/types/signature.js";
export { type AttributeInstance, CycleError, EquationError, LimitError } from "./evaluator/cursors/errors.js";
export { insert, insertAfter, insertBefore, remove, replace } from "./evaluator/edits/edits.js";
export { fixpoint } from "./evaluator/edits/fixpoint.js";
export { type RewriteOptions, rewrite } from "./evaluator/edits/rewrite.js";
export { isA } from "./evaluator/is-a.js";
export type { Options, Woven } from "./evaluator/woven.js";
export { formatPath, GrammarError, type Path, TreeError } from "./grammar/errors.js";
export type { Terminal } from "./grammar/syntax.js";
export { terminal } from "./grammar/syntax.js";
export type { NodeOf } from "./grammar/tree-grammar.js";
export type { Constructors, Init, NotCursor, TreeNode } from "./grammar/types/node-types.js";
export type { Table } from "./grammar/types/table.js";
export { type Grammar, grammar } from "./make-grammar.js";
