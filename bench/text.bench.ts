/**
 * Parsing and printing Tiger, on generated programs of 100 kB and 1 MB.
 *
 * - Ours is `parse`: the abstract tree, with locations. Ohm's is `match` alone, which
 *   builds no abstract tree, so the ratio favours Ohm. At 1 MB it takes seconds, so there is one round.
 * - The edit changes one integer in the middle of the program and copies the path to it. `print` includes the
 *   parse with which it proves its result. The first print of a parsed tree also reads the original's concrete tree,
 *   which later ones find ready. The rows "through JSON" show the cost when no node is a parsed one.
 * - Defining Tiger runs `language` on Tiger's whole definition and parses one word, so that nothing lazy is left
 *   out. Ohm loads its grammar and matches one word. "Cold" is the first time in a new process.
 */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { type Program, parse, print, Tiger, tigerLanguage } from "attrigram/grammars/tiger";
import { grammar } from "ohm-js";
import { compare, heading, median, ms, row, target, times } from "./measure.js";
import { ohmTiger } from "./text/ohm-tiger.js";
import { tigerProgram } from "./text/programs.js";

function declarationsOf({ body }: Program) {
  assert(body.kind === "Let");
  return body.decls;
}

/** Sets the first `size` variable after the middle to 12345. */
function edit(tree: Program): { readonly edited: Program; readonly name: string } {
  const decls = declarationsOf(tree);
  const index = decls.findIndex((decl, at) => at > decls.length / 2 && decl.name.startsWith("size"));
  const decl = decls[index];
  assert(tree.body.kind === "Let" && decl?.kind === "VarDecl" && decl.init.kind === "Binary");
  const init = { ...decl.init, left: Tiger.nodes.Int({ value: 12345 }) };
  return { edited: { ...tree, body: { ...tree.body, decls: decls.with(index, { ...decl, init }) } }, name: decl.name };
}

function measure(size: number, label: string) {
  heading(`Tiger, ${label}`);
  const { text, declarations } = tigerProgram(size);
  const tree = parse(text);
  const { edited, name } = edit(tree);
  const copy: Program = JSON.parse(JSON.stringify(edited));
  const expected = text.replace(new RegExp(`(?<=var ${name} := )\\d+`), "12345");
  assert.notEqual(expected, text);

  const own = compare<"parse" | "first" | "print" | "json" | "fresh", Program | string>(
    {
      parse: () => parse(text),
      first: () => print(edit(parse(text)).edited, text),
      print: () => print(edited, text),
      json: () => print(copy, text),
      fresh: () => print(tree),
    },
    {
      rounds: 5,
      check(result, contender) {
        if (typeof result !== "string") assert.equal(declarationsOf(result).length, declarations);
        else if (contender === "fresh") assert.equal(JSON.stringify(parse(result)), JSON.stringify(tree));
        else assert.equal(result, expected);
      },
    },
  );
  row("parse", ms(own.parse));
  row("parse, edit and print for the first time", ms(own.first), times(own.first / own.parse));
  row("print after one edit", ms(own.print));
  row("print after one edit, through JSON", ms(own.json), times(own.json / own.parse));
  row("print with no original", ms(own.fresh), times(own.fresh / own.parse));
  target("print after one edit, in parses", own.print / own.parse, { atMost: 2 });
  return own;
}

function againstOhm(size: number, label: string, rounds: number): void {
  const { text, declarations } = tigerProgram(size);
  const ohm = grammar(ohmTiger);
  const time = compare(
    { ours: () => declarationsOf(parse(text)).length === declarations, ohm: () => ohm.match(text).succeeded() },
    { rounds, check: (isRight) => assert(isRight) },
  );
  row(`${label}: ours, Ohm`, ms(time.ours), ms(time.ohm));
  target(`${label}: Ohm's time over ours`, time.ohm / time.ours, { atLeast: 10 });
}

/** The first definition in a new process, after the libraries are loaded. */
function cold(imports: string, work: string): number {
  const code = `${imports}; const start = performance.now(); ${work}; console.log(performance.now() - start);`;
  const options = { cwd: new URL(".", import.meta.url), encoding: "utf8" } as const;
  return Number(execFileSync(process.execPath, ["--input-type=module", "-e", code], options));
}

function defining(): void {
  heading("Defining Tiger");
  const warm = compare(
    {
      // An empty extension reads all of Tiger's definition again, and builds its tables anew.
      ours: () => tigerLanguage.extend(Tiger, { rules: () => [] }).parse("nil").body.kind === "Nil",
      ohm: () => grammar(ohmTiger).match("nil").succeeded(),
    },
    { check: (isRight) => assert(isRight) },
  );
  const rounds = Array.from({ length: 7 }, () => ({
    ours: cold(
      'import "attrigram/text"; import "../grammars/tiger/grammar.js"; import "../grammars/tiger/tokens.js"',
      '(await import("../grammars/tiger/syntax.js")).parse("nil")',
    ),
    ohm: cold(
      'import { grammar } from "ohm-js"',
      'grammar((await import("./text/ohm-tiger.js")).ohmTiger).match("nil")',
    ),
  }));
  const first = { ours: median(rounds.map(({ ours }) => ours)), ohm: median(rounds.map(({ ohm }) => ohm)) };
  for (const [label, { ours, ohm }] of Object.entries({ warm, cold: first })) {
    row(`${label}: ours, Ohm`, ms(ours), ms(ohm));
    target(`${label}: our time over Ohm's`, ours / ohm, { atMost: 2 });
  }
}

defining();
const small = measure(100_000, "100 kB");
const large = measure(1_000_000, "1 MB");
heading("Growth from 100 kB to 1 MB, for each byte (1x is linear; the larger trees outlive the young generation)");
target("parse", large.parse / small.parse / 10, { atMost: 2 });
target("print after one edit", large.print / small.print / 10, { atMost: 2 });
target("print with no original", large.fresh / small.fresh / 10, { atMost: 2 });
heading("Parsing against Ohm");
againstOhm(100_000, "100 kB", 5);
againstOhm(1_000_000, "1 MB", 1);
