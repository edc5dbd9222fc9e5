/** The two things that the lexer matches, literals and patterns, and what it needs to know of words. */
import { endsInWord } from "../../define/lexicon.js";
import { Dfa } from "../../define/regex/dfa.js";
import { lookAhead, lookBehind, partsOf, type Regex, readRegex } from "../../define/regex/syntax.js";

export interface Literal {
  readonly text: string;
  readonly terminal: number;
}

const INSIDE_WORD = /(?<=\p{ID_Continue})\p{ID_Continue}/uy;

/** Whether an offset has a word's characters on both sides. */
export function splitsWord(text: string, offset: number): boolean {
  INSIDE_WORD.lastIndex = offset;
  return INSIDE_WORD.test(text);
}

export class TokenPattern {
  readonly dfa: Dfa;
  /** If that one is not exact: one that is, for long runs. With it the engine need not try them from each start. */
  readonly asking: Dfa | undefined;
  readonly lookAhead: number;
  readonly lookBehind: number;
  private readonly syntax: Regex;
  private readonly marks = new Map<string, boolean>();
  private readonly names = new Map<string, boolean>();

  constructor(
    readonly terminal: number,
    readonly regex: RegExp,
  ) {
    this.syntax = readRegex(regex);
    this.dfa = new Dfa(this.syntax, regex.flags);
    const asking = this.dfa.isExact ? undefined : new Dfa(this.syntax, regex.flags, true);
    this.asking = asking?.isExact ? asking : undefined;
    this.lookAhead = lookAhead(this.syntax);
    this.lookBehind = lookBehind(this.syntax);
  }

  /** Whether the pattern, or one of its alternatives, can only begin with a comment's mark. */
  needs(mark: string): boolean {
    if (!this.marks.has(mark)) {
      const options = this.syntax.kind === "choice" ? partsOf(this.syntax) : [this.syntax];
      const needsIt = options.some((option) => new Dfa(option, this.regex.flags).alwaysBeginsWith(mark));
      this.marks.set(mark, needsIt);
    }
    return this.marks.get(mark) === true;
  }

  /** Whether the pattern takes a keyword for a name: it matches the word, and unlike free text it ends there. */
  isName(word: string): boolean {
    if (!this.names.has(word)) {
      const endsThere = (next: string): boolean => this.dfa.run(word + next, 0) === word.length;
      this.names.set(word, endsInWord(word) && endsThere(" x") && endsThere("(x"));
    }
    return this.names.get(word) === true;
  }
}
