/** The values of tokens that recovery makes up. Each is read from a text of its kind, so it fits and can be printed. */
import { refuse } from "../../../grammar/errors.js";
import type { Terminal, TokenKind } from "../../define/lexicon.js";
import { examplesOf } from "../../define/regex/examples.js";
import type { Compiled } from "../compiled.js";
import { checkValue, type TokenFill } from "../trees/reduction.js";

/** Tried first, since a program is unlikely to have them as names. */
const TELLING = ["missing", "Missing", "MISSING"];

function* candidates({ lexicon, lexer }: Compiled, { kind, literal, fields }: TokenFill): Generator<string> {
  if (literal !== undefined) yield literal;
  for (const terminal of kind.terminals) {
    const { name, pattern } = lexicon.terminals[terminal] as Terminal;
    if (!pattern) yield name;
    const allowed = fields.flatMap(({ literals = [] }) => literals.map(String));
    for (const texts of pattern
      ? [kind.example === undefined ? [] : [kind.example], TELLING, allowed, examplesOf(pattern)]
      : []) {
      for (const text of texts) if (lexer.spells(terminal, text)) yield text;
    }
  }
  // Other tokens take every text that was tried. A value that cannot be printed is still better than no document.
  for (const terminal of kind.terminals) {
    const { pattern } = lexicon.terminals[terminal] as Terminal;
    if (pattern) for (const text of examplesOf(pattern)) if (new RegExp(pattern).exec(text)?.[0] === text) yield text;
  }
}

function exampleFor(language: Compiled, fill: TokenFill): string | undefined {
  for (const text of candidates(language, fill)) {
    try {
      checkValue(fill, fill.kind.read(text));
      return text;
    } catch {
      // The token or a field refuses this one.
    }
  }
  return undefined;
}

/** The text that stands in for a missing token in each hole. Throws a `GrammarError` if a token has none. */
export function examplesFor(language: Compiled): ReadonlyMap<TokenFill, string> {
  const examples = new Map<TokenFill, string>();
  const lacking = new Set<TokenKind>();
  for (const fill of language.reductions.flatMap(({ tokens }) => tokens)) {
    const text = exampleFor(language, fill);
    if (text === undefined) lacking.add(fill.kind);
    else examples.set(fill, text);
  }
  refuse(
    "open",
    [...lacking].map(({ name }) => `no text was found to stand in for a missing '${name}': give its token an example`),
  );
  return examples;
}
