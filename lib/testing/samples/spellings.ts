/** The texts that can fill the holes for tokens. Each is one token of its kind, and has a value that its fields take. */
import { refuse } from "../../grammar/errors.js";
import type { Terminal } from "../../text/define/lexicon.js";
import { examplesOf } from "../../text/define/regex/examples.js";
import type { Part } from "../../text/define/template.js";
import type { Compiled } from "../../text/parse/compiled.js";
import { checkValue, type TokenFill } from "../../text/parse/trees/reduction.js";
import { type Choices, LETTERS, only } from "./vocabulary.js";

export interface Spelling {
  readonly terminal: number;
  readonly text: string;
}

/** Of a pattern's examples, this many are kept. */
const KEPT = 40;

function reads(fill: TokenFill, text: string): boolean {
  try {
    checkValue(fill, fill.kind.read(text));
    return true;
  } catch {
    return false;
  }
}

function spellingsFor({ lexicon, lexer }: Compiled, fill: TokenFill, names: readonly string[]): Choices<Spelling> {
  const { terminals, example } = fill.kind;
  const [terminal] = terminals as [number];
  const { pattern } = lexicon.terminals[terminal] as Terminal;
  if (!pattern) {
    const literals = terminals.map((one) => ({ terminal: one, text: (lexicon.terminals[one] as Terminal).name }));
    return only(literals.filter(({ text }) => reads(fill, text)));
  }
  const spelled = (texts: Iterable<string>, most: number): Spelling[] => {
    const found = new Set<string>();
    for (const text of texts) {
      if (lexer.spells(terminal, text) && reads(fill, text) && found.add(text).size === most) break;
    }
    return [...found].map((text) => ({ terminal, text }));
  };
  const literals = fill.fields.flatMap((field) => field.literals ?? []).map(String);
  const allowed = spelled(literals, Infinity);
  if (allowed.length > 0) return only(allowed);
  const given = spelled(names, Infinity);
  const usual = spelled(examplesOf(pattern, LETTERS), LETTERS.length);
  const others = [...spelled([example ?? ""], 1), ...spelled(examplesOf(pattern), KEPT)];
  return { usual, others: others.length > 0 ? others : given, given };
}

/** By hole. Throws a `GrammarError` if some token has none. */
export function spellingsOf(language: Compiled, names: readonly string[]): ReadonlyMap<Part, Choices<Spelling>> {
  const byHole = new Map<Part, Choices<Spelling>>();
  const byToken = new Map<unknown, Choices<Spelling>>();
  const lacking: string[] = [];
  for (const { index, role, parts } of language.tables.productions) {
    for (const fill of role === "rule" ? (language.reductions[index]?.tokens ?? []) : []) {
      const hole = parts[fill.at] as Part;
      const key = fill.fields.some((field) => field.custom) ? hole : fill.kind;
      const choices = byToken.get(key) ?? spellingsFor(language, fill, names);
      byToken.set(key, choices);
      byHole.set(hole, choices);
      if (choices.usual.length + choices.others.length === 0) lacking.push(fill.kind.name);
    }
  }
  refuse(
    "samples",
    lacking.map((name) => `no text was found for the token '${name}': give it an example, or list some in 'names'`),
  );
  return byHole;
}
