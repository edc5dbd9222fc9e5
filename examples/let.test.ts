import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "attrigram-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** `npm start`, called from another folder. */
const start = (...files) =>
  spawnSync("npm", ["--prefix", process.cwd(), "start", "--silent", "--", ...files], { cwd: folder, encoding: "utf8" });

function startOn(content) {
  writeFileSync(join(folder, "a.let"), content);
  return start("a.let");
}

it("shows the samples", () => {
  const { status, stdout } = start();
  expect(status).toBe(0);
  expect(stdout.split("\n").filter((line) => line.startsWith("  "))).toEqual([
    "  208",
    "  38893",
    "  faulty:1:9: 'z' is not declared",
    "  faulty:1:23: 'a' is already declared in this block",
    "  cyclic:1:5: 'x' is on a cycle: x -> y -> x",
    "  errors: x, w",
  ]);
});

it("evaluates a file, also in UTF-16 with CRLF and comments", { tags: "slow" }, () => {
  const text = "\ufeff// größe\r\nlet a = 6; /* b */ b = -a\r\nin a * b";
  expect(startOn(Buffer.from(text, "utf16le"))).toMatchObject({ status: 0, stdout: "-36\n" });
});

it("fails with the place of each mistake", { tags: "slow" }, () => {
  expect(startOn("let a = 1\nin a + b")).toMatchObject({ status: 1, stderr: "a.let:2:8: 'b' is not declared\n" });
  expect(startOn("let a = 1 +\nin a")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a\.let:2:1: .*\^\n$/s),
  });
  expect(start("missing.let")).toMatchObject({ status: 1, stderr: expect.stringContaining("there is no such file") });
});
