/** Decides what each box inherits from the original text: an element, the space before it, and comments. */

import { isItem } from "../../parse/entries.js";
import type { Element, Original } from "../original/elements.js";
import { breaksLine, type Remark } from "../original/gaps.js";
import { assignComments } from "./comments.js";
import { isRecast, matchElements, spansIn } from "./matching.js";
import type { Box } from "./outline.js";

/** The space before an item of a list: that of its own element or of a neighbour. With none, the hint applies. */
function itemSpace(own: Element | undefined, near: Element | undefined, old: readonly Element[]): string | undefined {
  const [first, second] = old;
  if (second) return (own && own !== first ? own : near && near !== first ? near : second).gap?.space;
  return breaksLine(first?.gap?.space ?? "") ? first?.gap?.space : undefined;
}

function inheritSpaces(boxes: readonly Box[], elements: readonly Element[]): void {
  let old: readonly Element[] = [];
  let near: Element | undefined;
  for (const [index, box] of boxes.entries()) {
    const { entry, element } = box;
    const previous = boxes[index - 1]?.entry.list;
    if (entry.list && entry.list !== previous) {
      old = elements.filter((each) => each.entry.part === entry.list);
      box.space = old[0]?.gap?.space;
    } else if (isItem(entry)) {
      box.space = itemSpace(element, near, old);
    } else if (entry.list) {
      box.space = (element ?? elements[(old[1]?.index ?? 0) - 1])?.gap?.space;
    } else {
      // After a list that was empty, `{}` gives way to the hints' lines.
      const wasOnOneLine = previous && old.length === 0 && !breaksLine(element?.gap?.space ?? "");
      box.space = wasOnOneLine ? undefined : element?.gap?.space;
    }
    if (isItem(entry)) near = element ?? (entry.list === previous ? near : undefined);
  }
}

/** Notes stay before their element. If it is gone they pass to the next, and those before a list stay before it. */
function inheritNotes(parent: Box, boxes: readonly Box[], elements: readonly Element[]): void {
  if (!elements.some(({ gap }) => gap?.notes.length)) return;
  const heirs = new Map(boxes.map((box) => [box.element, box]));
  let notes: Remark[] = [];
  let space: string | undefined;
  for (const element of elements) {
    const { gap, entry, index } = element;
    if (gap?.notes.length) [notes, space] = [notes.concat(gap.notes), gap.space];
    const opensList = entry.list && elements[index - 1]?.entry.list !== entry.list;
    const heir = opensList ? boxes.find((box) => box.entry.list === entry.list) : heirs.get(element);
    if (!heir || notes.length === 0) continue;
    heir.notes = [...heir.notes, ...notes];
    if (isItem(heir.entry)) heir.space = space;
    notes = [];
  }
  parent.lastNotes = notes;
}

/** Gives each box its element, and returns them all. */
function assignElements(original: Original, top: Box): readonly Box[] {
  const all = [top];
  for (const parent of all) {
    const { span, element, boxes } = parent;
    if (!boxes) continue;
    for (const box of boxes) all.push(box);
    const replaced = element?.span && !span && !spansIn(parent).includes(element.span) ? element.span : undefined;
    const base = span ?? replaced;
    const elements = base ? original.elementsIn(base) : [];
    if (!span && !isRecast(boxes, elements)) continue;
    const found = span ? matchElements(boxes, elements) : elements;
    for (const [index, box] of boxes.entries()) box.element = found[index];
    inheritSpaces(boxes, elements);
    inheritNotes(parent, boxes, elements);
  }
  return all;
}

/** Fills in the boxes under `top`. */
export function plan(original: Original, top: Box): void {
  top.element = original.top;
  assignComments(original, assignElements(original, top));
}
