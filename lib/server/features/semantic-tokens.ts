/** Colours: a name by what its declaration declares, and any other token by how it looks. */
import {
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from "vscode-languageserver";
import { kinds } from "../kinds.js";
import { descendants, type SourceFile } from "../program.js";
import { isWord } from "./completion.js";
import { declarationOf, placeOfName } from "./navigation.js";

export const legend: SemanticTokensLegend = {
  tokenTypes: [
    "keyword",
    "comment",
    "string",
    "number",
    "operator",
    ...new Set(Object.values(kinds).map(({ token }) => token)),
  ],
  tokenModifiers: ["declaration", "readonly", "defaultLibrary"],
};

interface Colour {
  readonly type: string;
  /** One bit for each of the legend's modifiers. */
  readonly modifiers?: number;
}

/** The colours of the names, by their offsets. */
function nameColours({ program, top }: SourceFile): Map<number, Colour> {
  const colours = new Map<number, Colour>();
  for (const cursor of descendants(top)) {
    const place = placeOfName(program, cursor);
    const declaration = place && declarationOf(program, cursor);
    if (!declaration) continue;
    const kind = program.service.symbols.get(program.productionOf(declaration)) ?? "variable";
    const flags = [declaration === cursor, kind === "constant", !placeOfName(program, declaration)];
    const modifiers = flags.reduce<number>((bits, flag, index) => (flag ? bits | (1 << index) : bits), 0);
    colours.set(place.offset, { type: kinds[kind].token, modifiers });
  }
  return colours;
}

function colourByLook(kind: string, text: string): Colour | undefined {
  if (kind === "comment") return { type: "comment" };
  if (/^["'`]|["'`]$/.test(text)) return { type: "string" };
  if (/^[-+.]?\d/.test(text)) return { type: "number" };
  if (kind !== "literal" || /^[()[\]{},;]$/.test(text)) return undefined;
  return { type: isWord(text) ? "keyword" : "operator" };
}

export function semanticTokens(
  file: SourceFile,
  { range }: { textDocument: { uri: string }; range?: Range },
): SemanticTokens {
  const { document } = file;
  const names = nameColours(file);
  const builder = new SemanticTokensBuilder();
  const tokens = range ? document.tokensIn(file.offsetAt(range.start), file.offsetAt(range.end)) : document.tokensIn();
  for (const { kind, offset, end } of tokens) {
    const text = document.text.slice(offset, end);
    const colour = (kind === "token" ? names.get(offset) : undefined) ?? colourByLook(kind, text);
    if (!colour) continue;
    // Not every editor takes a token of several lines.
    for (const { 0: piece, index } of text.matchAll(/[^\r\n]+/g)) {
      const { line, character } = file.positionAt(offset + index);
      builder.push(line, character, piece.length, legend.tokenTypes.indexOf(colour.type), colour.modifiers ?? 0);
    }
  }
  return { data: builder.build().data };
}
