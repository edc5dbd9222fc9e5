/** Edits at a cursor. Each gives a new tree that copies the path to the root and shares all the rest. */

import type { AnyCursor, edits } from "../../attributes/types/cursor-types.js";
import { fromOtherCopy } from "../../grammar/copies.js";
import { formatValue, TreeError } from "../../grammar/errors.js";
import type { IsList, TargetsIn } from "../../grammar/field-text.js";
import { isList, isObject, type RawNode } from "../../grammar/model.js";
import type { Nodes, NotCursor, RootNode } from "../../grammar/types/node-types.js";
import type { FieldsOf, Lookup, Members } from "../../grammar/types/table.js";
import { describeFound, productionIn } from "../../grammar/validate.js";
import { Position, pathInto, siteOf } from "../cursors/position.js";
import type { Site } from "../cursors/runtime.js";

/** The table of a cursor's grammar. */
export type TableAt<C extends AnyCursor> = C[typeof edits]["table"];

/** The declared fields of a cursor's production. */
type FieldsAt<C extends AnyCursor> = FieldsOf<TableAt<C>, C[typeof edits]["production"]>;

/** The names of the lists of children among some fields. */
type ListFields<Fields> = {
  [F in keyof Fields]: [IsList<Fields[F]>, TargetsIn<Fields[F]>] extends [false, unknown] | [true, never] ? never : F;
}[keyof Fields];

/** What a cursor needs to be, if its node can never be missing. */
interface Removable {
  readonly "must be in a list or an optional field to be removed": true;
}

export function positionOf(cursor: unknown, caller: string): Position {
  if (cursor instanceof Position) return cursor;
  const found = fromOtherCopy(cursor) ?? `${formatValue(cursor)}; decorate the tree first`;
  throw new TypeError(`${caller} takes a cursor, not ${found}`);
}

/** A copy of a cursor's node with other values in some fields. Its class and its extra properties stay. */
export function withFields({ $node: node, $shape }: Position, changes: RawNode): RawNode {
  const copy: Record<string, unknown> = Object.setPrototypeOf({ ...node, ...changes }, Object.getPrototypeOf(node));
  for (const field in changes) {
    if (changes[field] !== undefined) continue;
    if ($shape.runtime.weave.model.open?.absent(node, field) === null) copy[field] = null;
    else delete copy[field];
  }
  return copy;
}

/** The result of an edit, as its caller gets it: a copy, if the parser's nodes cannot be shared between trees. */
export function handedOut({ $shape }: Position, node: unknown): unknown {
  const { open } = $shape.runtime.weave.model;
  if (!open?.copy) return node;
  const top = open.copy(node as RawNode) as RawNode;
  // A node that the edit put in had no parent to copy.
  for (let pending = [top], parent = pending.pop(); parent; parent = pending.pop()) {
    for (const { name } of open.productionOf(parent)?.children ?? [])
      for (const child of [parent[name]].flat()) if (isObject(child)) pending.push(Object.assign(child, { parent }));
  }
  return top;
}

/** Refuses to edit nodes that only their parser can make. */
export function checkEditable(cursor: Position): void {
  if (cursor.$shape.runtime.weave.model.open?.read)
    throw new TypeError("a tree whose fields are given by 'read' cannot be edited");
}

/** Checks that a field outside a list is left with one node, or with none if it is optional. */
export function checkCount(cursor: Position, count: number): void {
  const { field } = siteOf(cursor);
  if (field.list || count === 1 || (count === 0 && field.optional)) return;
  throw new TreeError(cursor.$path, `one ${field.expected}`, `an edit that leaves ${count}`);
}

function checkFits(
  owner: Position,
  parent: Position | undefined,
  site: Site,
  index: number | undefined,
  nodes: readonly unknown[],
): void {
  const { model } = owner.$shape.runtime.weave;
  for (const node of nodes) {
    const cursor = node instanceof Position ? "a cursor, where its $node should be" : fromOtherCopy(node);
    if (productionIn(model, site.field, node) && !cursor) continue;
    throw new TreeError(pathInto(parent, site, index), site.field.expected, cursor ?? describeFound(model, node));
  }
}

const spliced = (list: unknown, start: number, removed: number, nodes: readonly unknown[]): unknown[] => {
  const items = (list ?? []) as readonly unknown[];
  return [...items.slice(0, start), ...nodes, ...items.slice(start + removed)];
};

/** The whole tree, with `nodes` in the place of the cursor's node. */
export function treeWith(cursor: Position, nodes: readonly unknown[]): unknown {
  checkEditable(cursor);
  let current = nodes;
  for (let at = cursor; at.$parent; at = at.$parent) {
    const { field, attached } = siteOf(at);
    if (attached)
      throw new TreeError(cursor.$path, "a node of the decorated tree", `one of the higher-order '${field.name}'`);
    const { $node } = at.$parent;
    const value = field.list ? spliced($node[field.name], at.$index as number, 1, current) : current[0];
    current = [withFields(at.$parent, { [field.name]: value })];
  }
  return current[0];
}

function edit(cursor: Position, nodes: readonly unknown[]): unknown {
  checkFits(cursor, cursor.$parent, siteOf(cursor), cursor.$index, nodes);
  checkCount(cursor, nodes.length);
  return handedOut(cursor, treeWith(cursor, nodes));
}

/**
 * The whole tree with `node` in the cursor's place.
 *
 * @example
 * const edited = replace(root.block.body, Constant({ n: 0 }));
 */
export function replace<C extends AnyCursor>(
  cursor: C,
  node: C[typeof edits]["replacement"] & NotCursor,
): RootNode<TableAt<C>>;
export function replace(cursor: unknown, node: unknown): unknown {
  return edit(positionOf(cursor, "replace"), [node]);
}

/**
 * The whole tree without the cursor's node, which is in a list or in an optional field.
 *
 * @example
 * const edited = remove(decl);
 */
export function remove<C extends AnyCursor>(
  cursor: C & ([C[typeof edits]["removable"]] extends [never] ? Removable : unknown),
): RootNode<TableAt<C>>;
export function remove(cursor: unknown): unknown {
  return edit(positionOf(cursor, "remove"), []);
}

/**
 * The whole tree with `nodes` before the cursor's node, which is in a list.
 *
 * @example
 * const edited = insertBefore(decl, Assign({ name: "x", init: Constant({ n: 1 }) }));
 */
export function insertBefore<C extends AnyCursor>(
  cursor: C,
  ...nodes: (C[typeof edits]["sibling"] & NotCursor)[]
): RootNode<TableAt<C>>;
export function insertBefore(cursor: unknown, ...nodes: unknown[]): unknown {
  const at = positionOf(cursor, "insertBefore");
  return edit(at, [...nodes, at.$node]);
}

/**
 * The whole tree with `nodes` after the cursor's node, which is in a list.
 *
 * @example
 * const edited = insertAfter(decl, Assign({ name: "x", init: Constant({ n: 1 }) }));
 */
export function insertAfter<C extends AnyCursor>(
  cursor: C,
  ...nodes: (C[typeof edits]["sibling"] & NotCursor)[]
): RootNode<TableAt<C>>;
export function insertAfter(cursor: unknown, ...nodes: unknown[]): unknown {
  const at = positionOf(cursor, "insertAfter");
  return edit(at, [at.$node, ...nodes]);
}

/**
 * The whole tree with `nodes` at `index` in one of the cursor's lists, which may be empty.
 *
 * @example
 * const edited = insert(root.block, "decls", 0, Assign({ name: "x", init: Constant({ n: 1 }) }));
 */
export function insert<C extends AnyCursor, F extends ListFields<FieldsAt<C>> & string>(
  cursor: C,
  field: F,
  index: number,
  ...nodes: (Nodes<TableAt<C>, Members<TableAt<C>, TargetsIn<Lookup<FieldsAt<C>, F>>>> & NotCursor)[]
): RootNode<TableAt<C>>;
export function insert(cursor: unknown, name: string, index: number, ...nodes: unknown[]): unknown {
  const parent = positionOf(cursor, "insert");
  const site = parent.$shape.children.find(
    ({ field }) => field.name === name && isList(field, parent.$node[name] ?? []),
  );
  if (!site)
    throw new TreeError(parent.$path, `a node with a list of children '${name}'`, parent.$shape.production.name);
  const list = (parent.$node[name] ?? []) as readonly unknown[];
  if (!Number.isInteger(index) || index < 0 || index > list.length) {
    throw new TreeError(pathInto(parent, site, undefined), `an index from 0 to ${list.length}`, formatValue(index));
  }
  checkFits(parent, parent, site, index, nodes);
  return handedOut(parent, treeWith(parent, [withFields(parent, { [name]: spliced(list, index, 0, nodes) })]));
}
