/** Writes boxes out: old ones as they were, and new ones by their rules' hints, in the style of the old. */

import type { TokenKind } from "../../define/lexicon.js";
import type { Compiled } from "../../parse/compiled.js";
import type { Range, Source } from "../../parse/concrete.js";
import { isItem, isSeparator } from "../../parse/entries.js";
import type { Original } from "../original/elements.js";
import { breaksLine, type Remark } from "../original/gaps.js";
import { lineBefore, type Shift, type Style, shifted, shiftedText, styleOf } from "../original/style.js";
import type { Box } from "../plan/outline.js";
import { sameValue } from "../spelling.js";
import { indentationOf, Writer } from "./writer.js";

/** Beyond this indentation a hint's line break becomes a space, so that the text of a deep tree stays linear. */
const DEEPEST = 120;

/** A node of at most this many characters ignores its soft line breaks. */
const SHORT = 60;

/** A node that is being written. */
interface Frame {
  readonly node: Box;
  readonly boxes: readonly Box[];
  /** The indentation of the line on which the node begins. */
  readonly indentation: string;
  readonly shift: Shift | undefined;
  /** Where the first item of the current list begins. */
  column: string;
  next: number;
}

const shiftedRemarks = (remarks: readonly Remark[], shift: Shift | undefined): readonly Remark[] =>
  shift ? remarks.map((remark) => ({ ...remark, before: shifted(remark.before, shift) })) : remarks;

/** The original token that a box still is, if any. */
function keptToken({ entry: { part, value }, element }: Box): Range | undefined {
  const old = element?.entry.part;
  const isAlike = old === part || (old?.kind === "hole" && part.kind === "hole" && old.symbol === part.symbol);
  return isAlike && sameValue(element?.entry.value, value) ? element : undefined;
}

class Renderer {
  private readonly style: Style;
  private readonly writer: Writer;
  private readonly frames: Frame[] = [];
  /** The number of the original token after the last one written, if that was an original token. */
  private nextToken: number | undefined;

  constructor(
    private readonly language: Compiled,
    private readonly source: Source | undefined,
  ) {
    this.style = styleOf(source?.text ?? "");
    this.writer = new Writer(language.lexer, this.style.newline);
  }

  private hint(hint: string, indentation: string): string {
    if (!breaksLine(hint)) return hint;
    if (indentation.length > DEEPEST) return " ";
    const lines = hint.split("\n");
    const levels = lines.at(-1)?.replace(/ {2}|\t/g, this.style.step);
    return this.style.newline.repeat(lines.length - 1) + indentation + levels;
  }

  /** Whether a node makes one short line if its soft line breaks are spaces. */
  private isShort(node: Box): boolean {
    let room = SHORT;
    const queue = [node];
    for (const box of queue) {
      const { boxes, span, entry, space = entry.part.before + (entry.list?.list?.between ?? "") } = box;
      if (boxes) queue.push(...boxes.slice(0, SHORT + 1));
      const text = boxes ? "" : span ? this.textOf(span) : this.textFor(box);
      room -= box === node ? 0 : Math.max(1, text.length);
      if (room < 0 || breaksLine(text) || (box !== node && breaksLine(space))) return false;
    }
    return true;
  }

  private writeSpace(frame: Frame, box: Box, previous: Box | undefined): void {
    const { entry, space, notes } = box;
    const between = isItem(entry) && previous?.entry.list === entry.list ? entry.list?.list?.between : undefined;
    if (notes.length > 0) this.writer.addNotes(shiftedRemarks(notes, frame.shift));
    if (previous) {
      let hint = between ?? entry.part.before;
      if (space === undefined && hint.includes("\v"))
        hint = this.isShort(frame.node) ? " " : hint.replaceAll("\v", "\n");
      const base = between === undefined ? frame.indentation : frame.column;
      const written = space === undefined ? this.hint(hint, base) : shifted(space, frame.shift);
      this.writer.setSpace(written, between === undefined ? undefined : frame.column);
    }
    this.writer.addLead(box.comments);
    if (isItem(entry) && between === undefined) frame.column = this.writer.column();
  }

  /** Whether the original tokens of `range` come straight after the one that they came after before. */
  private continues(range: Range | undefined): boolean {
    const continues = range !== undefined && range.from === this.nextToken;
    this.nextToken = range?.to;
    return continues;
  }

  private textOf({ from, to }: Range): string {
    return this.source?.text.slice(this.source.starts[from], this.source.ends[to - 1]) ?? "";
  }

  /** A token whose value has not changed keeps its spelling. */
  private textFor(box: Box): string {
    const { part, value } = box.entry;
    if (part.kind === "literal") return part.text;
    const kept = keptToken(box);
    return kept ? this.textOf(kept) : (this.language.lexicon.kinds.get(part.symbol) as TokenKind).write(value);
  }

  private writeToken(box: Box): void {
    const text = this.textFor(box);
    const continues = this.continues(keptToken(box));
    if (isSeparator(box.entry)) this.writer.writeSeparator(text, continues);
    else this.writer.write(text, text, continues);
  }

  /** An old node takes its other lines along to a new indentation, if it begins a line as before or has moved out of one. */
  private shiftOf({ span, shed, element }: Box, outer: Shift | undefined): Shift | undefined {
    const hasMoved = element?.span !== (shed ?? span);
    const startsLine = this.writer.startsLine();
    const line = span && this.source && (hasMoved || startsLine) ? lineBefore(this.source, span.from) : undefined;
    if (line === undefined) return outer;
    const [from, to] = [indentationOf(line), this.writer.indentation()];
    if (from === line ? !startsLine : !hasMoved) return outer;
    return from === to ? undefined : { from, to };
  }

  private enter(box: Box, outer: Shift | undefined): void {
    const { span, boxes } = box;
    if (boxes) {
      const shift = this.shiftOf(box, outer);
      this.frames.push({ node: box, boxes, indentation: this.writer.indentation(), shift, column: "", next: 0 });
      return;
    }
    if (!span || !this.source) this.writeToken(box);
    else if (span.from < span.to) {
      const text = shiftedText(this.language.lexer, this.source, span.from, span.to, this.shiftOf(box, outer));
      this.writer.write(text, this.textOf({ from: span.to - 1, to: span.to }), this.continues(span));
    }
    this.writer.addTrail(box.comments);
  }

  write(top: Box, original: Original | undefined): string {
    const { writer, frames } = this;
    writer.addNotes(original?.header.notes ?? []);
    writer.setSpace(original?.header.space ?? "");
    writer.addLead(top.comments);
    this.enter(top, undefined);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const box = frame.boxes[frame.next++];
      if (box) {
        this.writeSpace(frame, box, frame.boxes[frame.next - 2]);
        this.enter(box, frame.shift);
      } else {
        frames.pop();
        writer.addNotes(shiftedRemarks(frame.node.lastNotes, frame.shift));
        writer.addTrail(frame.node.comments);
      }
    }
    return writer.finish(original?.footer.notes ?? [], original?.footer.space ?? "");
  }
}

export const render = (language: Compiled, top: Box, original: Original | undefined): string =>
  new Renderer(language, original?.source).write(top, original);
