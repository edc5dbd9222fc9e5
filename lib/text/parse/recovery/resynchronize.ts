/** Röhrich's recovery, which always works: tokens are dropped until finishing some open rules lets a few be shifted. */
import { END } from "../../define/lexicon.js";
import type { Compiled } from "../compiled.js";
import { MOST_TOKENS } from "../limits.js";
import { ENOUGH_SHIFTS } from "./search.js";
import { toolkitOf } from "./toolkit.js";
import { type Move, movesTo, type Trial, type Trials } from "./trials.js";

/** At most this many rules are finished, except at the end of the text. */
export const MOST_CLOSED = 24;

/**
 * The text of a string can begin anywhere and run to the end, so to try it from each offset would take quadratic time.
 * Therefore no option leads into one, and a trial that has come this many characters through one is taken.
 */
const FAR_ENOUGH = 1024;

/** The ways to go on from one stack and line state: with no rule finished, with one, with two, and so on. */
class Options {
  private readonly all: Trial[];
  /** Those after which a terminal can come, each to a stack of its own. */
  private readonly byTerminal = new Map<number, readonly Trial[]>();
  /** Whether the next token is the same after each option. */
  private readonly readAlike: boolean;

  constructor(
    private readonly language: Compiled,
    private readonly trials: Trials,
    readonly first: Trial,
  ) {
    const { layout, contextual, soft, terminator } = language.lexicon;
    const toolkit = toolkitOf(language);
    this.readAlike = !layout && !contextual && soft.size === 0 && terminator === undefined;
    this.all = [first];
    const raw = [...language.lexer.raw];
    for (let last = first, count = 0; count < MOST_CLOSED; count++) {
      const closing = toolkit.closing(last.stack);
      if (!closing) break;
      const terminals = layout ? toolkit.terminalsOf(closing) : [];
      last = trials.madeUp(last, { kind: "close", closing }, terminals, toolkit.closed(last.stack, closing));
      if (!raw.some((terminal) => last.stack.after(language.tables, terminal))) this.all.push(last);
    }
  }

  /** The rules that are finished by the first option to go on from an offset, and the token that it shifts first. */
  tryAt(from: number): Move[] | undefined {
    const { trials } = this;
    const moved = ({ stack, lineState, move, previous }: Trial): Trial => ({
      stack,
      from,
      lineState,
      shifts: 0,
      move,
      previous,
    });
    for (const option of this.readAlike ? this.before(trials.next(moved(this.first)).terminal) : this.all) {
      const end = trials.run(moved(option), ENOUGH_SHIFTS);
      const isFar = this.language.lexer.raw.size > 0 && end.from - from > FAR_ENOUGH;
      if (end.shifts >= ENOUGH_SHIFTS || end.stack.accepts || isFar) return movesTo(end);
    }
    return undefined;
  }

  private before(terminal: number): readonly Trial[] {
    const known = this.byTerminal.get(terminal);
    if (known) return known;
    const hashes = this.all.map(({ stack }) => stack.after(this.language.tables, terminal)?.hash);
    const options = this.all.filter(
      (_, index) => hashes[index] !== undefined && hashes.indexOf(hashes[index]) === index,
    );
    this.byTerminal.set(terminal, options);
    return options;
  }
}

/** Finishes as many rules as it takes for the text to end. */
function finishAll(language: Compiled, { stack: first }: Trial): Move[] {
  const toolkit = toolkitOf(language);
  const moves: Move[] = [];
  for (let stack = first, closing = toolkit.closing(stack); closing; closing = toolkit.closing(stack)) {
    if (stack.after(language.tables, END)) break;
    moves.push({ kind: "close", closing });
    stack = toolkit.closed(stack, closing);
  }
  return moves;
}

export function resynchronize(language: Compiled, trials: Trials, start: Trial): Move[] {
  let [count, nesting] = [0, 0];
  const withDrop = (moves: Move[], from: number): Move[] =>
    from > start.from ? moves.toSpliced(-1, 0, { kind: "drop", count, nesting }) : moves;
  let options: Options | undefined;
  for (let at = start; ; count++) {
    const lexeme = trials.written(at);
    // The parser will refuse the text, so there is no need to go on.
    if (count > MOST_TOKENS) return withDrop([{ kind: "shift", lexeme }], at.from);
    if (lexeme.terminal === END) return withDrop([...finishAll(language, at), { kind: "shift", lexeme }], at.from);
    if (options?.first.lineState !== at.lineState) options = new Options(language, trials, at);
    const moves = options.tryAt(at.from);
    if (moves) return withDrop(moves, at.from);
    const unquoted = trials.dropQuote(at);
    const inside = unquoted && options.tryAt(unquoted.from);
    if (inside) nesting = -Infinity;
    if (inside) return withDrop(inside, unquoted.from);
    const { stack, from, lineState } = trials.drop(at);
    nesting += toolkitOf(language).nestingOf(lexeme.terminal);
    trials.forget(at.from);
    at = { stack, from, lineState, shifts: 0, move: undefined, previous: undefined };
  }
}
