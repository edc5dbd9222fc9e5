/**
 * The text to lay out, as a row of pieces: each token with the gap before it. Groups are stretches of that row. Both are
 * plain objects, which the engine learns to allocate as long-lived; instances of a class would each be copied twice.
 */
import type { Range } from "../original/concrete.js";
import type { Base } from "./defaults.js";
import type { Remarks } from "./remarks.js";
import { type Joint, jointOf, type Kind } from "./slots.js";

/** Pieces whose soft gaps break all or none, and whose lines are indented from one place. */
export interface Group {
  /** Its tokens are those from the number `first` up to, and without, `end`. */
  readonly first: number;
  end: number;
  readonly base: Base;
  /** With the base `node`: the group whose indentation it takes, and how many levels further in. */
  readonly outer: Group | undefined;
  readonly level: number;
  /** Whether any of its gaps is soft, or a fill. */
  isSoft: boolean;
  /** How many levels in from its surroundings the node has asked for its first line to be. */
  inset: number;
  /** In `a.b().c()`: the group of the whole, and in that group a dot that comes after a bracket. */
  chain: Group | undefined;
  dot: Piece | undefined;
  /** `fit.ts` fills it in. */
  indentation: string;
}

export function newGroup(first: number, end: number, base: Base, outer?: Group, level = 0): Group {
  return { first, end, base, outer, level, isSoft: false, inset: 0, chain: undefined, dot: undefined, indentation: "" };
}

export interface Piece {
  /** The number of its first token in the original, and that token's terminal. */
  readonly token: number;
  readonly terminal: number;
  /** The terminals of layout in its gap. */
  readonly hidden: readonly number[];
  /** The token, or all of a copy. It is empty inside a copy, and where the next gap's hint writes the token. */
  text: string;
  /** The node that begins here, if it is left as it is. */
  copy: Range | undefined;

  // What the rules say, which `groups.ts` fills in.
  joint: Joint;
  kind: Kind;
  level: number;
  group: Group | undefined;
  /** The groups that begin with this gap, the outer first. */
  opens: Group[] | undefined;
  /** A `fill` breaks too if a line has ended since the piece with this number. */
  since: number | undefined;

  // What the text says, which `reading.ts` fills in.
  /** The gap's text when it is flat, with its comments. */
  flat: string;
  /** The number of line ends when it breaks. */
  lines: number;
  keepsBlank: boolean;
  remarks: Remarks | undefined;
  /** Where indentation makes blocks and a line ends here: the number of blocks that are open. */
  depth: number | undefined;
  /** Whether its text is the lines that a token's `format` gave, which have yet to be indented. */
  hasLines: boolean;

  // What `fit.ts` and `columns.ts` decide.
  /** The indentation of the token, if it begins a line. */
  indentation: string | undefined;
  /** The column at which the gap begins. */
  column: number;
  /** How many more spaces a tab takes. */
  padding: number;
}

/** The gap of the first piece, and of the last, which is the end of the text and has no token. */
const EDGE: Joint = { ...jointOf("\n"), keepsBlank: true };

export const newPiece = (token: number, terminal: number, hidden: readonly number[], text: string): Piece => ({
  token,
  terminal,
  hidden,
  text,
  copy: undefined,
  joint: EDGE,
  kind: "hard",
  level: 0,
  group: undefined,
  opens: undefined,
  since: undefined,
  flat: "",
  lines: 1,
  keepsBlank: false,
  remarks: undefined,
  depth: undefined,
  hasLines: false,
  indentation: undefined,
  column: 0,
  padding: 0,
});
