import { inh, syn } from "attrigram";
import { minimum } from "./minimum.js";

/** Counts the occurrences of the minimum from left to right. */
export const counter = minimum.attributes({
  /** How often the minimum occurs to the left of this subtree. */
  countBefore: inh<number>().on("Tree"),
  /** The same, with this subtree counted. */
  countAfter: syn<number>().on("Tree"),
});

/** The equations of {@link counter}. */
export const counterAspects = [
  counter.chain("countBefore", "countAfter", () => 0),
  counter.define("countAfter", { Leaf: (n) => n.countBefore + (n.value === n.globalMin ? 1 : 0) }),
] as const;
