/** Answers an editor over a connection. */
import {
  type CancellationToken,
  type Connection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type FileEvent,
  type InitializeParams,
  type Location,
  type Position,
  type Range,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
  WatchKind,
} from "vscode-languageserver";
import { isObject } from "../grammar/model.js";
import { checkOptions, checkValue, mustBe } from "../grammar/options.js";
import type { Place, Project, Service } from "../project/index.js";
import { areServices, type RawService } from "../project/service.js";
import { type Client, clientOf } from "./client.js";
import type { Files } from "./files.js";
import * as requests from "./requests.js";
import { Session } from "./session.js";

/** Between the editor's URIs and positions, and a project's paths and offsets. */
interface Places {
  /** `undefined` if the project has no such file. */
  placeOf(uri: string, at: Position | Range): Place | undefined;
  locationOf(place: Place): Location;
}

/** A running server, for handlers of one's own. */
export interface Server {
  /**
   * The result of some work on the project of a service. It waits for its turn, and so sees the texts that the request
   * saw. The files are the editor's to change.
   *
   * @example
   * connection.onRequest("tiger/errors", () => server.ask(tiger, (project) => project.diagnostics().length));
   */
  ask<Semantics, Result>(
    service: Service<Semantics>,
    work: (project: Omit<Project<Semantics>, "set" | "delete" | "apply">, places: Places) => Result,
  ): Promise<Awaited<Result>>;
}

function capabilitiesOf(services: readonly RawService[], client: Client): ServerCapabilities {
  const has = (feature: "hover" | "symbols" | "actions"): boolean => services.some((each) => each[feature].size > 0);
  const resolves = services.some(({ slots }) => [...slots.values()].flat().some(({ declaration }) => declaration));
  const formats = services.some(({ format }) => format);
  const acts = has("actions") || services.some(({ problems }) => problems.length > 0);
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    completionProvider: { triggerCharacters: [...new Set(services.flatMap((each) => each.triggerCharacters))] },
    definitionProvider: resolves,
    referencesProvider: resolves,
    documentHighlightProvider: resolves,
    renameProvider: resolves && (client.preparesRename ? { prepareProvider: true } : true),
    hoverProvider: has("hover"),
    documentSymbolProvider: has("symbols"),
    workspaceSymbolProvider: has("symbols"),
    codeActionProvider: acts,
    ...(acts && !client.takesActions && { executeCommandProvider: { commands: [requests.APPLY] } }),
    ...(formats && { documentFormattingProvider: true, documentRangeFormattingProvider: true }),
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: requests.legend, full: true, range: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

const urisOf = (folders: readonly { uri: string }[]): string[] => folders.map(({ uri }) => uri);

/** Follows the editor's folders, and the files in them that it does not have open. */
function followFolders(
  connection: Connection,
  session: Session,
  { workspaceFolders, rootUri }: InitializeParams,
): void {
  const folders = urisOf(workspaceFolders?.length ? workspaceFolders : rootUri ? [{ uri: rootUri }] : []);
  session.change((workspace) => workspace.changeFolders(folders, []));
  connection.onNotification("workspace/didChangeWorkspaceFolders", ({ event }) => {
    session.change((workspace) => workspace.changeFolders(urisOf(event.added), urisOf(event.removed)));
  });
  // Events that wait together share one look at the folders.
  const events: FileEvent[][] = [];
  connection.onDidChangeWatchedFiles(({ changes }) => {
    events.push(changes);
    session.change((workspace) => events.length > 0 && workspace.refresh(events.splice(0).flat()));
  });
  const ends = [...session.workspace.projects.keys()].flatMap(({ workspace, extensions }) =>
    workspace ? extensions : [],
  );
  if (ends.length === 0 || !session.client.watchesFiles) return;
  // A folder that comes or goes is reported without its files.
  const createdOrDeleted = { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete };
  const watchers = [...ends.map((end) => ({ globPattern: `**/*${end}` })), createdOrDeleted];
  connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(session.log);
}

function answerRequests(connection: Connection, session: Session): void {
  /** The handler of a request about one file. */
  const asked =
    <Params, Result>(translate: requests.Translation<Params, Result>) =>
    (params: Params & { readonly textDocument: { readonly uri: string } }, cancellation: CancellationToken) =>
      session.answer(
        () => session.workspace.visit(params.textDocument.uri, (file) => translate(file, params, session)),
        cancellation,
      );
  /** An editor sends some requests by itself at every move, so their failures go to its log alone. */
  const unasked = <Params, Result>(translate: requests.Translation<Params, Result>) =>
    asked<Params, Result | null>(async (...args) => {
      try {
        return await translate(...args);
      } catch (error) {
        session.log(error);
        return null;
      }
    });

  connection.onDefinition(asked(requests.definition));
  connection.onReferences(asked(requests.references));
  connection.onPrepareRename(asked(requests.prepareRename));
  connection.onRenameRequest(asked(requests.rename));
  connection.onDocumentFormatting(asked(requests.formatting));
  connection.onDocumentRangeFormatting(asked(requests.formatting));
  connection.onWorkspaceSymbol(({ query }, token) =>
    session.answer(() => requests.workspaceSymbols(query, session), token),
  );
  connection.onDocumentHighlight(unasked(requests.highlights));
  connection.onHover(unasked(requests.hover));
  connection.onCompletion(unasked(requests.completion));
  connection.onCodeAction(unasked(requests.codeActions));
  connection.onDocumentSymbol(unasked(requests.documentSymbols));
  connection.onFoldingRanges(unasked(requests.foldingRanges));
  connection.onRequest("textDocument/semanticTokens/full", unasked(requests.semanticTokens));
  connection.onRequest("textDocument/semanticTokens/range", unasked(requests.semanticTokens));
  connection.onRequest((method) => {
    session.checkRunning();
    throw new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${method}`);
  });
}

function serverOf(session: Session): Server {
  const { workspace, locationOf } = session;
  function ask(service: Service, work: (project: Project, places: Places) => unknown): Promise<unknown> {
    const project = workspace.projects.get(service as RawService);
    if (!project) throw new TypeError("ask takes one of the services that were given to serve");
    function placeOf(uri: string, at: Position | Range): Place | undefined {
      const file = workspace.fileAt(uri);
      if (!file || file.project !== project) return undefined;
      return { file: file.path, ...file.spanOf("start" in at ? at : { start: at, end: at }) };
    }
    return session.answer(() => work(project, { placeOf, locationOf }));
  }
  return { ask } as Server;
}

const hasMethods = (value: unknown, ...names: string[]): boolean =>
  isObject(value) && names.every((name) => typeof value[name] === "function");

/**
 * Serves some languages to the editor at the other end of a connection, and starts listening. `files` is the way to the
 * files that are not open, and `capabilities` announces the requests that handlers of one's own answer.
 *
 * @example
 * serve(createConnection(), [tiger]);
 */
export function serve(
  connection: Connection,
  services: readonly Service[],
  options: { readonly files?: Files; readonly capabilities?: ServerCapabilities } = {},
): Server {
  const isConnection = mustBe("the result of createConnection()", (it) => hasMethods(it, "onInitialize", "listen"));
  checkValue("the connection of serve", connection, isConnection);
  checkValue("the services of serve", services, areServices);
  const files = mustBe("{ list, read }", (it) => hasMethods(it, "list", "read"));
  checkOptions(options, { files, capabilities: mustBe("an object", isObject) }, "serve");

  const session = new Session(connection, services as readonly RawService[], options.files);
  connection.onInitialize((params) => {
    session.start(clientOf(params.capabilities));
    connection.onInitialized(() => followFolders(connection, session, params));
    const own = capabilitiesOf(services as readonly RawService[], session.client);
    if (own.executeCommandProvider && !options.capabilities?.executeCommandProvider) {
      connection.onExecuteCommand(({ arguments: [edit] = [] }) => {
        session.checkRunning();
        return connection.workspace.applyEdit(edit);
      });
    }
    return { capabilities: { ...own, ...options.capabilities } };
  });
  connection.onShutdown(() => session.shutDown());
  connection.onDidOpenTextDocument(({ textDocument }) => session.change((workspace) => workspace.open(textDocument)));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    session.change((workspace) => workspace.change(uri, contentChanges, version)),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => session.change((it) => it.close(textDocument.uri)));
  answerRequests(connection, session);
  connection.listen();
  return serverOf(session);
}
