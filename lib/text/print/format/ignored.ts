/** The comment that turns formatting off for one node. */
import type { Original } from "../original/elements.js";
import { isItem } from "../original/entries.js";
import { breaksLine, type Comment } from "../original/gaps.js";
import { type Box, boxesIn } from "../plan/boxes.js";

/** What it says after its opening mark. A reason may follow. */
const OFF = /^\s*(?:format|prettier)-ignore\b/;

export const turnsOff = ({ source, language }: Original, { text, offset }: Comment): boolean =>
  OFF.test(text.slice(language.lexer.commentAt(source.text, offset)?.open.length));

/** Whether a node only sets others one below the other. A comment above it is about the first. */
function onlyStacks({ span }: Box): boolean {
  const parts = span?.production.form.parts ?? [];
  return parts.every(({ kind }) => kind === "hole") && parts.some(({ before }) => breaksLine(before));
}

/** Closes the boxes that are to be copied: the item that begins after such a comment, or else the largest node. */
export function closeIgnored(original: Original, top: Box): void {
  if (!original.source.text.includes("-ignore")) return;
  const nodesAt = new Map<number, Box[]>();
  for (const box of boxesIn(top)) {
    const range = box.span && original.rangeOf(box.span);
    if (range && range.from < range.to && !nodesAt.get(range.from)?.push(box)) nodesAt.set(range.from, [box]);
  }
  for (const [token, nodes] of nodesAt) {
    const { notes, lead } = original.gapAt(token);
    if (![...notes, ...lead].some((comment) => turnsOff(original, comment))) continue;
    const node = nodes.find(({ entry }) => isItem(entry)) ?? nodes.find((each) => !onlyStacks(each)) ?? nodes.at(-1);
    (node as Box).boxes = undefined;
  }
}
