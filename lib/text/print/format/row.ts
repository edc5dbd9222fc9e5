/** A text as it was parsed, as a row of pieces. The boxes of a node are made when they are asked for, and not kept. */
import type { Parsed, Span } from "../original/concrete.js";
import { type Original, withoutUnits } from "../original/elements.js";
import { type Entry, entriesOf } from "../original/entries.js";
import { NONE } from "../original/gaps.js";
import { joinLists } from "../original/joined-lists.js";
import { Box } from "../plan/boxes.js";
import { Piece } from "./pieces.js";

export class Row {
  /** One for each token that has a text, and one for the end. */
  readonly pieces: Piece[] = [];
  readonly top: Box;
  /** For each token, the number of pieces before it. */
  private readonly numbers: Int32Array;

  constructor(readonly original: Original) {
    const { text, starts, ends, terminals } = original.source;
    const { pieces } = this;
    this.numbers = new Int32Array(starts.length);
    for (let token = 0, firstHidden = 0; token < starts.length; token++) {
      this.numbers[token] = pieces.length;
      if (starts[token] === ends[token] && token < starts.length - 1) continue;
      const hidden = firstHidden < token ? terminals.slice(firstHidden, token) : NONE;
      pieces.push(new Piece(token, terminals[token] as number, hidden, text.slice(starts[token], ends[token])));
      firstHidden = token + 1;
    }
    this.top = this.boxOf(original.top.entry, 0);
  }

  private boxOf(entry: Entry, token: number): Box {
    const box = new Box(entry, undefined, undefined, false);
    box.span = entry.child && withoutUnits(entry.child as Parsed);
    box.first = this.numbers[token] as number;
    box.end = this.numbers[box.span?.to ?? token + 1] as number;
    return box;
  }

  /** The boxes of a node, without those that have no text. */
  boxesIn({ node, production, from }: Span): Box[] {
    const boxes: Box[] = [];
    let token = from;
    for (const entry of joinLists(production.form, entriesOf(this.original.language, node))) {
      const box = this.boxOf(entry, token);
      token = box.span?.to ?? token + 1;
      if (box.first < box.end) boxes.push(box);
    }
    return boxes;
  }
}
