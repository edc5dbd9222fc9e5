/** Formatting as small edits, of a whole file or of some of its lines. */
import { ParseError } from "../../text/index.js";
import type { Edit, Span } from "../answers.js";
import type { RawService } from "../service.js";
import { edited, type SourceFile } from "../source-file.js";
import { differences } from "./differences.js";

/** A text in the layout that a service asks for. Throws `ParseError`. */
export const formatted = ({ language, format }: RawService, text: string): string =>
  language.format(text, typeof format === "object" ? format : undefined);

/**
 * The edits on the lines of a range. Some cannot be made without others, as where indentation makes blocks; so the range
 * grows until the text with its edits is formatted as the original is.
 */
export function formatting(service: RawService, { path, text, lines }: SourceFile, range: Span): Edit[] {
  const whole = formatted(service, text);
  const all = differences(text, whole).map((each) => ({ file: path, ...each }));
  function isSound(edits: readonly Edit[]): boolean {
    const [start, end] = [0, text.length].map((at) => ({ offset: at, end: at, text: "" })) as [Edit, Edit];
    try {
      return formatted(service, edited(text, [start, ...edits, end])) === whole;
    } catch (error) {
      if (error instanceof ParseError) return false;
      throw error;
    }
  }

  if (range.offset === 0 && range.end === text.length) return all;
  const [first, last] = [
    lines.positionAt(range.offset).line,
    lines.positionAt(Math.max(range.offset, range.end - 1)).line,
  ];
  for (let more = 0; ; more = 2 * more + 1) {
    const [from, to] = [first - more > 1 ? lines.offsetAt(first - more, 1) : 0, lines.offsetAt(last + more, Infinity)];
    const edits = all.filter(({ offset, end }) => from <= offset && end <= to);
    if (edits.length === all.length || isSound(edits)) return edits;
  }
}
