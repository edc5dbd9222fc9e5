/** A text as it was parsed, as a row of pieces. The cells of a node are made when they are asked for, and not kept. */
import type { Part } from "../../define/template.js";
import { isUnit } from "../original/concrete.js";
import { NONE } from "../original/gaps.js";
import type { OriginalText } from "../original/text.js";
import { type Style, styleOf } from "./defaults.js";
import { newPiece, type Piece } from "./pieces.js";
import type { Slot } from "./slots.js";
import type { Step } from "./trace.js";

/** A token or a node: the pieces from the number `first` up to, and without, `end`. */
export interface Cell {
  readonly first: number;
  readonly end: number;
  /** The number of its slot in the node around it, and whether it is an item of a list there. */
  readonly slot: number;
  readonly isItem: boolean;
  /** The node, without wrappers that have no tokens, and how it is laid out. */
  readonly node: Step | undefined;
  readonly style: Style | undefined;
}

export interface NodeCell extends Cell {
  readonly node: Step;
  readonly style: Style;
}

export const isNode = (cell: Cell | undefined): cell is NodeCell => cell?.node !== undefined;

export class Row {
  /** One for each token that has a text, and one for the end. */
  readonly pieces: Piece[] = [];
  readonly top: NodeCell;
  /** For each token, the number of pieces before it. */
  private readonly numbers: Int32Array;

  constructor(
    readonly original: OriginalText,
    root: Step,
  ) {
    const { text, starts, ends, terminals } = original.source;
    const { pieces } = this;
    this.numbers = new Int32Array(starts.length);
    for (let token = 0, firstHidden = 0; token < starts.length; token++) {
      this.numbers[token] = pieces.length;
      if (starts[token] === ends[token] && token < starts.length - 1) continue;
      const hidden = firstHidden < token ? terminals.slice(firstHidden, token) : NONE;
      pieces.push(newPiece(token, terminals[token] as number, hidden, text.slice(starts[token], ends[token])));
      firstHidden = token + 1;
    }
    this.top = this.cellOf(root, 0, 0, false) as NodeCell;
  }

  private cellOf(child: Step | undefined, token: number, slot: number, isItem: boolean): Cell {
    let node = child;
    while (node && isUnit(node.production.form)) node = node.holes[0] as Step;
    const first = this.numbers[token] as number;
    const end = this.numbers[node?.to ?? token + 1] as number;
    const style = node && styleOf(this.original.language, node.production, end - first === this.pieces.length - 1);
    return { first, end, slot, isItem, node, style };
  }

  /** The cells of a node, without those that have no text. */
  cellsIn({ node: { production, holes, from }, style: { slots } }: NodeCell): Cell[] {
    const cells: Cell[] = [];
    let token = from;
    let at = 0;
    const add = (child: Step | undefined, isItem: boolean): void => {
      const cell = this.cellOf(child, token, at, isItem);
      token = child?.to ?? token + 1;
      if (cell.first < cell.end) cells.push(cell);
    };
    for (const part of production.parts as readonly Part[]) {
      if (slots[at + 1]?.start === part) at++;
      if (part.kind === "literal") {
        add(undefined, false);
        continue;
      }
      const { holdsNodes, list } = slots[at] as Slot;
      const value = holes[part.index];
      if (!part.list) add(holdsNodes ? (value as Step) : undefined, list !== undefined);
      else {
        for (const [index, item] of (value as Step[]).entries()) {
          if (index > 0 && part.list.separator) add(undefined, false);
          add(holdsNodes ? item : undefined, true);
        }
      }
    }
    return cells;
  }
}
