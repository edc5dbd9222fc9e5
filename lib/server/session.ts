/** One editor's session: its state, the order of its work, and its diagnostics. */
import {
  type CancellationToken,
  type Connection,
  type Diagnostic,
  type DiagnosticSeverity,
  ErrorCodes,
  type Location,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import { errorAbout } from "../project/features/diagnostics.js";
import { type Diagnostic as Found, type Place, RenameError } from "../project/index.js";
import type { Report } from "../project/project.js";
import type { RawService } from "../project/service.js";
import { SEVERITIES } from "../project/service-types.js";
import { messageOf } from "../project/source-file.js";
import { type Client, clientOf } from "./client.js";
import type { Files } from "./files.js";
import type { ServedFile } from "./served-file.js";
import { Workspace } from "./workspace.js";

/** Browsers, workers and Node all have it. */
declare function setTimeout(run: () => void, milliseconds: number): unknown;

/** Changes that come within this many milliseconds share one round of diagnostics. */
const BURST = 10;

/** Does one piece of work at a time, in the order of the messages, so that each sees the changes before it. */
export class Session {
  readonly workspace: Workspace;
  client: Client = clientOf({});
  private state: "new" | "running" | "shut down" = "new";
  private queue: Promise<unknown> = Promise.resolve();
  private isWaiting = false;
  /** For each URI, what was last published, unless that was nothing. */
  private readonly published = new Map<string, string>();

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

  start(client: Client): void {
    if (this.state !== "new") throw new ResponseError(ErrorCodes.InvalidRequest, "the server is initialized already");
    [this.state, this.client] = ["running", client];
  }

  async shutDown(): Promise<void> {
    this.checkRunning();
    this.state = "shut down";
    await this.queue;
  }

  checkRunning(): void {
    if (this.state === "new") throw new ResponseError(ErrorCodes.ServerNotInitialized, "the server is not initialized");
    if (this.state === "shut down") throw new ResponseError(ErrorCodes.InvalidRequest, "the server is shut down");
  }

  private enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  /** Changes the workspace, and brings the diagnostics up to date soon after. */
  change(work: (workspace: Workspace) => unknown): void {
    if (this.state !== "running") return;
    this.enqueue(() => work(this.workspace)).catch(this.log);
    if (this.isWaiting) return;
    this.isWaiting = true;
    setTimeout(() => {
      this.isWaiting = false;
      // This fails only when the connection is closed, and then so would the log.
      this.enqueue(() => this.state === "running" && this.publish()).catch(() => {});
    }, BURST);
  }

  /** Answers a request in its turn. What the work throws is logged, and is the request's error. */
  async answer<Result>(work: () => Result | Promise<Result>, cancellation?: CancellationToken): Promise<Result> {
    this.checkRunning();
    return this.enqueue(async () => {
      if (cancellation?.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
      try {
        return await work();
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        if (!(error instanceof RenameError)) this.log(error);
        throw new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
      } finally {
        // The work may have read files.
        if (this.workspace.changed.size > 0) this.change(() => {});
      }
    });
  }

  fileOf(path: string): ServedFile {
    return this.workspace.byPath.get(path) as ServedFile;
  }

  readonly locationOf = (place: Place): Location => this.fileOf(place.file).locationOf(place);

  readonly diagnosticOf = (found: Found): Diagnostic => {
    const { message, severity, rule, related } = found;
    const file = this.fileOf(found.file);
    const relatedInformation = related?.map((note) => ({ location: this.locationOf(note), message: note.message }));
    return {
      ...{ range: file.rangeOf(found), message, source: file.project.service.languageId },
      severity: (SEVERITIES.indexOf(severity) + 1) as DiagnosticSeverity,
      ...(rule !== undefined && { code: rule }),
      ...(relatedInformation && this.client.takesRelated && { relatedInformation }),
    };
  };

  private send(uri: string, version: number | undefined, found: readonly Found[]): Promise<void> | undefined {
    const params = { uri, ...(version !== undefined && { version }), diagnostics: found.map(this.diagnosticOf) };
    const text = version === undefined && found.length === 0 ? undefined : JSON.stringify(params);
    if (text === this.published.get(uri)) return undefined;
    if (text === undefined) this.published.delete(uri);
    else this.published.set(uri, text);
    return this.connection.sendDiagnostics(params);
  }

  /** A failure is shown at its place, and in each open file that could look clean. Syntax errors are a likelier cause. */
  private withFailures({ byFile, failures }: Report): [ServedFile, readonly Found[]][] {
    for (const { error } of failures) this.log(error);
    const failure = failures[0]?.diagnostic;
    return [...byFile].map(([path, found]) => {
      const file = this.fileOf(path);
      if (!failure || found.some(({ rule }) => rule === "Syntax")) return [file, found];
      if (path === failure.file) return [file, [failure, ...found]];
      return [file, file.version === undefined ? found : [errorAbout(path, "Failure", failure.message), ...found]];
    });
  }

  private publish(): Promise<unknown> {
    const { changed, gone, projects } = this.workspace;
    const sent: unknown[] = [...gone].map((uri) => this.send(uri, undefined, []));
    let areColoursStale = false;
    for (const project of projects.values()) {
      const touched = [...changed].filter((file) => file.project === project && project.service.workspace);
      for (const report of project.reports()) {
        for (const [file, found] of this.withFailures(report)) {
          sent.push(this.send(file.uri, file.version, found));
          // An editor asks again by itself only about the text that it changed.
          areColoursStale ||= file.version !== undefined && touched.some((other) => other !== file);
        }
      }
    }
    changed.clear();
    gone.clear();
    if (areColoursStale && this.client.refreshesColours)
      this.connection.sendRequest("workspace/semanticTokens/refresh").catch(() => {});
    return Promise.all(sent);
  }
}
