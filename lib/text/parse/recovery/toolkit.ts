/** What recovery needs to know of a language. It is worked out when the first document is opened. */
import type { Item } from "../../define/lalr/automaton.js";
import type { Production } from "../../define/lalr/productions.js";
import { ACCEPT } from "../../define/lalr/tables.js";
import { BRACKETS, END } from "../../define/lexicon.js";
import type { Compiled } from "../compiled.js";
import type { Stack } from "../stack.js";
import type { TokenFill } from "../trees/reduction.js";
import { examplesFor } from "./made-up-values.js";

/** A rule that has been read up to `dot`, and is to be finished with made-up symbols. */
export type Closing = Pick<Item, "production" | "dot">;

/** A production costs a little, so that no cheapest way goes round in a circle. */
const PRODUCTION_COST = 1e-6;

/** The terminals in the order in which to try inserting them: those that open nothing come first. */
function insertionOrder({ tables, lexicon }: Compiled): number[] {
  const { productions, terminalCount } = tables;
  const separators = new Set(
    productions.map(({ role, right }) => (role === "append" && right.length > 2 ? right[1] : END)),
  );
  const firsts = new Set(productions.map(({ right }) => right[0]));
  const lasts = new Set(productions.map(({ right }) => right.at(-1)));
  const rank = (terminal: number): number => {
    if (lexicon.terminals[terminal]?.pattern) return 2;
    if (separators.has(terminal)) return 0;
    return lasts.has(terminal) ? (firsts.has(terminal) ? 3 : 1) : firsts.has(terminal) ? 5 : 4;
  };
  return Array.from({ length: terminalCount - 1 }, (_, index) => index + 1).sort((a, b) => rank(a) - rank(b));
}

/** By terminal, 1 for an opening bracket and -1 for a closing one. A pair counts if each production balances it. */
function nestingIn({ tables, lexicon }: Compiled): Int8Array {
  const nesting = new Int8Array(tables.terminalCount);
  for (const pair of BRACKETS) {
    const [open, close] = pair.map((text) => lexicon.literals.get(text));
    const depthAfter = (depth: number, symbol: number): number =>
      depth < 0 ? depth : depth + Number(symbol === open) - Number(symbol === close);
    const isBalanced = tables.productions.every(({ right }) => right.reduce(depthAfter, 0) === 0);
    if (open !== undefined && close !== undefined && isBalanced) [nesting[open], nesting[close]] = [1, -1];
  }
  return nesting;
}

export class Toolkit {
  /** How a terminal changes the number of open brackets. */
  readonly nestingOf: (terminal: number) => number;
  readonly insertable: readonly number[];
  /** For each nonterminal, the production with the shortest text. */
  readonly cheapest: Production[] = [];
  /** For each symbol, the length of its shortest text, and a little more the less its tokens are preferred. */
  private readonly costs: number[] = [];
  private readonly examples: ReadonlyMap<TokenFill, string>;
  private readonly closings = new Map<number, Closing | undefined>();

  constructor(private readonly language: Compiled) {
    const nesting = nestingIn(language);
    this.nestingOf = (terminal) => (terminal > 0 ? (nesting[terminal] as number) : 0);
    this.examples = examplesFor(language);
    this.insertable = insertionOrder(language);
    for (const [rank, terminal] of this.insertable.entries()) this.costs[terminal] = 1 + rank * 1e-4;
    for (let changed = true; changed; ) {
      changed = false;
      for (const production of language.tables.productions) {
        const cost = this.costOf({ production, dot: 0 });
        if (cost >= (this.costs[production.left] ?? Infinity)) continue;
        [this.costs[production.left], this.cheapest[production.left], changed] = [cost, production, true];
      }
    }
  }

  madeUpValue(fill: TokenFill): unknown {
    const { read } = fill.kind;
    return read(this.examples.get(fill) as string);
  }

  /** The symbol that leads to a state. */
  symbolOf(state: number): number {
    const { kernels, start } = this.language.tables;
    const item = kernels[state]?.[0];
    return item ? (item.production.right[item.dot - 1] as number) : start;
  }

  /** The rule to finish next, on the way to a whole text. There is none when the text is whole. */
  closing({ state, below }: Stack): Closing | undefined {
    const { start, kernels } = this.language.tables;
    if (!below) return { production: this.cheapest[start] as Production, dot: 0 };
    const key = below.state * kernels.length + state;
    if (!this.closings.has(key)) this.closings.set(key, this.findClosing(below.state, state));
    return this.closings.get(key);
  }

  closed(stack: Stack, { production, dot }: Closing): Stack {
    let below = stack.single();
    for (let popped = 0; popped < dot; popped++) below = below.below as Stack;
    return below.pushed(this.language.tables, production.left) as Stack;
  }

  /** The terminals that are made up to finish a rule. */
  terminalsOf({ production, dot }: Closing): number[] {
    return production.right.slice(dot).flatMap((symbol) => {
      const inner = this.cheapest[symbol];
      return inner ? this.terminalsOf({ production: inner, dot: 0 }) : [symbol];
    });
  }

  private costOf({ production, dot }: Closing): number {
    return production.right
      .slice(dot)
      .reduce((total, symbol) => total + (this.costs[symbol] ?? Infinity), PRODUCTION_COST);
  }

  /**
   * A rule of which one symbol has been read leaves the stack as high as it was. So this is Dijkstra's search through
   * such rules, for one that lowers the stack or for the end of the text, and it gives the first on the way.
   */
  private findClosing(below: number, top: number): Closing | undefined {
    const { tables } = this.language;
    const ways: { state: number | undefined; cost: number; first: Closing | undefined }[] = [];
    const seen = new Set<number>();
    for (ways.push({ state: top, cost: 0, first: undefined }); ; ways.sort((a, b) => a.cost - b.cost)) {
      const { state, cost, first } = ways.shift() as (typeof ways)[number];
      if (state === undefined || tables.goto(state, END) === ACCEPT) return first;
      if (seen.has(state)) continue;
      seen.add(state);
      for (const item of tables.kernels[state] ?? []) {
        const next = item.dot > 1 ? undefined : tables.goto(below, item.production.left);
        ways.push({ state: next, cost: cost + this.costOf(item), first: first ?? item });
      }
    }
  }
}

const toolkits = new WeakMap<Compiled, Toolkit>();

export function toolkitOf(language: Compiled): Toolkit {
  if (!toolkits.has(language)) toolkits.set(language, new Toolkit(language));
  return toolkits.get(language) as Toolkit;
}
