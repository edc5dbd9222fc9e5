/** Looking at plain nodes, which may be malformed, without making cursors. */
import type { Runtime, Shape, Site } from "../../evaluator/cursors/runtime.js";
import { isObject, type RawNode } from "../../grammar/model.js";

export const shapeOf = ({ shapes, weave }: Runtime, node: unknown): Shape | undefined =>
  isObject(node) ? shapes.get(node[weave.model.tag] as string) : undefined;

const NONE: readonly unknown[] = [];

/** What a node holds at a site, as a list. */
export function itemsIn(node: RawNode | undefined, { field }: Site): readonly unknown[] {
  const value = node?.[field.name];
  if (field.list) return Array.isArray(value) ? value : NONE;
  return value == null ? NONE : [value];
}

/** The part in which two lists differ. */
export interface Window {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** This is the only work that an update does for each item of a long list. */
export function windowOf(before: readonly unknown[], after: readonly unknown[]): Window {
  let [start, oldEnd, newEnd] = [before === after ? before.length : 0, before.length, after.length];
  while (start < oldEnd && start < newEnd && before[start] === after[start]) start++;
  while (start < oldEnd && start < newEnd && before[oldEnd - 1] === after[newEnd - 1]) {
    oldEnd--;
    newEnd--;
  }
  return { start, oldEnd, newEnd };
}
