/** The public types. Most only show in inferred types, which a project with `declaration: true` has to be able to name. */
export type {
  Attribute,
  Comparable,
  Declaration,
  Input,
  Noted,
  Unplaced,
  UnplacedAttribute,
  UnplacedCollection,
} from "../attributes/declarations.js";
export type { CursorFit } from "../attributes/types/cursor-fit.js";
export type { ArgumentOf, Cursor, CursorOf } from "../attributes/types/cursor-types.js";
export type { Forwards } from "../attributes/types/declared-types.js";
export type { Merged } from "../attributes/types/merging.js";
export type { Narrowing } from "../attributes/types/narrowing.js";
export type { Ref, Reference } from "../attributes/types/references.js";
export type { Aspect, Monoid, Signature } from "../attributes/types/signature.js";
export type { Player, Role, RoleAspect, Toolkit } from "../components/body-types.js";
export type { Adopted, Adoption, Component, Host, NamesOf } from "../components/host-types.js";
export type { Terminal } from "../grammar/syntax.js";
export type { NodeOf } from "../grammar/tree-grammar.js";
export type { Constructors, Init, NotCursor, TreeNode } from "../grammar/types/node-types.js";
export type { ParserTable } from "../grammar/types/parser-table.js";
export type { Table } from "../grammar/types/table.js";
export type { Grammar } from "./grammar.js";
export type { GrammarOf, ParserGrammar } from "./grammar-of.js";
export type { Woven } from "./woven.js";
