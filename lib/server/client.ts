/** Which forms of the protocol a client takes. One that does not list a feature at all gets its usual form. */
import { type ClientCapabilities, CompletionItemKind, SymbolKind as Outline } from "vscode-languageserver";
import type { SymbolKind } from "../project/index.js";
import { kinds, olderKinds } from "./kinds.js";

/** The protocol's value for a kind, or for an older one if the client does not know it. */
const kindsAs =
  <Form extends "outline" | "item" | "token">(
    form: Form,
    isKnown: (value: (typeof kinds)[SymbolKind][Form]) => boolean,
  ) =>
  (kind: SymbolKind) =>
    kinds[isKnown(kinds[kind][form]) ? kind : (olderKinds[kind] ?? kind)][form];

/** A client that lists a feature and no kinds for it knows those of the first version, up to `last`. */
const among =
  (feature: object | undefined, known: readonly number[] | undefined, last: number) =>
  (value: number): boolean =>
    !feature || (known?.includes(value) ?? value <= last);

export function clientOf({ textDocument, workspace }: ClientCapabilities) {
  const { documentSymbol, completion, hover, codeAction, rename, publishDiagnostics, semanticTokens } =
    textDocument ?? {};
  const { symbol } = workspace ?? {};
  return {
    nestsSymbols: !documentSymbol || documentSymbol.hierarchicalDocumentSymbolSupport === true,
    takesActions: !codeAction || codeAction.codeActionLiteralSupport !== undefined,
    preparesRename: !rename || rename.prepareSupport === true,
    takesRelated: !publishDiagnostics || publishDiagnostics.relatedInformation === true,
    listsCompletion: completion !== undefined,
    /** With none, it takes only the strings of the first version. */
    hoverFormats: hover ? hover.contentFormat : ["markdown", "plaintext"],
    documentationFormats: completion?.completionItem?.documentationFormat,
    mostFolds: textDocument?.foldingRange?.rangeLimit,
    refreshesColours: workspace?.semanticTokens?.refreshSupport === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    outlineKind: kindsAs("outline", among(documentSymbol, documentSymbol?.symbolKind?.valueSet, Outline.Array)),
    workspaceKind: kindsAs("outline", among(symbol, symbol?.symbolKind?.valueSet, Outline.Array)),
    itemKind: kindsAs(
      "item",
      among(completion, completion?.completionItemKind?.valueSet, CompletionItemKind.Reference),
    ),
    tokenType: kindsAs(
      "token",
      (type) => !semanticTokens?.tokenTypes?.length || semanticTokens.tokenTypes.includes(type),
    ),
  };
}

export type Client = ReturnType<typeof clientOf>;
