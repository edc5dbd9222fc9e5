/** A text in short pieces, so that an edit copies little, with its lines. A line ends at LF, CRLF or CR. */

export interface Position {
  /** The index in the text, from 0. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units as offsets are. A tab is one column, and a byte-order mark none. */
  readonly column: number;
}

/** The characters from `start` up to `oldEnd` have become those up to `newEnd`. */
export interface Change {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** A piece has from half to twice this length, unless the text is shorter. No piece ends inside a CRLF. */
const PIECE = 1024;

const LINE_END = /\r\n?|\n/g;

interface Piece {
  readonly text: string;
  /** The offsets in the piece that come just after a line's end. */
  readonly lineStarts: readonly number[];
}

function split(text: string): Piece[] {
  const pieces: Piece[] = [];
  for (let from = 0; from < text.length || pieces.length === 0; ) {
    let to = text.length - from > 2 * PIECE ? from + PIECE : text.length;
    if (text[to - 1] === "\r" && text[to] === "\n") to++;
    const piece = text.slice(from, to);
    const lineStarts: number[] = [];
    while (LINE_END.test(piece)) lineStarts.push(LINE_END.lastIndex);
    pieces.push({ text: piece, lineStarts });
    from = to;
  }
  return pieces;
}

/** How many of some rising numbers are at most `limit`. */
export function countUpTo(numbers: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = numbers.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] as number) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Lines {
  length: number;
  private pieces: Piece[];
  /** For each piece, the number of characters before it, and of line ends. */
  private offsets = new Int32Array(0);
  private lineEnds = new Int32Array(0);

  constructor(private whole: string | undefined) {
    this.length = whole?.length ?? 0;
    this.pieces = split(whole ?? "");
    this.count();
  }

  get text(): string {
    this.whole ??= this.pieces.reduce((all, { text }) => all + text, "");
    return this.whole;
  }

  slice(from: number, to: number): string {
    const { pieces, offsets } = this;
    const parts: string[] = [];
    for (let index = this.pieceAt(from); index < pieces.length && (offsets[index] as number) < to; index++) {
      const offset = offsets[index] as number;
      parts.push((pieces[index] as Piece).text.slice(Math.max(0, from - offset), to - offset));
    }
    return parts.join("");
  }

  replace(from: number, to: number, replacement: string): void {
    const { pieces, offsets, lineEnds } = this;
    const growth = replacement.length - (to - from);
    const startOf = (index: number): number => offsets[index] ?? this.length;
    const first = this.pieceAt(from - 1);
    let end = this.pieceAt(to) + 1;
    if (end < pieces.length && startOf(end) + growth - startOf(first) < PIECE / 2) end++;
    const fresh = split([this.slice(startOf(first), from), replacement, this.slice(to, startOf(end))].join(""));
    this.length += growth;
    this.whole = undefined;
    if (fresh.length > 1 || end - first > 1) {
      this.pieces = pieces.slice(0, first).concat(fresh, pieces.slice(end));
      this.count();
      return;
    }
    const moreLines = (fresh[0] as Piece).lineStarts.length - (pieces[first] as Piece).lineStarts.length;
    pieces[first] = fresh[0] as Piece;
    for (let index = end; index < offsets.length; index++) (offsets[index] as number) += growth;
    if (moreLines !== 0)
      for (let index = end; index < offsets.length; index++) (lineEnds[index] as number) += moreLines;
  }

  positionAt(offset: number): Position {
    const index = this.pieceAt(offset);
    const within = countUpTo((this.pieces[index] as Piece).lineStarts, offset - (this.offsets[index] as number));
    const line = (this.lineEnds[index] as number) + within + 1;
    return { offset, line, column: Math.max(0, offset - (this.startOfLine(line) as number)) + 1 };
  }

  /** A column beyond its line stands for the line's end, and a line beyond the text for the text's. */
  offsetAt(line: number, column: number): number {
    const [start = this.length, next] = [this.startOfLine(line), this.startOfLine(line + 1)];
    const end = next === undefined ? this.length : next - (this.slice(next - 2, next) === "\r\n" ? 2 : 1);
    return Math.min(start + column - 1, end);
  }

  private startOfLine(line: number): number | undefined {
    if (line === 1) return this.pieces[0]?.text.startsWith("\uFEFF") ? 1 : 0;
    const index = countUpTo(this.lineEnds, line - 2) - 1;
    const within = this.pieces[index]?.lineStarts[line - 2 - (this.lineEnds[index] as number)];
    return within && (this.offsets[index] as number) + within;
  }

  private pieceAt(offset: number): number {
    return Math.max(0, countUpTo(this.offsets, offset) - 1);
  }

  private count(): void {
    const { pieces } = this;
    const [offsets, lineEnds] = [new Int32Array(pieces.length), new Int32Array(pieces.length)];
    for (let index = 1; index < pieces.length; index++) {
      const { text, lineStarts } = pieces[index - 1] as Piece;
      offsets[index] = (offsets[index - 1] as number) + text.length;
      lineEnds[index] = (lineEnds[index - 1] as number) + lineStarts.length;
    }
    [this.offsets, this.lineEnds] = [offsets, lineEnds];
  }
}
