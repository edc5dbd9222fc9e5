/** Turns offsets into lines and columns. A line ends at LF, CRLF or CR. */

export interface Position {
  /** The index in the text, from 0. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units as offsets are. A tab is one column, and a byte-order mark none. */
  readonly column: number;
}

/** The offset at which each line starts. */
export function lineStarts(text: string): number[] {
  const starts = [text.startsWith("\uFEFF") ? 1 : 0];
  for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) starts.push(index + end.length);
  return starts;
}

export function positionAt(starts: readonly number[], offset: number): Position {
  let low = 0;
  for (let high = starts.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle - 1;
  }
  return { offset, line: low + 1, column: Math.max(0, offset - (starts[low] as number)) + 1 };
}
