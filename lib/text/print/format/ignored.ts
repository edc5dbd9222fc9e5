/** The comment that turns formatting off for one node. */
import type { Span } from "../original/concrete.js";
import type { Original } from "../original/elements.js";
import { isItem } from "../original/entries.js";
import { breaksLine, type Comment } from "../original/gaps.js";
import type { Box } from "../plan/boxes.js";
import type { Piece } from "./pieces.js";
import type { Row } from "./row.js";

/** What it says after its opening mark. A reason may follow. */
const OFF = /^\s*(?:format|prettier)-ignore\b/;

export function turnsOff({ source, language }: Original, { text, offset }: Comment): boolean {
  const kind = language.lexer.commentAt(source.text, offset);
  return OFF.test(kind?.pattern ? text.replace(/^\P{L}*/u, "") : text.slice(kind?.open.length));
}

/** Whether a node only sets others one below the other. A comment above it is about the first. */
function onlyStacks({ span }: Box): boolean {
  const { parts } = (span as Span).production.form;
  return parts.every(({ kind }) => kind === "hole") && parts.some(({ before }) => breaksLine(before));
}

/** Of the nodes that begin where one does: the item of a list, or else the largest. */
function subjectAt(row: Row, outermost: Box): Box {
  const nodes: Box[] = [];
  for (let box: Box | undefined = outermost; box?.span; box = row.boxesIn(box.span)[0]) nodes.push(box);
  return nodes.find(({ entry }) => isItem(entry)) ?? nodes.find((each) => !onlyStacks(each)) ?? (nodes.at(-1) as Box);
}

/** Gives the first piece of each node that is to be copied all of its text, and leaves its other pieces empty. */
export function markCopies(row: Row): void {
  const { original, pieces, top } = row;
  if (!original.source.text.includes("-ignore") || top.end === 0) return;
  /** Has the node after a piece's comments copied, if one of them asks for that. */
  function look(box: Box): void {
    const piece = pieces[box.first] as Piece;
    const { notes, lead } = original.gapAt(piece.token);
    if (![...notes, ...lead].some((comment) => turnsOff(original, comment))) return;
    const { span, end } = subjectAt(row, box);
    piece.copy = span;
    piece.text = original.textOf({ from: piece.token, to: (span as Span).to });
    for (const inner of pieces.slice(box.first + 1, end)) Object.assign(inner, { text: "", kind: "fixed" });
  }

  look(top);
  for (let pending = [top], node = pending.pop(); node; node = pending.pop()) {
    if (pieces[node.first]?.copy === node.span) continue;
    for (const box of row.boxesIn(node.span as Span).filter(({ span }) => span)) {
      if (box.first > node.first) look(box);
      pending.push(box);
    }
  }
}
