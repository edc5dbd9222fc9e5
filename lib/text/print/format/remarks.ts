/** The comments of a gap. They keep their lines, so that each is still about what it was about. */
import type { Original } from "../original/elements.js";
import { type Comment, commentsBefore, countLineBreaks, gapText } from "../original/gaps.js";

export interface Remarks {
  readonly comments: Comment[];
  /** The number of line ends before each comment, and after the last. */
  readonly breaks: number[];
  /**
   * Block comments that may share a line with both tokens stay `ahead` of the second or `behind` the first when the gap
   * breaks. Any others make it break, and are `apart`.
   */
  side: "ahead" | "behind" | "apart";
}

/** Adds the gap before a token of the original to those that were before it, if a token between has gone or moved. */
export function remarksBefore({ language, source }: Original, token: number, earlier?: Remarks): Remarks | undefined {
  const comments = commentsBefore(language.lexer, source, token);
  if (comments.length === 0 && !earlier) return undefined;
  const remarks = earlier ?? { comments: [], breaks: [0], side: "apart" };
  const { breaks } = remarks;
  breaks.push(Math.max(breaks.pop() as number, countLineBreaks(comments[0]?.before ?? gapText(source, token))));
  for (const comment of comments) {
    remarks.comments.push(comment);
    breaks.push(countLineBreaks(comment.after));
  }
  // Where the formatter itself would end the line is no evidence, so it finds the same side in what it has written.
  const leads = source.opens[token];
  const isInline = breaks.every((count, at) => count === 0 || at === (leads ? 0 : breaks.length - 1));
  remarks.side = !isInline || remarks.comments.some(({ isLine }) => isLine) ? "apart" : leads ? "ahead" : "behind";
  return remarks;
}

/** The white space around the comments of a gap that does not break. `flat` is the gap's text without them. */
export function inlineSpaces({ comments, side }: Remarks, flat: string, last: string, next: string): string[] {
  const between = comments.slice(1).map(() => " ");
  const space = /^[([]$/.test(last) ? "" : " ";
  if (side === "ahead") return [flat || space, ...between, " "];
  return [space, ...between, flat || (/^\p{ID_Continue}/u.test(next) ? " " : "")];
}
