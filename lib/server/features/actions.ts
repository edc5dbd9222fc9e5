/** Code actions: a rewrite gives a tree, the printer writes it into the old texts, and the differences are sent. */
import { type CodeAction, CodeActionKind, type CodeActionParams, type TextEdit } from "vscode-languageserver";
import type { RawNode } from "../../grammar/model.js";
import { type Cursor, follow, type Program, type SourceFile } from "../program.js";
import { differences } from "./differences.js";

/** The edits of each file that changes; none if one of those has a syntax error, whose repair must not be written. */
function editsFor({ files, service }: Program, tree: RawNode): [uri: string, edits: TextEdit[]][] {
  const changed = files
    .map((file) => ({ file, tree: follow(tree, file.top.$path) }))
    .filter(({ file, tree }) => tree !== (file.document.tree as object));
  if (changed.some(({ file }) => file.document.errors.length > 0)) return [];
  return changed.flatMap(({ file, tree }): [string, TextEdit[]][] => {
    const { text } = file.document;
    const found = differences(text, service.language.print(tree as never, text));
    return found.length > 0 ? [[file.uri, found.map((it) => ({ range: file.rangeOf(it), newText: it.text }))]] : [];
  });
}

export function codeActions(
  file: SourceFile,
  { range, context }: CodeActionParams,
  log: (error: unknown) => void,
): CodeAction[] {
  const { program } = file;
  const kind = CodeActionKind.RefactorRewrite;
  if (context?.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) === false) return [];
  const around: Cursor[] = [];
  for (let at = file.nodeAt(file.offsetAt(range.start))?.cursor; at; at = at.$parent) around.push(at);
  const end = file.offsetAt(range.end);
  // A selection is about the nodes that hold all of it.
  const holding = around.slice(
    Math.max(
      0,
      around.findIndex((cursor) => (program.placeOf(cursor)?.end ?? -1) >= end),
    ),
  );

  return [...program.service.actions].flatMap(([title, rewrite]) => {
    try {
      for (const cursor of holding) {
        const tree = rewrite(cursor);
        const edits = tree ? editsFor(program, tree) : [];
        if (edits.length > 0) return [{ title, kind, edit: { changes: Object.fromEntries(edits) } }];
      }
    } catch (error) {
      log(error);
    }
    return [];
  });
}
