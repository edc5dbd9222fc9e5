/** What can be done with a woven grammar before there is a tree: checking it for cycles, and compiling it to visits. */
export { type Analysis, type AnalyzeOptions, analyze, type GrammarClass } from "./analyze.js";
export type { Opaque } from "./check/opaque.js";
export type { Cycle } from "./check/witness.js";
export { schedule } from "./schedule.js";
export type {
  Incremental,
  IncrementalOptions,
  Schedule,
  ScheduleOf,
  VisitFunction,
  VisitInit,
  VisitOf,
} from "./schedule-types.js";
export { type Narrowed, uses } from "./uses.js";
