import type { AnyCursor } from "../../attributes/types/cursor-types.js";
import { sharedNode } from "../cursors/shared-nodes.js";
import { treeInTheMaking } from "../equations/forwarding.js";
import { positionOf } from "./edits.js";

/**
 * A node that stands for the cursor itself, with all its cached values, in the expansion or higher-order tree that is
 * being made. It may be used many times. Anywhere else it is an ordinary copy of the cursor's node.
 *
 * @example
 * loops.forward({ Unless: (n) => If({ test: Not({ of: share(n.test) }), body: n.body.map(share) }) });
 */
export function share<C extends AnyCursor>(cursor: C): C["$node"];
export function share(cursor: unknown): object {
  return sharedNode(positionOf(cursor, "share"), treeInTheMaking());
}
