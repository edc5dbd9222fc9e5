/** What a project can be asked, and the shapes of its answers. */
import type { Cursors } from "../attributes/types/cursor-types.js";
import type { Members, Productions } from "../grammar/types/table.js";
import type { Woven } from "../types/index.js";
import type { SEVERITIES, SymbolKind } from "./service-types.js";

/** A stretch of a text. Offsets count UTF-16 code units from 0. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

/** A stretch of a file. */
export interface Place extends Span {
  /** The file's path. */
  readonly file: string;
}

/** A new text for a place. The offsets of a list of edits are all those before any of them. */
export interface Edit extends Place {
  readonly text: string;
}

/** A message about a place. Its line and column count from 1. */
export interface Note extends Place {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** A syntax error, or a problem that the attributes found. */
export interface Diagnostic extends Note {
  readonly severity: (typeof SEVERITIES)[number];
  /** The problem's rule. It is `"Syntax"` for a syntax error. */
  readonly rule?: string;
  readonly related?: readonly Note[];
}

/** A place where a declaration is named. */
export interface Reference extends Place {
  readonly role: "declaration" | "read" | "write";
}

/** The description of a node, and the place that it is about. */
export interface Hover extends Place {
  readonly text: string;
}

/** What could be written at the caret: an edit whose `text` is the `label`, with the marks that it needs. */
export interface Completion extends Edit {
  readonly label: string;
  readonly kind?: SymbolKind | "keyword";
  /** The hover text of its declaration. */
  readonly description?: string;
}

/** A refactoring, or the quick fix of a diagnostic. */
export interface Action {
  readonly title: string;
  readonly edits: readonly Edit[];
  readonly fixes?: Diagnostic;
}

/** A declaration in an outline, with those in it. */
export interface Outline extends Place {
  readonly name: string;
  readonly kind: SymbolKind;
  /** Where its name is written. */
  readonly nameAt: Span;
  readonly children: readonly Outline[];
}

/** Lines that an editor can fold. They count from 1. */
export interface Fold {
  readonly line: number;
  readonly endLine: number;
  readonly isComment: boolean;
}

/** A token, with what it is or names. */
export interface Colour extends Span {
  readonly kind: SymbolKind | "keyword" | "comment" | "string" | "number" | "operator";
  readonly isDeclaration?: boolean;
  readonly isBuiltIn?: boolean;
}

/** The root cursor of a weave, and any of its cursors. */
type CursorsOf<Semantics> =
  Semantics extends Woven<infer _Inputs, infer G, infer D>
    ? { root: Cursors<G, D, Members<G, G["start"]>>; any: Cursors<G, D, Productions<G>> }
    : { root: unknown; any: unknown };

/** The files of one language. Whatever an equation throws, the question that ran it throws. */
export interface Project<Semantics = unknown> {
  /** The paths of the files, sorted. */
  readonly paths: readonly string[];
  /** The text of a file; `undefined` if there is no such file. */
  text(path: string): string | undefined;
  /** Adds a file, or gives it a new text. */
  set(path: string, text: string): void;
  /** Removes a file, if it is there. */
  delete(path: string): void;
  /** Makes the edits of a rename, an action or a completion. */
  apply(edits: readonly Edit[]): void;
  /** The syntax errors and problems of all the files, or of one, in the order of their paths and offsets. */
  diagnostics(path?: string): Diagnostic[];
  /** The names of the declarations that the name at an offset refers to. */
  definition(path: string, offset: number): Place[];
  /** All the places that name what the name at an offset does, with the declaration's own. */
  references(path: string, offset: number): Reference[];
  hover(path: string, offset: number): Hover | undefined;
  /** The names and then the keywords that could be written at an offset. */
  completion(path: string, offset: number): Completion[];
  /** The edits that give a new name to what is named at an offset. Throws `RenameError` rather than change the meaning. */
  rename(path: string, offset: number, name: string): Edit[];
  /** The quick fixes and then the refactorings for an offset or a range. */
  actions(path: string, offset: number, end?: number): Action[];
  /** The edits that format a file, or the lines of a range. Throws `ParseError`. */
  format(path: string, offset?: number, end?: number): Edit[];
  /** The outermost declarations of all the files, or of one. */
  symbols(path?: string): Outline[];
  folds(path: string): Fold[];
  /** The colours of a file's tokens, or of those in a range. */
  colours(path: string, offset?: number, end?: number): Colour[];
  /** The cursor at the root of the tree that a file is in. It holds until the next change or question. */
  root(path: string): CursorsOf<Semantics>["root"];
  /** The innermost cursor at an offset. It holds as long. */
  cursorAt(path: string, offset: number): CursorsOf<Semantics>["any"];
}
