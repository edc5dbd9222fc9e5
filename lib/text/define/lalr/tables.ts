/** The parser's table: the automaton, with precedence applied to its conflicts. */
import { refuse } from "../../../grammar/errors.js";
import { END } from "../lexicon.js";
import { settle } from "../precedence.js";
import { bit, buildAutomaton, type Item, type State } from "./automaton.js";
import { type Conflict, describeConflicts, shortestTexts } from "./conflicts.js";
import type { Production, Productions } from "./productions.js";

/** An action above zero is a move to that state. One below reduces by the production `~action`. */
export const REJECT = 0;
export const ACCEPT = 2 ** 30;

export interface Tables extends Productions {
  /** The number of symbols. */
  readonly width: number;
  /** The action for a state and a symbol is at `state * width + symbol`. Only the parser's inner loops index it. */
  readonly actions: Int32Array;
  action(state: number, symbol: number): number;
  /** The state after a symbol, if it can be pushed with nothing reduced; otherwise {@link REJECT}. */
  goto(state: number, symbol: number): number;
  /** For each state, the rules of which it has read a part. */
  readonly kernels: readonly (readonly Item[])[];
}

/** Adds a state's reductions to its row, and returns the conflicts that precedence does not settle. */
function addReductions({ ranks }: Productions, state: State, row: Int32Array): Conflict[] {
  const conflicts: Conflict[] = [];
  const taken = new Map<number, Production>();
  for (const [production, transitions] of state.reductions) {
    const reduce = ~production.index;
    const lookaheads = transitions.reduce((all, { follows }) => all | follows, 0n);
    for (const [terminal, rank] of ranks.entries()) {
      if ((lookaheads & bit(terminal)) === 0n) continue;
      const rival = taken.get(terminal);
      const shift = row[terminal] as number;
      taken.set(terminal, production);
      if (rival) conflicts.push({ state, terminal, production, rival });
      else if (shift === REJECT) row[terminal] = reduce;
      else if (production.rank && rank)
        row[terminal] = { reduce, shift, reject: REJECT }[settle(production.rank, rank)];
      else conflicts.push({ state, terminal, production, rival: undefined });
    }
  }
  return conflicts;
}

/** Throws a `GrammarError` that lists the conflicts. */
export function buildTables(grammar: Productions): Tables {
  const texts = shortestTexts(grammar);
  const endless = [...grammar.nonterminals].filter(([name, symbol]) => !texts[symbol] && !name.startsWith("<"));
  refuse(
    "invalid language",
    endless.map(([name]) => `no text is a '${name}', since each of its rules leads to endless recursion`),
  );

  const states = buildAutomaton(grammar);
  const width = grammar.names.length;
  const actions = new Int32Array(states.length * width);
  const last = states[0]?.moves.get(grammar.start);
  const conflicts = states.flatMap((state) => {
    const row = actions.subarray(state.id * width, (state.id + 1) * width);
    for (const [symbol, target] of state.moves) row[symbol] = target.id;
    if (state === last) row[END] = ACCEPT;
    return addReductions(grammar, state, row);
  });
  if (conflicts.length > 0) refuse("the language has conflicts", describeConflicts(grammar, states, texts, conflicts));
  const action = (state: number, symbol: number): number => actions[state * width + symbol] as number;
  const goto = (state: number, symbol: number): number => Math.max(REJECT, action(state, symbol));
  const kernels = states.map(({ items }) => items.filter(({ dot }) => dot > 0));
  return { ...grammar, width, actions, action, goto, kernels };
}
