/** Writes boxes out: old ones as they were, and new ones by their rules' hints, in the style of the old. */
import type { TokenKind } from "../../define/lexicon.js";
import type { Compiled } from "../../parse/compiled.js";
import type { Original } from "../original/elements.js";
import { isItem } from "../original/entries.js";
import { breaksLine, gapText } from "../original/gaps.js";
import { DEFAULT_STYLE, type Shift, type Style, shifted, shiftedBothWays } from "../original/style.js";
import { type Box, isSameToken, type Leaf } from "../plan/boxes.js";
import { finalText, looksFused } from "./boundaries.js";
import { writeCopy } from "./copies.js";
import { Writer } from "./writer.js";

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

interface Token {
  readonly text: string;
  readonly isPattern: boolean;
}

class Renderer {
  private readonly style: Style;
  private readonly writer: Writer;
  private readonly frames: Frame[] = [];

  constructor(
    private readonly language: Compiled,
    private readonly leaves: readonly Leaf[],
    private readonly original: Original | undefined,
  ) {
    this.style = original?.style ?? DEFAULT_STYLE;
    this.writer = new Writer(this.style, language.lexicon.layout);
  }

  write(top: Box): string {
    const { writer, frames, leaves, original } = this;
    const [first, last] = [leaves[0] as Leaf, leaves.at(-1) as Leaf];
    if (first !== last) {
      writer.open({ comments: first.comments, space: original?.header.space ?? "" }, first);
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
    // Where a line end is a token, the last one is written too.
    const end = original?.footer.space ?? (last.hidden.length > 0 ? this.style.newline : "");
    return finalText(this.language, writer.finish(last.comments, end, last.hidden), this.style.newline);
  }

  private enter(box: Box, outer: Shift | undefined): void {
    const { span, boxes } = box;
    const { writer, original } = this;
    const shift = this.shiftOf(box, outer);
    if (boxes) this.frames.push({ node: box, boxes, indentation: writer.indentation, shift, column: "", next: 0 });
    else if (span && original)
      writeCopy(writer, original, span, shift, this.isOldLineEnd(box.first) && this.isOldLineEnd(box.end));
    else writer.write(this.textOf(box), box.entry.symbol);
  }

  /** An old node takes its other lines along to a new indentation, if it begins a line as before or has moved out of one. */
  private shiftOf({ span, shed, element, parent }: Box, outer: Shift | undefined): Shift | undefined {
    const { startsLine, indentation: to } = this.writer;
    const hasMoved = element?.span !== (shed ?? span);
    if (!span || !this.original || !(hasMoved || (startsLine && parent))) return outer;
    const { lines } = this.original;
    const token = this.original.rangeOf(span).from;
    if (lines.openerOf(token) === token ? !startsLine : !hasMoved) return outer;
    const from = lines.indentationAt(token);
    return from === to ? undefined : { from, to };
  }

  private writeGap(frame: Frame, box: Box): void {
    const { comments, hidden } = this.leaves[box.first] as Leaf;
    const space = this.spaceBefore(frame, box) || (comments.length === 0 && this.looksFused(box.first) ? " " : "");
    const isKeyword = box.entry.part.kind === "literal" && !frame.boxes[frame.next - 2]?.entry.list;
    const plan = {
      comments,
      space,
      shift: frame.shift,
      itemColumn: box.isLaterItem ? frame.column : undefined,
      step: box.entry.child ? this.style.step : "",
      margin: isKeyword ? frame.indentation : undefined,
    };
    this.writer.open(plan, { hidden, isSettled: this.isBesideError(box.first), flat: box.hint === "" ? "" : " " });
  }

  /** The original token that a leaf begins with, if it comes straight after the one that it came after before. */
  private continuation(at: number): number | undefined {
    const from = this.leaves[at]?.origin?.from;
    return this.leaves[at - 1]?.origin?.to === from ? from : undefined;
  }

  /** Whether a line ends before a leaf, between the same tokens as before. No token can then read differently. */
  private isOldLineEnd(at: number): boolean {
    return this.continuation(at) !== undefined && breaksLine(this.leaves[at]?.opener?.space ?? "");
  }

  /** Whether the gap before a leaf is an old one, in which the lines of a broken text do not agree with its tokens. */
  private isBesideError(at: number): boolean {
    const token = this.continuation(at);
    if (!this.original?.isBroken || token === undefined) return false;
    const { source } = this.original;
    const { hidden } = this.leaves[at] as Leaf;
    const old = (back: number): number | undefined =>
      source.starts[token - back] === source.ends[token - back] ? source.terminals[token - back] : undefined;
    return (
      old(hidden.length + 1) === undefined && hidden.every((terminal, index) => terminal === old(hidden.length - index))
    );
  }

  private spaceBefore(frame: Frame, { space, spaceFrom, hint, isLaterItem, first }: Box): string {
    if (space !== undefined) {
      return spaceFrom === undefined
        ? shifted(space, frame.shift)
        : shiftedBothWays(space, { from: spaceFrom, to: this.writer.indentation });
    }
    if (isLaterItem && hint === " " && this.touchesString(first)) return "";
    const hard = !hint.includes("\v") ? hint : this.isShort(frame.node) ? " " : hint.replaceAll("\v", "\n");
    if (!breaksLine(hard)) return hard;
    const indentation = isLaterItem ? frame.column : frame.indentation;
    if (indentation.length > DEEPEST) return " ";
    const lines = hard.split("\n");
    const levels = lines.at(-1)?.replace(/ {2}|\t/g, this.style.step);
    return this.style.newline.repeat(lines.length - 1) + indentation + levels;
  }

  /** The last token that has been written, and the first of a leaf. */
  private tokensAt(at: number): readonly [Token, Token] {
    const { texts, terminals } = this.writer.draft;
    const box = this.leaves[at]?.box as Box;
    const old = box.span && this.original?.source.terminals[this.original.rangeOf(box.span).from];
    const token = (text: string, terminal: number): Token => ({
      text,
      isPattern: this.language.lexicon.terminals[terminal]?.pattern !== undefined,
    });
    return [token(texts.at(-1) ?? "", terminals.at(-1) as number), token(this.textOf(box), old ?? box.entry.symbol)];
  }

  /** Whether a leaf would look like part of the one before it, which it did not touch in the original. */
  private looksFused(at: number): boolean {
    const token = this.continuation(at);
    if (this.original && token !== undefined && gapText(this.original.source, token) === "") return false;
    const [last, next] = this.tokensAt(at);
    return looksFused(
      this.language.lexicon,
      last.text.slice(-1) + next.text.charAt(0),
      last.isPattern && next.isPattern,
    );
  }

  /** Whether a leaf stands just inside the brackets of an interpolation, which are parts of the string's tokens. */
  private touchesString(at: number): boolean {
    if (!this.language.lexicon.contextual) return false;
    const [last, next] = this.tokensAt(at);
    return (last.isPattern && /[{([]$/.test(last.text)) || (next.isPattern && /^[})\]]/.test(next.text));
  }

  /** Whether a node makes one short line if its soft line breaks are spaces. */
  private isShort(node: Box): boolean {
    let room = SHORT;
    const queue = [node];
    for (const box of queue) {
      const { boxes, entry, space = (entry.before ?? entry.part.before) + (entry.list?.list?.between ?? "") } = box;
      if (boxes) queue.push(...boxes.slice(0, SHORT + 1));
      const text = boxes ? "" : this.textOf(box);
      room -= box === node ? 0 : Math.max(1, text.length);
      if (room < 0 || breaksLine(text) || (box !== node && breaksLine(space))) return false;
    }
    return true;
  }

  /** The text of a leaf. A token that has not changed keeps its spelling. */
  private textOf(box: Box): string {
    const { span, element, entry } = box;
    const { original } = this;
    if (span && original) return original.textOf(original.rangeOf(span));
    const { origin } = this.leaves[box.first] as Leaf;
    // A token has another origin than its element only if it is the same as that one.
    const old = origin && origin.from !== element?.from ? origin : isSameToken(box, element) ? element : undefined;
    if (old && original) return original.textOf(old);
    const { part, value } = entry;
    return part.kind === "literal"
      ? part.text
      : (this.language.lexicon.kinds.get(part.symbol) as TokenKind).write(value);
  }
}

export const render = (language: Compiled, top: Box, leaves: readonly Leaf[], original: Original | undefined): string =>
  new Renderer(language, leaves, original).write(top);
