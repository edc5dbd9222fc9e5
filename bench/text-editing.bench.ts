/**
 * One keystroke: `edit` against Lezer's incremental parse, and against parsing again.
 *
 * - A run types a character and deletes it again, each time at the next of 64 places all over the text; the time is
 *   that of one of the two. Ours reads the tree and the errors, and locates a node near the end of the text.
 * - Lezer's includes the making of the new text, as ours does. Ours keeps the text in pieces; the row "with `text`"
 *   also joins them and reads a character.
 * - At the end each contender's tree is compared with a fresh one, with the character typed.
 */
import assert from "node:assert/strict";
import { TreeFragment } from "@lezer/common";
import { parser as lezer } from "@lezer/json";
import { graphqlLanguage } from "attrigram/grammars/graphql";
import { tigerLanguage } from "attrigram/grammars/tiger";
import type { Location } from "attrigram/text";
import { compare, heading, ms, row, target } from "./measure.js";
import { customers, flatList, json } from "./text/json.js";
import { tigerProgram } from "./text/programs.js";

interface Editable {
  open(text: string): {
    readonly text: string;
    readonly tree: object;
    readonly errors: readonly unknown[];
    edit(offset: number, end: number, replacement: string): void;
    nodeAt(offset: number): { readonly node: object };
  };
  locate(node: object): Location | undefined;
  parse(text: string): object;
}

interface Editor {
  /** Gives whether the text is then broken. */
  edit(offset: number, end: number, replacement: string): boolean;
  isAsFresh(text: string): boolean;
}

function ours(language: Editable, original: string, readsText = false): Editor {
  const document = language.open(original);
  const { node } = document.nodeAt(original.length - 12);
  return {
    edit(offset, end, replacement) {
      document.edit(offset, end, replacement);
      if (readsText) assert(document.text.charCodeAt(offset) > 0);
      assert(document.tree !== node);
      language.locate(node);
      return document.errors.length > 0;
    },
    isAsFresh: (text) =>
      document.text === text && JSON.stringify(document.tree) === JSON.stringify(language.open(text).tree),
  };
}

function theirs(original: string): Editor {
  let text = original;
  let tree = lezer.parse(text);
  let fragments = TreeFragment.addTree(tree);
  return {
    edit(offset, end, replacement) {
      text = text.slice(0, offset) + replacement + text.slice(end);
      fragments = TreeFragment.applyChanges(fragments, [
        { fromA: offset, toA: end, fromB: offset, toB: offset + replacement.length },
      ]);
      tree = lezer.parse(text, fragments);
      fragments = TreeFragment.addTree(tree, fragments);
      return false;
    },
    isAsFresh: (wanted) => text === wanted && tree.toString() === lezer.parse(wanted).toString(),
  };
}

/** The ends of 64 matches, spread over a text and in no order. */
function placesOf(text: string, pattern: RegExp): number[] {
  const all = [...text.matchAll(pattern)].map(({ index, 0: found }) => index + found.length);
  return Array.from(
    { length: 64 },
    (_, index) => all[Math.floor(((((index * 37) % 64) + 0.5) * all.length) / 64)] ?? 0,
  );
}

/** Milliseconds for one keystroke in each editor. `breaks` says whether it makes a syntax error. */
function typing<Name extends string>(
  editors: Record<Name, Editor>,
  text: string,
  after: RegExp,
  typed: string,
  breaks: boolean,
) {
  const places = placesOf(text, after);
  const entries = Object.entries<Editor>(editors);
  const runs = entries.map(([name, editor]) => {
    let count = 0;
    const run = (): boolean => {
      const at = places[count++ % places.length] ?? 0;
      const isBroken = editor.edit(at, at, typed);
      return !editor.edit(at, at + 1, "") && (name === "lezer" || isBroken === breaks);
    };
    return [name, run] as const;
  });
  const time = compare(Object.fromEntries(runs), { rounds: 5, batchMs: 100, check: (isRight) => assert(isRight) });
  const [at = 0] = places;
  for (const [, editor] of entries) {
    editor.edit(at, at, typed);
    assert(editor.isAsFresh(text.slice(0, at) + typed + text.slice(at)));
    editor.edit(at, at + 1, "");
  }
  return (name: Name): number => (time[name] ?? Number.NaN) / 2;
}

const parsing = (language: Editable, text: string): number =>
  compare({ parse: () => language.parse(text) }, { rounds: 3, check: (tree) => assert("kind" in tree) }).parse;

function againstLezer(): void {
  const text = customers();
  heading(`JSON, ${(text.length / 1e6).toFixed(1)} MB: ours, ours with \`text\`, Lezer`);
  const editors = { ours: ours(json, text), joined: ours(json, text, true), lezer: theirs(text) };
  const cases = [
    ["a letter in a string", /"Customer/g, "s", false],
    ["a stray letter", /"id": \d+/g, "x", true],
    ["a stray comma", /"id": \d+/g, ",", true],
    ["an opening bracket", /"balance": /g, "[", true],
    ["a closing brace", /"id": \d+/g, "}", true],
  ] as const;
  for (const [label, after, typed, breaks] of cases) {
    const time = typing(editors, text, after, typed, breaks);
    row(label, ms(time("ours")), ms(time("joined")), ms(time("lezer")));
    target(`${label}: our time over Lezer's`, time("ours") / time("lezer"), { atMost: 1.5 });
  }
}

function inFlatList(): void {
  heading("A flat list of 100,000 numbers");
  const text = flatList(100_000);
  const parse = parsing(json, text);
  row("parse", ms(parse));
  // The last tree is never changed, so each keystroke has to copy the list.
  const tree = json.parse(text);
  const items = tree.kind === "List" ? tree.items : [];
  const check = (copy: readonly unknown[]): void => assert.equal(copy.length, 100_000);
  row(
    "copying the array of items, and nothing else",
    ms(compare({ copy: () => items.slice() }, { rounds: 3, check }).copy),
  );
  const editors = { ours: ours(json, text) };
  for (const [label, typed, breaks] of [
    ["a digit", "7", false],
    ["a stray comma", ",", true],
  ] as const) {
    const time = typing(editors, text, /\d+/g, typed, breaks)("ours");
    row(label, ms(time));
    target(`${label}: a parse's time over the keystroke's`, parse / time, { atLeast: 100 });
  }
}

function inTiger(lines: number): void {
  const { text } = tigerProgram(lines * 33);
  heading(`Tiger, ${text.split("\n").length} lines`);
  const editors = { ours: ours(tigerLanguage, text) };
  row("parse", ms(parsing(tigerLanguage, text)));
  row("a letter in a name", ms(typing(editors, text, /sum := sum/g, "s", false)("ours")));
  row("a new line", ms(typing(editors, text, /sum := sum/g, "\n", false)("ours")));
  row("an operator with no operand", ms(typing(editors, text, /rest\.tail/g, "+", true)("ours")));
  row("an opening parenthesis", ms(typing(editors, text, /sum := sum/g, "(", true)("ours")));
}

function inBrokenSchema(count: number): void {
  heading(`GraphQL, ${count} types of 5 lines: \`open\`, a letter in a name, and that with \`errors\` read`);
  const schema = Array.from({ length: count }, (_, n) => `type T${n} {\n  a: Int\n  b(x: Int): [T${n}]\n}\n\n`).join(
    "",
  );
  const cases = [
    ["no error", schema, 0],
    ["an error in each type", schema.replaceAll("a: Int", "a Int"), count],
    ["no closing braces", schema.replaceAll("}", ""), count],
    ["below a long description", `"""${"Some text.\n".repeat(count * 20)}"""\ntype A { b: [T] }`, 0],
    ["below an unclosed description", `"""Some text.\n${schema}`, 1],
  ] as const;
  for (const [label, text, errors] of cases) {
    const [document, places] = [graphqlLanguage.open(text), placesOf(text, /\[T/g)];
    let turn = 0;
    const type = (readsErrors: boolean) => (): number => {
      const at = places[turn++ % places.length] ?? 0;
      document.edit(at, at, "x");
      const found = readsErrors ? document.errors.length : errors;
      document.edit(at, at + 1, "");
      return readsErrors && document.errors.length !== found ? -1 : found;
    };
    const time = compare(
      { open: () => graphqlLanguage.open(text).errors.length, edit: type(false), listed: type(true) },
      { rounds: 3, batchMs: 100, check: (found) => assert.equal(found, errors) },
    );
    assert.deepEqual(document.tree, graphqlLanguage.open(text).tree);
    row(label, ms(time.open), ms(time.edit / 2), ms(time.listed / 2));
    target(`${label}: the time of \`open\` over the keystroke's`, time.open / (time.edit / 2), { atLeast: 20 });
  }
}

againstLezer();
inFlatList();
inTiger(10_000);
inTiger(100_000);
inBrokenSchema(4000);
