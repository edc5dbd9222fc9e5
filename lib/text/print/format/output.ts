/** Hands fitted pieces to the printer's writer: each gap as it has been decided, and its comments on the lines that they had. */
import type { Range } from "../original/concrete.js";
import { breaksLine, type Comment, lastLineOf, NONE } from "../original/gaps.js";
import { indentationOf, type Style } from "../original/style.js";
import type { OriginalText } from "../original/text.js";
import type { Placed } from "../plan/boxes.js";
import type { Draft } from "../write/boundaries.js";
import { writeCopy } from "../write/copies.js";
import { Writer } from "../write/writer.js";
import type { Piece } from "./pieces.js";

/** An empty line gets no indentation. */
function indentLines(text: string, newline: string, indentation: string): string {
  const indented = indentation === "" ? text : text.replace(/\n(?!\n)/g, `\n${indentation}`);
  return newline === "\n" ? indented : indented.replaceAll("\n", newline);
}

/** If each later line of a comment begins with a star, they stay one column in from its first. */
function withStarsAligned(text: string, indentation: string): string {
  return /\n(?![ \t]*\*)/.test(text) ? text : text.replace(/\n[ \t]*/g, `\n${indentation} `);
}

export class Output {
  /** For the old text of each token that has been laid out anew, what was written in its place. */
  readonly laidOut = new Map<unknown, readonly unknown[]>();
  private readonly writer: Writer;
  private readonly lineBreaks = new Map<string, string>();
  /** The pieces that began the last line of each block that is open, the outermost first. */
  private readonly blocks: Piece[] = [];

  constructor(
    private readonly original: OriginalText,
    private readonly pieces: readonly Piece[],
    private readonly style: Style,
  ) {
    this.writer = new Writer(style, original.language.lexicon.layout);
  }

  /** `end` is what ends the text. */
  write(end: string): Draft {
    const { writer, pieces } = this;
    for (const piece of pieces) {
      if (piece.text === "") continue;
      this.writeGap(piece);
      if (piece.copy) this.writeCopy(piece.copy, piece.token);
      else writer.write(this.textOf(piece), piece.terminal);
    }
    const last = pieces.at(-1) as Piece;
    if (last.remarks || pieces.length > 1) return writer.finish(this.commentsOf(last), end, last.hidden);
    // A text with nothing in it has no line to end, unless it had one.
    return writer.finish(NONE, this.byteOrderMark() + (breaksLine(this.original.source.text) ? end : ""), NONE);
  }

  private textOf({ text, hasLines, token, terminal }: Piece): string {
    if (!this.original.language.lexicon.terminals[terminal]?.kind?.format) return text;
    const { indentation, newline } = this.writer;
    const written = hasLines ? indentLines(text, newline, indentation) : text;
    const old = this.original.textOf({ from: token, to: token + 1 });
    if (written === old) return old;
    const known = this.laidOut.get(old) ?? [];
    if (!known.includes(written)) this.laidOut.set(old, [...known, written]);
    return written;
  }

  /** The lines of a copy stay where they are, unless their indentation means something. */
  private writeCopy(span: Range, token: number): void {
    const { original, writer } = this;
    const hasLayout = original.source.terminals
      .slice(span.from, span.to)
      .some((each) => original.language.lexicon.isLayout(each));
    const shift = hasLayout ? { from: original.lines.indentationAt(token), to: writer.indentation } : undefined;
    writeCopy(writer, original, span, shift, false);
  }

  private writeGap(piece: Piece): void {
    const comments = this.commentsOf(piece);
    this.writer.writeGap({ comments, space: this.spaceAt(piece, comments.length) }, piece);
    const { indentation, joint, depth } = piece;
    if (indentation === undefined) return;
    const { blocks } = this;
    const isBody =
      depth !== undefined ||
      joint.kind === "hard" ||
      joint.role === "item" ||
      (joint.kind === "soft" && joint.level > 0);
    while ((blocks.at(-1)?.indentation?.length ?? -1) >= indentation.length + Number(!isBody)) blocks.pop();
    if (isBody) blocks.push(piece);
  }

  private commentsOf(piece: Piece): readonly Placed[] {
    if (!piece.remarks) return NONE;
    const { comments, breaks } = piece.remarks;
    return comments.map((comment, at) => {
      const before = this.spaceAt(piece, at);
      const standsAlone = (breaksLine(before) || (at === 0 && piece === this.pieces[0])) && breaks[at + 1] !== 0;
      const text = standsAlone ? withStarsAligned(comment.text, indentationOf(lastLineOf(before))) : comment.text;
      return { ...comment, before, text, isAhead: false };
    });
  }

  /** What stands before a comment of a gap, or after the last. */
  private spaceAt(piece: Piece, at: number): string {
    const { remarks, indentation, joint, padding } = piece;
    const comment = remarks?.comments[at];
    if (remarks?.comments[at - 1]?.joins) return this.writer.indentation + this.style.step.repeat(2);
    if (indentation === undefined) return (remarks?.spaces[at] ?? piece.flat) + (comment ? "" : " ".repeat(padding));
    const start = at > 0 ? "" : piece === this.pieces[0] ? this.byteOrderMark() : joint.ending.trimEnd();
    const count = remarks?.breaks[at] ?? piece.lines;
    if (count === 0) return start + (remarks?.spaces[at] ?? "");
    const isAbove = comment && at < remarks.lastLine;
    const line = isAbove ? this.marginOf(comment, piece) : indentation + joint.opening;
    return start + this.style.newline.repeat(count - 1) + this.lineBreak(line);
  }

  /** Most gaps are one of a few line breaks, which are made once. */
  private lineBreak(line: string): string {
    const known = this.lineBreaks.get(line) ?? this.style.newline + line;
    this.lineBreaks.set(line, known);
    return known;
  }

  private byteOrderMark(): string {
    const { source, language } = this.original;
    return source.text.startsWith("\uFEFF") && language.lexicon.whiteSpace.test("\uFEFF") ? "\uFEFF" : "";
  }

  /** A comment above a closing bracket is inside it. Above any other token, it stays in the block that it was in. */
  private marginOf({ before }: Comment, piece: Piece): string {
    const { lines } = this.original;
    const { role } = piece.joint;
    let indentation = piece.indentation as string;
    if (role === "closer" || role === "void") return indentation + this.style.step;
    const column = breaksLine(before) ? lastLineOf(before).length : 0;
    let reached = piece.text ? lines.indentationAt(piece.token).length : 0;
    for (const block of column > reached ? this.blocks : NONE) {
      const old = lines.indentationAt(block.token).length;
      const inner = block.indentation as string;
      if (inner.length > indentation.length && old > reached && old <= column) [indentation, reached] = [inner, old];
    }
    return indentation;
  }
}
