/** The policy of `format`: each gap is written as it has been fitted, and its comments on the lines that they had. */
import type { Original } from "../original/elements.js";
import { breaksLine, type Comment, lastLineOf, NONE } from "../original/gaps.js";
import type { Shift, Style } from "../original/style.js";
import type { Box } from "../plan/boxes.js";
import type { Draft } from "../write/boundaries.js";
import { Renderer } from "../write/render.js";
import type { Piece } from "./pieces.js";

export class FreshRenderer extends Renderer {
  declare protected readonly original: Original;
  /** For the old text of each token that says how it is laid out, what has been written in its place. */
  readonly laidOut = new Map<string, readonly string[]>();
  /** The pieces that began the last line of each block that is open, the outermost first. */
  private readonly blocks: Piece[] = [];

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
    const piece = this.pieces[box.first] as Piece;
    if (piece.text !== "") this.writePiece(piece);
  }

  protected finish(): Draft {
    const piece = this.pieces.at(-1) as Piece;
    const { remarks, leaf } = piece;
    const comments = remarks?.comments.map((each, at) => ({
      ...each,
      before: this.spaceAt(piece, at),
      isAhead: false,
    }));
    if (comments || this.pieces.length > 1) return this.writer.finish(comments ?? NONE, this.end, leaf.hidden);
    // A text with nothing in it has no line to end, unless it had one.
    return this.writer.finish(
      NONE,
      this.spaceAt(piece, 0) + (breaksLine(this.original.source.text) ? this.end : ""),
      NONE,
    );
  }

  protected textOf(box: Box): string {
    const { text, tokenLines, token } = this.pieces[box.first] as Piece;
    if (!box.entry.token?.format) return text;
    const { indentation, newline } = this.writer;
    const written = tokenLines?.map((line, at) => (at > 0 && line ? indentation + line : line)).join(newline) ?? text;
    const old = this.original.textOf({ from: token, to: token + 1 });
    const known = this.laidOut.get(old) ?? [];
    if (!known.includes(written)) this.laidOut.set(old, [...known, written]);
    return written;
  }

  /** The lines of a node that is copied stay where they are, unless their indentation means something. */
  protected shiftOf({ span, boxes, first }: Box): Shift | undefined {
    const { source, lines, language } = this.original;
    const hasLines =
      !boxes && span && source.terminals.slice(span.from, span.to).some((each) => language.lexicon.isLayout(each));
    return hasLines
      ? { from: lines.indentationAt((this.pieces[first] as Piece).token), to: this.writer.indentation }
      : undefined;
  }

  private writePiece(piece: Piece): void {
    const { blocks } = this;
    const { remarks, indentation, joint, depth, leaf } = piece;
    const comments =
      remarks?.comments.map(({ text, isLine }, at) => ({ before: this.spaceAt(piece, at), text, isLine })) ?? NONE;
    this.writer.writeGap({ comments, space: this.spaceAt(piece, comments.length) }, leaf);
    if (indentation === undefined) return;
    while ((blocks.at(-1)?.indentation?.length ?? -1) >= indentation.length) blocks.pop();
    const isBody = joint.kind === "hard" || joint.role === "item" || (joint.kind === "soft" && joint.level > 0);
    if (isBody || depth !== undefined) blocks.push(piece);
  }

  /** What stands before a comment of a gap, or after the last. */
  private spaceAt(piece: Piece, at: number): string {
    const { remarks, indentation, joint, padding } = piece;
    const comment = remarks?.comments[at];
    if (indentation === undefined) return (remarks?.spaces[at] ?? piece.flat) + (comment ? "" : " ".repeat(padding));
    const start = at > 0 ? "" : piece === this.pieces[0] ? this.byteOrderMark() : joint.ending.trimEnd();
    const count = remarks?.breaks[at] ?? piece.lines;
    if (count === 0) return start + (remarks?.spaces[at] ?? "");
    const isAbove = comment && at < remarks.lastLine;
    return (
      start +
      this.style.newline.repeat(count) +
      (isAbove ? this.indentationOf(comment, piece) : indentation + joint.opening)
    );
  }

  private byteOrderMark(): string {
    const { source, language } = this.original;
    return source.text.startsWith("\uFEFF") && language.lexicon.whiteSpace.test("\uFEFF") ? "\uFEFF" : "";
  }

  /** A comment above a closing bracket is inside it. Above any other token, it stays in the block that it was in. */
  private indentationOf({ before }: Comment, piece: Piece): string {
    const { lines } = this.original;
    const { role } = piece.joint;
    let indentation = piece.indentation as string;
    if (role === "closer" || role === "void") return indentation + this.style.step;
    const column = breaksLine(before) ? lastLineOf(before).length : 0;
    let reached = piece.leaf.box ? lines.indentationAt(piece.token).length : 0;
    for (const block of column > reached ? this.blocks : NONE) {
      const old = lines.indentationAt(block.token).length;
      const inner = block.indentation as string;
      if (inner.length > indentation.length && old > reached && old <= column) [indentation, reached] = [inner, old];
    }
    return indentation;
  }
}
