/** Seeing why a value is what it is: explanations, traces, profiles and pictures. */
export { type Explanation, explain } from "./explain.js";
export type { PictureOptions } from "./outline.js";
export { type AttributeProfile, type Profile, profile } from "./profile.js";
export type { AppliedEquation } from "./steps.js";
export { toDot } from "./to-dot.js";
export { type HtmlOptions, toHtml } from "./to-html.js";
export { type TraceEvent, trace } from "./trace.js";
