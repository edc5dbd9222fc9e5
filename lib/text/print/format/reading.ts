/** Takes from the original text what the formatter keeps: tokens, comments, empty lines, and the line ends that are tokens. */
import { formatValue } from "../../../grammar/errors.js";
import type { Original } from "../original/elements.js";
import { isItem } from "../original/entries.js";
import { breaksLine, type Comment, countLineBreaks, gapText } from "../original/gaps.js";
import { type Box, boxesIn, type Leaf } from "../plan/boxes.js";
import { looksFused } from "../write/boundaries.js";
import { Piece } from "./pieces.js";
import { inlineSpaces, type Remarks, remarksBefore } from "./remarks.js";

/** A comment that turns formatting off. Between its marks it says only this. */
const OFF = /^(?:\S+\s|\W*)\s*(?:format|prettier)-ignore(?:\W*|\s+\S+)$/;

const turnsOff = ({ text }: Comment): boolean => OFF.test(text);

/** Closes the boxes that are to be left as they are: the item that begins after such a comment, or else the largest node. */
export function closeIgnored(original: Original, top: Box): void {
  if (!original.source.text.includes("-ignore")) return;
  const nodesAt = new Map<number, Box[]>();
  for (const box of boxesIn(top)) {
    const range = box.span && original.rangeOf(box.span);
    if (range && range.from < range.to && !nodesAt.get(range.from)?.push(box)) nodesAt.set(range.from, [box]);
  }
  for (const [token, nodes] of nodesAt) {
    const { notes, lead } = original.gapAt(token);
    if (![...notes, ...lead].some(turnsOff)) continue;
    (nodes.find(({ entry }) => isItem(entry)) ?? (nodes[0] as Box)).boxes = undefined;
  }
}

/** A piece for each leaf, which learns its origin too. */
export function piecesOf(original: Original, leaves: readonly Leaf[]): Piece[] {
  const { starts, ends } = original.source;
  let next = 0;
  return leaves.map((leaf) => {
    while (leaf.box && starts[next] === ends[next]) next++;
    const span = leaf.box?.span;
    leaf.origin = span
      ? original.rangeOf(span)
      : leaf.box
        ? { from: next, to: next + 1 }
        : { from: starts.length - 1, to: starts.length };
    next = leaf.origin.to;
    return new Piece(leaf, original.textOf(leaf.origin));
  });
}

export const tokenOf = ({ leaf }: Piece): number => leaf.origin?.from as number;

class Reader {
  /** Where line ends are tokens: how many brackets and blocks are open before the token numbered `counted`. */
  private brackets = 0;
  private blocks = 0;
  private counted = 0;
  private readonly hasLines: boolean;

  constructor(private readonly original: Original) {
    this.hasLines = original.language.lexicon.whiteSpace.test("\n");
  }

  read(pieces: readonly Piece[]): void {
    let waiting: Remarks | undefined;
    let last: Piece | undefined;
    for (let at = 0; at < pieces.length; at++) {
      const [piece, next] = [pieces[at] as Piece, pieces[at + 1]];
      const remarks = remarksBefore(this.original, tokenOf(piece), waiting);
      const isDropped = at > 0 && !piece.leaf.box?.span && next?.joint.marks.includes(piece.text);
      waiting = isDropped || (remarks?.side === "apart" && this.isSeparator(piece)) ? remarks : undefined;
      if (isDropped) {
        Object.assign(piece, { text: "", kind: "fixed" });
        continue;
      }
      piece.remarks = waiting ? undefined : remarks;
      this.layOutToken(piece);
      if (last) this.readGap(piece, last, next === undefined);
      if (piece.kind === "soft" && piece.group) piece.group.isSoft = true;
      last = piece;
    }
  }

  /** Whether a piece is a `,` or `;` that should end its line, before any comments do. */
  private isSeparator({ text, kind, leaf }: Piece): boolean {
    return (
      (text === "," || text === ";") &&
      kind === "fixed" &&
      leaf.hidden.length === 0 &&
      this.original.language.lexer.raw.size === 0
    );
  }

  private layOutToken(piece: Piece): void {
    const kind = piece.leaf.box?.entry.token;
    if (!kind?.format) return;
    const lines = kind.format(piece.text);
    if (!Array.isArray(lines) || lines.length === 0 || lines.some((line) => typeof line !== "string")) {
      throw new TypeError(`the format of token '${kind.name}' gave ${formatValue(lines)}, not a list of lines`);
    }
    if (lines.length > 1) piece.tokenLines = lines;
    piece.text = lines.join("\n");
  }

  private readGap(piece: Piece, last: Piece, isEnd: boolean): void {
    const { joint, remarks } = piece;
    const { source, language } = this.original;
    const old = gapText(source, tokenOf(piece));
    piece.flat = joint.flat;
    piece.lines = joint.lines;
    if (!this.mayBreak(piece) && !isEnd) piece.kind = "fixed";
    else {
      const breaks = remarks
        ? Math.max(remarks.breaks[0] as number, remarks.breaks.at(-1) as number)
        : old.length > 1 && joint.keepsBlank
          ? countLineBreaks(old)
          : 0;
      const isBlank = breaks > 1 && remarks?.side !== "apart" && this.keepsBlank(piece);
      if (isBlank) piece.lines = Math.max(2, piece.lines);
      if (isBlank || remarks?.side === "apart" || this.endsLine(piece) || this.runsOn(last, old, piece))
        piece.kind = "hard";
    }
    const isRaw = (each: Piece): boolean => language.lexer.raw.has(this.terminalOf(each));
    if (language.lexer.raw.size > 0 && old === "" && !isEnd && (isRaw(piece) || isRaw(last)))
      Object.assign(piece, { kind: "fixed", flat: "" });
    else if (remarks) {
      const spaces = inlineSpaces(remarks, piece.flat, last.text, piece.text);
      piece.flat = spaces.map((space, at) => space + (remarks.comments[at]?.text ?? "")).join("");
    } else if (piece.flat === "" && this.looksFused(last, piece)) {
      if (old !== "") piece.flat = " ";
      else if (piece.kind !== "hard") piece.kind = "fixed";
    }
  }

  private terminalOf(piece: Piece): number {
    return this.original.source.terminals[tokenOf(piece)] as number;
  }

  private isPattern(piece: Piece): boolean {
    return this.original.language.lexicon.terminals[this.terminalOf(piece)]?.pattern !== undefined;
  }

  private looksFused(last: Piece, next: Piece): boolean {
    const pair = last.text.slice(-1) + next.text.charAt(0);
    return looksFused(this.original.language.lexicon, pair, this.isPattern(last) && this.isPattern(next));
  }

  /** Whether a token runs to the end of its line, so that the line must end after it. */
  private runsOn(last: Piece, old: string, { kind }: Piece): boolean {
    if (kind === "hard" || !breaksLine(old) || last.leaf.box?.span || !this.isPattern(last)) return false;
    const { lexer } = this.original.language;
    const terminal = this.terminalOf(last);
    return lexer.match(`${last.text} x`, 0, (each) => each === terminal) === terminal && lexer.end > last.text.length;
  }

  private endsLine({ leaf }: Piece): boolean {
    return leaf.hidden.length > 0 && leaf.hidden.includes(this.original.language.lexicon.layout?.newline as number);
  }

  private keepsBlank(piece: Piece): boolean {
    const { layout } = this.original.language.lexicon;
    if (piece.depth === undefined) return piece.joint.keepsBlank;
    return !piece.leaf.hidden.includes(layout?.indent as number);
  }

  /** Where line ends are tokens, a line ends only at one of those, or in brackets. */
  private mayBreak(piece: Piece): boolean {
    const { layout } = this.original.language.lexicon;
    if (!layout) return this.hasLines;
    for (; this.counted < tokenOf(piece); this.counted++) {
      const terminal = this.original.source.terminals[this.counted] as number;
      this.brackets = Math.max(
        0,
        this.brackets + Number(layout.opening.has(terminal)) - Number(layout.closing.has(terminal)),
      );
      this.blocks += Number(terminal === layout.indent) - Number(terminal === layout.dedent);
    }
    if (this.endsLine(piece) && layout.indent >= 0) piece.depth = this.blocks;
    return this.brackets > 0 || this.endsLine(piece);
  }
}

/** Fills in what the text says of each piece, once the rules have had their say. */
export const readPieces = (original: Original, pieces: readonly Piece[]): void => new Reader(original).read(pieces);
