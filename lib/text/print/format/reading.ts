/** Takes from the original text what the formatter keeps: tokens, comments, empty lines, and line ends that are tokens. */
import { formatValue } from "../../../grammar/errors.js";
import type { Layout, Lexicon } from "../../define/lexicon.js";
import type { Lexer } from "../../parse/lexing/lexer.js";
import { breaksLine, countLineBreaks, gapText } from "../original/gaps.js";
import type { OriginalText } from "../original/text.js";
import { looksFused } from "../write/boundaries.js";
import { turnsOff } from "./ignored.js";
import type { Piece } from "./pieces.js";
import { type Found, findComments, remarksOf, sideOf } from "./remarks.js";

/** Ends a line where the tokens need it. Unless a rule has indented it, the next line is no continuation. */
function endLine(piece: Piece): void {
  if (piece.kind !== "soft" && piece.kind !== "hard") [piece.level, piece.keepsBlank] = [0, true];
  piece.kind = "hard";
}

class Reader {
  private readonly lexicon: Lexicon;
  private readonly lexer: Lexer;
  /** Whether a line end is white space at all. */
  private readonly hasLines: boolean;
  /** Where line ends are tokens: how many brackets and blocks are open before the token numbered `counted`. */
  private brackets = 0;
  private blocks = 0;
  private counted = 0;

  constructor(private readonly original: OriginalText) {
    ({ lexicon: this.lexicon, lexer: this.lexer } = original.language);
    this.hasLines = this.lexicon.whiteSpace.test("\n");
  }

  read(pieces: readonly Piece[]): void {
    let waiting: Found | undefined;
    let last: Piece | undefined;
    for (let at = 0; at < pieces.length; at++) {
      const piece = pieces[at] as Piece;
      if (piece.text === "" && at < pieces.length - 1) continue;
      const { layout } = this.lexicon;
      if (layout) this.countUpTo(piece, layout);
      // Where a line may end anyway, it needs no continuation.
      const joins = last !== undefined && this.brackets === 0 && !piece.hidden.includes(layout?.newline as number);
      const found = findComments(this.original, piece.token, joins, waiting);
      // A mark that the next hint writes is left to that hint.
      if (last && !piece.copy && pieces[at + 1]?.joint.marks.includes(piece.text)) {
        [piece.text, piece.kind, waiting] = ["", "fixed", found];
        continue;
      }
      waiting = found && this.goesFirst(piece, found) ? found : undefined;
      this.layOutToken(piece);
      if (last) this.readGap(piece, last, found !== undefined && !waiting);
      else piece.lines = 0;
      if (found && !waiting) this.addComments(piece, last, found);
      if ((piece.kind === "soft" || piece.kind === "fill") && piece.group) piece.group.isSoft = true;
      last = piece;
    }
  }

  /** Whether a piece is a `,` or `;` that goes before the comments which end its line. */
  private goesFirst({ text, kind, hidden }: Piece, found: Found): boolean {
    if ((text !== "," && text !== ";") || kind !== "fixed" || hidden.length > 0 || this.lexer.raw.size > 0)
      return false;
    return sideOf(found, false) === "apart" && !found.comments.some((comment) => turnsOff(this.original, comment));
  }

  private layOutToken(piece: Piece): void {
    const kind = this.lexicon.terminals[piece.terminal]?.kind;
    if (!kind?.format || piece.copy) return;
    const lines = kind.format(piece.text);
    if (!Array.isArray(lines) || !lines[0] || lines.some((line) => typeof line !== "string")) {
      throw new TypeError(`the format of token '${kind.name}' gave ${formatValue(lines)}, not a list of lines`);
    }
    piece.hasLines = lines.length > 1;
    piece.text = lines.join("\n");
  }

  private readGap(piece: Piece, last: Piece, hasComments: boolean): void {
    const { joint } = piece;
    const { layout } = this.lexicon;
    const old = gapText(this.original.source, piece.token);
    piece.flat = joint.flat;
    piece.lines = Math.max(piece.lines, joint.lines);
    piece.keepsBlank = joint.keepsBlank;
    if (piece.text === "") return;
    if (!(layout ? this.readLayout(piece, layout) : this.hasLines)) piece.kind = "fixed";
    else {
      const endsStatement = piece.text !== "}" && piece.hidden.some((each) => each === this.lexicon.terminator);
      if (piece.kind !== "hard" && (endsStatement || this.runsOn(last, old))) endLine(piece);
      const isBlank = piece.keepsBlank && !hasComments && old.length > 1 && countLineBreaks(old) > 1;
      if (isBlank) [piece.kind, piece.lines] = ["hard", Math.max(2, piece.lines)];
    }

    if (old === "" && (this.lexer.raw.has(piece.terminal) || this.lexer.raw.has(last.terminal))) {
      // Inside a string, white space would be part of it.
      [piece.kind, piece.flat] = ["fixed", ""];
    } else if (piece.flat === "" && !hasComments && this.looksFused(last, piece)) {
      if (old !== "") piece.flat = " ";
      else if (piece.kind !== "hard") piece.kind = "fixed";
    }
    // An operator that a comment has put on a new line keeps its operand with it.
    const isOperand = piece.kind === "soft" && joint.hinted === "plain" && !joint.role && last.group === piece.group;
    if (isOperand && last.kind === "hard" && last.joint.kind === "fixed") piece.kind = "fixed";
  }

  private countUpTo(piece: Piece, { indent, dedent, opening, closing }: Layout): void {
    for (; this.counted < piece.token; this.counted++) {
      const terminal = this.original.source.terminals[this.counted] as number;
      this.brackets = Math.max(0, this.brackets + Number(opening.has(terminal)) - Number(closing.has(terminal)));
      this.blocks += Number(terminal === indent) - Number(terminal === dedent);
    }
  }

  /** Where line ends are tokens, a line ends at one of those, and may end only in brackets. Says whether it may. */
  private readLayout(piece: Piece, { newline, indent }: Layout): boolean {
    const { hidden } = piece;
    if (!hidden.includes(newline)) return this.brackets > 0;
    endLine(piece);
    if (indent >= 0) [piece.depth, piece.keepsBlank] = [this.blocks, !hidden.includes(indent)];
    return true;
  }

  private addComments(piece: Piece, last: Piece | undefined, found: Found): void {
    const { text, flat, lines, keepsBlank, joint, token } = piece;
    const side = last && text ? sideOf(found, this.original.source.opens[token] as boolean) : "apart";
    const remarks = remarksOf(found, side, {
      last: last?.text ?? "",
      next: text,
      flat,
      lines,
      keepsBlank,
      role: joint.role,
    });
    if (side === "apart" || (keepsBlank && remarks.breaks.includes(2))) piece.kind = "hard";
    piece.remarks = remarks;
    piece.flat = remarks.spaces.map((space, at) => space + (remarks.comments[at]?.text ?? "")).join("");
  }

  private isPattern({ terminal }: Piece): boolean {
    return this.lexicon.terminals[terminal]?.pattern !== undefined;
  }

  private looksFused(last: Piece, next: Piece): boolean {
    const pair = last.text.slice(-1) + next.text.charAt(0);
    return looksFused(this.lexicon, pair, this.isPattern(last) && this.isPattern(next));
  }

  /** Whether a token runs to the end of its line, so that the line must end after it. */
  private runsOn(last: Piece, gap: string): boolean {
    if (!this.isPattern(last) || last.copy || !breaksLine(gap)) return false;
    const found = this.lexer.match(`${last.text} x`, 0, (each) => each === last.terminal);
    return found === last.terminal && this.lexer.end > last.text.length;
  }
}

/** Fills in what the text says of each piece, once the rules have had their say. */
export const readPieces = (original: OriginalText, pieces: readonly Piece[]): void => new Reader(original).read(pieces);
