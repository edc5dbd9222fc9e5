/** Decides which cell prints the comments of each slot of the original text. */
import type { Span } from "../parse/concrete.js";
import { isItem } from "../parse/entries.js";
import { NONE } from "./gaps.js";
import { spansIn } from "./matching.js";
import type { Cell } from "./outline.js";
import { type Comments, isBareList, NO_COMMENTS, type Original, type Slot } from "./slots.js";

const join = (outer: Comments, inner: Comments): Comments => ({
  lead: [...outer.lead, ...inner.lead],
  trail: [...inner.trail, ...outer.trail],
  late: [...inner.late, ...outer.late],
});

function attach(cell: Cell, comments: Comments): void {
  cell.comments = cell.comments === NO_COMMENTS ? comments : join(comments, cell.comments);
}

/** The cell that prints each old node. Of several, it is the one that has stayed in its slot. */
function cellsBySpan(cells: readonly Cell[]): ReadonlyMap<Span | undefined, Cell> {
  const bySpan = new Map<Span | undefined, Cell>();
  for (const cell of cells) {
    const home = cell.shed ?? cell.span;
    if (home && (!bySpan.has(home) || cell.slot?.span === home)) bySpan.set(home, cell);
  }
  return bySpan;
}

/**
 * The cell for the comments after a slot that has gone to `cell`. They follow the part that was on their line, such as
 * an `else` branch, if that has moved; and there is none if that part has been removed from its node.
 */
function trailingCell(cell: Cell, edge: readonly Slot[], bySpan: ReadonlyMap<unknown, Cell>): Cell | undefined {
  const depth = edge.findLastIndex(({ span }) => bySpan.has(span));
  const holder = bySpan.get(edge[depth]?.span) ?? cell;
  const [part, { span, cells }] = [edge[depth + 1], holder];
  const isRemoved = part?.entry.part.group !== undefined && span && cells?.every(({ slot }) => slot !== part);
  return isRemoved && cells?.some(({ slot }) => slot) ? undefined : holder;
}

/**
 * The comments of a slot are printed once. They stay if what they describe is still in the slot; otherwise they go
 * where it went; and if it is nowhere, they pass to what replaced it.
 */
export function assignComments(original: Original, cells: readonly Cell[]): void {
  const given = new Set<Slot>();
  let bySpan: ReadonlyMap<Span | undefined, Cell> | undefined;
  function give(cell: Cell, slot: Slot | undefined): void {
    if (!slot || slot.comments === NO_COMMENTS || given.has(slot) || (slot.span && isBareList(slot.span))) return;
    given.add(slot);
    const edge = cell.span && cell.span === slot.span && !cell.cells ? NONE : original.lastLineOf(slot);
    if (edge.length > 0) bySpan ??= cellsBySpan(cells);
    const last = bySpan && edge.length > 0 ? trailingCell(cell, edge, bySpan) : cell;
    if (last === cell) attach(cell, slot.comments);
    else attach(cell, { ...NO_COMMENTS, lead: slot.comments.lead });
    if (last && last !== cell) attach(last, { ...slot.comments, lead: NONE });
  }

  const commented = cells.filter(({ slot }) => slot && slot.comments !== NO_COMMENTS);
  for (const cell of commented) if (!cell.slot?.span || spansIn(cell).includes(cell.slot.span)) give(cell, cell.slot);
  for (const cell of cells) {
    const { span, shed, slot } = cell;
    const home = shed ?? span;
    if (home && home !== slot?.span) give(cell, original.slotOf(home));
    if (shed && span) give(cell, original.slotOf(span));
  }
  for (const cell of cells) if (cell.shed) for (const slot of original.slotsIn(cell.shed)) give(cell, slot);
  for (const cell of commented) {
    const { span, entry } = cell;
    const { from, to } = cell.slot as Slot;
    const isOtherItem = isItem(entry) && span && (span.from < from || span.to > to);
    if (!isOtherItem) give(cell, cell.slot);
  }
  // A comment above a separator is about the next item, which keeps it if the separator has gone.
  for (const cell of cells) {
    const home = cell.shed ?? cell.span;
    give(cell, (home && home !== cell.slot?.span ? original.slotOf(home) : cell.slot)?.separator);
  }
}
