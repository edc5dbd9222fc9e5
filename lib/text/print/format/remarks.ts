/**
 * The comments of a gap. They keep their lines, so that each is still about what it was about. A line end that the
 * formatter itself would write is no evidence of anything, so it reads the same from what it has written.
 */

import { type Comment, commentsBefore, countLineBreaks, gapText } from "../original/gaps.js";
import type { OriginalText } from "../original/text.js";
import type { Joint } from "./slots.js";

/** The comments of a gap as they were found, with the number of line ends before each and after the last. */
export interface Found {
  readonly comments: Comment[];
  readonly breaks: number[];
}

/** The same as they are to be written: `breaks` holds if the gap breaks, and `spaces` wherever no line ends. */
export interface Remarks extends Found {
  readonly spaces: readonly string[];
  /** The comments from this one on share a line with the next token, if the gap breaks. */
  readonly lastLine: number;
}

/**
 * Block comments that may share a line with both tokens stay `ahead` of the second, or `behind` the first, when the gap
 * breaks. Any others make it break, and are `apart`.
 */
export type Side = "ahead" | "behind" | "apart";

/** The comments before a token, after `earlier` ones that have waited for a token to pass. Continuations stay if it `joins`. */
export function findComments(
  { language, source }: OriginalText,
  token: number,
  joins: boolean,
  earlier?: Found,
): Found | undefined {
  const comments = commentsBefore(language.lexer, source, token);
  if (comments.length === 0 && !earlier) return undefined;
  const found = earlier ?? { comments: [], breaks: [0] };
  const { breaks } = found;
  breaks.push(Math.max(breaks.pop() as number, countLineBreaks(comments[0]?.before ?? gapText(source, token))));
  for (const comment of comments) {
    const stays = joins || !comment.joins;
    if (stays) found.comments.push(comment);
    breaks.push(countLineBreaks(comment.after) + (stays ? 0 : (breaks.pop() as number)));
  }
  return found.comments.length > 0 ? found : undefined;
}

/** `leads` says that a node begins after the comments. */
export function sideOf({ comments, breaks }: Found, leads: boolean): Side {
  const own = leads ? 0 : comments.length;
  if (breaks.some((count, at) => count > 0 && at !== own) || comments.some(({ isLine }) => isLine)) return "apart";
  return leads ? "ahead" : "behind";
}

/** What is known of a gap apart from its comments. */
export interface Setting {
  /** The tokens on its two sides. Each is empty at its end of the text. */
  readonly last: string;
  readonly next: string;
  readonly flat: string;
  /** The fewest line ends, if it breaks. */
  readonly lines: number;
  readonly keepsBlank: boolean;
  readonly role: Joint["role"];
}

function spacesOf({ breaks }: Found, side: Side, { last, next, flat }: Setting): string[] {
  const spaces = breaks.map(() => " ");
  const first = last === "" || (side !== "apart" && /^[([]$/.test(last)) ? "" : " ";
  spaces[0] = (side === "ahead" && flat) || first;
  if (side === "behind") spaces[spaces.length - 1] = flat || (/^\p{ID_Continue}/u.test(next) ? " " : "");
  return spaces;
}

/** At most one empty line stays between two comments, and none at the start of a block or at its end. */
function breaksOf({ breaks }: Found, { last, next, lines, keepsBlank, role }: Setting): number[] {
  const counts = breaks.map((count) => Math.min(count, 2));
  const [first, final] = [counts.findIndex(Boolean), counts.findLastIndex(Boolean)];
  const endsBlock = first < final && (role === "closer" || role === "keyword");
  if (last === "") counts[0] = 0;
  else if (first >= 0) counts[first] = Math.max(lines, keepsBlank || endsBlock ? (counts[first] as number) : 1);
  if (first < final && (role === "closer" || role === "void")) counts[final] = 1;
  if (next === "") counts[counts.length - 1] = 1;
  return counts;
}

export function remarksOf(found: Found, side: Side, setting: Setting): Remarks {
  const { comments } = found;
  const breaks = breaksOf(found, setting);
  if (side !== "apart") breaks[side === "ahead" ? 0 : comments.length] ||= setting.lines;
  return {
    comments,
    breaks,
    spaces: spacesOf(found, side, setting),
    lastLine: Math.max(0, breaks.findLastIndex(Boolean)),
  };
}
