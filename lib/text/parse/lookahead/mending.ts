/** Where all readings fail, recovery goes on with one. This finds the one that a small repair takes farthest. */
import { END } from "../../define/lexicon.js";
import type { Compiled } from "../compiled.js";
import type { Lexeme } from "../lexing/lexeme.js";
import type { Window } from "../lexing/window.js";
import type { Stack } from "../stack.js";
import { firstPath, type Link, linksOf } from "../stack.js";

/** So many readings are compared, each over so many tokens. */
const MOST_READINGS = 8;
const HORIZON = 40;

interface Reading {
  readonly path: readonly Link[];
  readonly stack: Stack;
}

/** A top's readings, one for each way down from the first place where there are several. */
function readingsOf(top: Stack): Reading[] {
  const above: Stack[] = [];
  let fork = top;
  for (; fork.links?.length === 1; fork = fork.below as Stack) above.push(fork);
  const upper = above.map((each) => linksOf(each)[0] as Link).reverse();
  if (!fork.links) return [{ path: upper, stack: top.single() }];
  return fork.links.slice(0, MOST_READINGS).map((link) => ({
    path: [...firstPath(link.below), link, ...upper],
    stack: above.reduceRight((below, { state }) => below.with(state), link.below.single().with(fork.state)),
  }));
}

/** The path of the reading to mend, and how far the text was read to choose it. */
export function readingToMend(
  { tables }: Compiled,
  window: Window,
  tops: readonly Stack[],
  found: Lexeme,
): { path: readonly Link[]; reach: number } {
  const readings = tops.flatMap(readingsOf).slice(0, MOST_READINGS);
  const tokens = [found];
  const always = (terminal: number): boolean => terminal < tables.terminalCount;
  for (let last = found; readings.length > 1 && tokens.length < HORIZON && last.terminal !== END; tokens.push(last)) {
    last = window.read(last.end, last.lineState, always, always);
  }

  function reached(start: Stack | undefined, from: number): number {
    let at = from;
    for (let stack = start; stack && at < tokens.length; at += stack ? 1 : 0) {
      stack = stack.after(tables, (tokens[at] as Lexeme).terminal);
    }
    return start ? at : 0;
  }

  const scores = readings.map(({ stack }) => {
    const inserted = readings.length > 1 ? stack.expected(tables).map((terminal) => stack.after(tables, terminal)) : [];
    return Math.max(
      reached(stack, 1),
      ...inserted.flatMap((next) => (next?.accepts ? [] : [reached(next, 0), reached(next, 1)])),
    );
  });
  const { path } = readings[scores.indexOf(Math.max(...scores))] as Reading;
  return { path, reach: Math.max(...tokens.map(({ reach }) => reach)) };
}
