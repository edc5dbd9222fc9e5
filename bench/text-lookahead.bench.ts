/**
 * Unlimited lookahead: a part of TypeScript against Langium, and deep nests of conflicts.
 *
 * The text is of generated statements to which Langium, like ours, gives TypeScript's tree. Both parsers are warm, so
 * Langium has cached its predictions. It builds its concrete tree beside the abstract one; ours records places.
 */
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { compare, heading, ms, row, target } from "./measure.js";
import { langiumParser } from "./text/langium-script.js";
import { script } from "./text/script.js";
import { textMaker, typeScriptTree } from "./text/script-texts.js";

/** A tree of either parser as plain data. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  const fields = Object.entries(value).map(([key, field]) => [key === "$type" ? "kind" : key, field] as const);
  return Object.fromEntries(fields.filter(([key]) => !key.startsWith("$")).map(([key, field]) => [key, plain(field)]));
}

const langium = await langiumParser();
const make = textMaker(7);
const generated = Array.from({ length: 500 }, () => `let z = 0;\n${make(4)}let z = 0;\n`);
const valid = generated.filter((each) => typeScriptTree(each));
const pieces = valid.filter((each) => isDeepStrictEqual(plain(langium(each)), typeScriptTree(each)));
const text = pieces.join("");
const wanted = typeScriptTree(text);

heading(`A part of TypeScript, ${(text.length / 1000).toFixed(0)} kB`);
row(
  "pieces: generated, valid, read rightly by Langium",
  ...[generated, valid, pieces].map(({ length }) => `${length}`),
);
const time = compare(
  { parse: (): unknown => script.parse(text), langium: (): unknown => langium(text) },
  { rounds: 5, check: (tree) => assert.deepEqual(plain(tree), wanted) },
);
row("parse, Langium", ms(time.parse), ms(time.langium));
target("our time over Langium's", time.parse / time.langium, { atMost: 1 });

heading("Nests of 2,000 and of 20,000");
const nests: Readonly<Record<string, readonly [string, string, string, string]>> = {
  "(a, (a, …))": ["(a, ", "a", ")", "Sequence"],
  "(a) => (a) => …": ["(a) => ", "a", "", "Arrow"],
  "(a = (a = …) => a) => a": ["(a = ", "a", ") => a", "Arrow"],
  "a < a < …": ["a < ", "a", "", "Binary"],
  "f<T>(f<T>(…))": ["f<T>(", "", ")", "Call"],
};
for (const [name, [open, middle, close, kind]] of Object.entries(nests)) {
  const parsing = (depth: number) => () => script.parseAs("Expr", open.repeat(depth) + middle + close.repeat(depth));
  const { small, large } = compare(
    { small: parsing(2000), large: parsing(20_000) },
    { rounds: 1, check: (tree) => assert.equal(tree.kind, kind) },
  );
  row(name, ms(small), ms(large));
}
