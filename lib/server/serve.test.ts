import { collection, grammar, syn } from "attrigram";
import { language } from "attrigram/text";
import { describe, expect, it } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver-protocol/node.js";
import { graphql, tiger } from "../../examples/server-languages.js";
import { check } from "../../grammars/graphql/index.js";
import { randomFrom } from "../../grammars/graphql/oracle.test-support.js";
import { connect } from "./editor.test-support.js";
import { serve, service } from "./index.js";

const soon = (read) => expect.poll(read, { interval: 2, timeout: 30_000 });
const schema = "type Query { me: User }\ntype User { name: String }";

describe("a workspace", () => {
  const watched = (editor, name, type) =>
    editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uri(name), type }] });

  it("checks files that are not open, and follows an edit into other files", async () => {
    const disk = new Map([
      ["schema.graphql", schema],
      ["a.graphql", "query A { me { name age } }"],
    ]);
    const editor = await connect([graphql], disk);
    await soon(() => editor.messages("a.graphql")).toEqual(["'User' has no field 'age'"]);
    editor.open("schema.graphql", schema);
    editor.edit("schema.graphql", schema.length - 1, schema.length - 1, "age: Int");
    await soon(() => editor.messages("a.graphql")).toEqual([]);
    editor.close("schema.graphql");
    await soon(() => editor.messages("a.graphql")).toEqual(["'User' has no field 'age'"]);
    expect(editor.registrations[0].registerOptions.watchers[0]).toEqual({ globPattern: "**/*.graphql" });
  });

  it("sees files and folders come and go", async () => {
    const disk = new Map([["schema.graphql", schema]]);
    const editor = await connect([graphql], disk);
    editor.open("a.graphql", "{ me { ...F } }");
    const missing = ["there is no fragment named 'F'"];
    await soon(() => editor.messages("a.graphql")).toEqual(missing);
    disk.set("parts/f.graphql", "\uFEFFfragment F on User { age }");
    watched(editor, "parts", 1);
    await soon(() => editor.messages("parts/f.graphql")).toEqual(["'User' has no field 'age'"]);
    expect(editor.published.get(editor.uri("parts/f.graphql")).diagnostics[0].range.start.character).toBe(21);
    expect(editor.messages("a.graphql")).toEqual([]);
    disk.delete("parts/f.graphql");
    watched(editor, "parts", 3);
    await soon(() => [editor.messages("a.graphql"), editor.messages("parts/f.graphql")]).toEqual([missing, []]);

    disk.set("file:///other/f.graphql", "fragment F on User { name }");
    const folders = [{ uri: "file:///other", name: "other" }];
    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: folders, removed: [] } });
    await soon(() => editor.messages("a.graphql")).toEqual([]);
    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: folders } });
    await soon(() => editor.messages("a.graphql")).toEqual(missing);
  });

  it("leaves out a new file that the folder's list leaves out, and keeps one that was saved unseen", async () => {
    const disk = new Map([["schema.graphql", schema]]);
    const editor = await connect([graphql], disk);
    editor.open("f.graphql", "fragment F on User { name }");
    editor.open("a.graphql", "{ me { ...F } }");
    expect(await editor.diagnostics("a.graphql")).toEqual([]);
    disk.set("ignored/a.graphql", "{ me { name } }").set("f.graphql", "fragment F on User { name }");
    editor.close("f.graphql");
    watched(editor, "ignored", 1);
    watched(editor, "ignored/a.graphql", 1);
    editor.edit("a.graphql", 0, 0, " ");
    expect(await editor.diagnostics("a.graphql")).toEqual([]);
    disk.set("f.graphql", "fragment F on User { age }");
    watched(editor, "f.graphql", 2);
    await soon(() => editor.messages("f.graphql")).toEqual(["'User' has no field 'age'"]);
  });

  it("prefers the editor's text, and knows a file however its URI is escaped", async () => {
    const editor = await connect([graphql], new Map([["a@b%20c.graphql", "type Query { a: Nothing }"]]));
    editor.open("a%40b%20c.graphql", schema);
    watched(editor, "a@b%20c.graphql", 2);
    expect(await editor.diagnostics("a%40b%20c.graphql")).toEqual([]);
  });

  it("leaves out the old version of a file that a diff shows, but not a text with no name", async () => {
    const editor = await connect([graphql], new Map([["schema.graphql", schema]]));
    editor.open("git:/project/schema.graphql?%7B%22ref%22%3A%22~%22%7D", "type User { age: Int }");
    editor.open("untitled:1", "{ me { name age } }", "graphql");
    expect((await editor.diagnostics("untitled:1")).map(({ message }) => message)).toEqual([
      "'User' has no field 'age'",
    ]);
  });

  it("logs a file that cannot be read, and checks the rest", async () => {
    const unreadable = () => Promise.reject(new Error("permission is denied"));
    const editor = await connect(
      [graphql],
      new Map([
        ["a.graphql", unreadable],
        ["b.graphql", "type B { c: C }"],
      ]),
    );
    await soon(() => editor.messages("b.graphql")).toEqual(["there is no type named 'C'"]);
    expect(editor.logs.join()).toContain("permission is denied");
  });

  it("serves a text with no name by its language, and clears a file that is closed", async () => {
    const editor = await connect([graphql, tiger]);
    editor.open("untitled:1", "a", "tiger");
    expect(await editor.diagnostics("untitled:1")).toHaveLength(1);
    editor.close("untitled:1");
    await soon(() => editor.messages("untitled:1")).toEqual([]);
    expect(await editor.ask("hover", "notes.txt", "‸a")).toBeNull();
  });
});

describe("changes", () => {
  it("leaves the diagnostics of the last text after bursts of edits and requests, with CRLF and emoji", {
    tags: "slow",
  }, async () => {
    const random = randomFrom(7);
    const editor = await connect([graphql], new Map([["schema.graphql", schema]]));
    const lines = ["name", "age", 'name @skip(if: "😀😀") nick', "... on User { x: name }", "# 😀", "...F"];
    editor.open("a.graphql", "{ me {\r\nname\r\n} }");
    for (let burst = 0; burst < 12; burst++) {
      for (let count = 0; count < 3; count++) {
        const starts = [...editor.text("a.graphql").matchAll(/\r\n/g)].map(({ index }) => index + 2);
        const at = starts[random(starts.length)];
        editor.edit("a.graphql", at, at, "\r\n");
        let offset = at;
        for (const character of lines[random(lines.length)]) {
          editor.edit("a.graphql", offset, offset, character);
          offset += character.length;
        }
        const position = editor.documents.get("a.graphql").positionAt(offset);
        void editor.client.sendRequest("textDocument/completion", {
          textDocument: { uri: editor.uri("a.graphql") },
          position,
        });
      }
      if (burst % 4 === 3) editor.change("a.graphql", [{ text: editor.text("a.graphql").replace("age", "name") }]);
      const served = (await editor.diagnostics("a.graphql")).map(({ message, range: { start } }) => [
        start.line + 1,
        start.character + 1,
        message,
      ]);
      const fresh = check({ schema, a: editor.text("a.graphql") }).map(({ line, column, message }) => [
        line,
        column,
        message,
      ]);
      expect(served).toEqual(fresh);
    }
    expect(editor.logs).toEqual([]);
  });

  it("takes positions beyond the end of a line or of the text as that end", async () => {
    const editor = await connect([tiger]);
    editor.open("a.tig", "1 +\r\n2");
    const at = (line, character) => ({ start: { line, character }, end: { line, character } });
    editor.notify("textDocument/didChange", {
      textDocument: { uri: editor.uri("a.tig"), version: 2 },
      contentChanges: [
        { range: at(0, 99), text: " a +" },
        { range: at(9, 0), text: " + b" },
      ],
    });
    await soon(() => editor.published.get(editor.uri("a.tig"))?.version).toBe(2);
    const starts = editor.published.get(editor.uri("a.tig")).diagnostics.map(({ range }) => range.start);
    expect(starts).toEqual([
      { line: 0, character: 4 },
      { line: 1, character: 4 },
    ]);
  });

  it("drops a request that is cancelled while it waits, and answers the next", async () => {
    let finish = () => {};
    const slow = new Promise((resolve) => {
      finish = resolve;
    });
    const editor = await connect([graphql], new Map([["schema.graphql", () => slow]]));
    const params = editor.open("a.graphql", "{ ‸me { name } }");
    const cancellation = new CancellationTokenSource();
    const cancelled = editor.client.sendRequest("textDocument/hover", params, cancellation.token);
    cancellation.cancel();
    // An unknown request is refused at once, which shows that the cancellation has arrived.
    await expect(editor.client.sendRequest("unknown", {})).rejects.toThrow();
    finish(schema);
    await expect(cancelled).rejects.toMatchObject({ code: -32800 });
    expect((await editor.client.sendRequest("textDocument/hover", params)).contents.value).toBe("Query.me: User");
  });
});

describe("a language of one's own", () => {
  const Words = grammar({ Text: { Text: { words: "Word[]" } }, Word: { Word: { id: "string" } } }, { start: "Text" });
  const words = language(Words, {
    tokens: { id: /[a-z]+/ },
    rules: (rule) => [rule("Text", "<words:Word* >.", "Text"), rule("Word", "<id>", "Word")],
  });
  const signature = Words.attributes({ notes: collection().on("Text"), about: syn().on("Word") });
  const length = (n) => {
    if (n.id === "boom") throw new Error("no such word");
    return `${n.id.length} letters`;
  };
  const semantics = Words.weave("words", [
    signature.define("about", { Word: length }),
    signature.contribute("notes", {
      Word: (n) => [{ message: n.about, node: n.$node, severity: "hint", rule: "Length" }],
    }),
  ]);
  const features = { extensions: [".words"], nameField: "id", problems: "notes", hover: "about" };

  it("logs an equation that throws, keeps no stale diagnostics, and carries on", async () => {
    const editor = await connect([service(words, semantics, features)]);
    const params = editor.open("a.words", "‸boo.");
    expect(await editor.diagnostics("a.words")).toMatchObject([{ message: "3 letters", severity: 4, code: "Length" }]);
    editor.edit("a.words", 3, 4, "m");
    expect(await editor.diagnostics("a.words")).toMatchObject([{ code: "Syntax" }]);
    expect(await editor.client.sendRequest("textDocument/hover", params)).toBeNull();
    expect(editor.logs).toEqual([expect.stringContaining("no such word"), expect.stringContaining("no such word")]);
    editor.edit("a.words", 4, 4, "s.");
    expect(await editor.diagnostics("a.words")).toMatchObject([{ message: "5 letters" }]);
    expect(editor.capabilities).toMatchObject({ hoverProvider: true, renameProvider: false });
  });

  it.each([
    [{ problems: "nodes" }, 'names "nodes", which is not an attribute'],
    [{ problems: "about" }, "names 'about', which the root lacks"],
    [{ declaration: "notes" }, "occurs on a production with no field 'id'"],
    [{ symbols: { Word: "noun" } }, "must be one of namespace"],
    [{ symbols: { Text: "class" } }, "is no production, or a production with no field 'id'"],
    [{ extensions: ["words"] }, 'must be a list such as [".tig"]'],
    [{ extensions: undefined }, 'must be a list such as [".tig"]'],
    [{ actions: { Fix: true } }, "must be a function"],
    [{ hovers: "about" }, "has no option 'hovers'"],
  ])("refuses %j", (wrong, message) => {
    expect(() => service(words, semantics, { ...features, ...wrong })).toThrow(message);
  });

  it("refuses arguments of the wrong kind", () => {
    expect(() => service(Words, semantics, features)).toThrow("expected the result of language()");
    expect(() => service(words, signature, features)).toThrow("expected the result of weave()");
    expect(() => serve({}, [])).toThrow("the result of createConnection()");
    expect(() => serve({ onInitialize() {}, listen() {} }, [features])).toThrow("what service() returns");
  });
});
