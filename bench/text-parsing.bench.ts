/**
 * `parse` against Chevrotain, on 2 MB of JSON and on 1 MB of Tiger; and `open` on texts that are not in the language.
 *
 * Ours builds the abstract tree with converted values and the places of all nodes and fields. Chevrotain builds its
 * concrete syntax tree, with offsets in the tokens only.
 */
import assert from "node:assert/strict";
import { Tiger, tigerLanguage } from "attrigram/grammars/tiger";
import { compare, heading, ms, row, target, times } from "./measure.js";
import { chevrotainJson, chevrotainTiger, childrenAt } from "./text/chevrotain.js";
import { customers, dataOf, json } from "./text/json.js";
import { tigerProgram } from "./text/programs.js";

/** Each contender gives the length of the text's longest list. */
function race(title: string, length: number, contenders: Record<"parse" | "open" | "chevrotain", () => number>): void {
  heading(title);
  const time = compare(contenders, { rounds: 7, check: (found) => assert.equal(found, length) });
  row("parse, Chevrotain", ms(time.parse), ms(time.chevrotain));
  row("open, in parses", ms(time.open), times(time.open / time.parse));
  target("our time over Chevrotain's", time.parse / time.chevrotain, { atMost: 1 });
}

const records = customers();
assert.deepEqual(dataOf(json.parse(records)), JSON.parse(records));
const itemsIn = (tree: ReturnType<typeof json.parse>): number => (tree.kind === "List" ? tree.items.length : 0);
race(`JSON, ${(records.length / 1e6).toFixed(1)} MB`, JSON.parse(records).length, {
  parse: () => itemsIn(json.parse(records)),
  open: () => itemsIn(json.open(records).tree),
  chevrotain: () => childrenAt(chevrotainJson(records), ["list", "top"]).length,
});

const { text, declarations } = tigerProgram(1_000_000);
const declarationsIn = ({ body }: ReturnType<typeof tigerLanguage.parse>): number =>
  body.kind === "Let" ? body.decls.length : 0;
race("Tiger, 1 MB", declarations, {
  parse: () => declarationsIn(tigerLanguage.parse(text)),
  open: () => declarationsIn(tigerLanguage.open(text).tree),
  chevrotain: () => childrenAt(chevrotainTiger(text), ["operand", "block", "declaration"]).length,
});

heading("Opening what is not Tiger as Tiger, with all its errors: 250 kB, 1 MB, and the growth for each byte");
const bytes = Array.from({ length: 1_000_000 }, (_, index) =>
  String.fromCharCode(Math.imul(index * index, 0x9e3779b1) >>> 24),
);
const strangers = {
  JSON: records,
  "binary data": bytes.join(""),
  "Tiger with no brackets": text.replace(/[()[\]]/g, " "),
  "only opening brackets": "(   ".repeat(250_000),
};
for (const [name, stranger] of Object.entries(strangers)) {
  const opening = (length: number) => () => {
    const { tree, errors } = tigerLanguage.open(stranger.slice(0, length));
    return { tree, errors };
  };
  const time = compare(
    { small: opening(250_000), large: opening(1_000_000) },
    { rounds: 1, check: ({ tree, errors }) => assert(errors.length > 0 && Tiger.validate(tree) === tree) },
  );
  row(name, ms(time.small), ms(time.large), times(time.large / time.small / 4));
}
