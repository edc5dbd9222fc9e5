/** Keywords from the parser, and names from the attributes. */
import { type CompletionItem, CompletionItemKind, type TextDocumentPositionParams } from "vscode-languageserver";
import { kinds } from "../kinds.js";
import type { Cursor, Program, SourceFile } from "../program.js";
import { hasMadeUpName, nameOf, placeOfName } from "./navigation.js";

export const isWord = (text: string): boolean => /^[\p{ID_Start}_]/u.test(text);

function itemFor(program: Program, choice: Cursor | string): CompletionItem[] {
  if (typeof choice === "string") return [{ label: choice }];
  const label = nameOf(program, choice);
  if (label === undefined || hasMadeUpName(program, choice)) return [];
  const kind = program.service.symbols.get(program.productionOf(choice));
  const [detail, ...more] = String(program.read("hover", choice) ?? "").split("\n");
  const documentation = more.join("\n").trim();
  return [
    {
      label,
      ...(kind && { kind: kinds[kind].item }),
      ...(detail && { detail }),
      ...(documentation && { documentation }),
    },
  ];
}

/**
 * The text may have no name at the caret yet, or a keyword that is about to become one. So a letter is typed there for
 * a moment, and the use that it makes is asked for the names.
 */
function namesAt(file: SourceFile, offset: number): CompletionItem[] {
  const { program } = file;
  for (const letter of ["x", "X"]) {
    file.edit({ offset, end: offset }, letter);
    try {
      const use = file.nodeAt(offset)?.cursor;
      const place = use && placeOfName(program, use);
      if (!place || place.offset > offset || place.end <= offset) continue;
      const choices = (program.read("names", use) ?? []) as Iterable<Cursor | string>;
      return [...choices].flatMap((choice) => itemFor(program, choice));
    } finally {
      file.edit({ offset, end: offset + 1 }, "");
    }
  }
  return [];
}

export function completion(
  file: SourceFile,
  { position }: TextDocumentPositionParams,
  log: (error: unknown) => void,
): CompletionItem[] {
  const { document } = file;
  const offset = file.offsetAt(position);
  const token = document.tokensIn(Math.max(offset - 1, 0), offset).find((it) => it.offset < offset && offset <= it.end);
  const text = token ? document.text.slice(token.offset, token.end) : "";
  const isTyping = token !== undefined && token.kind !== "comment" && isWord(text);
  const endsLine = token?.kind === "comment" && /^[\r\n]?$/.test(document.text.charAt(offset));
  const isOpenString = token?.kind === "skipped" && /^["'`]/.test(text);
  if (token && !isTyping && (offset < token.end || endsLine || isOpenString || /^\d/.test(text))) return [];

  const keywords = document.expectedAt(isTyping ? token.offset : offset).literals.filter(isWord);
  const items: CompletionItem[] = keywords.map((label) => ({ label, kind: CompletionItemKind.Keyword }));
  try {
    // Of two with one label, the first in the attribute's list counts.
    const names = new Map(
      namesAt(file, offset)
        .toReversed()
        .map((item) => [item.label, item]),
    );
    return [...[...names.values()].reverse(), ...items];
  } catch (error) {
    log(error);
    return items;
  }
}
