/** How a text ends its lines and indents them, so that new code can do the same. */
import type { Source } from "../../parse/concrete.js";
import type { Lexer } from "../../parse/lexer.js";
import { gapText, remarksIn } from "./gaps.js";

export interface Style {
  readonly newline: string;
  /** One level of indentation. In a template, a level is two spaces. */
  readonly step: string;
}

/** This much of a text is enough to judge by. */
const SAMPLE = 20_000;

function commonest(values: readonly string[], fallback: string): string {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), [fallback, 0])[0];
}

export function styleOf(text: string): Style {
  const sample = text.slice(text.startsWith("\uFEFF") ? 1 : 0, SAMPLE);
  const indentations = sample.match(/^[ \t]*(?=\S)/gm) ?? [];
  const steps = indentations.flatMap((indentation, index) => {
    const above = indentations[index - 1] ?? indentation;
    return indentation.length > above.length && indentation.startsWith(above) ? [indentation.slice(above.length)] : [];
  });
  const newline = commonest(sample.match(/\r\n?|\n/g) ?? [], /\r\n?|\n/.exec(text)?.[0] ?? "\n");
  return { newline, step: commonest(steps, "  ") };
}

/** A change of indentation, for old code that has moved in or out. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

/** Shifts the line that begins in some white space. */
export function shifted(space: string, shift: Shift | undefined): string {
  if (!shift) return space;
  const start = Math.max(space.lastIndexOf("\n"), space.lastIndexOf("\r")) + 1;
  if (start === 0 || !space.startsWith(shift.from, start)) return space;
  return space.slice(0, start) + shift.to + space.slice(start + shift.from.length);
}

/** A search for the start of a line goes back this far, which keeps a text on one line linear. */
const FARTHEST = 200;

/** What stands before a token on its line, unless that is very long. */
export function lineBefore({ text, starts }: Source, token: number): string | undefined {
  const end = starts[token] as number;
  for (let start = end; start > end - FARTHEST; start--) {
    if (start === 0 || text[start - 1] === "\n" || text[start - 1] === "\r") return text.slice(start, end);
  }
  return undefined;
}

/** The text of some tokens, shifted. What is inside a token or a comment stays as it is. */
export function shiftedText(lexer: Lexer, source: Source, from: number, to: number, shift: Shift | undefined): string {
  const { text, starts, ends } = source;
  if (!shift) return text.slice(starts[from], ends[to - 1]);
  let result = text.slice(starts[from], ends[from]);
  for (let token = from + 1; token < to; token++) {
    const gap = gapText(source, token);
    const remarks = remarksIn(lexer, gap);
    for (const remark of remarks) result += shifted(remark.before, shift) + remark.text;
    result += shifted(remarks.at(-1)?.after ?? gap, shift) + text.slice(starts[token], ends[token]);
  }
  return result;
}
