import type { RawNode } from "../../grammar/model.js";

/** An expansion or a higher-order tree: the cursor that owns it, and the name of the attribute. */
export interface GeneratedTree<Owner = unknown> {
  readonly owner: Owner;
  readonly name: string;
}

/** The nodes that `share` has made, each with the cursor that it stands for. */
export const sharedNodes: WeakMap<object, unknown> = new WeakMap();
/** Those that the equation of a generated tree has made, each with that tree. */
const madeFor = new WeakMap<object, GeneratedTree>();

/** A copy of a cursor's node that stands for the cursor. */
export function sharedNode(cursor: { readonly $node: RawNode }, tree?: GeneratedTree): RawNode {
  const node: RawNode = Object.setPrototypeOf({ ...cursor.$node }, Object.getPrototypeOf(cursor.$node));
  sharedNodes.set(node, cursor);
  if (tree) madeFor.set(node, tree);
  return node;
}

/** Whether a shared node stands for its cursor in a tree. Inside a `$node` that went into another, it is a copy too. */
export function standsIn(node: object, owner: unknown, name: string): boolean {
  const tree = madeFor.get(node);
  return !tree || (tree.owner === owner && tree.name === name);
}
