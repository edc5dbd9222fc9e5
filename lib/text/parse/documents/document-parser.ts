/**
 * The parser of `open` and `edit`. It recovers from errors, and keeps a concrete tree. Given the tree before an edit, it
 * skips only what it can prove that it would read the same again, so it gives what it would give with no old tree.
 */
import type { Production } from "../../define/lalr/productions.js";
import type { Compiled } from "../compiled.js";
import { FIRST_LINE } from "../lexing/layout.js";
import type { Fault } from "../lexing/unreadable.js";
import { type Lexeme, Window } from "../lexing/window.js";
import { countTokens, ERROR_SIZE, MOST_SIZE, MOST_TOKENS, tooLong, tooManyTokens } from "../limits.js";
import type { Lines } from "../lines.js";
import { Race } from "../lookahead/race.js";
import { tieFault } from "../lookahead/verdict.js";
import { Parser } from "../parser.js";
import { Budget, isRepeatable, type Recovery, recover } from "../recovery/recover.js";
import { type Closing, toolkitOf } from "../recovery/toolkit.js";
import { faultOf } from "../syntax-errors.js";
import type { Reduction } from "../trees/reduction.js";
import { OpenList } from "./lists.js";
import type { OldTree } from "./old-tree.js";
import {
  Anchor,
  FAULTY,
  faultsIn,
  MADE_UP,
  NO_STATE,
  Phrase,
  type Piece,
  RACED,
  REAL,
  SKIPS,
  STACK_BOUND,
  TOKEN,
  Token,
} from "./phrases.js";
import { readTokens } from "./token-values.js";

/** A phrase that was taken off the stack, for a made-up token to go below it. */
interface Lifted {
  readonly piece: Phrase | OpenList;
  readonly value: unknown;
}

const madeUpToken = (terminal: number): Token =>
  new Token(terminal, 0, 0, 0, TOKEN | MADE_UP, "", FIRST_LINE, undefined);

/** A tie is an error that needs no search. */
const NO_REPAIR = { allowance: 0, steps: 0, skipped: 0 };

/** The number of tokens that are kept at hand, for an equal one to be the same object. */
const SHARED_TOKENS = 256;

/** After it has read so many tokens itself, the parser counts the rest, rather than build a text that it will refuse. */
const MANY_TOKENS = 50_000;

export class DocumentParser extends Parser {
  private readonly pieces: (Piece | OpenList)[] = [];
  /** Whether each entry began with a token that recovery had no hand in. */
  private readonly isSound: boolean[] = [];
  /** Where the entries on the stack end. */
  private offset = 0;
  /** The next token. Before the first, it only holds the line state. */
  private token = madeUpToken(0);
  private isTokenSound = false;
  /** What is left of a repair, the next thing last. */
  private repair: (Token | Closing | Lifted)[] = [];
  /** The tokens and the size of all that has been read or reused, and the tokens that have been read. */
  private tokens = 0;
  private size = 0;
  private fresh = 0;
  private budget = new Budget();
  /** If all the readings of a race fail at the next token: the fault, with what any of them expects. */
  private failure: Fault | undefined;
  private readonly window: Window;
  private readonly recent = new Map<number, Token>();

  constructor(
    language: Compiled,
    private readonly lines: Lines,
    private readonly old?: OldTree,
  ) {
    super(language);
    this.window = new Window(language.lexicon, language.lexer, lines);
  }

  /** The phrase of the whole text, and the token that ends it. */
  parse(): readonly [Phrase, Token] {
    this.run();
    this.count(this.token.tokens, this.token.size);
    return [this.pieces[0] as Phrase, this.token];
  }

  protected read(): void {
    if (this.repair.length === 0) {
      const { offset, token } = this;
      const { failure } = this;
      this.failure = undefined;
      this.askedStack = false;
      const lexeme = this.window.read(offset, token.lineState, this.allowed, this.likely);
      const flags = this.askedStack ? STACK_BOUND : 0;
      // The token is tried before anything is reduced for it, so that recovery starts from all that could have come.
      if (this.allowed(lexeme.terminal)) {
        if (++this.fresh === MANY_TOKENS) countTokens(this.language, this.lines.text);
        this.setToken(this.shared(tokenOf(lexeme, offset, flags)), true);
        return;
      }
      const stuck = { stack: this.stack(), from: offset, lineState: token.lineState };
      const recovery = recover(this.language, this.lines, this.window, stuck, this.budget);
      this.beginRepair({ ...recovery, fault: failure ?? recovery.fault });
    }
    this.continueRepair();
  }

  /**
   * No phrase that begins or ends within a race is reused. Its last token carries all that it depended on, and so does
   * each phrase around it.
   */
  protected race(): boolean {
    const { language, lines, repair } = this;
    const waiting = repair.slice(repair.findLastIndex((thing) => !(thing instanceof Token)) + 1) as Token[];
    const tokens = [this.token, ...waiting.reverse()];
    let end = this.offset;
    const given = tokens.map(({ terminal, gap, width, ahead, lineState, text }): Lexeme => {
      end += width;
      return {
        terminal,
        start: end - width + gap,
        end,
        resume: end,
        reach: end + ahead,
        lineState,
        text,
        fault: undefined,
      };
    });
    const stack = this.stack();
    const race = new Race(language, lines, this.window);
    const { turns, reach, tie, overload, failure } = race.run(stack, given, waiting.length < repair.length);
    const startOf = (above: number): number =>
      this.pieces.slice(this.top - 1 - above, this.top).reduce((start, { width }) => start - width, this.offset);
    const fault =
      overload ?? (tie && tieFault(language, lines, { stack, next: this.offset + this.token.gap, startOf }, tie));
    for (const [index, turn] of turns.entries()) {
      const { lexeme, reductions } = turn;
      const [old, isLast] = [tokens[index], index === turns.length - 1];
      if (old && index > 0) repair.pop();
      const error = isLast && fault && { fault: { ...fault, offset: fault.offset - this.offset }, ...NO_REPAIR };
      const flags = (old?.flags ?? 0) | (index > 0 ? RACED : 0) | (isLast ? STACK_BOUND : 0) | (error ? FAULTY : 0);
      const read = isLast ? { ...lexeme, reach } : lexeme;
      const isSound = index === 0 && reductions.length === 0 && this.isTokenSound;
      this.setToken(this.shared(tokenOf(read, this.offset, flags, old?.repair ?? (error || undefined))), isSound);
      if (this.take(turn)) return true;
    }
    this.failure = failure && faultOf(language, lines, failure);
    this.read();
    return false;
  }

  protected rejected(): Error {
    return new Error("recovery has given the parser a token that cannot come next");
  }

  protected shifted(): void {
    this.count(this.token.tokens, this.token.size);
    this.fill(this.token, undefined, this.isTokenSound);
  }

  protected reduced(production: Production, base: number): void {
    const { language, pieces, values, top, token } = this;
    const first = production.role === "append" ? base + 1 : base;
    const children = pieces.slice(first, top);
    let likelyChange = 0;
    for (let at = 0; at < children.length; at++) {
      const child = children[at];
      if (!(child instanceof OpenList)) continue;
      const list = child.close((isFirst) => this.stack(first + at + (isFirst ? 0 : 1)));
      [children[at], values[first + at], likelyChange] = [list, list.value, child.firstChange || likelyChange];
    }
    if (base === top) this.isSound[base] = this.isTokenSound;
    const invalid = readTokens(language, production, children as Piece[], values, base);
    const state = this.isSound[first] ? (this.states[first] as number) : NO_STATE;
    const phrase = new Phrase(
      production,
      children as Piece[],
      state,
      token,
      this.isTokenSound ? token : undefined,
      invalid,
    );
    const size =
      1 + (language.reductions[production.index] as Reduction).nodeCount + ERROR_SIZE * (invalid?.length ?? 0);
    phrase.size += size;
    this.count(0, size);
    if (phrase.flags & STACK_BOUND && state !== NO_STATE) phrase.context = this.stack(first);
    if (production.role === "rule") {
      this.makeNodes(phrase, base, likelyChange);
      pieces[base] = phrase;
      values[base] = phrase.value;
      return;
    }
    if (production.role === "begin") pieces[base] = new OpenList(production.left);
    (pieces[base] as OpenList).addNew(phrase, values, base);
  }

  protected override reuse(): boolean {
    const taken = this.isTokenSound ? this.old?.take(this.offset, this.fits) : undefined;
    if (!taken) return false;
    const { phrase, items, index } = taken;
    const { role, left } = phrase.production;
    if (phrase.flags & FAULTY) this.budget = this.budgetAfter(phrase) as Budget;
    if (role !== "append") {
      this.pieces[this.top] = role === "rule" ? phrase : new OpenList(left);
      this.values[this.top] = phrase.value;
      this.isSound[this.top] = true;
      this.push(left);
    }
    if (role !== "rule") (this.pieces[this.top - 1] as OpenList).addOld(phrase, items, index);
    this.count(phrase.tokens, phrase.size);
    this.offset += phrase.width;
    this.setToken(phrase.next as Token, true);
    return true;
  }

  /** Whether the parser would read an old phrase again, if its text is still there. */
  private readonly fits = (phrase: Phrase): boolean => {
    const { state, first, next, context, production } = phrase;
    if (state !== this.states[this.top] || !next || !first.isLike(this.token)) return false;
    const stack = this.stack();
    if (context && !context.equals(stack)) return false;
    const after = production.role === "append" ? stack : stack.with(this.action(production.left));
    if (!after.after(this.language.tables, next.terminal)) return false;
    return !(phrase.flags & FAULTY) || this.budgetAfter(phrase) !== undefined;
  };

  /** The budget after the repairs in an old phrase, if it would let each be found again. */
  private budgetAfter(phrase: Phrase): Budget | undefined {
    let { budget } = this;
    for (const { fault, repair } of faultsIn([phrase], this.offset)) {
      if (!repair) continue;
      if (!isRepeatable(repair, budget.allowanceAt(fault.offset))) return undefined;
      budget = budget.spend(fault.offset, repair.steps);
    }
    return budget;
  }

  private makeNodes(phrase: Phrase, base: number, likelyChange: number): void {
    const reduction = this.language.reductions[phrase.production.index] as Reduction;
    if (!reduction.makesNodes) {
      phrase.value = this.values[base + (phrase.production.fills[0]?.at as number)];
      return;
    }
    const twin = this.old?.twinOf(phrase, this.offset, likelyChange);
    phrase.anchor = twin?.anchor ?? new Anchor(phrase);
    phrase.anchor.phrase = phrase;
    phrase.value = twin ? twin.value : reduction.makeNodes(this.values, base, phrase.anchor, 0);
  }

  /** Refuses the text once it is beyond a limit. */
  private count(tokens: number, size: number): void {
    this.tokens += tokens;
    this.size += size;
    if (this.tokens <= MOST_TOKENS && this.size <= MOST_SIZE) return;
    const [{ text }, offset] = [this.lines, Math.min(this.offset + this.token.gap, this.lines.length)];
    if (this.tokens > MOST_TOKENS) throw tooManyTokens(text, offset);
    throw tooLong(text, offset, `a size of ${MOST_SIZE} for an open document`);
  }

  private setToken(token: Token, isSound: boolean): void {
    this.token = token;
    this.terminal = token.terminal;
    this.isTokenSound = isSound;
  }

  private shared(token: Token): Token {
    if (token.repair) return token;
    const key = (token.terminal * 31 + token.width * 7 + (token.text.charCodeAt(0) | 0)) % SHARED_TOKENS;
    const known = this.recent.get(key);
    if (known?.isLike(token) && known.text === token.text) return known;
    this.recent.set(key, token);
    return token;
  }

  /** Fills the entry at `top`. */
  private fill(piece: Piece | OpenList, value: unknown, isSound: boolean): void {
    this.pieces[this.top] = piece;
    this.values[this.top] = value;
    this.isSound[this.top] = isSound;
    this.offset += piece.width;
  }

  /** Turns a recovery's moves into things to push. Its last token carries the fault, and all that it depended on. */
  private beginRepair({ moves, reach, fault, allowance, steps }: Recovery): void {
    this.budget = this.budget.spend(fault.offset, steps);
    const things: (Token | Closing | Lifted)[] = [];
    let from = this.offset;
    let [flags, skipped] = [0, 0];
    for (const [index, move] of moves.entries()) {
      if (move.kind === "drop") [flags, skipped] = [SKIPS, skipped + move.count];
      else if (move.kind === "close") things.push(move.closing);
      else if (move.kind === "insert") things.push(madeUpToken(move.terminal), ...this.lift(move.below));
      else {
        const repair =
          index < moves.length - 1
            ? undefined
            : { fault: { ...fault, offset: fault.offset - from }, allowance, steps, skipped };
        things.push(tokenOf({ ...move.lexeme, reach }, from, flags | STACK_BOUND | (repair ? FAULTY : 0), repair));
        [from, flags] = [move.lexeme.end, 0];
      }
    }
    if (skipped > MOST_TOKENS) this.count(skipped, 0);
    this.repair = things.reverse();
    this.setToken(things[0] as Token, false);
  }

  private continueRepair(): void {
    for (let thing = this.repair.pop(); thing; thing = this.repair.pop()) {
      if (thing instanceof Token) {
        this.setToken(thing, false);
        return;
      }
      if ("dot" in thing) this.finish(thing);
      else {
        const { piece, value } = thing;
        this.fill(piece, value, false);
        this.push(piece instanceof Phrase ? piece.production.left : piece.symbol);
      }
    }
  }

  private lift(count: number): (Token | Lifted)[] {
    const base = this.top - count;
    const pieces = this.pieces.slice(base, this.top);
    for (const piece of pieces) {
      if (piece instanceof OpenList) piece.wasMoved = true;
      // A token is shifted again.
      else if (piece instanceof Token) this.count(-piece.tokens, -piece.size);
      this.offset -= piece.width;
    }
    this.popTo(base);
    return pieces.map((piece, at) => (piece instanceof Token ? piece : { piece, value: this.values[base + at] }));
  }

  /** Makes up the rest of a rule. The table is not asked, since precedence may have taken the way out of it. */
  private finish({ production, dot }: Closing): void {
    for (const symbol of production.right.slice(dot)) {
      const inner = toolkitOf(this.language).cheapest[symbol];
      if (inner) this.finish({ production: inner, dot: 0 });
      else {
        this.count(1, 0);
        this.fill(madeUpToken(symbol), undefined, false);
        this.push(symbol);
      }
    }
    this.reduce(production);
  }
}

function tokenOf(
  { terminal, start, end, reach, text, lineState }: Lexeme,
  from: number,
  flags: number,
  repair?: Token["repair"],
): Token {
  return new Token(
    terminal,
    start - from,
    end - from,
    reach - end,
    flags | TOKEN | (start < end ? REAL : 0),
    text,
    lineState,
    repair,
  );
}
