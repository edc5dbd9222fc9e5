/** @module-tag slow */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";

const top = mkdtempSync(join(tmpdir(), "attrigram-graphql-"));
afterAll(() => rmSync(top, { recursive: true }));

function folder(name, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(top, name, file)), { recursive: true });
    writeFileSync(join(top, name, file), content);
  }
  return join(top, name);
}

const run = (...args) =>
  spawnSync(process.execPath, ["--import", "tsx", "examples/graphql.ts", ...args], { encoding: "utf8" });

describe("the command that checks a folder", () => {
  it("passes sound files in any encoding, and reads each of them once", () => {
    const path = folder("sound", {
      "schema.graphqls": Buffer.from("\uFEFFtype Query { a: Int }\r\n", "utf16le"),
      "deep/query.gql": "query A { a }",
      "node_modules/other/schema.graphql": "type Query { b: Int }",
      "notes.txt": "{{{",
    });
    symlinkSync(path, join(path, "deep/loop"));
    expect(run(path, join(path, "deep"))).toMatchObject({ status: 0, stdout: "no errors in 2 files\n", stderr: "" });
  });

  it("gives the file, line and column of each error, and fails", () => {
    const path = folder("faulty", {
      "a.graphql": "type Query { a: Int }",
      "b.graphql": "query B {\r\n  b\r\n}",
      "c.graphql": "query C { a",
    });
    const { status, stderr } = run(path);
    expect(status).toBe(1);
    expect(stderr.trimEnd().split("\n")).toEqual([
      `${path}/b.graphql:2:3: 'Query' has no field 'b' (FieldsOnCorrectType)`,
      expect.stringMatching(/c\.graphql:1:12: expected .* \(Syntax\)$/),
    ]);
  });

  it("does not pass when it has nothing to check", () => {
    expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining("usage:") });
    expect(run(folder("empty", { "a.txt": "" }))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("there is no .graphql"),
    });
    expect(run(join(top, "absent"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no such file or folder"),
    });
  });
});
