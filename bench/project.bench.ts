/** How the server's work grows with the number of files, and with the depth of a tree. */
import assert from "node:assert";
import { MessageChannel } from "node:worker_threads";
import { collection, grammar, itemsWith, type Ref } from "attrigram";
import { tigerEditor, tigerLanguage } from "attrigram/grammars/tiger";
import { project, service } from "attrigram/project";
import { type Files, serve } from "attrigram/server";
import { language } from "attrigram/text";
import { createConnection } from "vscode-languageserver/node.js";
import {
  createProtocolConnection,
  PortMessageReader,
  PortMessageWriter,
  type PublishDiagnosticsParams,
} from "vscode-languageserver-protocol/node.js";
import { compare, heading, median, ms, row, target } from "./measure.js";

const sorts = { File: { File: { words: "Word[]" } }, Word: { Word: { name: "string" } } } as const;
const Folder = grammar(
  { All: { All: { sources: "Source[]" } }, Source: { Source: { path: "string", file: "File" } }, ...sorts },
  { start: "All" },
);
const { All, Source } = Folder.nodes;
const text = language(grammar(sorts, { start: "File" }), {
  tokens: { name: /\w+/ },
  rules: (rule) => [rule("File", "<words:Word* >", "File"), rule("Word", "<name>", "Word")],
});
const duplicates = Folder.attributes({
  problems: collection<{ message: string; node: Ref<"Word"> }>().on("All"),
}).contribute("problems", {
  Word: (n) =>
    itemsWith(n.$root, "sources.file.words", "name", n.name)[0] === n ? [] : [{ message: "taken", node: n }],
});
const words = service(text, Folder.weave("words", [duplicates], { strict: true }), {
  extensions: [".w"],
  problems: "problems",
  workspace: (files, paths) => All({ sources: files.map((file, k) => Source({ path: paths[k] ?? "", file })) }),
});

const uriOf = (index: number): string => `file:///words/${String(index).padStart(6, "0")}.w`;

/** The processor's milliseconds until a promise is kept, since the server waits a little after each change. */
async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** One session on some files of one word. Each step ends when the last file's diagnostics are as they must be. */
async function session(count: number): Promise<{ start: number; keystroke: number; refresh: number }> {
  const [first, last] = [uriOf(0), uriOf(count - 1)];
  const disk = new Map(Array.from({ length: count }, (_, index) => [uriOf(index), `w${index % (count - 1)}`]));
  const files: Files = { list: () => disk.keys(), read: (uri) => disk.get(uri) };
  const { port1, port2 } = new MessageChannel();
  serve(createConnection(new PortMessageReader(port2), new PortMessageWriter(port2)), [words], { files });
  const client = createProtocolConnection(new PortMessageReader(port1), new PortMessageWriter(port1));
  client.listen();
  const after = (method: string, params: object, problems: number): Promise<void> =>
    new Promise((resolve) => {
      client.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }: PublishDiagnosticsParams) => {
        if (uri !== last) return;
        assert.equal(diagnostics.length, problems);
        resolve();
      });
      void client.sendNotification(method, params);
    });

  await client.sendRequest("initialize", { processId: null, rootUri: "file:///words", capabilities: {} });
  const start = await timed(() => {
    void client.sendNotification("initialized", {});
    return after("textDocument/didOpen", { textDocument: { uri: first, languageId: "", version: 0, text: "w0" } }, 1);
  });
  const keystrokes: number[] = [];
  for (let version = 1; version <= 10; version++) {
    const params = { textDocument: { uri: first, version }, contentChanges: [{ text: version % 2 ? "w0x" : "w0" }] };
    keystrokes.push(await timed(() => after("textDocument/didChange", params, 1 - (version % 2))));
  }
  for (const [uri, word] of disk) disk.set(uri, `${word}y`);
  const changes = [...disk.keys()].map((uri) => ({ uri, type: 2 }));
  const refresh = await timed(() => after("workspace/didChangeWatchedFiles", { changes }, 0));
  client.dispose();
  port1.close();
  return { start, keystroke: median(keystrokes), refresh };
}

const GROWTH = 4;

/** Work that is linear takes as long for each file or term at both sizes, and work that is quadratic four times as long. */
function report(label: string, small: number, large: number): void {
  row(label, ms(small), ms(large));
  target("  time for each, large over small", large / small / GROWTH, { atMost: 2 });
}

const FILES = 8000;
heading("The server, on files of one word");
row("", `${FILES / GROWTH} files`, `${FILES} files`);
const rounds = [];
for (let round = 0; round < 4; round++)
  rounds.push({ small: await session(FILES / GROWTH), large: await session(FILES) });
const counted = rounds.slice(1);
for (const step of ["start", "keystroke", "refresh"] as const) {
  report(step, median(counted.map(({ small }) => small[step])), median(counted.map(({ large }) => large[step])));
}

const TERMS = 3000;
const tiger = service(tigerLanguage, tigerEditor, {
  extensions: [".tig"],
  problems: "problems",
  declaration: "declaration",
});
const chainOf = (terms: number) =>
  project(tiger, { a: `let var a := 1 in ${Array(terms).fill("a").join(" +\n")} end` });
const [small, large] = [chainOf(TERMS / GROWTH), chainOf(TERMS)];
heading("A project, on a + a + ... + a in Tiger");
row("", `${TERMS / GROWTH} terms`, `${TERMS} terms`);
for (const [label, termsIn] of [
  ["folding", (p: typeof small) => p.folds("a")[0]?.endLine],
  ["rename", (p: typeof small) => p.rename("a", 8, "b").length - 1],
] as const) {
  const check = (terms: unknown, name: string): void => assert.equal(terms, name === "small" ? TERMS / GROWTH : TERMS);
  const times = compare({ small: () => termsIn(small), large: () => termsIn(large) }, { check, rounds: 5 });
  report(label, times.small, times.large);
}
