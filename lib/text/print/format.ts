/** The formatter: the printer's boxes of a text as it was parsed, laid out afresh to a width; and then the proof. */
import { checkOptions, mustBe, positive } from "../../grammar/options.js";
import type { Comparison } from "../../grammar/same-tree.js";
import { PutError } from "../../lens/put/put-error.js";
import type { Compiled } from "../parse/compiled.js";
import { parseTree, runParser } from "../parse/parse.js";
import { lineUp } from "./format/columns.js";
import { fitPieces } from "./format/fit.js";
import { addGroups } from "./format/groups.js";
import { closeIgnored } from "./format/ignored.js";
import { piecesOf, readPieces } from "./format/reading.js";
import { FreshRenderer } from "./format/render.js";
import { parseConcrete } from "./original/concrete.js";
import { Original } from "./original/elements.js";
import { boxesIn, leavesOf } from "./plan/boxes.js";
import { outlineAsParsed } from "./plan/outline.js";
import { compare, readBack } from "./proof.js";
import { asWritten } from "./spelling.js";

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

/** Where the value of a token is its text, two texts that the token lays out alike are one value. */
function asLaidOut(language: Compiled): Comparison {
  const { sameTerminal } = asWritten(language) as Required<Comparison>;
  const kinds = [...language.lexicon.kinds.values()].filter(({ format }) => format);
  function areAlike(a: unknown, b: unknown): boolean {
    if (Array.isArray(a) && Array.isArray(b))
      return a.length === b.length && a.every((item, at) => item === b[at] || areAlike(item, b[at]));
    if (typeof a !== "string" || typeof b !== "string") return false;
    return kinds.some(({ terminals, read, format }) => {
      const isText = (text: string): boolean =>
        terminals.some((each) => language.lexer.spells(each, text)) && read(text) === text;
      return isText(a) && isText(b) && format?.(a).join("\n") === format?.(b).join("\n");
    });
  }
  return { sameTerminal: (a, b, field) => sameTerminal(a, b, field) || areAlike(a, b) };
}

export function format(language: Compiled, text: string, options: FormatOptions = {}): string {
  checkOptions(options, { width: positive, indent: indentation }, "format");
  const { width = 80, indent = 2 } = options;
  const tree = parseTree(language, text);
  const concrete = parseConcrete(language, text, runParser);
  const original = new Original(language, concrete);
  const style = { newline: original.style.newline, step: typeof indent === "number" ? " ".repeat(indent) : indent };

  const top = outlineAsParsed(language, concrete);
  closeIgnored(original, top);
  const pieces = piecesOf(
    original,
    leavesOf(boxesIn(top), (terminal) => language.lexicon.isLayout(terminal), original),
  );
  addGroups(language, top, pieces);
  readPieces(original, pieces);
  // Tabs are padded once the lines are known. That may break other lines, so it is done twice.
  const hasTabs = pieces.some(({ joint }) => joint.isTab);
  for (let round = 0; round < (hasTabs ? 2 : 1); round++) {
    fitPieces(pieces, { width, step: style.step });
    if (hasTabs) lineUp(pieces);
  }

  function write(end: string): string {
    const written = new FreshRenderer(original, style, pieces, end).render(top);
    if (written !== text) compare(language, tree, readBack(language, written), asLaidOut(language));
    return written;
  }
  try {
    return write(style.newline);
  } catch (error) {
    // A line end may be part of a token, or not be white space at all. Then none can be added.
    const mayBeToken = language.lexer.raw.size > 0 || !language.lexicon.whiteSpace.test("\n");
    if (error instanceof PutError && mayBeToken) return write("");
    throw error;
  }
}
