/** The terminals of a language, numbered: the end of the text, then the literals and patterns. */
import { formatValue } from "../../grammar/errors.js";
import type { CommentSpec, TokenSpec } from "./definition.js";

/** The number of the terminal that ends every text. */
export const END = 0;

export interface Terminal {
  /** The text of a literal, or the name of a pattern. */
  readonly name: string;
  /** Sticky. A literal has none. */
  readonly pattern: RegExp | undefined;
}

/** A named kind of token: one pattern, or several literals. */
export interface TokenKind {
  readonly name: string;
  readonly terminals: readonly number[];
  readonly converts: boolean;
  readonly read: (text: string) => unknown;
  readonly write: (value: unknown) => string;
}

export interface Comment {
  readonly open: string;
  /** A line comment has none. */
  readonly close: string | undefined;
  readonly nested: boolean;
}

export class Lexicon {
  readonly terminals: Terminal[] = [{ name: "the end of the text", pattern: undefined }];
  readonly literals = new Map<string, number>();
  readonly kinds = new Map<string, TokenKind>();
  /** The longest opening mark first. */
  readonly comments: Comment[] = [];

  /** The number of a literal, which is added if it is new. */
  literal(text: string): number {
    const number = this.literals.get(text) ?? this.terminals.push({ name: text, pattern: undefined }) - 1;
    this.literals.set(text, number);
    return number;
  }

  addToken(name: string, spec: TokenSpec, problems: string[]): void {
    const converts = typeof spec === "object" && spec !== null && "pattern" in spec;
    const { pattern, read, write } = converts ? spec : { pattern: spec, read: String, write: String };
    let terminals: number[] = [];
    if (pattern instanceof RegExp) {
      const sticky = new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, "")}y`);
      if (sticky.test("")) problems.push(`token '${name}' matches the empty text`);
      terminals = [this.terminals.push({ name, pattern: sticky }) - 1];
    } else if (Array.isArray(pattern) && pattern.length > 0 && pattern.every(isMark)) {
      terminals = [...new Set<string>(pattern)].map((text) => this.literal(text));
    } else {
      problems.push(`token '${name}' is ${formatValue(pattern)}, not a regular expression or literals with no spaces`);
    }
    if (typeof read !== "function" || typeof write !== "function") {
      problems.push(`token '${name}' needs the functions read and write`);
    }
    if (this.kinds.has(name)) problems.push(`token '${name}' is declared twice`);
    this.kinds.set(name, { name, terminals, converts, read, write });
  }

  addComment(spec: CommentSpec, problems: string[]): void {
    const { line, open = line, close, nested = false }: Partial<Comment & { line: string }> = { ...spec };
    if (!isMark(open) || (line === undefined && !isMark(close))) {
      problems.push("a comment needs { line } or { open, close }, each a text with no spaces");
      return;
    }
    this.comments.push({ open, close, nested });
    this.comments.sort((a, b) => b.open.length - a.open.length);
  }

  /** A terminal as messages name it. */
  describe(number: number): string {
    const { name, pattern } = this.terminals[number] as Terminal;
    return pattern || number === END ? name : `'${name}'`;
  }
}

const isMark = (text: unknown): text is string => typeof text === "string" && /^\S+$/.test(text);
