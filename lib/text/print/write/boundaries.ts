/**
 * Makes each token of a draft read as itself. The lexer is asked about every new boundary, in the text that is really
 * around it, so look-around needs no theory. A space goes between tokens that would fuse, and a gap is closed where a
 * token must touch its neighbour.
 */
import type { Compiled } from "../../parse/compiled.js";

/** The output: `gaps[i]` stands before `texts[i]`, and there is a last gap. */
export interface Draft {
  readonly gaps: string[];
  readonly texts: string[];
  readonly terminals: number[];
  /** The terminals that have no text, by the number of their gap. */
  readonly hidden: Map<number, readonly number[]>;
}

/** In place of a terminal: a part of the original text, among the neighbours that it had there. */
export const VERBATIM = -1;

/** So many characters on each side of a token decide how it is read. */
const CONTEXT = 200;

/** A token may run on over this many boundaries. */
const REACH = 3;

class Boundaries {
  constructor(
    private readonly language: Compiled,
    private readonly draft: Draft,
  ) {}

  text(): string {
    const { gaps, texts, terminals } = this.draft;
    const join = (): string => gaps.map((gap, index) => gap + (texts[index] ?? "")).join("");
    const [draft, lengths] = [join(), gaps.map(({ length }) => length)];
    let [offset, lastMended] = [0, -Infinity];
    for (const [index, text] of texts.entries()) {
      offset += lengths[index] as number;
      // Just after a mend the draft is out of date.
      const isSound = terminals[index] === VERBATIM || (index > lastMended + REACH && this.reads(index, draft, offset));
      if (!isSound && !this.readsNow(index) && this.mend(index)) lastMended = index;
      offset += text.length;
    }
    return lastMended < 0 ? draft : join();
  }

  private reads(index: number, text: string, start: number): boolean {
    const { lexer } = this.language;
    const terminal = lexer.match(text, start);
    return terminal === this.draft.terminals[index] && lexer.end === start + (this.draft.texts[index] as string).length;
  }

  private readsNow(index: number): boolean {
    const { gaps, texts } = this.draft;
    const before = `${texts[index - 1] ?? ""}${gaps[index]}`.slice(-CONTEXT);
    let after = "";
    for (let at = index + 1; at < gaps.length && after.length < CONTEXT; at++) {
      after += `${gaps[at]}${texts[at]?.slice(0, CONTEXT) ?? ""}`;
    }
    return this.reads(index, before + texts[index] + after, before.length);
  }

  /** Changes some gaps, and keeps the change if the token then reads as itself. */
  private attempt(index: number, ...changes: (readonly [gap: number, text: string])[]): boolean {
    const { gaps } = this.draft;
    if (changes.some(([gap]) => gap < 0 || gap >= gaps.length)) return false;
    const old = changes.map(([gap]) => [gap, gaps[gap] as string] as const);
    for (const [gap, text] of changes) gaps[gap] = text;
    if (this.readsNow(index)) return true;
    for (const [gap, text] of old) gaps[gap] = text;
    return false;
  }

  /** What must be kept of a gap that is closed: all of it, if it has comments. */
  private commentsIn(gap: number): string {
    const text = this.draft.gaps[gap] ?? "";
    return this.language.lexer.skipSpace(text, 0) < text.length ? text : "";
  }

  /** If nothing helps, the proof of the whole text says what is wrong. */
  private mend(index: number): boolean {
    const { gaps } = this.draft;
    let far = index + 1;
    while (far < index + REACH && gaps[far] === "") far++;
    for (; far > index; far--) if (this.attempt(index, [far, ` ${gaps[far]}`])) return true;
    const [later, earlier] = [this.commentsIn(index + 1), this.commentsIn(index)];
    return (
      this.attempt(index, [index + 1, ""], [index + 2, later + gaps[index + 2]]) ||
      this.attempt(index, [index, `${gaps[index]} `]) ||
      this.attempt(index, [index, ""], [index - 1, gaps[index - 1] + earlier])
    );
  }
}

export const finalText = (language: Compiled, draft: Draft): string => new Boundaries(language, draft).text();
