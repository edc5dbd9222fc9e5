/** Answers an editor over a connection. */
import {
  type CancellationToken,
  type Connection,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
  WatchKind,
} from "vscode-languageserver";
import { isObject } from "../grammar/model.js";
import { checkOptions, checkValue, mustBe } from "../grammar/options.js";
import { codeActions } from "./features/actions.js";
import { completion } from "./features/completion.js";
import { diagnosticsOf } from "./features/diagnostics.js";
import { definition, highlights, hover, references } from "./features/navigation.js";
import { documentSymbols, foldingRanges } from "./features/outline.js";
import { prepareRename, rename } from "./features/rename.js";
import { legend, semanticTokens } from "./features/semantic-tokens.js";
import type { SourceFile } from "./program.js";
import { isService, type RawService, type Service } from "./service.js";
import { type Files, Workspace } from "./workspace.js";

/** Browsers, workers and Node all have it. */
declare function setTimeout(run: () => void, milliseconds: number): unknown;

/** Changes that come within this many milliseconds share one round of diagnostics. */
const BURST = 10;

function capabilitiesOf(services: readonly RawService[]): ServerCapabilities {
  const has = (feature: "declaration" | "hover" | "symbols" | "actions"): boolean =>
    services.some((service) => service[feature].size > 0);
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    completionProvider: { triggerCharacters: [".", "@", "$"] },
    definitionProvider: has("declaration"),
    referencesProvider: has("declaration"),
    documentHighlightProvider: has("declaration"),
    renameProvider: has("declaration") && { prepareProvider: true },
    hoverProvider: has("hover"),
    documentSymbolProvider: has("symbols"),
    codeActionProvider: has("actions"),
    foldingRangeProvider: true,
    semanticTokensProvider: { legend, full: true, range: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Does one piece of work at a time, in the order of the messages, so that each sees the changes before it. */
class Session {
  readonly workspace: Workspace;
  private queue: Promise<unknown> = Promise.resolve();
  private isWaiting = false;
  /** For each file, what was last published. */
  private readonly published = new WeakMap<SourceFile, string>();

  constructor(
    private readonly connection: Connection,
    services: readonly RawService[],
    files: Files | undefined,
  ) {
    this.workspace = new Workspace(services, files, this.log);
  }

  readonly log = (error: unknown): void => {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  };

  private enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result | null> {
    const result = this.queue.then(async () => {
      try {
        return await work();
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.log(error);
        return null;
      }
    });
    this.queue = result.catch(() => {});
    return result;
  }

  /** Changes the workspace, and brings the diagnostics up to date soon after. */
  change(work: (workspace: Workspace) => unknown): void {
    void this.enqueue(() => work(this.workspace)).catch(() => {});
    if (this.isWaiting) return;
    this.isWaiting = true;
    setTimeout(() => {
      this.isWaiting = false;
      void this.enqueue(() => this.publish()).catch(() => {});
    }, BURST);
  }

  /** The handler of a request about one file. */
  answer<Params extends { textDocument: { uri: string } }, Result>(
    feature: (file: SourceFile, params: Params) => Result,
  ) {
    return (params: Params, cancellation: CancellationToken): Promise<Result | null> =>
      this.enqueue(() => {
        if (cancellation.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
        const file = this.workspace.fileAt(params.textDocument.uri);
        return file ? feature(file, params) : null;
      });
  }

  private publish(): Promise<unknown> {
    const { changed, gone } = this.workspace;
    const sent = [...gone].map((uri) => this.connection.sendDiagnostics({ uri, diagnostics: [] }));
    for (const program of changed) {
      for (const [file, diagnostics] of diagnosticsOf(program, this.log)) {
        const { uri, version } = file;
        const params = version === undefined ? { uri, diagnostics } : { uri, version, diagnostics };
        const text = JSON.stringify(params);
        const before = gone.has(uri) ? undefined : this.published.get(file);
        if (text === (before ?? JSON.stringify({ uri, diagnostics: [] }))) continue;
        this.published.set(file, text);
        sent.push(this.connection.sendDiagnostics(params));
      }
    }
    changed.clear();
    gone.clear();
    return Promise.all(sent);
  }
}

const urisOf = (folders: readonly { uri: string }[]): string[] => folders.map(({ uri }) => uri);

/** Follows the editor's folders, and the files in them that it does not have open. */
function followFolders(connection: Connection, session: Session, services: readonly RawService[]): void {
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    const folders = urisOf(workspaceFolders?.length ? workspaceFolders : rootUri ? [{ uri: rootUri }] : []);
    connection.onInitialized(() => {
      session.change((workspace) => workspace.changeFolders(folders, []));
      connection.onNotification("workspace/didChangeWorkspaceFolders", ({ event }) => {
        session.change((workspace) => workspace.changeFolders(urisOf(event.added), urisOf(event.removed)));
      });
      const ends = services.flatMap(({ workspace, extensions }) => (workspace ? extensions : []));
      if (ends.length === 0 || !capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      // A folder that comes or goes is reported without its files.
      const createdOrDeleted = { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete };
      const watchers = [...ends.map((end) => ({ globPattern: `**/*${end}` })), createdOrDeleted];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(session.log);
    });
    return { capabilities: capabilitiesOf(services) };
  });
  connection.onDidChangeWatchedFiles(({ changes }) => session.change((workspace) => workspace.refresh(changes)));
}

const hasMethods = (value: unknown, ...names: string[]): boolean =>
  isObject(value) && names.every((name) => typeof value[name] === "function");

/**
 * Serves some languages to the editor at the other end of a connection, and starts listening. `files` is the way to the
 * files that are not open, which languages with a `workspace` need.
 *
 * @example
 * serve(createConnection(), [tiger]);
 */
export function serve(
  connection: Connection,
  services: readonly Service[],
  options: { readonly files?: Files } = {},
): void {
  const isConnection = mustBe("the result of createConnection()", (it) => hasMethods(it, "onInitialize", "listen"));
  checkValue("the connection of serve", connection, isConnection);
  const areServices = mustBe("a list of what service() returns", (it) => Array.isArray(it) && it.every(isService));
  checkValue("the services of serve", services, areServices);
  checkOptions(options, { files: mustBe("{ list, read }", (it) => hasMethods(it, "list", "read")) }, "serve");

  const session = new Session(connection, services.filter(isService), options.files);
  followFolders(connection, session, services.filter(isService));
  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, text, version } }) =>
    session.change((workspace) => workspace.open(uri, languageId, text, version)),
  );
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    session.change((workspace) => workspace.change(uri, contentChanges, version)),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => session.change((it) => it.close(textDocument.uri)));

  connection.onDefinition(session.answer(definition));
  connection.onReferences(session.answer(references));
  connection.onDocumentHighlight(session.answer(highlights));
  connection.onHover(session.answer(hover));
  connection.onCompletion(session.answer((file, params) => completion(file, params, session.log)));
  connection.onPrepareRename(session.answer(prepareRename));
  connection.onRenameRequest(session.answer(rename));
  connection.onCodeAction(session.answer((file, params) => codeActions(file, params, session.log)));
  connection.onDocumentSymbol(session.answer(documentSymbols));
  connection.onFoldingRanges(session.answer(foldingRanges));
  connection.onRequest("textDocument/semanticTokens/full", session.answer(semanticTokens));
  connection.onRequest("textDocument/semanticTokens/range", session.answer(semanticTokens));
  connection.listen();
}
