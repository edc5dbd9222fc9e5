/** Bird's repmin, and two variants made of the same aspects. */
import { counter, counterAspects } from "./counter.js";
import { Tree } from "./grammar.js";
import { minimum, minimumAspects } from "./minimum.js";
import { minLeaf } from "./minimum-leaf.js";
import { replaced, replacement } from "./replacement.js";

export { counter, counterAspects, minimum, minimumAspects, minLeaf, replaced, replacement, Tree };

/**
 * Replaces every leaf by the least one: 3 1 4 1 2 becomes 1 1 1 1 1.
 *
 * @example
 * repmin.decorate(Root({ tree })).replaced;
 */
export const repmin = Tree.weave(
  "repmin",
  [minimumAspects, replaced, replacement.include(minimum).bind("leafValue", "globalMin")],
  { strict: true },
);

/** Replaces every leaf by how often the least one occurs to its left: 3 1 4 1 2 becomes 0 0 1 1 2. */
export const repcount = Tree.weave(
  "repcount",
  [minimumAspects, counterAspects, replaced, replacement.include(counter).bind("leafValue", "countBefore")],
  { strict: true },
);

/** Finds the least leaf as a reference, `minLeaf`. */
export const minimumLeaf = Tree.weave("minimum leaf", [minLeaf], { strict: true });
