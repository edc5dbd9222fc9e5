import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { grammar, terminal } from "../../index.js";
import { language, PutError, token } from "../index.js";

class Hidden {
  #text;
  constructor(text) {
    this.#text = text;
  }
  set(text) {
    this.#text = text;
  }
  static open = (value) => value.#text;
}
class Labelled extends Hidden {
  unit = "px";
}

const chars = (items) => [...items].join("");
/** Ways to hold a word of distinct letters. Each can tell any two words apart. */
const holders = {
  "an array": [(word) => [...word], (items) => items.join("")],
  "a match": [(word) => /x/.exec(`${word}x`), ({ input }) => input.slice(0, -1)],
  "a Set": [(word) => new Set(word), chars],
  "a Map": [(word) => new Map([...word].map((char) => [char, 1])), (map) => chars(map.keys())],
  "a Map's value": [(word) => new Map([["word", word]]), (map) => map.get("word")],
  "a record": [(word) => Object.fromEntries([...word].map((char) => [char, 1])), (it) => chars(Object.keys(it))],
  "private fields": [(word) => new Hidden(word), Hidden.open],
  "public and private fields": [(word) => new Labelled(word), Hidden.open],
  "a Set of instances": [(word) => new Set([new Hidden(word)]), ([only]) => Hidden.open(only)],
  "an instance in data": [(word) => ({ all: [new Hidden(word)] }), ({ all }) => Hidden.open(all[0])],
  "a Buffer": [(word) => Buffer.from(word), String],
  "a function": [(word) => () => word, (get) => get()],
  "a closure in data": [(word) => ({ get: () => word }), ({ get }) => get()],
  "a class that remembers its text": [(word) => new Hidden(word), (value) => (value.memo ??= Hidden.open(value))],
  "a RegExp": [(word) => new RegExp(word), ({ source }) => source],
  "an Error": [(word) => Object.assign(new Error(word), { stack: "" }), ({ message }) => message],
  "an ArrayBuffer": [(word) => new TextEncoder().encode(word).buffer, (bytes) => new TextDecoder().decode(bytes)],
  "a hidden property": [(word) => Object.defineProperty({}, "word", { value: word }), ({ word }) => word],
  "a property of an array": [(word) => Object.assign([], { word }), ({ word }) => word],
  "null or undefined": [
    (word) => ({ word: word === "a" ? null : word === "b" ? undefined : word }),
    ({ word }) => (word === null ? "a" : (word ?? "b")),
  ],
};

const Table = grammar(
  {
    Start: { File: { rows: "Row[]" } },
    Line: { Row: { name: "string", head: terminal(), rest: "Cell[]" }, Cell: { value: terminal() } },
  },
  { start: "Start" },
);
const tableOf = (read, write) =>
  language(Table, {
    tokens: {
      name: /[a-z]+/,
      word: token(/#\w+/, { read: (text) => read(text.slice(1).toLowerCase()), write: (value) => `#${write(value)}` }),
    },
    rules: (rule) => [
      rule("Start", "<rows:Row*\n>", "File"),
      rule("Row", "<name> <head:word> [<rest:Cell* >];", "Row"),
      rule("Cell", "<value:word>", "Cell"),
    ],
  });
const fileOf = (head) => ({ kind: "File", rows: [{ kind: "Row", name: "x", head, rest: [] }] });

describe.each(Object.entries(holders))("a token that reads as %s", (_, [read, write]) => {
  const syntax = tableOf(read, write);
  const word = fc.shuffledSubarray(["a", "b", "c"], { minLength: 1 }).map(chars);
  const rows = fc.array(fc.array(fc.tuple(word, fc.option(word)), { minLength: 1, maxLength: 3 }), { maxLength: 3 });

  test("is written anew where it is edited, and keeps its spelling elsewhere", () => {
    const property = fc.property(rows, fc.boolean(), (all, isLinked) => {
      const lines = (spell) =>
        all.map((row) => row.map(spell)).map(([head, ...rest], at) => `${"xyz"[at]} ${head} [${rest.join(" ")}];`);
      const text = lines(([old]) => `#${old.toUpperCase()}`).join("\n");
      const tree = syntax.parse(isLinked ? text : `${text} `);
      const edited = tree.rows.map((row, at) => {
        const [head, ...rest] = all[at].map(([, next], index) =>
          next ? read(next) : [row.head, ...row.rest.map(({ value }) => value)][index],
        );
        return all[at].some(([, next]) => next)
          ? { ...row, head, rest: rest.map((value) => ({ kind: "Cell", value })) }
          : row;
      });
      const printed = syntax.print({ ...tree, rows: edited }, text);
      expect(printed.toLowerCase()).toBe(lines(([old, next]) => `#${next ?? old}`).join("\n"));
      for (const [at, row] of all.entries())
        if (row.every(([old, next]) => (next ?? old) === old))
          expect(printed.split("\n")[at]).toBe(text.split("\n")[at]);
    });
    fc.assert(property, { seed: 22, numRuns: 12 });
  });
});

test("a value that was changed in place is printed, beside another edit too", () => {
  const syntax = tableOf(...holders["private fields"]);
  const text = "x #A [#B];\ny #C [];";
  const tree = syntax.parse(text);
  tree.rows[0].rest[0].value.set("c");
  expect(syntax.print(tree, text)).toBe("x #A [#c];\ny #C [];");
  expect(syntax.print({ ...tree, rows: [tree.rows[0], { ...tree.rows[1], name: "z" }] }, text)).toBe(
    "x #A [#c];\nz #C [];",
  );
});

test("write may put a set in order, but may not lose what can be seen of a value", () => {
  const sorted = tableOf(
    (word) => new Set(word),
    (set) => chars([...set].sort()),
  );
  expect(sorted.print(fileOf(new Set("ba")))).toContain("#ab");
  expect(() => sorted.print(fileOf(new Set(["ab"])), "x #ab [];")).toThrow(PutError);

  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  }
  const whole = tableOf(
    (word) => new Money(100 * word),
    ({ cents }) => Math.floor(cents / 100),
  );
  expect(whole.print(fileOf(new Money(200)), "x #1 [];")).toBe("x #2 [];");
  expect(() => whole.print(fileOf(new Money(150)), "x #1 [];")).toThrow("it would read back as");
});

test("an edit that only write can see is refused, and not dropped", () => {
  const words = new WeakMap();
  const read = (word) => [{}].map((key) => words.set(key, word) && key)[0];
  const syntax = tableOf(read, (value) => words.get(value));
  expect(syntax.print(fileOf(read("a")), "x #A [];")).toBe("x #A [];");
  expect(() => syntax.print(fileOf(read("b")), "x #A [];")).toThrow(PutError);
});
