/** The LR parser. It keeps its own stack, and leaves it to a builder what a rule makes. */

import type { Production } from "../define/lalr/productions.js";
import { ACCEPT, REJECT } from "../define/lalr/tables.js";
import type { TokenKind } from "../define/lexicon.js";
import type { Compiled } from "./compiled.js";
import { NO_TOKEN } from "./lexer.js";
import { checkSize, MOST_DEPTH, MOST_OPEN, matchWithinLimits, tooDeep } from "./limits.js";
import { ParseError } from "./parse-error.js";
import { unexpected } from "./syntax-errors.js";

export interface Builder {
  /** Is told of each token, in order. */
  shift(terminal: number, start: number, end: number): void;
  /** The value of a rule. It covers the tokens from the number `from` to the last shifted, and began in `state`. */
  reduce(production: Production, holes: unknown[], from: number, state: number): unknown;
}

/** Converts a token. It is put off until the rule ends, since one literal may belong to several kinds of token. */
function readToken({ read, name }: TokenKind, text: string, start: number, end: number): unknown {
  const found = text.slice(start, end);
  try {
    return read(found);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new ParseError(text, start, `invalid ${name}: ${cause}`, found, [name]);
  }
}

export function runParser(language: Compiled, text: string, builder: Builder): unknown {
  const { lexer } = language;
  checkSize(lexer, text);
  const { actions, width, productions } = language.tables;
  // Entry `i` of the stack: a symbol, the state before it, the number of its first token, and its depth.
  // A token's value is its end, and `starts` has its start.
  const states = [0];
  const values: unknown[] = [];
  const starts: number[] = [];
  const froms: number[] = [];
  const depths: number[] = [];
  let top = 0;
  let shifted = 0;

  function valueAt(index: number, token: TokenKind | undefined): unknown {
    return token ? readToken(token, text, starts[index] as number, values[index] as number) : values[index];
  }

  function depthOf({ role, form }: Production, base: number): number {
    let depth = 0;
    for (let index = base; index < top; index++) depth = Math.max(depth, depths[index] as number);
    return role === "rule" && form.parts.length > 1 ? depth + 1 : depth;
  }

  function reduce(production: Production, base: number): unknown {
    const { role, form, fills } = production;
    if (role !== "rule") {
      const list = role === "append" ? (values[base] as unknown[]) : [];
      for (const { at, token } of fills) list.push(valueAt(base + at, token));
      return list;
    }
    const holes: unknown[] = form.holes.map((hole) => (hole.list ? [] : undefined));
    for (const { at, hole, token } of fills) holes[hole] = valueAt(base + at, token);
    return builder.reduce(production, holes, froms[base] as number, states[base] as number);
  }

  for (let start = lexer.skip(text, 0); ; shifted++) {
    const terminal = matchWithinLimits(lexer, text, start);
    const { end } = lexer;
    if (terminal === NO_TOKEN) throw unexpected(language, text, start);
    let action = actions[(states[top] as number) * width + terminal] as number;
    while (action < 0 && top < MOST_OPEN) {
      const production = productions[~action] as Production;
      const base = top - production.right.length;
      if (base === top) froms[base] = shifted;
      depths[base] = depthOf(production, base);
      if ((depths[base] as number) > MOST_DEPTH) throw tooDeep(text, start);
      values[base] = reduce(production, base);
      top = base + 1;
      const state = actions[(states[base] as number) * width + production.left] as number;
      states[top] = state;
      action = actions[state * width + terminal] as number;
    }
    if (action === ACCEPT) return values[0];
    if (action === REJECT) throw unexpected(language, text, start);
    if (top >= MOST_OPEN) throw tooDeep(text, start);
    builder.shift(terminal, start, end);
    values[top] = end;
    starts[top] = start;
    froms[top] = shifted;
    depths[top] = 0;
    states[++top] = action;
    start = lexer.skip(text, end);
  }
}
