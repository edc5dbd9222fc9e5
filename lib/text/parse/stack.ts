/**
 * A stack of the parser's states that shares its lower part with others, to try tokens on with nothing built. Past a fork,
 * the stacks of all readings are one graph, as in Tomita's parser: those with the same top state share that top, so the
 * work does not double at each fork.
 */
import type { Production } from "../define/lalr/productions.js";
import { ACCEPT, REJECT, type Tables } from "../define/lalr/tables.js";
import { type Rank, settle } from "../define/precedence.js";
import type { Lexeme } from "./lexing/lexeme.js";

/** After this many reductions for one token, where they lead is remembered, so no deep stack is unwound twice. */
const MANY_REDUCTIONS = 16;

export class Stack {
  /** Of all its states. */
  readonly hash: number;
  /** By a state on top of this stack and a terminal: the stack after that terminal. */
  shortcuts: Map<number, Stack | undefined> | undefined;
  /** Past a fork, a stack may stand for several: it may have several links down, and other tops beside it. */
  links: Link[] | undefined;
  tops: readonly Stack[] | undefined;
  /** Whether there is only one way down. */
  isSingle = true;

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
  after(tables: Tables, terminal: number): Stack | undefined {
    if (terminal < 0) return undefined;
    if (this.tops || !this.isSingle) return united(advance(tables, this.tops ?? [this], terminal));
    const { actions, width, productions } = tables;
    let stack: Stack = this;
    let passed: Stack[] | undefined;
    let result: Stack | undefined;
    for (let count = 0; ; count++) {
      const key = stack.state * width + terminal;
      const action = actions[key] as number;
      if (action >= 0) {
        if (action > ACCEPT) result = united(advance(tables, [stack], terminal));
        else result = action === REJECT ? undefined : new Stack(action, stack);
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
    const states: number[] = [];
    let base: Stack = this;
    for (; base.links; base = base.below as Stack) states.push(base.state);
    return states.reduceRight((below, state) => below.with(state), base);
  }

  with(state: number): Stack {
    return new Stack(state, this);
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

/** One way to read a phrase. */
export interface Way {
  readonly production: Production;
  readonly children: readonly Link[];
}

/** A token or a phrase, on top of `below`. One that was there before the fork has neither a lexeme nor ways. */
export interface Link {
  readonly below: Stack;
  readonly lexeme: Lexeme | undefined;
  readonly ways: Way[] | undefined;
  /** The precedence of the phrase's rule, where a rule around it may yet refuse it for that. */
  readonly operator: Rank | undefined;
}

/** A top with more links than this finds them by a table. */
const FEW_LINKS = 8;

export const linksOf = ({ links, below }: Stack): readonly Link[] =>
  links ?? [{ below: below as Stack, lexeme: undefined, ways: undefined, operator: undefined }];

/** The links of a top's first reading, from the fork up. */
export function firstPath(top: Stack): Link[] {
  const path: Link[] = [];
  for (let link = top.links?.[0]; link; link = link.below.links?.[0]) path.push(link);
  return path.reverse();
}

function topIn(tops: readonly Stack[], state: number): Stack | undefined {
  for (const top of tops) if (top.state === state) return top;
  return undefined;
}

/** Adds a link to the top that has a state. */
function linked(tops: Stack[], state: number, link: Link): Stack {
  const top = topIn(tops, state) ?? (tops[tops.push(link.below.with(state)) - 1] as Stack);
  if (!top.links?.push(link)) top.links = [link];
  return top;
}

/** Marks the tops that stand for several stacks. Each comes after those that its first link leads to. */
export function seal(tops: readonly Stack[]): void {
  for (const top of tops) top.isSingle = top.links?.length === 1 && (top.below as Stack).isSingle;
}

const endsInOperand = ({ left, right }: Production): boolean => right.length > 1 && right.at(-1) === left;

/** Moves all readings over one token. */
export class Step {
  /** The number of reductions that have been tried. */
  work = 0;
  private readonly reduced: Stack[] = [];
  /** What is still to be done at each top: the reductions that begin with a link, or with none all its other actions. */
  private readonly pending: (readonly [Stack, Link | undefined])[] = [];
  private readonly shifts: (readonly [Stack, number])[] = [];
  private index: Map<Stack, Map<Stack, Link[]>> | undefined;
  private hasEmptyPhrase = false;

  /** Only with a lexeme is it recorded how each phrase was read. */
  constructor(
    private readonly tables: Tables,
    private readonly terminal: number,
    private readonly lexeme?: Lexeme,
  ) {}

  /** Adds to `next` the tops after the token. Says whether there are any. */
  take(tops: readonly Stack[], next: Stack[]): boolean {
    const { tables, terminal, lexeme, pending } = this;
    for (const top of tops) {
      pending.push([top, undefined]);
      if (top.below) for (const link of linksOf(top)) pending.push([top, link]);
    }
    for (const [top, link] of pending) {
      for (const action of tables.choices(top.state, terminal)) {
        if (action > 0) {
          if (!link) this.shifts.push([top, action]);
          continue;
        }
        const production = tables.productions[~action] as Production;
        const { length } = production.right;
        if (link && length > 0) this.unwind(production, link, []);
        else if (!link && length === 0) this.reduce(production, top, []);
      }
    }
    seal(this.reduced);
    for (const [below, state] of this.shifts)
      linked(next, state, { below, lexeme, ways: undefined, operator: undefined });
    return this.shifts.length > 0;
  }

  /** Reduces along each path down from a link. `above` has the children that have been passed, the last first. */
  private unwind(production: Production, link: Link, above: Link[]): void {
    above.push(link);
    if (above.length === production.right.length) this.reduce(production, link.below, above.toReversed());
    else for (const next of linksOf(link.below)) this.unwind(production, next, above);
    above.pop();
  }

  private reduce(production: Production, below: Stack, children: readonly Link[]): void {
    const { tables, reduced, pending } = this;
    this.work++;
    if (!this.bindsRightly(production, children)) return;
    const operator = tables.contending.size > 0 && endsInOperand(production) ? production.rank : undefined;
    const state = tables.goto(below.state, production.left);
    const known = topIn(reduced, state);
    const same = known && this.linksBetween(known, below).find((link) => link.operator === operator);
    if (same) {
      const isRepeated = this.hasEmptyPhrase && same.ways?.some((way) => isWay(way, production, children));
      if (!isRepeated) same.ways?.push({ production, children });
      return;
    }
    const link = { below, lexeme: undefined, ways: this.lexeme && [{ production, children }], operator };
    const top = linked(reduced, state, link);
    const byBelow = this.index?.get(top);
    byBelow?.set(below, [...(byBelow.get(below) ?? []), link]);
    this.hasEmptyPhrase ||= children.length === 0;
    if (!known) pending.push([top, undefined]);
    if (!known || !this.hasEmptyPhrase) pending.push([top, link]);
    // Above a phrase with no tokens, the new link lies on paths that do not begin with it.
    else for (const each of reduced) for (const first of linksOf(each)) pending.push([each, first]);
  }

  private linksBetween(top: Stack, below: Stack): readonly Link[] {
    const links = linksOf(top);
    if (links.length <= FEW_LINKS) return links.filter((link) => link.below === below);
    this.index ??= new Map();
    if (!this.index.has(top)) {
      const byBelow = new Map<Stack, Link[]>();
      for (const link of links) byBelow.set(link.below, [...(byBelow.get(link.below) ?? []), link]);
      this.index.set(top, byBelow);
    }
    return this.index.get(top)?.get(below) ?? [];
  }

  /** Applies the precedence that the table could not, since it did not know which of two rules a token would begin. */
  private bindsRightly(production: Production, [first, second]: readonly Link[]): boolean {
    const { tables } = this;
    const { form, right, rank } = production;
    if (!second || !tables.contending.has(production)) return true;
    if (first?.operator && settle(first.operator, rank as Rank) !== "reduce") return false;
    return tables.gotoIn(form, second.below.state, right[1] as number) !== REJECT;
  }
}

/** Links from before the fork are made afresh each time, so they are compared by where they lead. */
function isWay(way: Way, production: Production, children: readonly Link[]): boolean {
  const isSame = (link: Link, at: number): boolean => {
    const other = children[at] as Link;
    return link === other || (!link.ways && !link.lexeme && !other.ways && !other.lexeme && link.below === other.below);
  };
  return way.production === production && way.children.every(isSame);
}

/** Some tops as one stack, which is the first of them. */
export function united(tops: readonly Stack[]): Stack | undefined {
  const [first] = tops;
  if (first && tops.length > 1) first.tops = tops;
  return first;
}

/** The tops after a terminal. */
export function advance(tables: Tables, tops: readonly Stack[], terminal: number): Stack[] {
  const next: Stack[] = [];
  if (terminal >= 0) new Step(tables, terminal).take(tops, next);
  seal(next);
  return next;
}
