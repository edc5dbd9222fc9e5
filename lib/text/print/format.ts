/** The formatter: the tokens and comments of a text, laid out afresh to a width; and then the printer's proof. */
import { checkOptions, mustBe, positive } from "../../grammar/options.js";
import type { Comparison } from "../../grammar/same-tree.js";
import { PutError } from "../../lens/put/put-error.js";
import type { Compiled } from "../parse/compiled.js";
import { parseTree } from "../parse/parse.js";
import { lineUp } from "./format/columns.js";
import { fitPieces, type Page } from "./format/fit.js";
import { addGroups } from "./format/groups.js";
import { markCopies } from "./format/ignored.js";
import { Output } from "./format/output.js";
import type { Piece } from "./format/pieces.js";
import { readPieces } from "./format/reading.js";
import { Row } from "./format/row.js";
import { retraces, type Step, trace } from "./format/trace.js";
import { OriginalText } from "./original/text.js";
import { compare, readBack } from "./proof.js";
import { asWritten } from "./spelling.js";
import { finalText, textOf } from "./write/boundaries.js";

/** How `format` lays a text out. */
export interface FormatOptions {
  /** The number of columns that a line should fit in. By default it is 80. */
  readonly width?: number | undefined;
  /** One level of indentation: a number of spaces, or a text such as `"\t"`. By default it is 2. */
  readonly indent?: number | string | undefined;
}

const indentation = /* @__PURE__ */ mustBe("a whole number from 1 to 16, or some spaces or a tab", (value) =>
  typeof value === "number"
    ? Number.isInteger(value) && value >= 1 && value <= 16
    : typeof value === "string" && /^(?: +|\t+)$/.test(value),
);

/** A token whose value is its text has another value once it is laid out. Its `format` answers for what that means. */
function isLaidOut(output: Output, old: unknown, found: unknown): boolean {
  if (!Array.isArray(old) || !Array.isArray(found)) return output.laidOut.get(old)?.includes(found) ?? false;
  return (
    old.length === found.length && old.every((item, at) => item === found[at] || isLaidOut(output, item, found[at]))
  );
}

function layOut(row: Row, page: Page): Piece[] {
  const { original, pieces } = row;
  markCopies(row);
  addGroups(row);
  readPieces(original, pieces);
  fitPieces(pieces, page);
  if (!pieces.some(({ joint }) => joint.isTab)) return pieces;
  // Tabs are padded once the lines are known, and the padding may break more lines.
  lineUp(pieces);
  fitPieces(pieces, page);
  lineUp(pieces);
  return pieces;
}

function format(language: Compiled, text: string, page: Page): string {
  const { source, steps } = trace(language, text);
  const original = new OriginalText(language, source);
  const pieces = layOut(new Row(original, steps.at(-1) as Step), page);
  const { newline } = original.style;

  function write(end: string): string {
    const output = new Output(original, pieces, { newline, step: page.step });
    const draft = output.write(end);
    // Few texts have a boundary to mend, or need their trees compared.
    const plain = textOf(draft);
    if (plain === text || retraces(language, steps, plain, (old, found) => isLaidOut(output, old, found))) return plain;
    const written = finalText(language, draft, newline);
    const { sameTerminal } = asWritten(language) as Required<Comparison>;
    compare(language, parseTree(language, text), readBack(language, written), {
      sameTerminal: (old, found, field) => sameTerminal(old, found, field) || isLaidOut(output, old, found),
    });
    return written;
  }

  try {
    return write(newline);
  } catch (error) {
    // A line end may be part of a token, or not be white space at all. Then none can be added.
    const mayBeToken = language.lexer.raw.size > 0 || !language.lexicon.whiteSpace.test("\n");
    if (error instanceof PutError && mayBeToken) return write("");
    throw error;
  }
}

export function formatter(language: Compiled): (text: string, options?: FormatOptions) => string {
  return (text, options = {}) => {
    checkOptions(options, { width: positive, indent: indentation }, "format");
    const { width = 80, indent = 2 } = options;
    return format(language, text, { width, step: typeof indent === "number" ? " ".repeat(indent) : indent });
  };
}
