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
    const spaces = this.spacesOf(piece);
    const comments = remarks?.comments.map((each, at) => ({ ...each, before: spaces[at] as string, isAhead: false }));
    if (comments || this.pieces.length > 1) return this.writer.finish(comments ?? NONE, this.end, leaf.hidden);
    // A text with nothing in it has no line to end, unless it had one.
    return this.writer.finish(NONE, spaces[0] + (breaksLine(this.original.source.text) ? this.end : ""), NONE);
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
    const spaces = this.spacesOf(piece);
    const comments = remarks?.comments.map(({ text, isLine }, at) => ({ before: spaces[at] as string, text, isLine }));
    this.writer.writeGap({ comments: comments ?? NONE, space: spaces.at(-1) as string }, leaf);
    if (indentation === undefined) return;
    while ((blocks.at(-1)?.indentation?.length ?? -1) >= indentation.length) blocks.pop();
    const isBody = joint.kind === "hard" || joint.role === "item" || (joint.kind === "soft" && joint.level > 0);
    if (isBody || depth !== undefined) blocks.push(piece);
  }

  /** What stands before each comment of a gap, and after the last. */
  private spacesOf(piece: Piece): readonly string[] {
    const { remarks, indentation, joint, lines, flat, padding } = piece;
    if (indentation === undefined) {
      const spaces = remarks?.spaces ?? [flat];
      return padding === 0 ? spaces : spaces.with(-1, spaces.at(-1) + " ".repeat(padding));
    }
    const breaks = remarks?.breaks ?? [lines];
    const last = breaks.findLastIndex(Boolean);
    const start = piece === this.pieces[0] ? this.byteOrderMark() : joint.ending.trimEnd();
    return breaks.map((count, at) => {
      const before = at === 0 ? start : "";
      if (count === 0) return before + (remarks?.spaces[at] ?? "");
      const line =
        at === last ? indentation + joint.opening : this.indentationOf(remarks?.comments[at] as Comment, piece);
      return before + this.style.newline.repeat(count) + line;
    });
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
