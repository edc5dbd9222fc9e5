export { type Grammar, grammar } from "./evaluator/grammar.js";
export { formatPath, GrammarError, type Path, TreeError } from "./grammar/errors.js";
export type { TreeNode } from "./grammar/node-types.js";
export { type Terminal, terminal } from "./grammar/syntax.js";
export type { Table } from "./grammar/table.js";
export type { NodeOf } from "./grammar/tree-grammar.js";
