/** Document symbols and folding. */
import { type DocumentSymbol, type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import { kinds } from "../kinds.js";
import { type Cursor, descendants, type SourceFile, type Span } from "../program.js";
import { nameOf, placeOfName } from "./navigation.js";

export function documentSymbols(file: SourceFile): DocumentSymbol[] {
  const { program, top } = file;
  const outermost: DocumentSymbol[] = [];
  /** For each node, the list to which the symbols under it go. */
  const lists = new Map<Cursor | undefined, DocumentSymbol[]>();
  for (const cursor of descendants(top)) {
    const list = lists.get(cursor.$parent) ?? outermost;
    const declares = program.service.symbols.get(program.productionOf(cursor));
    const kind = declares && kinds[declares].outline;
    const [whole, name] = kind ? [program.placeOf(cursor), placeOfName(program, cursor)] : [];
    const children: DocumentSymbol[] = kind && whole && name ? [] : list;
    if (kind && whole && name) {
      const [range, selectionRange] = [file.rangeOf(whole), file.rangeOf(name)];
      list.push({ name: nameOf(program, cursor) ?? "", kind, range, selectionRange, children });
    }
    lists.set(cursor, children);
  }
  return outermost;
}

/** Each node of several lines folds, and each run of comments. Of those that start on one line, the longest does. */
export function foldingRanges(file: SourceFile): FoldingRange[] {
  const { program, top, document } = file;
  const linesOf = ({ offset, end }: Span): FoldingRange => ({
    startLine: file.positionAt(offset).line,
    endLine: file.positionAt(end).line,
  });
  const ranges: FoldingRange[] = [];
  for (const cursor of descendants(top)) {
    const place = program.placeOf(cursor);
    // A file that is a list of definitions does not fold as a whole, and a definition folds below its description.
    const name = placeOfName(program, cursor);
    if (!place || (cursor === top && !name)) continue;
    const isDeclaration = name && program.service.symbols.has(program.productionOf(cursor));
    ranges.push(linesOf(isDeclaration ? { offset: name.offset, end: place.end } : place));
  }
  let run: FoldingRange | undefined;
  let lastLine = -1;
  for (const token of document.tokensIn()) {
    const lines = linesOf(token);
    if (token.kind !== "comment" || (!run && lines.startLine === lastLine && lines.endLine === lastLine))
      run = undefined;
    else if (run && lines.startLine <= run.endLine + 1) run.endLine = lines.endLine;
    else {
      run = { ...lines, kind: FoldingRangeKind.Comment };
      ranges.push(run);
    }
    lastLine = lines.endLine;
  }
  return ranges
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine || b.endLine - a.endLine)
    .filter(({ startLine }, index, all) => startLine !== all[index - 1]?.startLine);
}
