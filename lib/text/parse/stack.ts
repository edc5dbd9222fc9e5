/** A stack of the parser's states that shares its lower part with others, to try tokens on with nothing built. */
import type { Production } from "../define/lalr/productions.js";
import { ACCEPT, REJECT, type Tables } from "../define/lalr/tables.js";

/** After this many reductions for one token, where they lead is remembered, so no deep stack is unwound twice. */
const MANY_REDUCTIONS = 16;

export class Stack {
  /** Of all its states. */
  readonly hash: number;
  /** By a state on top of this stack and a terminal: the stack after that terminal. */
  shortcuts: Map<number, Stack | undefined> | undefined;

  constructor(
    readonly state: number,
    readonly below: Stack | undefined,
  ) {
    const mixed = Math.imul((below?.hash ?? 0) ^ state, 0x2c1b3c6d) + 1;
    this.hash = (mixed ^ (mixed >>> 15)) & 0x3fffffff;
  }

  get accepts(): boolean {
    return this.state === ACCEPT;
  }

  equals(other: Stack): boolean {
    let [a, b]: (Stack | undefined)[] = [this, other];
    while (a !== b && a && b && a.hash === b.hash && a.state === b.state) [a, b] = [a.below, b.below];
    return a === b;
  }

  /** The stack after the reductions that a terminal calls for and the terminal itself, if it can come next. */
  after({ actions, width, productions }: Tables, terminal: number): Stack | undefined {
    if (terminal < 0) return undefined;
    let stack: Stack = this;
    let passed: Stack[] | undefined;
    let result: Stack | undefined;
    for (let count = 0; ; count++) {
      const key = stack.state * width + terminal;
      const action = actions[key] as number;
      if (action >= 0) {
        result = action === REJECT ? undefined : new Stack(action, stack);
        break;
      }
      if (count >= MANY_REDUCTIONS && stack.below) {
        result = stack.below.shortcuts?.get(key);
        if (stack.below.shortcuts?.has(key)) break;
        passed ??= [];
        if (count < 2 * MANY_REDUCTIONS || count % MANY_REDUCTIONS === 0) passed.push(stack);
      }
      const { left, right } = productions[~action] as Production;
      for (let popped = 0; popped < right.length; popped++) stack = stack.below as Stack;
      stack = new Stack(actions[stack.state * width + left] as number, stack);
    }
    for (const { state, below } of passed ?? NONE) {
      (below as Stack).shortcuts ??= new Map();
      below?.shortcuts?.set(state * width + terminal, result);
    }
    return result;
  }

  /** The stack with a phrase on it, if nothing has to be reduced first. */
  pushed(tables: Tables, symbol: number): Stack | undefined {
    const state = tables.goto(this.state, symbol);
    return state === REJECT ? undefined : new Stack(state, this.single());
  }

  /** Where the text so far has several readings, the stack of the first. It is the one that `state` and `below` show. */
  single(): Stack {
    return this;
  }

  /** The terminals that can come next. An LALR table alone would name some that cannot. */
  expected(tables: Tables): number[] {
    const terminals: number[] = [];
    for (let terminal = 0; terminal < tables.terminalCount; terminal++) {
      if (this.after(tables, terminal)) terminals.push(terminal);
    }
    return terminals;
  }
}

const NONE: readonly Stack[] = [];

export const emptyStack = (): Stack => new Stack(0, undefined);
