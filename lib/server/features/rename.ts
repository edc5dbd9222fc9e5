/** Rename tries the new name, and asks the attributes whether the program still means the same. */
import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { formatPath } from "../../grammar/errors.js";
import { type Cursor, descendants, type Place, type Program, type SourceFile } from "../program.js";
import { problemsOf } from "./diagnostics.js";
import { declarationOf, declarationsOf, isUse, namedAt, nameOf, occurrencesOf, placeOfName } from "./navigation.js";

const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message);

function renamable(file: SourceFile, params: TextDocumentPositionParams): { place: Place; declaration: Cursor } {
  const { program } = file;
  const named = namedAt(file, params);
  const place = named && placeOfName(program, named);
  if (!named || !place) throw refusal("there is no name here");
  const declaration = declarationOf(program, named);
  if (!declaration || !placeOfName(program, declaration)) {
    throw refusal(`'${nameOf(program, named)}' is not declared in any file`);
  }
  return { place, declaration };
}

export const prepareRename = (file: SourceFile, params: TextDocumentPositionParams): Range =>
  file.rangeOf(renamable(file, params).place);

/** A declaration and those that must keep the same name, since some name refers to both. */
function linkedTo(program: Program, declaration: Cursor): Set<Cursor> {
  const groupsOf = new Map<Cursor, (readonly Cursor[])[]>();
  for (const cursor of descendants(program.root)) {
    const group = declarationsOf(program, cursor);
    for (const each of group.length > 1 ? group : []) {
      if (!groupsOf.has(each)) groupsOf.set(each, []);
      groupsOf.get(each)?.push(group);
    }
  }
  const linked = new Set([declaration]);
  for (const each of linked) for (const other of groupsOf.get(each)?.flat() ?? []) linked.add(other);
  return linked;
}

/** What a rename must leave as it is. Nodes are known by their number in source order. */
function meaningOf(program: Program) {
  const cursors = [...descendants(program.root)];
  const numbers = new Map(cursors.map((cursor, index) => [cursor, index]));
  const targetsOf = (cursor: Cursor): string =>
    (isUse(program, cursor) ? declarationsOf(program, cursor) : [])
      .map((target) => numbers.get(target) ?? formatPath(target.$path))
      .join();
  const errors = problemsOf(program).filter(({ severity = "error" }) => severity === "error");
  return {
    cursors,
    numbers,
    syntax: [
      program.files.map(({ document }) => document.errors.length),
      cursors.map((it) => program.productionOf(it)),
    ].join(),
    targets: cursors.map(targetsOf),
    errors: errors.map(({ cursor, message }) => ({ at: cursor && numbers.get(cursor), message })),
  };
}

/** The result of some work while the places hold another text. */
function withText<Result>(places: readonly Place[], text: string, work: () => Result): Result {
  const texts = new Map(places.map(({ file }) => [file, file.document.text]));
  for (const place of places.toReversed()) place.file.edit(place, text);
  try {
    return work();
  } finally {
    for (const { file, offset, end } of places) {
      file.edit({ offset, end: offset + text.length }, texts.get(file)?.slice(offset, end) ?? "");
    }
  }
}

/** Why a text is no name, in a language that has just refused it. */
function notAName(program: Program, name: string): string {
  const [token, ...more] = program.service.language.open(name).tokensIn();
  const isKeyword = token?.name?.toLowerCase() === name.toLowerCase() && more.length === 0 && /^\p{L}/u.test(name);
  return `'${name}' is ${isKeyword ? "a keyword" : "not a name that can stand here"}`;
}

/** Whether a file has a syntax error, and the name at another place, which its repair may have misread. */
function mayHide(file: SourceFile, name: string, places: readonly Place[]): boolean {
  const { document } = file;
  if (document.errors.length === 0) return false;
  const known = new Set(places.filter((place) => place.file === file).map(({ offset }) => offset));
  return document.tokensIn().some(({ offset, end }) => !known.has(offset) && document.text.slice(offset, end) === name);
}

export function rename(file: SourceFile, params: RenameParams): WorkspaceEdit {
  const { program } = file;
  const { newName } = params;
  const { declaration } = renamable(file, params);
  const oldName = nameOf(program, declaration) ?? "";
  const places = occurrencesOf(linkedTo(program, declaration), program.files).filter(
    ({ cursor }) => nameOf(program, cursor)?.toLowerCase() === oldName.toLowerCase(),
  );
  const unsure = program.files.find((each) => mayHide(each, oldName, places));
  if (unsure) throw refusal(`a syntax error in ${unsure.uri} may hide a use of '${oldName}'; mend it first`);

  const before = meaningOf(program);
  const fault = withText(places, newName, () => {
    const after = meaningOf(program);
    const isName = ({ cursor }: { cursor: Cursor }): boolean => {
      const place = placeOfName(program, after.cursors[before.numbers.get(cursor) ?? -1] ?? program.root);
      return place !== undefined && place.end - place.offset === newName.length;
    };
    if (after.syntax !== before.syntax || !places.every(isName)) return notAName(program, newName);
    const moved = after.cursors.find((_cursor, index) => after.targets[index] !== before.targets[index]);
    const place = moved && program.placeOf(moved);
    const where = place ? ` on line ${place.file.positionAt(place.offset).line + 1} of ${place.file.uri}` : "";
    if (moved) return `'${nameOf(program, moved)}'${where} would refer to something else`;
    const faulty = new Set(before.errors.map(({ at }) => at));
    const added = after.errors.find(({ at }) => !faulty.has(at));
    return added && `the new name would be an error: ${added.message}`;
  });
  if (fault) throw refusal(fault);

  const changes: Record<string, TextEdit[]> = {};
  for (const place of places) {
    changes[place.file.uri] ??= [];
    changes[place.file.uri]?.push({ range: place.file.rangeOf(place), newText: newName });
  }
  return { changes };
}
