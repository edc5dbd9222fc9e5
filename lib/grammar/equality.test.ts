import fc from "fast-check";
import { expect, it } from "vitest";
import { identicalTerminal, lookAlike, sameTerminal } from "./equality.js";

const holed = (...items) => Object.assign(new Array(items.length + 1), items);

it.each([
  ["members of a set", new Set([1]), new Set([2])],
  ["the order of a set", new Set([1, 2]), new Set([2, 1])],
  ["values of a map", new Map([[1, 2]]), new Map([[1, 3]])],
  ["the order of keys", { a: 1, b: 2 }, { b: 2, a: 1 }],
  ["the index of a match", /b/.exec("ab"), Object.assign(/b/.exec("ab"), { index: 0 })],
  ["a hole and a value", holed(1), [1, 2]],
  ["a hole and undefined", holed(1), [1, undefined]],
  ["a property of a set", new Set(), Object.assign(new Set(), { closed: true })],
  ["a hidden property", { a: 1 }, Object.defineProperty({}, "a", { value: 1 })],
  ["getters", ...[1, 2].map(() => Object.defineProperty({}, "a", { get: () => 1 }))],
  ["instances", new Date(0), new Date(0)],
  ["null and undefined", [null], [undefined]],
  ["zeros", [0], [-0]],
])("tells apart %s", (_, a, b) => {
  for (const same of [sameTerminal, identicalTerminal]) expect([same(a, b), same(b, a)]).toEqual([false, false]);
});

it("takes data for the same as its copy, and for another's only if they print alike", () => {
  const data = fc.anything({
    withMap: true,
    withSet: true,
    withSparseArray: true,
    maxDepth: 2,
    maxKeys: 2,
    values: [fc.nat(1)],
    key: fc.constantFrom("a", "b"),
  });
  const property = fc.property(data, data, (a, b) => {
    expect(sameTerminal(a, structuredClone(a)) && lookAlike(a, structuredClone(a))).toBe(true);
    expect(sameTerminal(a, b)).toBe(fc.stringify(a) === fc.stringify(b));
  });
  fc.assert(property, { seed: 22, numRuns: 500 });
});

it("ends on cycles, and is safe on deep values", () => {
  const ring = (label) => {
    const node = { label };
    return Object.assign(node, { next: new Map([[1, node]]) });
  };
  const deep = (leaf) => Array.from({ length: 20_000 }).reduce((inner) => [inner], leaf);
  for (const same of [sameTerminal, lookAlike])
    for (const make of [ring, deep]) expect([same(make(1), make(1)), same(make(1), make(2))]).toEqual([true, false]);
});
