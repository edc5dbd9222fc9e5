/** From a name to its declaration, its uses and its description. */
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Hover,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { type Cursor, descendants, locationOf, type Place, type Program, type SourceFile } from "../program.js";

export const isUse = (program: Program, cursor: Cursor): boolean =>
  program.service.declaration.has(program.productionOf(cursor));

export function nameOf({ service }: Program, { $node }: Cursor): string | undefined {
  const name = $node[service.nameField];
  return typeof name === "string" ? name : undefined;
}

export const hasMadeUpName = (program: Program, cursor: Cursor): boolean =>
  nameOf(program, cursor) !== undefined && program.service.language.isMadeUp(cursor.$node, program.service.nameField);

/** Where a node's name is written, unless a repair made it up. */
export function placeOfName(program: Program, cursor: Cursor): Place | undefined {
  if (nameOf(program, cursor) === undefined || hasMadeUpName(program, cursor)) return undefined;
  return program.placeOf(cursor, program.service.nameField);
}

/** What a use refers to, which may be several declarations. Any other node with a name declares it. */
export function declarationsOf(program: Program, cursor: Cursor): readonly Cursor[] {
  const found = isUse(program, cursor) ? program.read("declaration", cursor) : cursor;
  return Array.isArray(found) ? found : found ? [found as Cursor] : [];
}

/** The first of them, which describes and colours the name. */
export const declarationOf = (program: Program, cursor: Cursor): Cursor | undefined =>
  declarationsOf(program, cursor)[0];

/** The node whose name is at a position or ends there, or else that starts there with a mark such as `$`. */
export function namedAt(file: SourceFile, { position }: TextDocumentPositionParams): Cursor | undefined {
  const offset = file.offsetAt(position);
  const { program, document } = file;
  for (const at of [offset, Math.max(offset - 1, 0), Math.min(offset + 1, document.length)]) {
    const cursor = file.nodeAt(at)?.cursor;
    const name = cursor && placeOfName(program, cursor);
    if (!name || offset > name.end) continue;
    if (offset >= name.offset || (offset === name.offset - 1 && offset === program.placeOf(cursor)?.offset))
      return cursor;
  }
  return undefined;
}

export interface Occurrence extends Place {
  readonly cursor: Cursor;
}

/** Each name in some files that means one of some declarations, with their own. */
export function occurrencesOf(declarations: ReadonlySet<Cursor>, files: readonly SourceFile[]): Occurrence[] {
  const isWanted = (cursor: Cursor): boolean => declarations.has(cursor);
  return files.flatMap(({ program, top }) => {
    // Sugar may put one name into several nodes.
    const byOffset = new Map<number, Occurrence>();
    for (const cursor of descendants(top)) {
      const place =
        (isWanted(cursor) || declarationsOf(program, cursor).some(isWanted)) && placeOfName(program, cursor);
      if (place) byOffset.set(place.offset, { ...place, cursor });
    }
    return [...byOffset.values()].sort((a, b) => a.offset - b.offset);
  });
}

function declarationsAt(file: SourceFile, params: TextDocumentPositionParams): Set<Cursor> {
  const named = namedAt(file, params);
  return new Set(named && declarationsOf(file.program, named));
}

export const definition = (file: SourceFile, params: TextDocumentPositionParams): Location[] =>
  [...declarationsAt(file, params)].flatMap((each) => placeOfName(file.program, each) ?? []).map(locationOf);

export function references(file: SourceFile, params: ReferenceParams): Location[] {
  const declarations = declarationsAt(file, params);
  return (declarations.size > 0 ? occurrencesOf(declarations, file.program.files) : [])
    .filter(({ cursor }) => params.context?.includeDeclaration || !declarations.has(cursor))
    .map(locationOf);
}

export function highlights(file: SourceFile, params: TextDocumentPositionParams): DocumentHighlight[] {
  const declarations = declarationsAt(file, params);
  return (declarations.size > 0 ? occurrencesOf(declarations, [file]) : []).map((each) => ({
    range: file.rangeOf(each),
    kind: declarations.has(each.cursor) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function hover(file: SourceFile, params: TextDocumentPositionParams): Hover | null {
  const { program } = file;
  const named = namedAt(file, params);
  const cursor = named ?? file.nodeAt(file.offsetAt(params.position))?.cursor;
  // A node that has a name is described at its name only.
  if (!cursor || (!named && nameOf(program, cursor) !== undefined)) return null;
  const text = program.read("hover", cursor) ?? program.read("hover", declarationOf(program, cursor) ?? cursor);
  const place = named ? placeOfName(program, named) : program.placeOf(cursor);
  return text && place ? { contents: { kind: "plaintext", value: String(text) }, range: file.rangeOf(place) } : null;
}
