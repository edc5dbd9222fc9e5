/** Line ends and indentation as tokens, by Python's rules. All of them have no width. */
import type { Layout } from "../../define/lexicon.js";

/** An indented block that is open, or the text itself. */
interface Block {
  readonly indentation: string;
  /** Recovery has dropped its INDENT or made up its DEDENT, so it ends with no token. */
  readonly isSilent: boolean;
  readonly outer: Block | undefined;
}

/** All that the lexer remembers from one token to the next. */
export interface LineState {
  /** What came last: nothing, a token of a line, a line's end or an INDENT, or a DEDENT. */
  readonly after: "start" | "token" | "line" | "dedent";
  /** The number of brackets that are open. */
  readonly brackets: number;
  readonly block: Block;
  /** For recovery, and only in a document: the width of the line's indentation, and the brackets that it has left open. */
  readonly indentation: number;
  readonly opened: number;
}

export const FIRST_LINE: LineState = {
  after: "start",
  brackets: 0,
  block: { indentation: "", isSilent: false, outer: undefined },
  indentation: 0,
  opened: 0,
};

/** What stands for a terminal where a line's indentation is that of no open block. */
export const MISALIGNED = -2;

export function sameLineState(a: LineState, b: LineState): boolean {
  if (a.after !== b.after || a.brackets !== b.brackets) return false;
  if (a.indentation !== b.indentation || a.opened !== b.opened) return false;
  let [x, y]: (Block | undefined)[] = [a.block, b.block];
  while (x !== y && x && y && x.indentation === y.indentation && x.isSilent === y.isSilent) [x, y] = [x.outer, y.outer];
  return x === y;
}

const open = (state: LineState, outer: Block, indentation: string, isSilent: boolean): LineState => ({
  ...state,
  after: "line",
  block: { indentation, isSilent, outer },
});

/** The state after a token that has text. */
export function afterToken({ opening, closing }: Layout, state: LineState, terminal: number): LineState {
  const brackets = Math.max(0, state.brackets + Number(opening.has(terminal)) - Number(closing.has(terminal)));
  return state.after === "token" && brackets === state.brackets ? state : { ...state, after: "token", brackets };
}

/** The token of layout that comes before a line with this indentation, if any, and the state after it. */
export function atLineStart(layout: Layout, state: LineState, indentation: string): [number | undefined, LineState] {
  let { block } = state;
  while (block.isSilent && !indentation.startsWith(block.indentation)) block = block.outer as Block;
  if (indentation === block.indentation) return [undefined, block === state.block ? state : { ...state, block }];
  if (block.indentation.startsWith(indentation)) {
    return [layout.dedent, { ...state, after: "dedent", block: block.outer as Block }];
  }
  const isDeeper = indentation.startsWith(block.indentation) && state.after !== "dedent";
  return [isDeeper ? layout.indent : MISALIGNED, open(state, block, indentation, !isDeeper)];
}

/** The state after a token that recovery has made up. */
export function afterMadeUp(layout: Layout | undefined, state: LineState, terminal: number): LineState {
  if (!layout) return state;
  const { block } = state;
  if (terminal === layout.newline) return { ...state, after: "line" };
  // No line is in this block, so the next one ends it.
  if (terminal === layout.indent) return open(state, block, `${block.indentation}\0`, false);
  if (terminal !== layout.dedent) return afterToken(layout, state, terminal);
  const silent: Block[] = [];
  let first = block;
  for (; first.isSilent; first = first.outer as Block) silent.push(first);
  if (!first.outer) return state;
  const closed = silent.reduceRight((outer, each) => ({ ...each, outer }), { ...first, isSilent: true });
  return { ...state, after: "line", block: closed };
}

/** The state after a token that recovery has dropped, which would have led from `state` to `next`. */
export function afterDropped(
  layout: Layout | undefined,
  state: LineState,
  next: LineState,
  terminal: number,
): LineState {
  if (!layout) return state;
  if (terminal === layout.indent) return { ...next, block: { ...next.block, isSilent: true } };
  if (terminal === MISALIGNED || terminal === layout.dedent || terminal === layout.newline) return next;
  return state.after === "token" ? state : { ...state, after: "line", block: next.block };
}
