/** Writes boxes out, in order. What stands between them is the policy of a subclass: one for `print`, one for `format`. */
import type { Compiled } from "../../parse/compiled.js";
import type { Original } from "../original/elements.js";
import { isItem } from "../original/entries.js";
import type { Shift, Style } from "../original/style.js";
import type { Box } from "../plan/boxes.js";
import type { Draft } from "./boundaries.js";
import { writeCopy } from "./copies.js";
import { Writer } from "./writer.js";

/** A node that is being written. */
export interface Frame {
  readonly node: Box;
  readonly boxes: readonly Box[];
  /** The indentation of the line on which the node begins. */
  readonly indentation: string;
  readonly shift: Shift | undefined;
  /** Where the first item of the current list begins. */
  column: string;
  next: number;
}

export abstract class Renderer {
  protected readonly writer: Writer;
  private readonly frames: Frame[] = [];

  constructor(
    protected readonly language: Compiled,
    protected readonly original: Original | undefined,
    protected readonly style: Style,
  ) {
    this.writer = new Writer(style, language.lexicon.layout);
  }

  /** Writes the gap before the first token. */
  protected abstract begin(): void;
  /** Writes the gap before a box that is not the first of its node. */
  protected abstract writeGap(frame: Frame, box: Box): void;
  /** Writes the last gap. */
  protected abstract finish(): Draft;
  /** The text of a token. It is empty if the token is left out. */
  protected abstract textOf(box: Box): string;
  /** How the old lines of a box move, where those of its parent move by `outer`. */
  protected abstract shiftOf(box: Box, outer: Shift | undefined): Shift | undefined;

  /** Whether both ends of a copied node are known to read as they did. */
  protected isSealed(_: Box): boolean {
    return false;
  }

  render(top: Box): Draft {
    const { writer, frames } = this;
    if (top.first < top.end) {
      this.begin();
      this.enter(top, undefined);
    }
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const box = frame.boxes[frame.next++];
      if (!box) {
        frames.pop();
        continue;
      }
      if (frame.next > 1) this.writeGap(frame, box);
      if (isItem(box.entry) && !box.isLaterItem) frame.column = writer.column();
      this.enter(box, frame.shift);
    }
    return this.finish();
  }

  private enter(box: Box, outer: Shift | undefined): void {
    const { span, boxes } = box;
    const { writer, original } = this;
    const shift = this.shiftOf(box, outer);
    if (boxes) this.frames.push({ node: box, boxes, indentation: writer.indentation, shift, column: "", next: 0 });
    else if (span && original) writeCopy(writer, original, span, shift, this.isSealed(box));
    else {
      const text = this.textOf(box);
      if (text !== "") writer.write(text, box.entry.symbol);
    }
  }
}
