/** The comments before and after a node. */
import type { Compiled } from "./compiled.js";
import { type Snapshot, tokensIn } from "./documents/queries.js";
import { countUpTo } from "./lines.js";
import { runParser } from "./parse.js";
import { ask } from "./trees/locate.js";
import type { Source, Stretch } from "./trees/origins.js";

/** The texts of some comments, with their marks, in order. */
export interface Comments {
  /** Those just before the node, and on the lines above it up to an empty one. */
  readonly leading: readonly string[];
  /** Those after the node on its last line, also behind a `,` or `;` that ends the line. */
  readonly trailing: readonly string[];
}

/** A comment, or any other text that is no white space. */
interface Piece {
  readonly kind: string;
  readonly offset: number;
  readonly end: number;
}

const scanned = new WeakMap<Source, { readonly starts: number[]; readonly ends: number[] }>();

/** `parse` keeps no tokens, and only the parser can tell them, so the first question parses the text again. */
function tokensOf(source: Source) {
  const known = scanned.get(source);
  if (known) return known;
  const tokens = { starts: [] as number[], ends: [] as number[] };
  function shift(_terminal: number, start: number, end: number): void {
    if (start === end) return;
    tokens.starts.push(start);
    tokens.ends.push(end);
  }
  runParser(source.language as Compiled, source.text, { shift, reduce: () => undefined });
  scanned.set(source, tokens);
  return tokens;
}

/** The pieces that overlap a range. */
function piecesIn(source: Source, from: number, to: number): Piece[] {
  if (source.isOpen) return tokensIn(source as Source & Snapshot, from, to);
  const [{ starts, ends }, { lexer }, { text }] = [tokensOf(source), source.language as Compiled, source];
  const pieces: Piece[] = [];
  for (let token = countUpTo(ends, from); token <= starts.length && (ends[token - 1] ?? 0) < to; token++) {
    const start = starts[token] ?? text.length;
    for (let offset = lexer.skipSpace(text, ends[token - 1] ?? 0); offset < start; ) {
      const comment = lexer.commentAt(text, offset);
      const end = comment ? lexer.commentEnd(comment, text, offset) : offset + 1;
      if (comment) pieces.push({ kind: "comment", offset, end });
      offset = lexer.skipSpace(text, end);
    }
    if (start < text.length) pieces.push({ kind: "token", offset: start, end: ends[token] as number });
  }
  return pieces.filter(({ offset, end }) => end > from && offset < to);
}

/** The comments on one side of an offset, nearest first, and the token beyond them. */
function runFrom(source: Source, offset: number, step: 1 | -1): { comments: Piece[]; token: Piece | undefined } {
  const { length } = source.lines;
  for (let width = 64; ; width *= 4) {
    const far = Math.min(Math.max(offset + step * width, 0), length);
    const pieces = step > 0 ? piecesIn(source, offset, far) : piecesIn(source, far, offset).reverse();
    const count = pieces.findIndex(({ kind }) => kind !== "comment");
    if (count >= 0) return { comments: pieces.slice(0, count), token: pieces[count] };
    if (far === (step > 0 ? length : 0)) return { comments: pieces, token: undefined };
  }
}

function commentsAround({ start, end }: Stretch, source: Source): Comments {
  const { lines } = source;
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const textOf = ({ offset, end }: Piece): string => lines.slice(offset, end);
  if (start === end) return { leading: [], trailing: [] };

  /** The comments on the line of a token's end. With another token after them on it, they lead that instead. */
  function trailOf(from: number): { trail: Piece[]; next: Piece | undefined } {
    const { comments, token } = runFrom(source, from, 1);
    const goesOn = (piece: Piece, index: number): boolean =>
      lineOf(piece.offset) === lineOf(comments[index - 1]?.end ?? from);
    const count = comments.findIndex((comment, index) => !goesOn(comment, index));
    if (count >= 0) return { trail: comments.slice(0, count), next: undefined };
    const next = token && goesOn(token, comments.length) ? token : undefined;
    return { trail: next && !/^[,;)\]}]$/.test(textOf(next)) ? [] : comments, next };
  }

  const { comments, token } = runFrom(source, start, -1);
  const before = token && comments.length > 0 ? trailOf(token.end) : undefined;
  const above = comments.slice(0, comments.length - (before && !before.next ? before.trail.length : 0));
  const apart = above.findIndex(({ end }, index) => lineOf(above[index - 1]?.offset ?? start) - lineOf(end) > 1);
  const { trail, next } = trailOf(end);
  const late = next && /^[,;]$/.test(textOf(next)) ? trailOf(next.end) : undefined;
  return {
    leading: (apart < 0 ? above : above.slice(0, apart)).map(textOf).reverse(),
    trailing: [...trail, ...(late && !late.next ? late.trail : [])].map(textOf),
  };
}

const sameComments = (a: Comments, b: Comments): boolean => JSON.stringify(a) === JSON.stringify(b);

export const commentsOf = (node: unknown): Comments =>
  ask(node, undefined, commentsAround, sameComments) ?? { leading: [], trailing: [] };
