/** Decides what each cell inherits from the original text: a slot, the space before it, and comments. */

import { isItem } from "../parse/entries.js";
import { assignComments } from "./comments.js";
import { breaksLine, type Remark } from "./gaps.js";
import { isRecast, matchSlots, spansIn } from "./matching.js";
import type { Cell } from "./outline.js";
import type { Original, Slot } from "./slots.js";

/** The space before an item of a list: that of its own slot or of a neighbour. With none, the hint applies. */
function itemSpace(own: Slot | undefined, near: Slot | undefined, old: readonly Slot[]): string | undefined {
  const [first, second] = old;
  if (second) return (own && own !== first ? own : near && near !== first ? near : second).gap?.space;
  return breaksLine(first?.gap?.space ?? "") ? first?.gap?.space : undefined;
}

function inheritSpaces(cells: readonly Cell[], slots: readonly Slot[]): void {
  let old: readonly Slot[] = [];
  let near: Slot | undefined;
  for (const [index, cell] of cells.entries()) {
    const { entry, slot } = cell;
    const previous = cells[index - 1]?.entry.list;
    if (entry.list && entry.list !== previous) {
      old = slots.filter((each) => each.entry.part === entry.list);
      cell.space = old[0]?.gap?.space;
    } else if (isItem(entry)) {
      cell.space = itemSpace(slot, near, old);
    } else if (entry.list) {
      cell.space = (slot ?? slots[(old[1]?.index ?? 0) - 1])?.gap?.space;
    } else {
      // After a list that was empty, `{}` gives way to the hints' lines.
      const wasOnOneLine = previous && old.length === 0 && !breaksLine(slot?.gap?.space ?? "");
      cell.space = wasOnOneLine ? undefined : slot?.gap?.space;
    }
    if (isItem(entry)) near = slot ?? (entry.list === previous ? near : undefined);
  }
}

/** Notes stay before their slot. If it is gone they pass to the next, and those before a list stay before it. */
function inheritNotes(parent: Cell, cells: readonly Cell[], slots: readonly Slot[]): void {
  if (!slots.some(({ gap }) => gap?.notes.length)) return;
  const heirs = new Map(cells.map((cell) => [cell.slot, cell]));
  let notes: Remark[] = [];
  let space: string | undefined;
  for (const slot of slots) {
    const { gap, entry, index } = slot;
    if (gap?.notes.length) [notes, space] = [notes.concat(gap.notes), gap.space];
    const opensList = entry.list && slots[index - 1]?.entry.list !== entry.list;
    const heir = opensList ? cells.find((cell) => cell.entry.list === entry.list) : heirs.get(slot);
    if (!heir || notes.length === 0) continue;
    heir.notes = [...heir.notes, ...notes];
    if (isItem(heir.entry)) heir.space = space;
    notes = [];
  }
  parent.lastNotes = notes;
}

/** Gives each cell its slot, and returns them all. */
function assignSlots(original: Original, top: Cell): readonly Cell[] {
  const all = [top];
  for (const parent of all) {
    const { span, slot, cells } = parent;
    if (!cells) continue;
    for (const cell of cells) all.push(cell);
    const replaced = slot?.span && !span && !spansIn(parent).includes(slot.span) ? slot.span : undefined;
    const base = span ?? replaced;
    const slots = base ? original.slotsIn(base) : [];
    if (!span && !isRecast(cells, slots)) continue;
    const found = span ? matchSlots(cells, slots) : slots;
    for (const [index, cell] of cells.entries()) cell.slot = found[index];
    inheritSpaces(cells, slots);
    inheritNotes(parent, cells, slots);
  }
  return all;
}

/** Fills in the cells under `top`. */
export function plan(original: Original, top: Cell): void {
  top.slot = original.top;
  assignComments(original, assignSlots(original, top));
}
