/** What is to be printed: a tree of boxes, and the row of its leaves. */
import type { Concrete, Range, Span } from "../original/concrete.js";
import { type Comments, type Element, hasText, NO_COMMENTS, type Original } from "../original/elements.js";
import { type Entry, hintOf, isItem } from "../original/entries.js";
import { type Comment, NONE } from "../original/gaps.js";
import { sameValue } from "../spelling.js";

/** A token or a node to print. Wrappers that have no tokens are left out. */
export class Box {
  /** The node, once its brackets are settled. */
  node: Concrete | undefined;
  /** How the node was parsed, unless it is new. */
  span: Span | undefined;
  /** The brackets that it had, and no longer needs. */
  shed: Span | undefined;
  /** The boxes of a node. One that is copied from the original text has none. */
  boxes: readonly Box[] | undefined;
  /** Its leaves are those from the number `first` up to, and without, `end`. */
  first = 0;
  end = 0;
  /** What its rule would write before it. */
  hint = "";
  /** Whether it is an item of a list, and not the first. */
  isLaterItem = false;

  // What the box inherits from the original text. `plan` fills it in.
  /** The element whose place it takes. */
  element: Element | undefined;
  /** The white space before it. With none, the hint applies. */
  space: string | undefined;
  /** If that space stood in another node: the indentation of the line that it ended there. */
  spaceFrom: string | undefined;
  notes: readonly Comment[] = NONE;
  comments: Comments = NO_COMMENTS;
  /** Notes that have no later box of the node to stand before. */
  lastNotes: readonly Comment[] = NONE;

  constructor(
    readonly entry: Entry,
    readonly parent: Box | undefined,
    /** The parser's state before the box, unless the parser cannot get here. */
    readonly state: number | undefined,
    /** Whether brackets have been put around it. They are never put twice. */
    public enclosed: boolean,
  ) {}
}

/** A comment in the new text. */
export interface Placed extends Comment {
  /** Whether it comes after the space of its gap, as a lead does, and not before it. */
  readonly isAhead: boolean;
  /** If it has left its node: the indentation that its lines were relative to, of the next token or of the last. */
  readonly hang?: { readonly from: string; readonly onNext: boolean };
  /** How much further in than its own line the next line began. */
  readonly resume?: string;
}

/** A token that has a text, or a node that is copied whole, with the gap before it. The last leaf is the text's end. */
export interface Leaf {
  readonly box: Box | undefined;
  /** The terminals in the gap: those of layout, and those that were made up at a syntax error. */
  readonly hidden: readonly number[];
  /** The box whose space is in the gap: the outermost that begins here. */
  opener: Box | undefined;
  /** The original tokens that it stands for. No two leaves have the same. */
  origin: Range | undefined;
  comments: readonly Placed[];
}

/** The boxes of a tree, parents first and in the order of the text. */
export function boxesIn(top: Box): Box[] {
  const all: Box[] = [];
  for (let pending = [top], box = pending.pop(); box; box = pending.pop()) {
    all.push(box);
    const { boxes = NONE } = box;
    for (let index = boxes.length - 1; index >= 0; index--) pending.push(boxes[index] as Box);
  }
  return all;
}

/** Whether a token is the one that was in an element, and so keeps its spelling. */
export function isSameToken({ entry }: Box, element: Element | undefined): element is Element {
  if (!element || entry.child || entry.symbol !== element.entry.symbol) return false;
  return (
    entry.part.kind === "literal" ||
    element.entry.part.kind === "literal" ||
    sameValue(entry.token, entry.value, element.entry.value)
  );
}

/** The leaves of all the boxes. A box that has none leaves its node, so it takes no part in layout. */
export function leavesOf(all: readonly Box[], isLayout: (terminal: number) => boolean, original?: Original): Leaf[] {
  const leaves: Leaf[] = [];
  let hidden: number[] = [];
  function add(box: Box | undefined): void {
    leaves.push({
      box,
      hidden: hidden.length > 0 ? hidden : NONE,
      opener: undefined,
      origin: undefined,
      comments: NONE,
    });
    if (hidden.length > 0) hidden = [];
  }

  function addCopy(box: Box, { from, to }: Span, { terminals, starts, ends }: Original["source"]): void {
    let [start, end] = [from, to];
    while (start < end && starts[start] === ends[start]) hidden.push(terminals[start++] as number);
    while (start < end && starts[end - 1] === ends[end - 1]) end--;
    if (start < end) add(box);
    while (end < to) hidden.push(terminals[end++] as number);
  }

  for (const box of all) {
    const { entry, element, span, boxes } = box;
    box.first = leaves.length;
    if (boxes) continue;
    if (span && original) addCopy(box, span, original.source);
    else if (isLayout(entry.symbol) || (element && !hasText(element) && isSameToken(box, element))) {
      hidden.push(entry.symbol);
    } else add(box);
    box.end = leaves.length;
  }
  add(undefined);

  for (const box of all.toReversed()) {
    if (!box.boxes) continue;
    box.end = box.boxes.at(-1)?.end ?? box.first;
    box.boxes = box.boxes.filter(({ first, end }) => first < end);
    let previous: Box | undefined;
    for (const each of box.boxes) {
      if (previous) {
        each.hint = hintOf(each.entry, previous.entry);
        each.isLaterItem = isItem(each.entry) && each.entry.list === previous.entry.list;
        (leaves[each.first] as Leaf).opener = each;
      }
      previous = each;
    }
  }
  return leaves;
}
