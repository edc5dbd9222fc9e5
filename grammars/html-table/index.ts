/** The layout of nested HTML tables, drawn as text. */
import { drawing, lines } from "./drawing.js";
import { HtmlTable } from "./grammar.js";
import { sizeAspects, sizes } from "./sizes.js";

export { drawing, HtmlTable, lines, sizeAspects, sizes };

/**
 * Lays a table out, so that each column is as wide as its widest cell and each row as high as its highest.
 *
 * @example
 * const table = Table({ rows: [Row({ cells: [Text({ text: "a" }), Text({ text: "bc" })] })] });
 * tableLayout.decorate(Root({ table })).lines; // ["+-+--+", "|a|bc|", "+-+--+"]
 */
export const tableLayout = HtmlTable.weave("table layout", [sizeAspects, lines], { strict: true });
