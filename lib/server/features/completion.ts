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
 * A repair may put a token before the last one that it read, such as a `)` that turns an argument into something else.
 * It does not reach back over a character that is in no token.
 */
const BARRIER = "\0";

/** The result of some work while a text stands at an offset. */
function withTyped<Result>(file: SourceFile, offset: number, text: string, work: () => Result): Result {
  file.edit({ offset, end: offset }, text);
  try {
    return work();
  } finally {
    file.edit({ offset, end: offset + text.length }, "");
  }
}

/** The node whose name covers an offset, and where that name ends. */
function useAt(file: SourceFile, offset: number): { use: Cursor; end: number } | undefined {
  const use = file.nodeAt(offset)?.cursor;
  const place = use && placeOfName(file.program, use);
  return place && place.offset <= offset && offset < place.end ? { use, end: place.end } : undefined;
}

/**
 * The text may have no name at the caret yet, or a keyword that is about to become one. So a letter is typed there for
 * a moment, and the use that it makes is asked for the names.
 */
function namesAt(file: SourceFile, offset: number): CompletionItem[] {
  const { program } = file;
  function choices(): CompletionItem[] | undefined {
    const use = useAt(file, offset)?.use;
    const names = use && ((program.read("names", use) ?? []) as Iterable<Cursor | string>);
    return names && [...names].flatMap((choice) => itemFor(program, choice));
  }
  for (const letter of ["x", "X"]) {
    const items = withTyped(file, offset, letter, () => {
      const found = useAt(file, offset);
      const mayBeRecast = found && file.document.errors.some((error) => error.offset >= found.end);
      return (mayBeRecast && withTyped(file, found.end, BARRIER, choices)) || choices();
    });
    if (items) return items;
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
