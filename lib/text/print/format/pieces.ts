/** The text to lay out, as a row of pieces: each token with the gap before it. Groups are stretches of that row. */
import type { Span } from "../original/concrete.js";
import type { Base } from "./defaults.js";
import type { Remarks } from "./remarks.js";
import { type Joint, jointOf, type Kind } from "./slots.js";

/** Pieces whose soft gaps break all or none, and whose lines are indented from one place. */
export class Group {
  /** Its tokens are those from the number `first` up to, and without, `end`. */
  end: number;
  /** Whether any of its gaps is soft, or a fill. */
  isSoft = false;
  /** How many levels in from its surroundings the node has asked for its first line to be. */
  inset = 0;
  /** In `a.b().c()`: the group of the whole, and in that group a dot that comes after a bracket. */
  chain: Group = this;
  dot: Piece | undefined = undefined;
  /** `fit.ts` fills it in. */
  indentation = "";

  constructor(
    readonly first: number,
    readonly base: Base,
    /** With the base `node`: the group whose indentation it takes, and how many levels further in. */
    readonly outer?: Group,
    readonly level = 0,
  ) {
    this.end = first;
  }
}

/** The gap of the first piece, and of the last, which is the end of the text and has no token. */
const EDGE: Joint = { ...jointOf("\n"), keepsBlank: true };

export class Piece {
  // What the rules say, which `groups.ts` fills in.
  joint: Joint = EDGE;
  kind: Kind = "hard";
  level = 0;
  group: Group | undefined = undefined;
  /** The groups that begin with this gap, the outer first. */
  opens: Group[] | undefined = undefined;
  /** A `fill` breaks too if a line has ended since the piece with this number. */
  since: number | undefined = undefined;

  // What the text says, which `reading.ts` fills in.
  /** The gap's text when it is flat, with its comments. */
  flat = "";
  /** The number of line ends when it breaks. */
  lines = 1;
  keepsBlank = false;
  remarks: Remarks | undefined = undefined;
  /** Where indentation makes blocks and a line ends here: the number of blocks that are open. */
  depth: number | undefined = undefined;
  /** Whether its text is the lines that a token's `format` gave, which have yet to be indented. */
  hasLines = false;

  /** The node that begins here, if it is left as it is. */
  copy: Span | undefined = undefined;

  // What `fit.ts` and `columns.ts` decide.
  /** The indentation of the token, if it begins a line. */
  indentation: string | undefined = undefined;
  /** The column at which the gap begins. */
  column = 0;
  /** How many more spaces a tab takes. */
  padding = 0;

  constructor(
    /** The number of its first token in the original, and that token's terminal. */
    readonly token: number,
    readonly terminal: number,
    /** The terminals of layout in its gap. */
    readonly hidden: readonly number[],
    /** The token, or all of a copy. It is empty inside a copy, and where the next gap's hint writes the token. */
    public text: string,
  ) {}
}
