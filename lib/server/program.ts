/** The files that are checked together, and the live attributes of their tree. */
import type { Location, Position, Range } from "vscode-languageserver";
import type { Path } from "../grammar/errors.js";
import type { RawNode } from "../grammar/model.js";
import type { AnyTable } from "../grammar/types/table.js";
import { live } from "../live/index.js";
import type { Document } from "../text/index.js";
import type { RawService } from "./service.js";

/** A cursor as the server sees it. */
export interface Cursor {
  readonly [member: string]: unknown;
  readonly $node: RawNode;
  readonly $parent: Cursor | undefined;
  readonly $children: readonly Cursor[];
  readonly $field: string | undefined;
  readonly $path: Path;
  readonly $find: (node: object) => Cursor | undefined;
}

/** A stretch of a text, by offsets. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

/** A stretch of a file. */
export interface Place extends Span {
  readonly file: SourceFile;
}

interface Model {
  readonly root: Cursor;
  update(tree: object, inputs: unknown): void;
}

/** What a path leads to from a node or a cursor. */
export const follow = <From>(from: From, path: Path): From =>
  path.reduce((at, step) => (at as Record<string | number, From> | undefined)?.[step] as From, from);

/** A cursor and all below it, in source order. */
export function* descendants(top: Cursor): Generator<Cursor> {
  const pending = [top];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (const child of next.$children.toReversed()) pending.push(child);
  }
}

export class SourceFile {
  /** The editor's version of the text; `undefined` while the file is not open. */
  version: number | undefined;
  document: Document<AnyTable>;

  constructor(
    public uri: string,
    readonly program: Program,
    text: string,
  ) {
    this.document = program.service.language.open(text);
  }

  /** The cursor at the top of this file's tree. */
  get top(): Cursor {
    const { root, service, files } = this.program;
    return service.workspace ? (root.$children[files.indexOf(this)] as Cursor) : root;
  }

  edit({ offset, end }: Span, replacement: string): void {
    this.document.edit(offset, end, replacement);
    this.program.touch();
  }

  offsetAt({ line, character }: Position): number {
    return this.document.offsetAt(line + 1, character + 1);
  }

  positionAt(offset: number): Position {
    const { line, column } = this.document.positionAt(offset);
    return { line: line - 1, character: column - 1 };
  }

  rangeOf({ offset, end }: Span): Range {
    return { start: this.positionAt(offset), end: this.positionAt(end) };
  }

  /** The innermost node at an offset, and the terminal field there, if any. */
  nodeAt(offset: number): { readonly cursor: Cursor; readonly field: string | undefined } | undefined {
    const found = this.document.nodeAt(offset);
    return found && { cursor: follow(this.top, found.path), field: found.field };
  }
}

export const locationOf = (place: Place): Location => ({ uri: place.file.uri, range: place.file.rangeOf(place) });

/** One file, or with `workspace` all the files of a language. */
export class Program {
  readonly files: SourceFile[] = [];
  private model: Model | undefined;
  private isStale = true;

  constructor(readonly service: RawService) {}

  /** Notes that a file came, went or changed. The tree follows when it is next needed. */
  touch(): void {
    this.isStale = true;
  }

  get root(): Cursor {
    if (this.model && !this.isStale) return this.model.root;
    const { woven, workspace, inputs } = this.service;
    const trees = this.files.map(({ document }) => document.tree as object);
    const tree = workspace ? workspace([...trees]) : (trees[0] as object);
    if (this.model) this.model.update(tree, inputs);
    else this.model = (live as unknown as (woven: object, tree: object, inputs: unknown) => Model)(woven, tree, inputs);
    const { root } = this.model;
    const { $children } = root;
    if (workspace && trees.some((each, index) => $children[index]?.$node !== each)) {
      throw new TypeError("'workspace' must return a node whose first children are the files, in their order");
    }
    this.isStale = false;
    return root;
  }

  /** The production of a cursor's node. */
  productionOf(cursor: Cursor): string {
    return cursor[this.service.weave.model.tag] as string;
  }

  /** The value of the attribute that a feature has for a cursor's production, if it has one. */
  read(feature: "declaration" | "names" | "hover", cursor: Cursor): unknown {
    const attribute = this.service[feature].get(this.productionOf(cursor));
    return attribute === undefined ? undefined : cursor[attribute];
  }

  /** The cursor itself if it is in a file, or the one that it is a copy of in a higher-order tree. */
  private written(cursor: Cursor): Cursor | undefined {
    const { productions } = this.service.weave.model;
    for (let at = cursor; at.$parent; at = at.$parent) {
      const isChild = productions.get(this.productionOf(at.$parent))?.children.some(({ name }) => name === at.$field);
      if (!isChild) return this.root.$find(cursor.$node);
    }
    return cursor;
  }

  /** Where a node or one of its fields is written. Built-in declarations and generated nodes are written nowhere. */
  placeOf(given: Cursor, field?: string): Place | undefined {
    const { files, root, service } = this;
    const cursor = this.written(given);
    const found = cursor && service.language.locate(cursor.$node, field);
    if (!found) return undefined;
    let top = cursor;
    while (top.$parent?.$parent) top = top.$parent;
    const file = service.workspace ? files[root.$children.indexOf(top)] : files[0];
    return file && { file, offset: found.offset, end: found.end };
  }
}
