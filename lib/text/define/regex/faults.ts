/** Why the lexer cannot run the pattern of a token or a comment as it is meant. */
import { examplesOf } from "./examples.js";
import { Nfa, type Thread } from "./nfa.js";
import {
  characterTest,
  mayBeEmpty,
  needsTextStart,
  partsOf,
  type Regex,
  readRegex,
  sticky,
  tokenEnds,
} from "./syntax.js";

/** The search for a text that a pattern would cut short visits at most so many states. */
const MOST_STATES = 500;

const flatten = (regex: Regex): Regex[] => [regex, ...partsOf(regex).flatMap(flatten)];

/** A character for each way to pass and fail the tests of an automaton, as far as ASCII and their examples show. */
function alphabetOf({ steps }: Nfa): string[] {
  const tests = [...new Set(steps.flatMap((step) => (step.kind === "character" ? [step.test] : [])))];
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode((code + 97) % 128));
  const all = [...ascii, ...tests.map((test) => examplesOf(test).next().value ?? "a")];
  const ways = all.map((character) => tests.map((test) => Number(test.test(character))).join(""));
  return all.filter((_, at) => ways.indexOf(ways[at] as string) === at);
}

/** A short text for each state of the engine's search, together with that of one which no match ends. */
function* probes(regex: RegExp): Generator<string> {
  const syntax = readRegex(regex);
  // The second has a last step that keeps each match waiting.
  const endless: Regex = { kind: "sequence", items: [syntax, { kind: "character", source: "[]" }] };
  const [first, all] = [new Nfa(syntax, regex.flags), new Nfa(endless, regex.flags)];
  const alphabet = alphabetOf(all);
  const states = new Map<string, [string, Thread[], Thread[]]>([["", ["", first.start(), all.start()]]]);
  for (const [text, some, every] of states.values()) {
    for (const character of alphabet) {
      const next: [Thread[], Thread[]] = [first.after(some, character), all.after(every, character)];
      if (next[1].length === 0) continue;
      yield text + character;
      const key = next.join("|");
      if (!states.has(key) && states.size < MOST_STATES) states.set(key, [text + character, ...next]);
    }
  }
}

/** The lexer takes a pattern's first match. A `$` for the end of the token may ask for another. */
function shortfall(pattern: RegExp): string | undefined {
  if (tokenEnds(pattern).length === 0) return undefined;
  const [whole, regex] = [new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, "")), sticky(pattern)];
  for (const text of probes(regex)) {
    regex.lastIndex = 0;
    const found = regex.exec(text)?.[0];
    if (found !== text && whole.exec(text)?.[0] === text)
      return `would stop after ${JSON.stringify(found)} in ${JSON.stringify(text)}`;
  }
  // No automaton leads to the texts that a back-reference matches.
  const parts = flatten(readRegex(regex));
  const isLazy = parts.some((part) => part.kind === "repeat" && part.lazy && part.least < part.most);
  return isLazy && parts.some(({ kind }) => kind === "some") ? "may stop early" : undefined;
}

/** Each is the rest of a sentence about the pattern's owner. */
export function patternFaults(pattern: RegExp): string[] {
  const [regex, stop] = [sticky(pattern), shortfall(pattern)];
  return [
    ...(regex.test("") ? ["matches the empty text"] : []),
    ...(needsTextStart(regex) ? ["has a ^ that is not at the start of its pattern"] : []),
    ...(stop ? [`${stop}, in spite of its $: leave the $ out, or have the pattern try its longest match first`] : []),
  ];
}

/** The sources of the characters with which a match can begin. */
function firstsOf(regex: Regex): string[] {
  if ("source" in regex) return regex.kind === "character" ? [regex.source] : [];
  if (regex.kind !== "sequence") return partsOf(regex).flatMap(firstsOf);
  return regex.items.slice(0, regex.items.findIndex((item) => !mayBeEmpty(item)) + 1 || undefined).flatMap(firstsOf);
}

/** What else is wrong with the sticky pattern of a comment, which is tried only after white space. */
export function commentFaults(pattern: RegExp, whiteSpace: RegExp): string[] {
  const regex = readRegex(pattern);
  const spaces = [..." \t\n"].filter((space) => whiteSpace.test(space));
  const isSpace = (source: string): boolean => spaces.some((space) => characterTest(source, pattern.flags).test(space));
  const last = regex.kind === "sequence" ? regex.items.at(-1) : undefined;
  const endsText = !pattern.multiline && last?.kind === "anchor" && last.source === "$";
  return [
    ...(firstsOf(regex).some(isSpace) ? ["can begin with white space: look behind for that, as in (?<=^ {0,80})"] : []),
    ...(endsText ? ["matches only at the end of the text: leave its $ out, or give it the flag m"] : []),
  ];
}
