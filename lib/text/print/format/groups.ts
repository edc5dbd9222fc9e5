/** Gives each gap of a tree the joint of its rule, and makes the groups. Some choices depend on a node's neighbours. */
import type { Compiled } from "../../parse/compiled.js";
import type { Span } from "../original/concrete.js";
import { type Entry, isItem } from "../original/entries.js";
import type { Box } from "../plan/boxes.js";
import { type Base, type Scope, type Style, styleOf } from "./defaults.js";
import { Group, type Piece } from "./pieces.js";
import type { Row } from "./row.js";
import { type Joint, jointOf, type Slot } from "./slots.js";

/** The gap between two brackets that hold nothing. */
const EMPTY: Joint = { ...jointOf(""), kind: "fixed", role: "void" };

/** The part whose slot an entry is in. An optional last separator has a slot of its own. */
const partOf = ({ part, list }: Entry): unknown => (part === list?.list?.separator ? list : part);

const productionOf = (box: Box): Span["production"] => (box.span as Span).production;

class Grouper {
  /** The nodes that have yet to be laid out, each with its group. */
  private readonly pending: (readonly [Box, Group])[] = [];

  private readonly language: Compiled;
  private readonly pieces: readonly Piece[];

  constructor(private readonly row: Row) {
    this.language = row.original.language;
    this.pieces = row.pieces;
  }

  run(): void {
    const { top } = this.row;
    if (top.end > 0 && this.isOpen(top))
      this.pending.push([top, this.open(new Group(0, this.styleOf(top)?.base ?? "line"), top.end)]);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.layOut(...next);
  }

  /** Has a group begin at the gap after its first token, or before it. */
  private open(group: Group, end: number, takesGap = false): Group {
    const piece = this.pieces[takesGap ? group.first : group.first + 1] as Piece;
    if (piece.opens) piece.opens.push(group);
    else piece.opens = [group];
    group.end = end;
    return group;
  }

  /** Whether a box is a node that is not copied. */
  private isOpen({ span, first }: Box): boolean {
    return span !== undefined && this.pieces[first]?.copy !== span;
  }

  private styleOf(box: Box | undefined): Style | undefined {
    return box?.span && styleOf(this.language, productionOf(box));
  }

  private isBlock(box: Box | undefined): boolean {
    return this.styleOf(box)?.isBlock ?? false;
  }

  private layOut(node: Box, own: Group): void {
    const { pieces } = this;
    const boxes = this.row.boxesIn(node.span as Span);
    const isRoot = node.first === 0 && node.end === pieces.length - 1;
    const style = styleOf(this.language, productionOf(node), isRoot);
    const { slots, scopes } = style;
    if (style.linesAfter > 1)
      this.space(pieces[node.end + Number(/^[,;]$/.test(pieces[node.end]?.text ?? ""))], style.linesAfter);
    const groups: (Group | undefined)[] = [own];
    let [at, level] = [0, 0];
    for (let index = 0, last = -1; index < boxes.length; index++, last = at) {
      const box = boxes[index] as Box;
      const piece = pieces[box.first] as Piece;
      while ((slots[at] as Slot).part !== partOf(box.entry)) at++;
      const slot = slots[at] as Slot;
      for (let number = 1; number < scopes.length; number++) {
        const { first, last, base, takesGap } = scopes[number] as Scope;
        if (at < first || at > last) continue;
        groups[number] ??= this.open(
          new Group(box.first, base, own, takesGap ? 0 : level),
          box.end,
          takesGap && index > 0,
        );
        (groups[number] as Group).end = box.end;
      }
      if (index === 0) this.lead(piece, slot.before, own);
      else {
        const inList = at === last ? slot.list : undefined;
        const joint =
          inList?.[isItem(box.entry) ? "item" : "separator"] ?? (slot.opener === last ? EMPTY : slot.before);
        this.join(piece, joint, groups[joint.scope] ?? own);
        if (inList && slots.length === 1) this.breakWithOuter(piece, pieces[node.first] as Piece);
        if (joint.role === "member") this.member(piece, own, box);
        else this.suitNeighbours(piece, slot, boxes, index);
        if (style.isInfix && index === 2 && own.first === node.first && own.end === node.end)
          this.lastOperand(piece, boxes);
        if (joint.kind === "hard" && !inList) level = joint.level;
      }
      if (this.isOpen(box)) this.enter(box, node, own, level, slot);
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
  private member(piece: Piece, { chain }: Group, { first }: Box): void {
    piece.group = chain;
    if (piece.kind !== "spare" || !this.endsInBracket(first)) return;
    if (chain.dot) piece.kind = chain.dot.kind = "soft";
    chain.dot = piece;
  }

  /** A lone operator after a bracket breaks only if it must, as in `) == 0`. */
  private lastOperand(piece: Piece, boxes: readonly Box[]): void {
    const [left, right] = [boxes[0] as Box, boxes.at(-1)];
    const isLone = boxes.length === 3 && !this.styleOf(left)?.isInfix && !this.styleOf(right)?.isInfix;
    if (isLone && piece.kind === "soft" && piece.joint.hinted === "plain" && this.endsInBracket(left.end))
      piece.kind = "fill";
  }

  private suitNeighbours(piece: Piece, slot: Slot, boxes: readonly Box[], index: number): void {
    const { kind, joint } = piece;
    if (kind === "hard") return;
    const [previous, box] = [boxes[index - 1] as Box, boxes[index] as Box];
    const isHinted = joint.hinted === "soft" && joint.scope === 0 && joint.flat !== "";
    if (!slot.list && (isHinted || kind !== "soft") && this.isBlock(box)) {
      // A block stays beside what leads to it, or below that if a comment comes between.
      piece.kind = "fixed";
      if (kind !== "fluid" && joint.hinted !== "fixed") piece.level = 0;
    } else if (joint.role === "keyword" && (isHinted || kind === "fill")) {
      // As in `} else {`.
      if (this.isBlock(previous) || (!isHinted && this.isBlock(boxes[index + 1]))) piece.kind = "fixed";
      piece.since = previous.first;
    } else if (kind === "fill" && joint.role === "item") {
      piece.since = (isItem(previous.entry) ? previous : (boxes[index - 2] ?? previous)).first;
    } else if (kind === "fluid" && this.styleOf(box)?.base === "loose") piece.kind = "fill";
    else if (joint.role === "closer" && joint.hinted === "plain" && this.isOneToken(previous, piece)) {
      // Breaking `a[i]` gains little.
      piece.kind = (this.pieces[previous.first] as Piece).kind = "spare";
    }
  }

  /** Whether a box is one token, which is in no list, and all that the brackets which a piece closes hold. */
  private isOneToken({ first, end, entry }: Box, closer: Piece): boolean {
    const { joint, kind } = this.pieces[first] as Piece;
    return (
      !entry.list &&
      end === first + 1 &&
      closer.group?.first === first - 1 &&
      kind === "soft" &&
      joint.hinted === "plain"
    );
  }

  /** A chain of operators of one level is one group, and so is one of `else if`. */
  private continues(box: Box, parent: Box): boolean {
    if (box.first !== parent.first && box.end !== parent.end) return false;
    const [inner, outer] = [productionOf(box), productionOf(parent)];
    if (this.styleOf(parent)?.isInfix) {
      const isLevel = inner.rank === outer.rank && inner.form.nonterminal === outer.form.nonterminal;
      return isLevel && (this.styleOf(box)?.isInfix ?? false);
    }
    if (inner.form !== outer.form || box.first === parent.first || box.entry.list) return false;
    const [keyword, piece] = [this.pieces[box.first - 1] as Piece, this.pieces[box.first] as Piece];
    const { role, hinted } = piece.joint;
    if (role !== "body" && (hinted === "plain" || piece.level === 0)) return true;
    const isChain =
      piece.kind !== "hard" &&
      keyword.joint.role === "keyword" &&
      (role === "body" || keyword.joint.hinted !== "plain");
    if (isChain) piece.kind = "fixed";
    return isChain;
  }

  private baseOf(box: Box, parent: Box, slot: Slot): Base {
    const { isBlock, base } = this.styleOf(box) as Style;
    // A block is indented as the node around it, wherever that node's last line has come to.
    if (isBlock) return "node";
    if (base !== "loose") return base;
    // The operands of a condition line up, which tells them from the body. A line of its own needs no such mark.
    if (slot.isHead && !slot.list) return "column";
    return box.first === parent.first || slot.list || this.styleOf(parent)?.isInfix ? "hanging" : "loose";
  }

  private enter(box: Box, parent: Box, outer: Group, level: number, slot: Slot): void {
    const { slots, linesAfter } = this.styleOf(box) as Style;
    if (box.end === box.first + 1 && linesAfter === 1 && !slots.some(({ before }) => before.isOwn)) return;
    if (this.continues(box, parent)) {
      this.pending.push([box, outer]);
      return;
    }
    const group = new Group(box.first, this.baseOf(box, parent, slot), outer, level);
    const sortOf = (each: Box): unknown => this.language.made.get(productionOf(each).form.nonterminal);
    if (box.first === parent.first && sortOf(box) === sortOf(parent) && !this.styleOf(parent)?.isInfix)
      group.chain = outer.chain;
    this.pending.push([box, this.open(group, box.end)]);
  }
}

export const addGroups = (row: Row): void => new Grouper(row).run();
