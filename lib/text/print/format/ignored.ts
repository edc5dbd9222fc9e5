/** The comment that turns formatting off for one node. */

import { breaksLine, type Comment } from "../original/gaps.js";
import type { OriginalText } from "../original/text.js";
import type { Piece } from "./pieces.js";
import { type Cell, isNode, type NodeCell, type Row } from "./row.js";

/** What it says after its opening mark. A reason may follow. */
const OFF = /^\s*(?:format|prettier)-ignore\b/;

export function turnsOff({ source, language }: OriginalText, { text, offset }: Comment): boolean {
  const kind = language.lexer.commentAt(source.text, offset);
  return OFF.test(kind?.pattern ? text.replace(/^\P{L}*/u, "") : text.slice(kind?.open.length));
}

/** Whether a node only sets others one below the other. A comment above it is about the first. */
function onlyStacks({ node }: NodeCell): boolean {
  const { parts } = node.production.form;
  return parts.every(({ kind }) => kind === "hole") && parts.some(({ before }) => breaksLine(before));
}

/** Of the nodes that begin where one does: the item of a list, or else the largest. */
function subjectAt(row: Row, outermost: NodeCell): NodeCell {
  const nodes: NodeCell[] = [];
  for (let cell: Cell | undefined = outermost; isNode(cell); cell = row.cellsIn(cell)[0]) nodes.push(cell);
  return nodes.find(({ isItem }) => isItem) ?? nodes.find((each) => !onlyStacks(each)) ?? (nodes.at(-1) as NodeCell);
}

/** Gives the first piece of each node that is to be copied all of its text, and leaves its other pieces empty. */
export function markCopies(row: Row): void {
  const { original, pieces, top } = row;
  if (!original.source.text.includes("-ignore") || top.end === 0) return;
  /** Has the node after a piece's comments copied, if one of them asks for that. */
  function look(cell: NodeCell): void {
    const piece = pieces[cell.first] as Piece;
    const { notes, lead } = original.gapAt(piece.token);
    if (![...notes, ...lead].some((comment) => turnsOff(original, comment))) return;
    const { node, end } = subjectAt(row, cell);
    piece.copy = node;
    piece.text = original.textOf({ from: piece.token, to: node.to });
    for (const inner of pieces.slice(cell.first + 1, end)) Object.assign(inner, { text: "", kind: "fixed" });
  }

  look(top);
  for (let pending = [top], outer = pending.pop(); outer; outer = pending.pop()) {
    if (pieces[outer.first]?.copy === outer.node) continue;
    for (const cell of row.cellsIn(outer).filter(isNode)) {
      if (cell.first > outer.first) look(cell);
      pending.push(cell);
    }
  }
}
