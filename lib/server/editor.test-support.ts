/** An editor for tests: the protocol's standard client, with the texts that it has open. */
import { MessageChannel } from "node:worker_threads";
import { onTestFinished, vi } from "vitest";
import { createConnection } from "vscode-languageserver/node.js";
import { createProtocolConnection, PortMessageReader, PortMessageWriter } from "vscode-languageserver-protocol/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { serve } from "./index.js";

export class Editor {
  documents = new Map();
  published = new Map();
  logs = [];
  registrations = [];

  constructor(reader, writer, folder = "file:///project") {
    this.folder = folder;
    this.client = createProtocolConnection(reader, writer);
    this.client.onNotification("textDocument/publishDiagnostics", (params) => this.published.set(params.uri, params));
    this.client.onNotification("window/logMessage", ({ message }) => this.logs.push(message));
    this.client.onRequest(
      "client/registerCapability",
      ({ registrations }) => void this.registrations.push(...registrations),
    );
    this.client.listen();
  }

  async start(
    capabilities = { workspace: { workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } } },
  ) {
    const result = await this.client.sendRequest("initialize", { processId: null, rootUri: this.folder, capabilities });
    this.capabilities = result.capabilities;
    this.notify("initialized", {});
    return this;
  }

  uri = (name) => (name.includes(":") ? name : `${this.folder}/${name}`);
  notify = (method, params) => void this.client.sendNotification(method, params);
  text = (name) => this.documents.get(name).getText();

  /** Opens a text, and gives the position of the `‸` in it, if any. */
  open(name, marked, languageId = "") {
    const text = marked.replace("‸", "");
    const document = TextDocument.create(this.uri(name), languageId, 1, text);
    this.documents.set(name, document);
    this.notify("textDocument/didOpen", { textDocument: { uri: document.uri, languageId, version: 1, text } });
    return { textDocument: { uri: document.uri }, position: document.positionAt(marked.indexOf("‸")) };
  }

  edit(name, offset, end, text) {
    const document = this.documents.get(name);
    this.change(name, [{ range: { start: document.positionAt(offset), end: document.positionAt(end) }, text }]);
  }

  change(name, contentChanges) {
    const document = this.documents.get(name);
    TextDocument.update(document, contentChanges, document.version + 1);
    this.notify("textDocument/didChange", {
      textDocument: { uri: document.uri, version: document.version },
      contentChanges,
    });
  }

  close(name) {
    this.documents.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Opens a text, and makes a request at its `‸`. */
  ask(method, name, marked, more = {}) {
    return this.client.sendRequest(`textDocument/${method}`, { ...this.open(name, marked), ...more });
  }

  /** The diagnostics of an open text, once they are those of its last version. */
  async diagnostics(name) {
    const { uri, version } = this.documents.get(name);
    const isCurrent = () => this.published.get(uri)?.version === version;
    await vi.waitUntil(isCurrent, { interval: 2, timeout: 60_000 });
    return this.published.get(uri).diagnostics;
  }

  /** The messages that stand for a file now. */
  messages = (name) => this.published.get(this.uri(name))?.diagnostics.map(({ message }) => message);

  /** A range of an open text as `line:character text`. */
  show = (name, range) => `${range.start.line}:${range.start.character} ${this.documents.get(name).getText(range)}`;

  /** An open text with the changes of a workspace edit. */
  applied = (name, { changes }) => TextDocument.applyEdits(this.documents.get(name), changes[this.uri(name)] ?? []);
}

/** An editor, and a server at the other end of a message port. `disk` maps the names of files to their texts. */
export function join(services, disk = new Map(), options = {}) {
  const { port1, port2 } = new MessageChannel();
  const editor = new Editor(new PortMessageReader(port1), new PortMessageWriter(port1));
  const files = {
    list: async (folder) =>
      [...disk.keys()]
        .map(editor.uri)
        .filter((uri) => uri.startsWith(`${folder}/`) && !uri.includes("/ignored/", folder.length)),
    read: async (uri) => {
      const text = [...disk].find(([name]) => decodeURIComponent(editor.uri(name)) === decodeURIComponent(uri))?.[1];
      return typeof text === "function" ? text() : text;
    },
  };
  editor.connection = createConnection(new PortMessageReader(port2), new PortMessageWriter(port2));
  editor.server = serve(editor.connection, services, { files, ...options });
  onTestFinished(() => editor.client.dispose());
  port1.unref();
  port2.unref();
  return editor;
}

/** The same, once it is initialized. */
export const connect = (services, disk, capabilities) => join(services, disk).start(capabilities);
