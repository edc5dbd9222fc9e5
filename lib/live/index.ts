/** Live evaluation: after an edit, only what changed is computed again. */
export { RemovedNodeError } from "./graph/cell.js";
export { live, type Model } from "./live.js";
