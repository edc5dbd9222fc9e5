/** Says why the parser stopped. Nothing here runs on a correct text. */
import { END, type Lexicon } from "../define/lexicon.js";
import type { Compiled } from "./compiled.js";
import { FIRST_LINE, MISALIGNED } from "./lexing/layout.js";
import { NO_TOKEN } from "./lexing/lexer.js";
import { Scanner } from "./lexing/scanner.js";
import {
  characterAt,
  describeCharacter,
  type Fault,
  isTokenAlone,
  unreadableAt,
  wordEnd,
} from "./lexing/unreadable.js";
import { Window } from "./lexing/window.js";
import { Lines } from "./lines.js";
import { type Failure, Race } from "./lookahead/race.js";
import { ParseError } from "./parse-error.js";
import { emptyStack, type Stack, united } from "./stack.js";

const oneOf = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : (names[0] ?? "nothing");

/** Some terminals as a message lists them. A token's label stands for its literals only if all of them are there. */
function labelsOf(lexicon: Lexicon, terminals: readonly number[]): string[] {
  const labelled = [...lexicon.kinds.values()].filter(
    (kind) => kind.label !== undefined && kind.terminals.every((each) => terminals.includes(each)),
  );
  const labelOf = (terminal: number): string =>
    labelled.find((kind) => kind.terminals.includes(terminal))?.label ?? lexicon.describe(terminal);
  return [...new Set(terminals.map(labelOf))];
}

/** The fault of a token that cannot come after `stack`. If it is none, `text` is what could not be read. */
export function unexpected(
  { lexicon, lexer, tables }: Compiled,
  stack: Stack,
  terminal: number,
  text: string,
  offset: number,
): Fault {
  if (terminal === MISALIGNED) {
    return { offset, reason: "the indentation of this line is that of no block around it", found: "", expected: [] };
  }
  const terminals = stack.expected(tables);
  const tokens = terminals.filter((each) => each !== END);
  const end = terminals.includes(END) ? [lexicon.describe(END)] : [];
  const expected = [...tokens.map((each) => lexicon.describe(each)).sort(), ...end];
  const isWord = terminal === NO_TOKEN && wordEnd(lexer, text, 0) > 0;
  const found = terminal === NO_TOKEN && !isWord ? characterAt(text, 0) : text;
  const shown = found === "" ? lexicon.describe(terminal) : `'${found.replace(/(?:(?<=^.{40}).|[\r\n]).*/su, "…")}'`;
  const isCharacter = terminal === NO_TOKEN && found === characterAt(text, 0);
  const joins = terminal === NO_TOKEN && lexicon.comments.some(({ continuation }) => continuation === text);
  const isBeside = isWord && isTokenAlone(lexer, text);
  const aside = joins
    ? ", which joins lines only if it is the last on its line"
    : isBeside
      ? ", which is no token beside the text around it"
      : "";
  const wanted = oneOf([...labelsOf(lexicon, tokens).sort(), ...end]);
  const reason = `expected ${wanted}, found ${isCharacter ? describeCharacter(found) : shown}${aside}`;
  return { offset, reason, found, expected };
}

/** The fault where the last readings of a race have failed. It expects what any of them does. */
export function faultOf(language: Compiled, lines: Lines, { tops, found }: Failure): Fault {
  const { terminal, start, end, fault } = found;
  return fault ?? unexpected(language, united(tops) as Stack, terminal, lines.slice(start, end), start);
}

export const errorOf = (text: string, { offset, reason, found, expected }: Fault): ParseError =>
  new ParseError(text, offset, reason, found, expected);

/**
 * The first syntax error of a text that has one. An LALR parser may reduce before it sees that a token is wrong, and so
 * forget some of what could have come; that is why the text is read again.
 */
export function firstError(language: Compiled, text: string): ParseError {
  const { lexicon, lexer, tables } = language;
  if (tables.forks.length > 0) {
    const lines = new Lines(text);
    const race = new Race(language, lines, new Window(lexicon, lexer, lines));
    const failure = race.failureFrom({ from: 0, lineState: FIRST_LINE, tops: [emptyStack()] });
    return errorOf(text, faultOf(language, lines, failure as Failure));
  }
  const scanner = new Scanner(lexicon, lexer);
  let stack = emptyStack();
  const allowed = (terminal: number): boolean => stack.after(tables, terminal) !== undefined;
  for (;;) {
    const terminal = scanner.next(text, scanner.end, allowed, allowed);
    const next = stack.after(tables, terminal);
    if (next) {
      stack = next;
      continue;
    }
    const { start } = scanner;
    const { end, fault } =
      terminal === NO_TOKEN ? unreadableAt(lexer, text, start) : { end: scanner.end, fault: undefined };
    return errorOf(text, fault ?? unexpected(language, stack, terminal, text.slice(start, end), start));
  }
}
