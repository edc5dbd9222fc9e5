import { grammar } from "attrigram";

/** HTML's tables: rows of cells, each of which is text or another table. Rows may differ in length. */
export const HtmlTable = grammar(
  {
    Document: { Root: { table: "Table" } },
    Row: { Row: { cells: "Cell[]" } },
    Cell: { Text: { text: "string" }, Table: { rows: "Row[]" } },
  },
  { start: "Document" },
);
