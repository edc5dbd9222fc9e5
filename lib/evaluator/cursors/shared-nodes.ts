import type { RawNode } from "../../grammar/model.js";

/** The nodes that `share` has made, each with the cursor that it stands for. */
export const sharedNodes: WeakMap<object, unknown> = new WeakMap();

/** A copy of a cursor's node that stands for the cursor. */
export function sharedNode(cursor: { readonly $node: RawNode }): RawNode {
  const node: RawNode = Object.setPrototypeOf({ ...cursor.$node }, Object.getPrototypeOf(cursor.$node));
  sharedNodes.set(node, cursor);
  return node;
}
