/** Which files there are: those that the editor has open, and those in its folders. */
import { FileChangeType, type FileEvent, type TextDocumentContentChangeEvent } from "vscode-languageserver";
import { Program, SourceFile } from "./program.js";
import type { RawService } from "./service.js";

/** The way to the files that the editor does not have open. */
export interface Files {
  /** The URIs of the files that count in a folder and below it; none if there is no such folder. */
  list(folder: string): Iterable<string> | Promise<Iterable<string>>;
  /** The text of a file; `undefined` if there is no such file. */
  read(uri: string): string | undefined | Promise<string | undefined>;
}

/** Escapes that are not UTF-8 stay as they are. */
function decode(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes.toUpperCase();
  }
}

/** Editors differ in which characters of a URI they escape, and in the case of a drive letter. */
function keyOf(uri: string): string {
  return uri
    .replace(/(?:%[\da-f]{2})+/gi, decode)
    .replace(/^file:(?:\/\/)?\//, "file:///")
    .replace(/^file:\/\/\/[A-Z]:/, (drive) => drive.toLowerCase())
    .replace(/\/$/, "");
}

const isWithin = (key: string, folder: string): boolean => key === folder || key.startsWith(`${folder}/`);

/** The scheme of a key, and its path without regard to case. */
function partsOf(key: string): { scheme: string; path: string } {
  const [, scheme = "", path = ""] = /^([^:]*):(?:\/\/[^/]*)?(.*)$/s.exec(key.toLowerCase()) ?? [];
  return { scheme, path };
}

export class Workspace {
  /** The programs that have changed, and the URIs that no longer have a file, since these were last cleared. */
  readonly changed = new Set<Program>();
  readonly gone = new Set<string>();
  private readonly byKey = new Map<string, SourceFile>();
  private readonly shared = new Map<RawService, Program>();
  /** The editor's folders, and the files in them that other files can depend on: their URIs by their keys. */
  private readonly folders = new Map<string, string>();
  private listed = new Map<string, string>();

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
    if (service && !(service.workspace && this.isOtherVersion(uri))) this.put(service, uri, text).version = version;
  }

  /** Editors show an old version of a file under another scheme, such as `git:`. It would declare everything twice. */
  private isOtherVersion(uri: string): boolean {
    const { scheme, path } = partsOf(keyOf(uri));
    const around = [...this.folders.keys()].map(partsOf).filter((folder) => isWithin(path, folder.path));
    return around.length > 0 && around.every((folder) => folder.scheme !== scheme);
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
    if (file.program.service.workspace && !this.listed.has(keyOf(uri))) await this.relist();
    await this.reread(uri);
  }

  async changeFolders(added: readonly string[], removed: readonly string[]): Promise<void> {
    for (const uri of removed) this.folders.delete(keyOf(uri));
    for (const uri of added) this.folders.set(keyOf(uri), uri);
    await this.relist();
  }

  /** Looks again at some files or folders, which may have come, changed or gone. */
  async refresh(events: readonly FileEvent[]): Promise<void> {
    const known = [...this.listed];
    const touched = new Map<string, string>();
    let isListStale = false;
    for (const { uri, type } of events) {
      const key = keyOf(uri);
      const within = known.filter(([each]) => isWithin(each, key));
      for (const [each, spelled] of within) touched.set(each, spelled);
      if (within.length > 0) isListStale ||= type !== FileChangeType.Changed;
      else isListStale ||= this.isShared(uri) || (await this.list(uri)).length > 0;
    }
    if (isListStale) await this.relist();
    for (const uri of touched.values()) await this.reread(uri);
  }

  private isShared(uri: string): boolean {
    return this.serviceFor(uri)?.workspace !== undefined;
  }

  private async list(folder: string): Promise<string[]> {
    const uris = this.shared.size > 0 ? await this.attempt(() => this.disk?.list(folder)) : [];
    return [...(uris ?? [])].filter((uri) => this.isShared(uri));
  }

  /** The lists of the folders alone say which files count, so one that `list` leaves out stays out. */
  private async relist(): Promise<void> {
    const before = this.listed;
    const lists = await Promise.all([...this.folders.values()].map((folder) => this.list(folder)));
    this.listed = new Map(lists.flat().map((uri) => [keyOf(uri), uri]));
    for (const [key, uri] of new Map([...before, ...this.listed])) {
      if (before.has(key) !== this.listed.has(key)) await this.reread(uri);
    }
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

  private async reread(uri: string): Promise<void> {
    const [file, service] = [this.fileAt(uri), this.serviceFor(uri)];
    if (file?.version !== undefined) return;
    const text = this.listed.has(keyOf(uri)) ? await this.attempt(() => this.disk?.read(uri)) : undefined;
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
