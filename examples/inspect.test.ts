/** @module-tag slow */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "attrigram-inspect-"));
afterAll(() => rmSync(folder, { recursive: true }));

function run(...args) {
  const command = ["--import", "tsx", "examples/inspect.ts", ...args.map((name) => join(folder, name))];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  return [status, (stdout + stderr).replaceAll(join(folder, "/"), "")];
}

writeFileSync(join(folder, "good.let"), "let a = 6 in a * 7");
writeFileSync(join(folder, "bad.let"), "let a = in a");

it("writes the page beside the program", () => {
  expect(run("good.let")).toEqual([0, "wrote good.let.html\n"]);
  const page = readFileSync(join(folder, "good.let.html"), "utf8");
  for (const part of ["<title>good.let</title>", "let a = 6 in a * 7", '"42"']) expect(page).toContain(part);
});

it.each([
  [[], 2, "usage:"],
  [["none.let"], 1, "cannot read none.let: there is no such file"],
  [["bad.let"], 1, "bad.let: "],
  [["good.let", "good.let"], 1, "cannot write good.let: it is the program itself"],
])("writes nothing for %j", (args, status, message) => {
  const before = readdirSync(folder);
  expect(run(...args)).toEqual([status, expect.stringContaining(message)]);
  expect(readdirSync(folder)).toEqual(before);
  expect(readFileSync(join(folder, "good.let"), "utf8")).toBe("let a = 6 in a * 7");
});
