import { expect, it } from "vitest";
import { referenceFinder, show } from "./values.js";
import { decorateLet } from "./weaves.test-support.js";

const top = decorateLet("let a = 1 in a");
const loop = { name: "loop" };
loop.self = loop;

it.each([
  [[-0, 1n, null, undefined, Symbol("s"), Math.abs], "[-0, 1n, null, undefined, Symbol(s), a function]"],
  [new Map([[{ "a b": 1 }, new Set("x")]]), 'Map {{"a b": 1} => Set {"x"}}'],
  [[/a/g, new Date(0), new RangeError("no")], '[/a/g, Date(1970-01-01T00:00:00.000Z), RangeError("no")]'],
  [[Uint8Array.of(1, 2), Object.create(null), new (class Env {})()], "[Uint8Array {1, 2}, {}, Env {}]"],
  [loop, '{name: "loop", self: {name: "loop", self: {name: "loop", self: {name: "loop", self: {...}}}}}'],
  [[top.block], "[<Let at root.block>]"],
])("shows value %# on one line", (value, text) => {
  expect(show(value)).toBe(text);
});

it("cuts a large value short, and calls no getter", () => {
  expect(show(Array(1e6).fill(0), 10)).toBe("[0, 0, 0, ...]");
  expect(show(Object.defineProperty({ a: 1 }, "b", { enumerable: true, get: () => expect.unreachable() }))).toBe(
    "{a: 1}",
  );
});

it("finds references in keys, sets and the user's own structures, and says when it gave up", () => {
  const { block } = top;
  const found = referenceFinder()(new Map([[block, { loop, deep: [new Set([block.body, block])] }]]));
  expect(found.cursors.map(String)).toEqual([`${block}`, `${block.body}`]);
  expect(found.partial).toBe(false);
  expect(referenceFinder()(Array(2e6).fill(block)).partial).toBe(true);
});
