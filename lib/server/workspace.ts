/** Which files there are: those that the editor has open, and those in its folders. */
import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { Program, SourceFile } from "./program.js";
import type { RawService } from "./service.js";

/** The way to the files that the editor does not have open. */
export interface Files {
  /** The URIs of all the files in a folder and below it; none if there is no such folder. */
  list(folder: string): Iterable<string> | Promise<Iterable<string>>;
  /** The text of a file; `undefined` if there is no such file. */
  read(uri: string): string | undefined | Promise<string | undefined>;
}

/** Editors differ in which characters of a URI they escape, and in the case of a drive letter. */
function keyOf(uri: string): string {
  const decode = (escapes: string): string =>
    new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (hex) => Number.parseInt(hex, 16)));
  return uri
    .replace(/(?:%[\da-f]{2})+/gi, decode)
    .replace(/^file:(?:\/\/)?\//, "file:///")
    .replace(/^file:\/\/\/[A-Z]:/, (drive) => drive.toLowerCase())
    .replace(/\/$/, "");
}

const isWithin = (key: string, folder: string): boolean => key === folder || key.startsWith(`${folder}/`);

export class Workspace {
  /** The programs that have changed, and the URIs that no longer have a file, since these were last cleared. */
  readonly changed = new Set<Program>();
  readonly gone = new Set<string>();
  private readonly byKey = new Map<string, SourceFile>();
  private readonly shared = new Map<RawService, Program>();
  private readonly folders = new Set<string>();

  constructor(
    private readonly services: readonly RawService[],
    private readonly disk: Files | undefined,
    private readonly log: (error: unknown) => void,
  ) {
    for (const service of services) if (service.workspace) this.shared.set(service, new Program(service));
  }

  fileAt(uri: string): SourceFile | undefined {
    return this.byKey.get(keyOf(uri));
  }

  /** A text that has no name yet is known by the editor's name for its language. */
  open(uri: string, languageId: string, text: string, version: number): void {
    const service = this.serviceFor(uri) ?? this.services.find((each) => each.languageId === languageId);
    if (service) this.put(service, uri, text).version = version;
  }

  change(uri: string, changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    const file = this.fileAt(uri);
    if (file?.version === undefined) return;
    file.version = version;
    this.changed.add(file.program);
    for (const change of changes) {
      if (!("range" in change && change.range)) replaceText(file, change.text);
      else {
        const ends = [file.offsetAt(change.range.start), file.offsetAt(change.range.end)];
        file.edit({ offset: Math.min(...ends), end: Math.max(...ends) }, change.text);
      }
    }
  }

  async close(uri: string): Promise<void> {
    const file = this.fileAt(uri);
    if (!file) return;
    file.version = undefined;
    await this.reread(uri);
  }

  async addFolder(uri: string): Promise<void> {
    this.folders.add(keyOf(uri));
    await this.refresh(uri);
  }

  async removeFolder(uri: string): Promise<void> {
    this.folders.delete(keyOf(uri));
    await this.refresh(uri);
  }

  /** Looks again at a file or a folder, which may have come, changed or gone. */
  async refresh(uri: string): Promise<void> {
    if (this.shared.size === 0) return;
    const key = keyOf(uri);
    const known = [...this.byKey].flatMap(([each, file]) => (isWithin(each, key) ? [file.uri] : []));
    const listed = (await this.attempt(() => this.disk?.list(uri))) ?? [];
    const all = new Map([uri, ...listed, ...known].map((each) => [keyOf(each), each]));
    for (const each of all.values()) await this.reread(each);
  }

  private serviceFor(uri: string): RawService | undefined {
    const path = keyOf(uri.replace(/[?#].*/, "")).toLowerCase();
    return this.services.find(({ extensions }) => extensions.some((end) => path.endsWith(end.toLowerCase())));
  }

  private async attempt<Result>(work: () => Result): Promise<Awaited<Result> | undefined> {
    try {
      return await work();
    } catch (error) {
      this.log(error);
      return undefined;
    }
  }

  /** A file that is not open counts only if it is in a folder, and other files can depend on it. */
  private async reread(uri: string): Promise<void> {
    const [file, service] = [this.fileAt(uri), this.serviceFor(uri)];
    if (file?.version !== undefined) return;
    const counts = service?.workspace && [...this.folders].some((folder) => isWithin(keyOf(uri), folder));
    const text = counts ? await this.attempt(() => this.disk?.read(uri)) : undefined;
    // Editors count positions without the byte-order mark.
    if (service && text !== undefined) this.put(service, uri, text.replace(/^\uFEFF/, ""));
    else if (file) this.remove(file);
  }

  private put(service: RawService, uri: string, text: string): SourceFile {
    let file = this.fileAt(uri);
    if (file) {
      if (file.uri !== uri) this.gone.add(file.uri);
      file.uri = uri;
      replaceText(file, text);
    } else {
      const program = this.shared.get(service) ?? new Program(service);
      file = new SourceFile(uri, program, text);
      // The order of the files does not depend on the order in which they came.
      const key = keyOf(uri);
      program.files.splice(program.files.findLastIndex((other) => keyOf(other.uri) < key) + 1, 0, file);
      program.touch();
      this.byKey.set(key, file);
    }
    this.changed.add(file.program);
    return file;
  }

  private remove(file: SourceFile): void {
    const { program, uri } = file;
    program.files.splice(program.files.indexOf(file), 1);
    program.touch();
    this.byKey.delete(keyOf(uri));
    this.changed.add(program);
    this.gone.add(uri);
  }
}

/** Gives a file a whole new text as one edit, which leaves out the start and the end that are the same. */
function replaceText(file: SourceFile, text: string): void {
  const old = file.document.text;
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  if (old !== text) file.edit({ offset: head, end: old.length - tail }, text.slice(head, text.length - tail));
}
