/** Looking at plain nodes, which may be malformed, without making cursors. */
import type { Runtime, Shape, Site } from "../../evaluator/cursors/runtime.js";
import { isList, isObject, type Model, type RawNode, valueIn } from "../../grammar/model.js";

/** The shape that a value's cursor would have, if it is a node. */
export function shapeOf({ shapes, weave, classOf }: Runtime, node: unknown): Shape | undefined {
  if (!isObject(node)) return undefined;
  return classOf ? classOf(node)?.prototype.$shape : shapes.get(node[weave.model.tag] as string);
}

/** Whether any object, not only one from a tree, looks like a node. */
export function looksLikeNode({ open, productions, tag }: Model, value: object): boolean {
  try {
    return open ? open.kindOf(value) !== undefined : productions.has((value as RawNode)[tag] as string);
  } catch {
    // A user's `kindOf` expects nodes.
    return false;
  }
}

const NONE: readonly unknown[] = [];

/** What a field holds, as a list. */
export function itemsOf(value: unknown, { field }: Site): readonly unknown[] {
  if (isList(field, value)) return Array.isArray(value) ? value : NONE;
  return value == null ? NONE : [value];
}

export const itemsIn = ({ weave }: Runtime, node: RawNode | undefined, site: Site): readonly unknown[] =>
  node ? itemsOf(valueIn(weave.model, node, site.field.name), site) : NONE;

/** The part in which two lists differ. */
export interface Window {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** An update asks three times about a long list: for moves, for cursors, and for an index. */
let remembered: { before: readonly unknown[]; after: readonly unknown[]; window: Window } | undefined;
const LONG = 256;

export function forgetWindow(): void {
  remembered = undefined;
}

export function windowOf(before: readonly unknown[], after: readonly unknown[]): Window {
  if (before === after || before.length < LONG) return compareEnds(before, after);
  if (remembered?.before !== before || remembered.after !== after)
    remembered = { before, after, window: compareEnds(before, after) };
  return remembered.window;
}

/** `isAlike` is asked of items that are not the same. */
export function compareEnds<T>(
  before: readonly T[],
  after: readonly T[],
  isAlike?: (old: T, item: T) => boolean,
): Window {
  const same = (old: T, item: T): boolean => old === item || isAlike?.(old, item) === true;
  let [start, oldEnd, newEnd] = [before === after ? before.length : 0, before.length, after.length];
  while (start < oldEnd && start < newEnd && same(before[start] as T, after[start] as T)) start++;
  while (start < oldEnd && start < newEnd && same(before[oldEnd - 1] as T, after[newEnd - 1] as T)) {
    oldEnd--;
    newEnd--;
  }
  return { start, oldEnd, newEnd };
}
