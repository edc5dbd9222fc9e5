/** The formatter against Prettier on GitHub's schema, and its growth in length and in depth. */
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { graphqlLanguage } from "attrigram/grammars/graphql";
import { tigerLanguage } from "attrigram/grammars/tiger";
import * as prettier from "prettier";
import { compare, heading, median, ms, row, target } from "./measure.js";

const SCHEMA = "../shared/data/graphql/github-schema.graphql";
const ROUNDS = 9;
const BATCH = 4;

/** Prettier's `format` is asynchronous, so the two take turns here. */
async function againstPrettier(label: string, text: string): Promise<void> {
  const contenders = [() => prettier.format(text, { parser: "graphql" }), () => graphqlLanguage.format(text)];
  const times: number[][] = [[], []];
  const results = new Set<string>();
  for (let round = -2; round < ROUNDS; round++) {
    for (const [index, format] of contenders.entries()) {
      const start = performance.now();
      for (let run = 0; run < BATCH; run++) results.add(await format());
      if (round >= 0) times[index]?.push((performance.now() - start) / BATCH);
    }
  }
  assert.equal(results.size, 1, "both give one text");
  assert.ok(!results.has(text), "there is work to do");
  const [theirs = Number.NaN, ours = Number.NaN] = times.map(median);
  row(`${label}: Prettier ${prettier.version}, and format`, ms(theirs), ms(ours));
  target("format / Prettier (the goal is 0.33x)", ours / theirs, { atMost: 1 });
}

async function github(schema: string): Promise<void> {
  heading(`Formatting GitHub's schema (${Math.round(schema.length / 1000)} kB)`);
  await againstPrettier("as it is", schema);
  await againstPrettier("indented anew", schema.replace(/^ +/gm, "$&$&"));
}

/** Tiger programs with `n` of something. */
const shapes: Readonly<Record<string, (n: number) => string>> = {
  "declarations, each with a comment": (n) => `let ${"var a := f(b, c+1) /* c */\n".repeat(n)} in a end`,
  "items of one list": (n) => `f(${"a, ".repeat(n)}a)`,
  "operators of one chain": (n) => `${"a+".repeat(n)}a`,
  "nested calls": (n) => `${"f(a,".repeat(n)}a${")".repeat(n)}`,
  "nested blocks": (n) => `${"let var a := 1 in ".repeat(n)}a${" end".repeat(n)}`,
};

function growth(): void {
  const [small, large] = [3000, 30_000];
  heading("Formatting Tiger: the time for each of 30,000 over that for each of 3,000");
  const tokensOf = (text: string): string => text.replace(/\s/g, "");
  for (const [name, make] of Object.entries(shapes)) {
    const texts = { small: make(small), large: make(large) };
    const time = compare(
      { small: () => tigerLanguage.format(texts.small), large: () => tigerLanguage.format(texts.large) },
      {
        check: (result, size) => assert.ok(tokensOf(result) === tokensOf(texts[size as "small"])),
        rounds: 3,
        batchMs: 300,
      },
    );
    target(`${name}: ${ms(time.large)}`, time.large / large / (time.small / small), { atMost: 2 });
  }
}

if (existsSync(SCHEMA)) await github(readFileSync(SCHEMA, "utf8"));
else console.log(`\nSkipped: formatting against Prettier needs ${SCHEMA}.`);
growth();
