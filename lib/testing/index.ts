export { type AuditOptions, audit } from "./audit/audit.js";
export type { Finding } from "./audit/findings.js";
export { type SampleOptions, samples, type TreeSampleOptions } from "./samples/samples.js";
