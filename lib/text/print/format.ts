/** The formatter: the printer's boxes of a text as it was parsed, laid out afresh to a width; and then the proof. */
import { checkOptions, mustBe, positive } from "../../grammar/options.js";
import type { Comparison } from "../../grammar/same-tree.js";
import type { RawLens } from "../../lens/engine.js";
import { PutError } from "../../lens/put/put-error.js";
import type { Compiled } from "../parse/compiled.js";
import { parseTree, runParser } from "../parse/parse.js";
import { lineUp } from "./format/columns.js";
import { fitPieces, type Page } from "./format/fit.js";
import { addGroups } from "./format/groups.js";
import { closeIgnored } from "./format/ignored.js";
import type { Piece } from "./format/pieces.js";
import { piecesOf, readPieces } from "./format/reading.js";
import { FreshRenderer } from "./format/render.js";
import { parseConcrete } from "./original/concrete.js";
import { Original } from "./original/elements.js";
import { type Box, boxesIn, leavesOf } from "./plan/boxes.js";
import { outlineAsParsed } from "./plan/outline.js";
import { compare, readBack } from "./proof.js";
import { asWritten } from "./spelling.js";
import { type Draft, finalText, textOf } from "./write/boundaries.js";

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
function asLaidOut(language: Compiled, laidOut: ReadonlyMap<unknown, readonly unknown[]>): Comparison {
  const { sameTerminal } = asWritten(language) as Required<Comparison>;
  function areAlike(old: unknown, found: unknown): boolean {
    if (!Array.isArray(old) || !Array.isArray(found))
      return old === found || (laidOut.get(old)?.includes(found) ?? false);
    return old.length === found.length && old.every((item, at) => areAlike(item, found[at]));
  }
  return { sameTerminal: (old, found, field) => areAlike(old, found) || sameTerminal(old, found, field) };
}

function layOut(original: Original, top: Box, page: Page): Piece[] {
  const { language } = original;
  closeIgnored(original, top);
  const leaves = leavesOf(boxesIn(top), (terminal) => language.lexicon.isLayout(terminal), original);
  const pieces = piecesOf(original, leaves);
  addGroups(language, top, pieces);
  readPieces(original, pieces);
  fitPieces(pieces, page);
  if (!pieces.some(({ joint }) => joint.isTab)) return pieces;
  // Tabs are padded once the lines are known, and the padding may break more lines.
  lineUp(pieces);
  fitPieces(pieces, page);
  lineUp(pieces);
  return pieces;
}

function format(language: Compiled, lens: RawLens, text: string, page: Page): string {
  const { lexer, lexicon } = language;
  const concrete = parseConcrete(language, text, runParser);
  const original = new Original(language, concrete);
  const top = outlineAsParsed(language, concrete);
  const pieces = layOut(original, top, page);
  const { newline } = original.style;

  function attempt(end: string, finish: (draft: Draft) => string): string | PutError {
    const renderer = new FreshRenderer(original, { newline, step: page.step }, pieces, end);
    const written = finish(renderer.render(top));
    try {
      const found = readBack(language, written);
      compare(language, lens.get(concrete.root), found, asLaidOut(language, renderer.laidOut));
      return written;
    } catch (error) {
      if (error instanceof PutError) return error;
      throw error;
    }
  }

  // Few texts have a boundary to mend, so the lexer is asked about each only if the proof fails without.
  const mended = (draft: Draft): string => finalText(language, draft, newline);
  let result = attempt(newline, textOf);
  if (typeof result !== "string") result = attempt(newline, mended);
  // A line end may be part of a token, or not be white space at all. Then none can be added.
  if (typeof result !== "string" && (lexer.raw.size > 0 || !lexicon.whiteSpace.test("\n")))
    result = attempt("", mended);
  if (typeof result === "string") return result;
  parseTree(language, text); // It also refuses a token that its field cannot hold, which is then the fault.
  throw result;
}

export function formatter(language: Compiled, lens: RawLens): (text: string, options?: FormatOptions) => string {
  return (text, options = {}) => {
    checkOptions(options, { width: positive, indent: indentation }, "format");
    const { width = 80, indent = 2 } = options;
    return format(language, lens, text, { width, step: typeof indent === "number" ? " ".repeat(indent) : indent });
  };
}
