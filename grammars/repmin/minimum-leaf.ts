import { type Ref, syn } from "attrigram";
import { Tree } from "./grammar.js";

/** The least leaf as a reference, through which its place and its other attributes can be read. */
export const leastLeaf = Tree.attributes({
  /** The leftmost leaf with the least value in this subtree. */
  minLeaf: syn<Ref<"Leaf">>().on("Start", "Tree"),
});

/** The equations of `minLeaf`. */
export const minLeaf = leastLeaf.define("minLeaf", {
  Root: (n) => n.tree.minLeaf,
  Fork: ({ left, right }) => (left.minLeaf.value <= right.minLeaf.value ? left.minLeaf : right.minLeaf),
  Leaf: (n) => n,
});
