/** @module-tag slow */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "attrigram-tiger-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const run = (...args) =>
  spawnSync(process.execPath, ["--import", "tsx", "examples/tiger.ts", ...args], { encoding: "utf8" });

it("passes a sound program in UTF-16 that uses printi", () => {
  const path = file("sound.tig", Buffer.from('\uFEFFprinti(size("é"))\r\n', "utf16le"));
  expect(run("--printi", path)).toMatchObject({ status: 0, stdout: `${path}: no errors\n`, stderr: "" });
});

it("reports the faults of every file, and fails", () => {
  const paths = [file("types.tig", "1 +\n  printi(1)"), join(folder, "absent.tig"), file("syntax.tig", "1 + )")];
  const { status, stderr } = run(...paths);
  expect(status).toBe(1);
  expect(stderr.trimEnd().split("\n")).toEqual([
    `${paths[0]}:2:3: semantic error: function 'printi' is not declared`,
    `cannot read ${paths[1]}: there is no such file`,
    expect.stringContaining(`${paths[2]}:1:5: syntax error: expected`),
  ]);
});

it("says how to call it when it is given no file", () => {
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining("usage:") });
});
