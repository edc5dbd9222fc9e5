import type { LineState } from "./layout.js";
import type { Fault } from "./unreadable.js";

/** A token as it was read, or text that is none. Its offsets are those of the whole text. */
export interface Lexeme {
  readonly terminal: number;
  readonly start: number;
  readonly end: number;
  /** Where to go on if it is dropped. A line's end takes its gap with it. */
  readonly resume: number;
  /** No edit at or after this offset can change it. */
  readonly reach: number;
  /** The state after it. */
  readonly lineState: LineState;
  /** Its text, if it matched a pattern. */
  readonly text: string;
  readonly fault: Fault | undefined;
  /** If it has text and begins a line, the width of that line's indentation, and otherwise -1. */
  readonly margin: number;
  /** If a line that looks like a merge marker comes next, the number of characters from `start` to its end. */
  readonly marker: number;
}
