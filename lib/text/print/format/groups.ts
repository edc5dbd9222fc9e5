/** Gives each gap of a tree the joint of its rule, and makes the groups. Some choices depend on a node's neighbours. */
import type { Compiled } from "../../parse/compiled.js";
import type { Base, Scope } from "./defaults.js";
import { type Group, newGroup, type Piece } from "./pieces.js";
import { type Cell, isNode, type NodeCell, type Row } from "./row.js";
import { type Joint, jointOf, type Slot } from "./slots.js";

/** The gap between two brackets that hold nothing. */
const EMPTY: Joint = { ...jointOf(""), kind: "fixed", role: "void" };

class Grouper {
  /** The nodes that have yet to be laid out, each with its group. */
  private readonly pending: (readonly [NodeCell, Group])[] = [];

  private readonly language: Compiled;
  private readonly pieces: readonly Piece[];

  constructor(private readonly row: Row) {
    this.language = row.original.language;
    this.pieces = row.pieces;
  }

  run(): void {
    const { top } = this.row;
    if (top.end > 0 && this.isOpen(top)) this.pending.push([top, this.open(newGroup(0, top.end, top.style.base))]);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.layOut(...next);
  }

  /** Has a group begin at the gap after its first token, or before it. */
  private open(group: Group, takesGap = false): Group {
    const piece = this.pieces[takesGap ? group.first : group.first + 1] as Piece;
    if (piece.opens) piece.opens.push(group);
    else piece.opens = [group];
    return group;
  }

  /** Whether a cell is a node that is not copied. */
  private isOpen(cell: Cell): cell is NodeCell {
    return isNode(cell) && this.pieces[cell.first]?.copy !== cell.node;
  }

  private layOut(node: NodeCell, own: Group): void {
    const { pieces } = this;
    const cells = this.row.cellsIn(node);
    const { style } = node;
    const { slots, scopes } = style;
    if (style.linesAfter > 1)
      this.space(pieces[node.end + Number(/^[,;]$/.test(pieces[node.end]?.text ?? ""))], style.linesAfter);
    const groups: (Group | undefined)[] = [own];
    let [at, level] = [0, 0];
    for (let index = 0, last = -1; index < cells.length; index++, last = at) {
      const cell = cells[index] as Cell;
      const piece = pieces[cell.first] as Piece;
      at = cell.slot;
      const slot = slots[at] as Slot;
      for (let number = 1; number < scopes.length; number++) {
        const { first, last, base, takesGap } = scopes[number] as Scope;
        if (at < first || at > last) continue;
        groups[number] ??= this.open(
          newGroup(cell.first, cell.end, base, own, takesGap ? 0 : level),
          takesGap && index > 0,
        );
        (groups[number] as Group).end = cell.end;
      }
      if (index === 0) this.lead(piece, slot.before, own);
      else {
        const inList = at === last ? slot.list : undefined;
        const joint = inList?.[cell.isItem ? "item" : "separator"] ?? (slot.opener === last ? EMPTY : slot.before);
        this.join(piece, joint, groups[joint.scope] ?? own);
        if (inList && slots.length === 1) this.breakWithOuter(piece, pieces[node.first] as Piece);
        if (joint.role === "member") this.member(piece, own, cell);
        else this.suitNeighbours(piece, slot, cells, index);
        if (style.isInfix && index === 2 && own.first === node.first && own.end === node.end)
          this.lastOperand(piece, cells);
        if (joint.kind === "hard" && !inList) level = joint.level;
      }
      if (this.isOpen(cell)) this.enter(cell, node, own, level, slot);
    }
  }

  private join(piece: Piece, joint: Joint, group: Group): void {
    piece.joint = joint;
    piece.kind = joint.kind;
    piece.level = joint.level;
    piece.group = group;
  }

  /** A hint of the formatter's own before the first thing in a node adds to the gap there, if that begins a line. */
  private lead(piece: Piece, { isOwn, hinted, level, lines }: Joint, own: Group): void {
    if (!isOwn || hinted !== "hard" || !piece.group) return;
    this.space(piece, lines);
    if (piece.kind !== "hard") return;
    piece.level += level;
    own.inset = level;
  }

  /** Puts an empty line before a piece that begins an item, if that many line ends are asked for. */
  private space(piece: Piece | undefined, lines: number): void {
    if (lines > 1 && piece?.joint.role === "item") [piece.kind, piece.lines] = ["hard", lines];
  }

  /** A node that is just a list is like a list in the rule around it: its items break with the gap before it. */
  private breakWithOuter(piece: Piece, { kind, group, level }: Piece): void {
    if (piece.kind === "soft" && piece.joint.role === "item" && kind === "soft")
      [piece.group, piece.level] = [group, level];
  }

  private endsInBracket(end: number): boolean {
    return /^[)\]]$/.test(this.pieces[end - 1]?.text ?? "");
  }

  /** The dots of a chain break together: those that a hint makes soft, and those after a bracket if there are several. */
  private member(piece: Piece, own: Group, { first }: Cell): void {
    const chain = own.chain ?? own;
    piece.group = chain;
    if (piece.kind !== "spare" || !this.endsInBracket(first)) return;
    if (chain.dot) piece.kind = chain.dot.kind = "soft";
    chain.dot = piece;
  }

  /** A lone operator after a bracket breaks only if it must, as in `) == 0`. */
  private lastOperand(piece: Piece, cells: readonly Cell[]): void {
    const [left, right] = [cells[0] as Cell, cells.at(-1)];
    const isLone = cells.length === 3 && !left.style?.isInfix && !right?.style?.isInfix;
    if (isLone && piece.kind === "soft" && piece.joint.hinted === "plain" && this.endsInBracket(left.end))
      piece.kind = "fill";
  }

  private suitNeighbours(piece: Piece, slot: Slot, cells: readonly Cell[], index: number): void {
    const { kind, joint } = piece;
    if (kind === "hard") return;
    const [previous, cell] = [cells[index - 1] as Cell, cells[index] as Cell];
    const isHinted = joint.hinted === "soft" && joint.scope === 0 && joint.flat !== "";
    if (!slot.list && (isHinted || kind !== "soft") && cell.style?.isBlock) {
      // A block stays beside what leads to it, or below that if a comment comes between.
      piece.kind = "fixed";
      if (kind !== "fluid" && joint.hinted !== "fixed") piece.level = 0;
    } else if (joint.role === "keyword" && (isHinted || kind === "fill")) {
      // As in `} else {`.
      if (previous.style?.isBlock || (!isHinted && cells[index + 1]?.style?.isBlock)) piece.kind = "fixed";
      piece.since = previous.first;
    } else if (kind === "fill" && joint.role === "item") {
      piece.since = (previous.isItem ? previous : (cells[index - 2] ?? previous)).first;
    } else if (kind === "fluid" && cell.style?.base === "loose") piece.kind = "fill";
    else if (joint.role === "closer" && joint.hinted === "plain" && this.isOneToken(previous, piece)) {
      // Breaking `a[i]` gains little.
      piece.kind = (this.pieces[previous.first] as Piece).kind = "spare";
    }
  }

  /** Whether a cell is one token, which is in no list, and all that the brackets which a piece closes hold. */
  private isOneToken({ first, end, isItem }: Cell, closer: Piece): boolean {
    const { joint, kind } = this.pieces[first] as Piece;
    return (
      !isItem && end === first + 1 && closer.group?.first === first - 1 && kind === "soft" && joint.hinted === "plain"
    );
  }

  /** A chain of operators of one level is one group, and so is one of `else if`. */
  private continues(cell: NodeCell, parent: NodeCell): boolean {
    if (cell.first !== parent.first && cell.end !== parent.end) return false;
    const [inner, outer] = [cell.node.production, parent.node.production];
    if (parent.style.isInfix) {
      const isLevel = inner.rank === outer.rank && inner.form.nonterminal === outer.form.nonterminal;
      return isLevel && cell.style.isInfix;
    }
    if (inner.form !== outer.form || cell.first === parent.first || cell.isItem) return false;
    const [keyword, piece] = [this.pieces[cell.first - 1] as Piece, this.pieces[cell.first] as Piece];
    const { role, hinted } = piece.joint;
    if (role !== "body" && (hinted === "plain" || piece.level === 0)) return true;
    const isChain =
      piece.kind !== "hard" &&
      keyword.joint.role === "keyword" &&
      (role === "body" || keyword.joint.hinted !== "plain");
    if (isChain) piece.kind = "fixed";
    return isChain;
  }

  private baseOf(cell: NodeCell, parent: NodeCell, slot: Slot): Base {
    const { isBlock, base } = cell.style;
    // A block is indented as the node around it, wherever that node's last line has come to.
    if (isBlock) return "node";
    if (base !== "loose") return base;
    // The operands of a condition line up, which tells them from the body. A line of its own needs no such mark.
    if (slot.isHead && !slot.list) return "column";
    return cell.first === parent.first || slot.list || parent.style.isInfix ? "hanging" : "loose";
  }

  private sortOf({ node }: NodeCell): unknown {
    return this.language.made.get(node.production.form.nonterminal);
  }

  private enter(cell: NodeCell, parent: NodeCell, outer: Group, level: number, slot: Slot): void {
    const { slots, linesAfter } = cell.style;
    if (cell.end === cell.first + 1 && linesAfter === 1 && !slots.some(({ before }) => before.isOwn)) return;
    if (this.continues(cell, parent)) {
      this.pending.push([cell, outer]);
      return;
    }
    const group = newGroup(cell.first, cell.end, this.baseOf(cell, parent, slot), outer, level);
    if (cell.first === parent.first && this.sortOf(cell) === this.sortOf(parent) && !parent.style.isInfix)
      group.chain = outer.chain ?? outer;
    this.pending.push([cell, this.open(group)]);
  }
}

export const addGroups = (row: Row): void => new Grouper(row).run();
