/** Finds, for each cell of an edited node, the slot of the original node whose place it takes. */
import type { Span } from "../parse/concrete.js";
import { isItem, isSeparator } from "../parse/entries.js";
import { breaksLine } from "./gaps.js";
import type { Cell } from "./outline.js";
import type { Slot } from "./slots.js";
import { sameValue } from "./spelling.js";

/** A search for old nodes looks at this many new ones, which keeps a large new tree linear. */
const MOST_SEARCHED = 64;

/** A node that is put into a list with an item on each line has moved there, and is not merely wrapped. */
const isInline = ({ entry }: Cell): boolean => !breaksLine(entry.list?.list?.between ?? "");

/** The old nodes that a cell stands for: its own, or else those that its new nodes have been wrapped around. */
export function spansIn(cell: Cell): Span[] {
  const spans: Span[] = [];
  const queue = [cell];
  for (const { span, shed, cells = [] } of queue) {
    if (shed) spans.push(shed);
    if (span) spans.push(span);
    else queue.push(...cells.slice(0, Math.max(0, MOST_SEARCHED - queue.length)).filter(isInline));
  }
  return spans;
}

/** Items keep their own slots. A run of others that is as long as the run that was there replaces it. */
function matchItems(items: readonly Cell[], slots: readonly Slot[]): (Slot | undefined)[] {
  const free = new Map<unknown, Slot[]>();
  for (const slot of slots.toReversed()) {
    const key = slot.span ?? slot.entry.value;
    if (!free.get(key)?.push(slot)) free.set(key, [slot]);
  }
  const take = (key: unknown): Slot | undefined => free.get(key)?.pop();
  const found = items.map(({ entry, shed, span }) => take(entry.child ? (shed ?? span) : entry.value));
  for (const [index, item] of items.entries()) {
    if (!found[index]) for (const span of spansIn(item)) found[index] ??= take(span);
  }

  const taken = new Set(found);
  const positions = new Map(found.includes(undefined) ? slots.map((slot, position) => [slot, position]) : []);
  for (let start = found.indexOf(undefined); start >= 0; ) {
    const first = (positions.get(found[start - 1] as Slot) ?? -1) + 1;
    let [end, last] = [start, first];
    while (end < found.length && !found[end]) end++;
    while (last < slots.length && !taken.has(slots[last])) last++;
    if (last - first === end - start) for (let at = start; at < end; at++) found[at] = slots[first + at - start];
    start = found.indexOf(undefined, end);
  }
  return found;
}

/** The slots for the cells of a node that is an edited copy of the one with these slots. */
export function matchSlots(cells: readonly Cell[], slots: readonly Slot[]): (Slot | undefined)[] {
  const fixed = slots.filter(({ entry }) => !entry.list);
  const items = new Map<unknown, (Slot | undefined)[]>();
  const found = cells.map(({ entry }) => {
    const { part, list } = entry;
    if (!list) return fixed.find((slot) => slot.entry.part === part);
    if (!isItem(entry)) return undefined;
    const inList = (each: Cell | Slot): boolean => each.entry.part === list;
    if (!items.has(list)) items.set(list, matchItems(cells.filter(inList), slots.filter(inList)).reverse());
    return items.get(list)?.pop();
  });
  // A separator is the one that stood before the next item.
  return cells.map(({ entry }, index) => {
    if (!isSeparator(entry)) return found[index];
    const before = slots[(found[index + 1]?.index ?? 0) - 1];
    return before?.entry.part === entry.part ? before : undefined;
  });
}

/** Whether a new node is an old one under another rule, as `a - b` is `a + b`: it has the same shape, and a hole. */
export function isRecast(cells: readonly Cell[], slots: readonly Slot[]): boolean {
  const isAlike = ({ entry }: Cell, index: number): boolean =>
    entry.part.kind === slots[index]?.entry.part.kind && !entry.list && !slots[index].entry.list;
  const isKept = ({ entry, span, shed }: Cell, index: number): boolean => {
    const slot = slots[index] as Slot;
    if (slot.span) return (shed ?? span) === slot.span;
    return entry.value !== undefined && sameValue(entry.value, slot.entry.value);
  };
  return cells.length === slots.length && cells.every(isAlike) && cells.some(isKept);
}
