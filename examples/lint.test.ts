/** @module-tag slow */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "attrigram-lint-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Lints files with the given contents; `undefined` is a file that is not there. */
function lint(files) {
  const paths = Object.entries(files).map(([name, content]) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
  const run = spawnSync(process.execPath, ["--import", "tsx", "examples/lint.ts", ...paths], { encoding: "utf8" });
  const lines = (text) => text.replaceAll(join(folder, "/"), "").split("\n").filter(Boolean);
  return { status: run.status, problems: lines(run.stdout), errors: lines(run.stderr) };
}

it("reports unused, undefined and shadowed names in source order, with line and column", () => {
  const text = `import { a, b as c } from "m";
export function f(x, y) {
  var x, z; var z;
  { let a = x; console.log(a, oops); }
  return require;
}`;
  expect(lint({ "a.js": text, "b.mjs": "module.x = 1", "c.js": "let k; k(function k() {}, (k) => k)" })).toEqual({
    status: 1,
    problems: [
      "a.js:1:10: 'a' is never used",
      "a.js:1:18: 'c' is never used",
      "a.js:2:22: 'y' is never used",
      "a.js:3:10: 'z' is never used",
      "a.js:4:9: 'a' shadows the declaration at 1:10",
      "a.js:4:31: 'oops' is not defined",
      "a.js:5:10: 'require' is not defined",
      "b.mjs:1:1: 'module' is not defined",
      "c.js:1:19: 'k' shadows the declaration at 1:5",
      "c.js:1:28: 'k' shadows the declaration at 1:5",
    ],
    errors: [],
  });
});

it("passes exports, own names, probes, properties, labels, and what Node provides", () => {
  const files = {
    "module.js": `export const { a, b: [c] } = await fetch(); let d; export { d }; export { e } from "m";
      export default class F { g = class H {}; i(_j) { k: for (;;) break k; return typeof window + arguments.l } }`,
    "script.js": "with (require('m')) module.exports = function named() { return __dirname }; return",
    "copied.js": "{ function g() {} } if (g) function h() {} h()",
    "empty.js": "",
  };
  expect(lint(files)).toEqual({ status: 0, problems: [], errors: [] });
});

it("counts lines and columns alike after a byte-order mark, in UTF-16, and with any line ending", () => {
  const files = { "mark.js": "\uFEFFé\r\n  b", "wide.js": Buffer.from("\uFEFF#!/bin/node\ré", "utf16le") };
  expect(lint(files).problems).toEqual([
    "mark.js:1:1: 'é' is not defined",
    "mark.js:2:3: 'b' is not defined",
    "wide.js:2:1: 'é' is not defined",
  ]);
});

it("names a file that it cannot read or parse, and goes on", () => {
  const files = {
    "absent.js": undefined,
    "sloppy.js": "with (a) b;\nlet = = 1",
    "strict.js": "import a from 'a';\na +",
    "fine.js": "x",
  };
  expect(lint(files)).toEqual({
    status: 2,
    problems: ["fine.js:1:1: 'x' is not defined"],
    errors: [
      "cannot read absent.js: there is no such file",
      "sloppy.js:2:7: syntax error: Unexpected token",
      "strict.js:2:4: syntax error: Unexpected token",
    ],
  });
});

it("says how it is used when it is given no file", () => {
  expect(lint({})).toEqual({ status: 2, problems: [], errors: ["usage: tsx examples/lint.ts FILE..."] });
});
