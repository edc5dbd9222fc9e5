/** Lines up what follows the tabs of lines that are equally indented, until an empty line or one that is indented less. */
import type { Piece } from "./pieces.js";

/** The pieces of a line that have a tab, and the piece that ends the line. */
interface Row {
  readonly tabs: Piece[];
  /** For each tab, and for the line's end: its column if no tab were padded. */
  readonly columns: number[];
}

interface Table {
  readonly indentation: number;
  readonly rows: Row[];
}

const isBlank = ({ lines, remarks }: Piece): boolean =>
  lines > 1 || (remarks?.side === "apart" && remarks.breaks.some((count) => count > 1));

function tablesIn(pieces: readonly Piece[]): Table[] {
  const [tables, open]: [Table[], Table[]] = [[], []];
  let row: Row = { tabs: [], columns: [] };
  let padded = 0;
  for (const piece of pieces) {
    const { indentation, column, joint } = piece;
    if (indentation === undefined && !(joint.isTab && piece.text)) continue;
    row.columns.push(column - padded);
    padded += piece.padding;
    piece.padding = 0;
    if (indentation === undefined) {
      row.tabs.push(piece);
      continue;
    }
    while ((open.at(-1)?.indentation ?? -1) > (isBlank(piece) ? indentation.length - 1 : indentation.length))
      open.pop();
    if (open.at(-1)?.indentation !== indentation.length)
      tables.push(open[open.push({ indentation: indentation.length, rows: [] }) - 1] as Table);
    [row, padded] = [{ tabs: [], columns: [] }, 0];
    open.at(-1)?.rows.push(row);
  }
  return tables;
}

/** Pads the tabs of pieces that have been fitted. The last cell of a line counts towards the width of its column too. */
export function lineUp(pieces: readonly Piece[]): void {
  for (const table of tablesIn(pieces)) {
    let rows = table.rows.filter(({ tabs }) => tabs.length > 0);
    for (let at = 0; rows.length > 0; rows = rows.filter(({ tabs }) => tabs.length > at), at++) {
      const widthOf = ({ columns }: Row): number => (columns[at] as number) - (columns[at - 1] ?? 0);
      const widest = rows.reduce((most, row) => Math.max(most, widthOf(row)), 0);
      for (const row of rows) if (row.tabs[at]) (row.tabs[at] as Piece).padding = widest - widthOf(row);
    }
  }
}
