/** Collects the output. Comments and space wait for the next token, so that they can be made safe around it. */

import { type Lexer, NO_TOKEN } from "../../parse/lexer.js";
import type { Comments } from "../original/elements.js";
import { breaksLine, type Remark } from "../original/gaps.js";

/** No more of a line is remembered. */
const REMEMBERED = 200;

/** Pairs that might read back rightly and still look like one token: two letters, or one operator twice. */
const LOOKS_FUSED = /^(?:\p{ID_Continue}{2}|([-+*/<>=&|])\1)$/u;

const lastLineOf = (text: string): string => text.slice(Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1);

export const indentationOf = (line: string): string => /^\uFEFF?([ \t]*)/.exec(line)?.[1] ?? "";

/** Replaces the indentation after the last line break. */
export const reindent = (space: string, indentation: string): string =>
  breaksLine(space) ? space.slice(0, space.length - lastLineOf(space).length) + indentation : space;

export class Writer {
  private readonly chunks: string[] = [];
  /** The start of the current line. */
  private line = "";
  /** The last tokens that have nothing between or after them. */
  private glued: string[] = [];
  private inLineComment = false;

  private trail: Remark[] = [];
  private late: Remark[] = [];
  private notes: Remark[] = [];
  private lead: Remark[] = [];
  private space = "";
  /** Where the items of a list line up, if the next token begins one that is not the first. */
  private itemColumn: string | undefined;

  constructor(
    private readonly lexer: Lexer,
    private readonly newline: string,
  ) {}

  /** Sets the space before the next token. */
  setSpace(space: string, itemColumn?: string): void {
    this.space = space;
    this.itemColumn = itemColumn;
  }

  addNotes(notes: readonly Remark[]): void {
    for (const note of notes) this.notes.push(note);
  }

  addLead({ lead }: Comments): void {
    for (const remark of lead) this.lead.push(remark);
  }

  addTrail({ trail, late }: Comments): void {
    for (const remark of trail) this.trail.push(remark);
    for (const remark of late) this.late.push(remark);
  }

  /** The space before the next token, with a line break if a comment would otherwise swallow it or change sides. */
  private safeSpace(): string {
    if (breaksLine(this.space)) return this.space;
    const last = this.notes.at(-1) ?? this.late.at(-1) ?? this.trail.at(-1);
    const endsLine = last && (last.isLine || (this.itemColumn !== undefined && breaksLine(last.after)));
    const needsOwnLine = this.lead.some(({ after }) => breaksLine(after)) && (last || this.line.trim() !== "");
    if (!endsLine && !needsOwnLine) return this.space;
    return this.newline + (this.itemColumn ?? indentationOf(this.line));
  }

  /** Whether the next token is the first of its line. */
  startsLine(): boolean {
    return breaksLine(this.safeSpace()) || this.chunks.length === 0;
  }

  /** The indentation of the next token's line. */
  indentation(): string {
    const space = this.safeSpace();
    return indentationOf(breaksLine(space) ? lastLineOf(space) : this.line + space);
  }

  /** White space as wide as what stands before the next token on its line. */
  column(): string {
    const space = this.safeSpace();
    return breaksLine(space) ? lastLineOf(space) : (this.line + space).replace("\uFEFF", "").replace(/[^\t]/gu, " ");
  }

  private append(text: string): void {
    if (text === "") return;
    this.chunks.push(text);
    const tail = lastLineOf(text);
    if (tail.length < text.length) this.line = tail.slice(0, REMEMBERED);
    else if (this.line.length < REMEMBERED) this.line += text.slice(0, REMEMBERED);
  }

  private appendSpace(space: string): void {
    const safe = this.inLineComment && !/^[\r\n]/.test(space) ? this.newline + indentationOf(this.line) : space;
    if (safe !== "") this.glued = [];
    this.inLineComment = false;
    this.append(safe);
  }

  /** Whether the last tokens would end elsewhere, or open a comment, with `next` after them. */
  private fuses(next: string): boolean {
    const text = this.glued.join("") + next;
    let at = 0;
    return this.glued.some((token) => {
      const terminal = this.lexer.match(text, at);
      at += token.length;
      return terminal === NO_TOKEN || this.lexer.end !== at;
    });
  }

  private appendRemark(space: string, { text, isLine }: Remark): void {
    this.appendSpace(space);
    if (this.fuses(text)) this.append(" ");
    this.append(text);
    this.glued = [];
    this.inLineComment = isLine;
  }

  private flush(): void {
    const space = this.safeSpace();
    for (const remarks of [this.trail, this.late, this.notes]) {
      for (const remark of remarks) this.appendRemark(remark.before, remark);
    }
    // Comments above a token follow it to a new indentation.
    const moved = this.lead.length > 0 && lastLineOf(this.lead[0]?.before ?? "") !== lastLineOf(space);
    const indentation = indentationOf(breaksLine(space) ? lastLineOf(space) : this.line + space);
    let before = space;
    for (const remark of this.lead) {
      this.appendRemark(before, remark);
      before = moved ? reindent(remark.after, indentation) : remark.after;
    }
    this.appendSpace(before);
    this.trail.length = this.late.length = this.notes.length = this.lead.length = 0;
    this.setSpace("");
  }

  /** Writes one token, or a run of the original text that ends with the token `last`. */
  write(text: string, last: string, wasAdjacent: boolean): void {
    this.flush();
    const previous = this.glued.at(-1);
    if (previous !== undefined) {
      const looksFused = !wasAdjacent && LOOKS_FUSED.test(previous.slice(-1) + text.charAt(0));
      if (looksFused || this.fuses(text.slice(0, REMEMBERED))) this.appendSpace(" ");
    }
    this.append(text);
    this.glued = text.length === last.length ? [...this.glued.slice(-1), last] : [last];
  }

  /** Writes a list's separator. Comments at the end of the item's line go after it. */
  writeSeparator(text: string, wasAdjacent: boolean): void {
    const waits = !breaksLine(this.space) && breaksLine(this.trail.at(-1)?.after ?? "");
    const late = waits ? [...this.trail.splice(0), ...this.late] : this.late;
    this.late = [];
    this.write(text, text, wasAdjacent);
    this.late = late;
  }

  /** The whole output, with `notes` and `space` at its end. A line comment needs no line break there. */
  finish(notes: readonly Remark[], space: string): string {
    const remarks = [...this.trail, ...this.late, ...this.notes, ...this.lead, ...notes];
    for (const remark of remarks) this.appendRemark(remark.before, remark);
    if (space !== "") this.appendSpace(space);
    return this.chunks.join("");
  }
}
