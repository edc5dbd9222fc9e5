/** The policy of `format`: each gap is written as it has been fitted, and its comments on the lines that they had. */
import type { Original } from "../original/elements.js";
import { breaksLine, type Comment, lastLineOf, NONE } from "../original/gaps.js";
import type { Shift, Style } from "../original/style.js";
import type { Box } from "../plan/boxes.js";
import type { Draft } from "../write/boundaries.js";
import type { GapText } from "../write/gap-text.js";
import { Renderer } from "../write/render.js";
import type { Piece } from "./pieces.js";
import { tokenOf } from "./reading.js";
import { inlineSpaces, type Remarks } from "./remarks.js";

export class FreshRenderer extends Renderer {
  declare protected readonly original: Original;
  /** The pieces that began the lines of the blocks which are open, the outermost first. */
  private readonly blocks: Piece[] = [];
  private last: Piece | undefined;

  constructor(
    original: Original,
    style: Style,
    private readonly pieces: readonly Piece[],
    /** What ends the text. */
    private readonly end: string,
  ) {
    super(original.language, original, style);
  }

  protected begin(): void {
    this.writePiece(this.pieces[0] as Piece);
  }

  protected writeGap(_: unknown, box: Box): void {
    this.writePiece(this.pieces[box.first] as Piece);
  }

  protected finish(): Draft {
    const piece = this.pieces.at(-1) as Piece;
    const { comments, space } = this.gapOf(piece);
    const end =
      this.last || comments.length > 0 ? this.end : space + (breaksLine(this.original.source.text) ? this.end : "");
    const placed = comments.map((comment, at) => ({
      ...(piece.remarks?.comments[at] as Comment),
      ...comment,
      isAhead: false,
    }));
    return this.writer.finish(placed, end, piece.leaf.hidden);
  }

  protected textOf(box: Box): string {
    const { text, tokenLines } = this.pieces[box.first] as Piece;
    const { indentation, newline } = this.writer;
    return tokenLines?.map((line, at) => (at > 0 && line ? indentation + line : line)).join(newline) ?? text;
  }

  /** A node that is left as it is stays where it is, unless its lines mean something. */
  protected shiftOf({ span, boxes }: Box): Shift | undefined {
    const { original, language } = this;
    if (
      boxes ||
      !span ||
      !original.source.terminals.slice(span.from, span.to).some((each) => language.lexicon.isLayout(each))
    )
      return undefined;
    return { from: original.lines.indentationAt(original.rangeOf(span).from), to: this.writer.indentation };
  }

  private writePiece(piece: Piece): void {
    if (piece.text === "") return;
    this.writer.writeGap(this.gapOf(piece), piece.leaf);
    this.last = piece;
    const { blocks } = this;
    const { indentation, joint, depth } = piece;
    if (indentation === undefined) return;
    const isInner = (each: Piece | undefined): boolean => (each?.indentation?.length ?? -1) >= indentation.length;
    while (isInner(blocks.at(-1))) blocks.pop();
    if (joint.kind === "hard" || joint.role === "item" || depth !== undefined) blocks.push(piece);
  }

  private gapOf(piece: Piece): GapText {
    const { remarks, indentation, joint, lines, padding } = piece;
    const { last } = this;
    // The first gap has no line end, and keeps the byte-order mark.
    const ending = last
      ? joint.ending.trimEnd()
      : this.original.source.text.startsWith("\uFEFF") && this.original.source.starts[tokenOf(piece)] !== 0
        ? "\uFEFF"
        : "";
    if (!remarks) {
      const space =
        indentation === undefined
          ? piece.flat + " ".repeat(padding)
          : ending + (last ? this.style.newline.repeat(lines) + indentation + joint.opening : "");
      return { comments: NONE, space };
    }
    const spaces =
      indentation === undefined
        ? inlineSpaces(remarks, joint.flat + " ".repeat(padding), last?.text ?? "", piece.text)
        : this.brokenSpaces(piece, remarks, ending);
    const comments = remarks.comments.map(({ text, isLine }, at) => ({ before: spaces[at] as string, text, isLine }));
    return { comments, space: spaces.at(-1) as string };
  }

  /** The white space before each comment of a gap that breaks, and after the last. */
  private brokenSpaces(piece: Piece, { comments, breaks, side }: Remarks, ending: string): string[] {
    const { joint, lines, indentation, depth, leaf } = piece;
    const counts = breaks.map((count) => Math.min(count, 2));
    if (!this.last) counts[0] = 0;
    else if (side !== "apart") counts[side === "ahead" ? 0 : comments.length] = lines;
    if (!leaf.box) counts[comments.length] = 1;
    const [first, last] = [counts.findIndex(Boolean), counts.findLastIndex(Boolean)];
    const isCloser = joint.role === "closer";
    if (this.last && side === "apart") {
      // No empty line begins or ends a block.
      const opensBlock =
        depth === undefined
          ? !joint.keepsBlank && !isCloser && joint.role !== "keyword"
          : leaf.hidden.includes(this.language.lexicon.layout?.indent as number);
      const isEmpty = isCloser && joint.kind === "fixed" && /^[([{]$/.test(this.last.text);
      counts[first] = Math.max(lines, opensBlock || isEmpty ? 1 : (counts[first] as number));
      if (isCloser || (first === last && !joint.keepsBlank && depth === undefined))
        counts[last] = Math.max(1, first === last ? lines : 1);
    }
    return counts.map((count, at) => {
      const start = at === 0 ? ending : "";
      if (count === 0)
        return at === 0 && !this.last
          ? start
          : at === 0 && side === "behind" && /^[([]$/.test(this.last?.text ?? "")
            ? start
            : `${start} `;
      const line =
        at === last
          ? indentation + (this.last ? joint.opening : "")
          : this.indentationOf(comments[at] as Comment, piece);
      return start + this.style.newline.repeat(count) + line;
    });
  }

  /** A comment above a closing bracket is inside it. Above any other token, it stays in the block that it was in. */
  private indentationOf({ before }: Comment, piece: Piece): string {
    const { lines } = this.original;
    let indentation = piece.indentation as string;
    if (piece.joint.role === "closer") return indentation + this.style.step;
    const column = breaksLine(before) ? lastLineOf(before).length : 0;
    let reached = piece.leaf.box ? lines.indentationAt(tokenOf(piece)).length : 0;
    for (const block of column > reached ? this.blocks : NONE) {
      const old = lines.indentationAt(tokenOf(block)).length;
      const inner = block.indentation as string;
      if (inner.length > indentation.length && old > reached && old <= column) [indentation, reached] = [inner, old];
    }
    return indentation;
  }
}
