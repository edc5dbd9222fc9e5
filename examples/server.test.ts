/** @module-tag slow */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver-protocol/node.js";
import { executablePath, launch } from "../lib/inspect/page/browser.test-support.js";
import { lacks } from "../lib/needs.test-support.js";
import { Editor } from "../lib/server/editor.test-support.js";

const folder = mkdtempSync(join(tmpdir(), "attrigram server "));
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, "schema"));
writeFileSync(join(folder, "schema/main.graphql"), "type Query {\n  name: String\n}\n");

const command = [process.execPath, "--import", "tsx", "examples/server.ts", "--stdio"];

it("serves three languages over stdio, and ends when it is told to", async () => {
  const server = spawn(command[0], command.slice(1));
  onTestFinished(() => void server.kill());
  const editor = new Editor(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
    pathToFileURL(folder).href,
  );
  await editor.start();

  const oberon = "MODULE M;\r\nVAR count: INTEGER;\r\nBEGIN (* 😀 *) ‸count := other\r\nEND M.";
  const edit = await editor.ask("rename", "a.ob", oberon, { newName: "n" });
  expect(editor.applied("a.ob", edit)).toBe(oberon.replace(/‸?count/g, "n"));
  expect((await editor.diagnostics("a.ob")).map(({ range }) => editor.show("a.ob", range))).toEqual(["2:24 other"]);

  const items = await editor.ask("completion", "a.tig", "let var total := 1 in total + ‸");
  expect(items).toContainEqual(expect.objectContaining({ label: "total" }));

  const [{ uri }] = await editor.ask("definition", "a.graphql", "{ ‸name age }");
  expect(uri).toBe(editor.uri("schema/main.graphql"));
  expect(await editor.diagnostics("a.graphql")).toMatchObject([{ code: "FieldsOnCorrectType" }]);
  writeFileSync(join(folder, "more.graphql"), Buffer.from("\uFEFFextend type Query { age: Int }", "utf16le"));
  editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uri("more.graphql"), type: 1 }] });
  await expect.poll(() => editor.messages("a.graphql"), { timeout: 30_000 }).toEqual([]);
  rmSync(join(folder, "more.graphql"));

  expect(editor.logs).toEqual([]);
  await editor.client.sendRequest("shutdown");
  editor.notify("exit");
  expect(await once(server, "exit")).toEqual([0, null]);
});

it("the tool's process ends with the status of its command", () => {
  const run = (...args) =>
    spawnSync(command[0], ["--import", "tsx", "examples/tool.ts", ...args], { encoding: "utf8" });
  expect(run("check", join(folder, "schema"))).toMatchObject({
    status: 0,
    stdout: "no errors in 1 file\n",
    stderr: "",
  });
  const stderr = "tool.ts: there is no command 'mend'\nSee 'tool.ts --help' for its usage.\n";
  expect(run("mend")).toMatchObject({ status: 2, stdout: "", stderr });
});

describe.skipIf(lacks("Neovim", spawnSync("nvim", ["--version"]).status === 0))("in Neovim", () => {
  it("the tool shows an error, completes its mend, describes, finds symbols, renames across files and formats", () => {
    writeFileSync(join(folder, "query.graphql"), '{\r\n  __type(name: "😀") { kind } nmae\r\n}\r\n');
    const script = `
      local folder = ${JSON.stringify(folder)}
      vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/query.graphql"))
      local client = vim.lsp.start_client({
        cmd = vim.fn.json_decode([==[${JSON.stringify(command.toSpliced(3, 1, "examples/tool.ts", "lsp"))}]==]),
        cmd_cwd = ${JSON.stringify(process.cwd())},
        root_dir = folder,
      })
      vim.lsp.buf_attach_client(0, client)
      local function await(count)
        assert(vim.wait(120000, function() return #vim.diagnostic.get(0) == count end, 20), "no diagnostics came")
      end
      await(1)
      local found = vim.diagnostic.get(0)[1]
      io.stdout:write(found.message)
      vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col + 1 })
      local function ask(method, more)
        local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(), more or {})
        return vim.lsp.buf_request_sync(0, method, params, 120000)[client].result
      end
      vim.lsp.util.apply_text_edits({ ask("textDocument/completion")[1].textEdit }, vim.fn.bufnr(), "utf-16")
      await(0)
      vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
      io.stdout:write(" | " .. ask("textDocument/hover").contents.value)
      io.stdout:write(" | " .. vim.lsp.util.symbols_to_items(ask("workspace/symbol", { query = "nm" }))[1].text)
      vim.lsp.util.apply_workspace_edit(ask("textDocument/rename", { newName = "title" }), "utf-16")
      vim.lsp.buf.formatting_sync(nil, 120000)
      vim.cmd("silent wall")`;
    writeFileSync(join(folder, "session.lua"), script);
    const env = { ...process.env, XDG_CACHE_HOME: join(folder, ".cache"), XDG_STATE_HOME: join(folder, ".state") };
    const args = [
      "--headless",
      "--clean",
      "-n",
      "-c",
      `lua dofile(${JSON.stringify(join(folder, "session.lua"))})`,
      "-c",
      "qall!",
    ];
    const { stdout, stderr } = spawnSync("nvim", args, { encoding: "utf8", env, timeout: 280_000 });
    expect({ stdout, stderr }).toEqual({
      stdout: "'Query' has no field 'nmae' | Query.name: String | [Field] name",
      stderr: "",
    });
    expect(readFileSync(join(folder, "query.graphql"), "utf8")).toBe(
      '{\r\n  __type(name: "😀") {\r\n    kind\r\n  }\r\n  title\r\n}\r\n',
    );
    expect(readFileSync(join(folder, "schema/main.graphql"), "utf8")).toBe("type Query {\n  title: String\n}\n");
  });
});

describe.skipIf(lacks("Chromium", executablePath !== undefined))("in a web worker", () => {
  it("publishes diagnostics", async () => {
    const contents = `
      import { serve } from "attrigram/server";
      import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser.js";
      import { tiger } from "./examples/server-languages.js";
      serve(createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self)), [tiger]);`;
    const built = buildSync({
      stdin: { contents, resolveDir: process.cwd() },
      bundle: true,
      write: false,
      platform: "browser",
      tsconfig: "tsconfig.json",
    });
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const diagnostics = await page.evaluate(
      (code) =>
        new Promise((resolve, reject) => {
          const worker = new Worker(URL.createObjectURL(new Blob([code])));
          const send = (message) => worker.postMessage({ jsonrpc: "2.0", ...message });
          worker.onerror = ({ message }) => reject(new Error(message));
          worker.onmessage = ({ data }) =>
            data.method === "textDocument/publishDiagnostics" && resolve(data.params.diagnostics);
          send({ id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } });
          send({
            method: "textDocument/didOpen",
            params: { textDocument: { uri: "memory:///a.tig", languageId: "tiger", version: 1, text: "1 + a" } },
          });
        }),
      built.outputFiles[0].text,
    );
    expect(diagnostics).toMatchObject([{ message: "variable 'a' is not declared" }]);
  });
});
