/** Splits the white space and comments between two tokens by what each comment describes. */
import type { Source } from "../../parse/concrete.js";
import type { Lexer } from "../../parse/lexer.js";

/** A comment, with the white space on each side. */
export interface Remark {
  readonly before: string;
  readonly text: string;
  readonly after: string;
  /** Whether it runs to the end of its line. */
  readonly isLine: boolean;
}

/** The text of a gap is its trail and notes, each after its `before`; its space; and its lead, each before its `after`. */
export interface Gap {
  /** The comments about what ends here: those on the same line. */
  readonly trail: readonly Remark[];
  /** The comments about neither side: a file's header, and those above a blank line. */
  readonly notes: readonly Remark[];
  readonly space: string;
  /** The comments about what begins here: those just before it, or on the lines just above. */
  readonly lead: readonly Remark[];
}

export const NONE: readonly never[] = [];

export const breaksLine = (space: string): boolean => /[\r\n]/.test(space);

const hasBlankLine = (space: string): boolean => /(?:\r\n|\r(?!\n)|\n)[^\r\n]*[\r\n]/.test(space);

/** The comments of a text that has no tokens. */
export function remarksIn(lexer: Lexer, text: string): Remark[] {
  const remarks: Remark[] = [];
  let start = lexer.skipSpace(text, 0);
  let before = text.slice(0, start);
  for (let comment = lexer.commentAt(text, start); comment; comment = lexer.commentAt(text, start)) {
    const end = lexer.commentEnd(comment, text, start);
    const next = lexer.skipSpace(text, end);
    const after = text.slice(end, next);
    remarks.push({ before, text: text.slice(start, end), after, isLine: comment.close === undefined });
    [before, start] = [after, next];
  }
  return remarks;
}

/** The text between the token numbered `index` and the one before it. */
export const gapText = ({ text, starts, ends }: Source, index: number): string =>
  text.slice(ends[index - 1] ?? 0, starts[index]);

/** How many of a gap's comments are its trail. Within one line, they lead the node that follows, if one does. */
function trailLength(remarks: readonly Remark[], leadsNode: boolean): number {
  const onNextLine = remarks.findIndex(({ before }) => breaksLine(before));
  if (onNextLine >= 0) return onNextLine;
  return leadsNode && !breaksLine(remarks.at(-1)?.after ?? "") ? 0 : remarks.length;
}

/** The gap before the token numbered `index`. */
export function gapAt(lexer: Lexer, source: Source, index: number): Gap {
  const text = gapText(source, index);
  if (lexer.skipSpace(text, 0) === text.length) return { trail: NONE, notes: NONE, space: text, lead: NONE };
  const remarks = remarksIn(lexer, text);
  const trailEnd = index === 0 ? 0 : trailLength(remarks, source.opens[index] ?? false);
  const detached = remarks.findLastIndex(({ after }) => hasBlankLine(after)) + 1;
  // The first comments of a file are its header, even with no blank line after them.
  const allNotes = index === source.starts.length - 1 || (index === 0 && detached === 0);
  const leadStart = allNotes ? remarks.length : Math.max(trailEnd, detached);
  return {
    trail: remarks.slice(0, trailEnd),
    notes: remarks.slice(trailEnd, leadStart),
    space: remarks[leadStart]?.before ?? remarks.at(-1)?.after ?? "",
    lead: remarks.slice(leadStart),
  };
}
