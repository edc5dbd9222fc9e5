import { HtmlTable, tableLayout } from "attrigram/grammars/html-table";
import { samples } from "attrigram/testing";
import { expect, it } from "vitest";

const { Root, Table, Row, Text } = HtmlTable.nodes;
const cell = (content) => (typeof content === "string" ? Text({ text: content }) : content);
const table = (...rows) => Table({ rows: rows.map((cells) => Row({ cells: cells.map(cell) })) });
const decorate = (table) => tableLayout.decorate(Root({ table }));

it("lays out a table inside a table, with a short row and text of two lines", () => {
  expect(decorate(table(["name", table(["a", "bb"], ["ccc"])], ["two\nlines", "x", "𝒳"], ["end"])).lines).toEqual([
    "+-----+--------+-+",
    "|name |+---+--+| |",
    "|     ||a  |bb|| |",
    "|     |+---+--+| |",
    "|     ||ccc|  || |",
    "|     |+---+--+| |",
    "+-----+--------+-+",
    "|two  |x       |𝒳|",
    "|lines|        | |",
    "+-----+--------+-+",
    "|end  |        | |",
    "+-----+--------+-+",
  ]);
});

it("draws a table with no rows, and a row with no cells", () => {
  expect(decorate(table()).lines).toEqual(["+"]);
  expect(decorate(table([], [""])).lines).toEqual(["++", "++", "||", "++"]);
});

it("draws every random table as a rectangle of its own size, with all its text", () => {
  const letters = (node) => node.text?.replaceAll("\n", "") ?? (node.rows ?? node.cells).map(letters).join("");
  for (const tree of samples(HtmlTable, { size: 30, terminals: { text: ["", "x", "xx\nx", "\n", "x\n\nxxx"] } })) {
    const { lines, width, height } = tableLayout.decorate(tree).table;
    expect(lines.map((line) => line.length)).toEqual(Array(height).fill(width));
    expect(lines.join("").replace(/[-+| ]/g, "")).toBe(letters(tree.table));
  }
});

it("measures tables nested 50,000 deep, and draws 200,000 rows", { tags: "slow" }, () => {
  let nested = table(["x"]);
  for (let depth = 1; depth < 50_000; depth++) nested = table([nested]);
  expect(decorate(nested).table).toMatchObject({ width: 100_001, height: 100_001 });
  expect(decorate(Table({ rows: Array(200_000).fill(Row({ cells: [cell("x")] })) })).lines).toHaveLength(400_001);
});
