/** Finds, for each box of an edited node, the element of the original node whose place it takes. */

import type { Span } from "../original/concrete.js";
import type { Element, Original } from "../original/elements.js";
import { isItem, isSeparator } from "../original/entries.js";
import { breaksLine } from "../original/gaps.js";
import { sameValue } from "../spelling.js";
import { type Box, isSameToken } from "./boxes.js";

/** A search for old nodes looks at this many new ones, which keeps a large new tree linear. */
const MOST_SEARCHED = 64;

/** A node that is put into a list with an item on each line has moved there, and is not merely wrapped. */
const isInline = ({ entry }: Box): boolean => !breaksLine(entry.list?.list?.between ?? "");

/** The old nodes that a box stands for: its own, or else those that its new nodes have been wrapped around. */
export function spansIn(box: Box): Span[] {
  const spans: Span[] = [];
  const queue = [box];
  for (const { span, shed, boxes = [] } of queue) {
    if (shed) spans.push(shed);
    if (span) spans.push(span);
    else queue.push(...boxes.slice(0, Math.max(0, MOST_SEARCHED - queue.length)).filter(isInline));
  }
  return spans;
}

/** Items keep their own elements. A run of others that is as long as the run that was there replaces it. */
function matchItems(items: readonly Box[], elements: readonly Element[]): (Element | undefined)[] {
  const free = new Map<unknown, Element[]>();
  for (const element of elements.toReversed()) {
    const key = element.span ?? element.entry.value;
    if (!free.get(key)?.push(element)) free.set(key, [element]);
  }
  const take = (key: unknown): Element | undefined => free.get(key)?.pop();
  const found = items.map(({ entry, shed, span }) => take(entry.child ? (shed ?? span) : entry.value));
  for (const [index, item] of items.entries()) {
    if (!found[index]) for (const span of spansIn(item)) found[index] ??= take(span);
  }

  const taken = new Set(found);
  const positions = new Map(found.includes(undefined) ? elements.map((element, position) => [element, position]) : []);
  for (let start = found.indexOf(undefined); start >= 0; ) {
    const first = (positions.get(found[start - 1] as Element) ?? -1) + 1;
    let [end, last] = [start, first];
    while (end < found.length && !found[end]) end++;
    while (last < elements.length && !taken.has(elements[last])) last++;
    if (last - first === end - start) for (let at = start; at < end; at++) found[at] = elements[first + at - start];
    start = found.indexOf(undefined, end);
  }
  return found;
}

/** The elements for the boxes of a node that is an edited copy of the one with these elements. */
function matchElements(boxes: readonly Box[], elements: readonly Element[]): (Element | undefined)[] {
  const fixed = elements.filter(({ entry }) => !entry.list);
  const items = new Map<unknown, (Element | undefined)[]>();
  const found = boxes.map(({ entry }) => {
    const { part, list } = entry;
    if (!list) return fixed.find((element) => element.entry.part === part);
    if (!isItem(entry)) return undefined;
    const inList = (each: Box | Element): boolean => each.entry.part === list;
    if (!items.has(list)) items.set(list, matchItems(boxes.filter(inList), elements.filter(inList)).reverse());
    return items.get(list)?.pop();
  });
  // A separator is the one that stood before the next item.
  return boxes.map(({ entry }, index) => {
    if (!isSeparator(entry)) return found[index];
    const before = elements[(found[index + 1]?.index ?? 0) - 1];
    return before?.entry.part === entry.part ? before : undefined;
  });
}

/** Whether a new node is an old one under another rule, as `a - b` is `a + b`: it has the same shape, and keeps a hole; or, having none, a token. */
function isRecast(boxes: readonly Box[], elements: readonly Element[]): boolean {
  const isAlike = ({ entry }: Box, index: number): boolean =>
    entry.part.kind === elements[index]?.entry.part.kind && !entry.list && !elements[index].entry.list;
  const isKept = ({ entry, span, shed }: Box, index: number): boolean => {
    const element = elements[index] as Element;
    if (element.span) return (shed ?? span) === element.span;
    return entry.value !== undefined && sameValue(entry.value, element.entry.value);
  };
  if (boxes.length !== elements.length || !boxes.every(isAlike)) return false;
  const hasHoles = boxes.some(({ entry }) => entry.part.kind === "hole");
  return boxes.some(hasHoles ? isKept : (box, index) => isSameToken(box, elements[index]));
}

/** The names and values in an old node, outside those of its parts that are printed. */
function lostTokens(original: Original, printed: ReadonlySet<unknown>, top: Span): Element[] {
  const elements = original.elementsIn(top).slice(0, MOST_SEARCHED);
  for (const { span } of elements) {
    if (span && !printed.has(span) && elements.length < MOST_SEARCHED)
      elements.push(...original.elementsIn(span).slice(0, MOST_SEARCHED));
  }
  return elements.filter(({ entry }) => original.language.lexicon.terminals[entry.symbol]?.pattern);
}

/** Finds the tokens of a node that has been replaced among the new ones in its place. */
function matchTokens(top: Box, tokens: Element[]): void {
  const queue = tokens.length > 0 ? [top] : [];
  for (const box of queue) {
    if (!box.span) queue.push(...(box.boxes ?? []).slice(0, Math.max(0, MOST_SEARCHED - queue.length)));
    const index = tokens.findIndex((token) => isSameToken(box, token));
    if (index >= 0) box.element = tokens.splice(index, 1)[0];
  }
}

/** Gives each box its element; parents come first. Returns the old node that each edited node is modelled on. */
export function assignElements(original: Original, all: readonly Box[]): Map<Box, Span> {
  const models = new Map<Box, Span>();
  const printed = new Set(all.map(({ span }) => span));
  (all[0] as Box).element = original.top;
  for (const parent of all) {
    const { span, element, boxes } = parent;
    if (!boxes) continue;
    const replaced = element?.span && !span && !spansIn(parent).includes(element.span) ? element.span : undefined;
    const model = span ?? replaced;
    if (!model) continue;
    const elements = original.elementsIn(model);
    if (span || isRecast(boxes, elements)) {
      const found = span ? matchElements(boxes, elements) : elements;
      for (const [index, box] of boxes.entries()) box.element = found[index];
      models.set(parent, model);
    } else if (!printed.has(model)) matchTokens(parent, lostTokens(original, printed, model));
  }
  return models;
}
