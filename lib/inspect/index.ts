/** Seeing why a value is what it is: explanations, traces, profiles and pictures. */
export { explain } from "./explain.js";
export type { Explanation } from "./explanation.js";
export { type HtmlOptions, toHtml } from "./page/to-html.js";
export type { PictureOptions } from "./pictures/outline.js";
export { toDot } from "./pictures/to-dot.js";
export { type AttributeProfile, type Profile, profile } from "./profile.js";
export type { AppliedEquation } from "./steps.js";
export { type TraceEvent, trace } from "./trace.js";
