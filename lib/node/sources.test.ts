import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readSource } from "./index.js";

const folder = mkdtempSync(join(tmpdir(), "attrigram-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(bytes) {
  writeFileSync(join(folder, "program"), bytes);
  return readSource(join(folder, "program"));
}

const text = "let\r\né = 1 in é // 😀";
const marked = `\uFEFF${text}`;

test("UTF-8 and UTF-16 in either order are read with a mark or without", () => {
  expect(read(Buffer.from(text))).toBe(text);
  expect(read(Buffer.from(""))).toBe("");
  expect(read(Buffer.from(marked))).toBe(marked);
  expect(read(Buffer.from(marked, "utf16le"))).toBe(marked);
  expect(read(Buffer.from(marked, "utf16le").swap16())).toBe(marked);
  expect(read(Buffer.from(text, "utf16le"))).toBe(text);
  expect(read(Buffer.from(text, "utf16le").swap16())).toBe(text);
});

test.each([
  ["line 2 has bytes that are not UTF-8", Buffer.from("let\r\né = 1", "latin1")],
  ["it has zero bytes", Buffer.from("ELF\0\0\0")],
  ["it has zero bytes", Buffer.from("a\0\0\0b\0\0\0")],
  ["UTF-16LE, but is damaged or cut short", Buffer.from(marked, "utf16le").subarray(0, -1)],
  ["it is UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
])("other bytes are refused: %s", (cause, bytes) => {
  expect(() => read(bytes)).toThrow(cause);
});

test("a missing file and a folder are named", () => {
  expect(() => readSource(join(folder, "absent"))).toThrow(
    `cannot read ${join(folder, "absent")}: there is no such file`,
  );
  expect(() => readSource(folder)).toThrow("it is a folder");
});
