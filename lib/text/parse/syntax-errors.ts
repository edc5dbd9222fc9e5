/** Says why the parser stopped. Nothing here runs on a correct text. */

import type { Production } from "../define/lalr/productions.js";
import { REJECT, type Tables } from "../define/lalr/tables.js";
import { END } from "../define/lexicon.js";
import type { Compiled } from "./compiled.js";
import { NO_TOKEN } from "./lexer.js";
import { ParseError } from "./parse-error.js";

/** A stack of states that shares its lower part with the stacks that it came from. */
interface Stack {
  readonly state: number;
  readonly below: Stack | undefined;
}

/** The stack after one more terminal, or nothing if the terminal cannot come next. */
function advance({ actions, width, productions }: Tables, from: Stack, terminal: number): Stack | undefined {
  for (let stack = from; ; ) {
    const action = actions[stack.state * width + terminal] as number;
    if (action === REJECT) return undefined;
    if (action > 0) return { state: action, below: stack };
    const { left, right } = productions[~action] as Production;
    for (const _ of right) stack = stack.below as Stack;
    stack = { state: actions[stack.state * width + left] as number, below: stack };
  }
}

/**
 * The terminals that could stand at `offset`. An LALR parser may reduce before it sees that a token is wrong,
 * and so lose some of them; that is why the text is read again.
 */
function expectedAt({ lexer, lexicon, tables }: Compiled, text: string, offset: number): string[] {
  let stack: Stack = { state: 0, below: undefined };
  for (let at = lexer.skip(text, 0); at < offset; at = lexer.skip(text, lexer.end)) {
    stack = advance(tables, stack, lexer.match(text, at)) as Stack;
  }
  const expected = [...lexicon.terminals.keys()].filter((terminal) => advance(tables, stack, terminal));
  const tokens = expected.filter((terminal) => terminal !== END).map((terminal) => lexicon.describe(terminal));
  return [...tokens.sort(), ...(expected.includes(END) ? [lexicon.describe(END)] : [])];
}

const oneOf = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : (names[0] ?? "nothing");

function describeCharacter(character: string): string {
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  if (/[!-~]/.test(character)) return `'${character}'`;
  return /\p{C}/u.test(character) ? `the character ${code}` : `'${character}' (${code})`;
}

/** The error for a place where no token starts, or one that cannot come next. */
export function unexpected(language: Compiled, text: string, offset: number): ParseError {
  const { lexer, lexicon } = language;
  const comment = lexer.commentAt(text, offset);
  if (comment) {
    const reason = `unclosed comment: this '${comment.open}' has no '${comment.close}'`;
    return new ParseError(text, offset, reason, comment.open, [`'${comment.close}'`]);
  }
  const expected = expectedAt(language, text, offset);
  const mismatch = (found: string, description: string): ParseError =>
    new ParseError(text, offset, `expected ${oneOf(expected)}, found ${description}`, found, expected);
  const terminal = lexer.match(text, offset);
  if (terminal === END) return mismatch("", lexicon.describe(END));
  if (terminal !== NO_TOKEN) {
    const found = text.slice(offset, lexer.end);
    return mismatch(found, `'${found.replace(/(?:(?<=^.{40}).|[\r\n]).*/su, "…")}'`);
  }
  const character = String.fromCodePoint(text.codePointAt(offset) as number);
  const quoted =
    /["'`]/.test(character) && lexicon.terminals.some(({ pattern }) => pattern?.source.includes(character));
  if (!quoted) return mismatch(character, describeCharacter(character));
  const reason = `unclosed string: this ${character} has no closing ${character}`;
  return new ParseError(text, offset, reason, character, [`'${character}'`]);
}
