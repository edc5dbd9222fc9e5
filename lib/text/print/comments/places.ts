/**
 * The last pass, which makes the law of comments hold whatever the passes before it did: each comment that did not go
 * with a deleted node is put in one gap, and those of a stretch that has not moved stay in it, in their order.
 */
import { isSeparator } from "../original/entries.js";
import { breaksLine, type Comment } from "../original/gaps.js";
import type { Stretch } from "../plan/anchors.js";
import type { Box, Leaf, Placed } from "../plan/boxes.js";
import { beginsLine, type Place, placeStray, type Texts } from "./strays.js";

const isSeparatorLeaf = (leaf: Leaf | undefined): boolean => leaf?.box !== undefined && isSeparator(leaf.box.entry);

/** The places of the comments that boxes have taken. Within a gap: trails, notes, and then leads. */
function placesByBoxes({ original, leaves }: Texts, boxes: readonly Box[]): Place[] {
  const places: Place[] = [];
  function add(comments: readonly Comment[], at: number, isAhead = false): void {
    for (const comment of comments) places.push({ at, comment: { ...comment, isAhead } });
  }

  function addTrail(comments: readonly Comment[], at: number): void {
    for (const comment of comments) {
      const hang = { from: original.lines.indentationAt(comment.token - 1), onNext: false };
      places.push({ at, comment: { ...comment, isAhead: false, hang } });
    }
  }

  const innerFirst = boxes.toReversed();
  add(original.header.notes, 0);
  for (const { comments, end } of innerFirst) addTrail(comments.trail, end);
  for (const { comments, end } of innerFirst) add(comments.late, isSeparatorLeaf(leaves[end]) ? end + 1 : end);
  for (const { lastNotes, end } of innerFirst) add(lastNotes, end);
  for (const { notes, first } of boxes) add(notes, first);
  for (const { comments, first } of boxes) add(comments.lead, first, true);
  add(original.footer.notes, leaves.length - 1);
  return places;
}

/** Whether a comment has left its stretch; or its line, where that still ends in a token of layout. */
function isMisplaced({ anchors, leaves }: Texts, { at, comment }: Place, { before, after }: Stretch): boolean {
  if (at <= before.at || at > after.at) return true;
  const [left] = anchors.around(comment.token);
  const endedLine = left.to >= comment.token && !comment.isAhead && !breaksLine(comment.before);
  return endedLine && at > left.at + 1 && (leaves[left.at + 1] as Leaf).hidden.length > 0;
}

/** Moves places as little as it takes for them to be in order, and in their stretch. Strays give way to the others. */
function putInOrder(places: readonly Place[], strays: ReadonlySet<Place>, { before, after }: Stretch): void {
  let least = before.at + 1;
  for (const place of places) if (!strays.has(place)) least = place.at = Math.max(place.at, least);
  let most = after.at;
  for (const place of places.toReversed()) {
    place.at = Math.min(place.at, most);
    if (!strays.has(place)) most = place.at;
  }
  least = before.at + 1;
  for (const place of places) least = place.at = Math.max(place.at, least);
}

/** Sorts the comments of one gap that come from one stretch. Only those at its end can be ahead of its space. */
function settle({ anchors }: Texts, comments: readonly Placed[]): Placed[] {
  const byStretch = new Map<Stretch, Placed[]>();
  for (const comment of comments.toSorted((a, b) => b.offset - a.offset)) {
    const stretch = anchors.stretchAt(comment.token);
    if (!byStretch.get(stretch)?.push(comment)) byStretch.set(stretch, [comment]);
  }
  const sides = comments.toSorted((a, b) => Number(a.isAhead) - Number(b.isAhead));
  const sorted = sides.map(({ token }) => byStretch.get(anchors.stretchAt(token))?.pop() as Placed);
  const lastBehind = sorted.findLastIndex(({ isAhead }) => !isAhead);
  return sorted.map((comment, index) => (index < lastBehind ? { ...comment, isAhead: false } : comment));
}

/** Comments at the end of an item's line go after its separator. */
function waitsForSeparator(leaf: Leaf): boolean {
  const last = leaf.comments.at(-1);
  return last !== undefined && !last.isAhead && breaksLine(last.after) && isSeparatorLeaf(leaf) && !beginsLine(leaf);
}

/** Fills in the comments of each leaf. */
export function placeComments(texts: Texts, boxes: readonly Box[]): void {
  const { survey, anchors, leaves } = texts;
  const byOffset = new Map<number, Place>();
  for (const place of placesByBoxes(texts, boxes)) {
    if (!byOffset.has(place.comment.offset)) byOffset.set(place.comment.offset, place);
  }

  const strays = new Set<Place>();
  const unmoved = new Map<Stretch, Place[]>();
  for (const comment of survey.comments) {
    const stretch = anchors.stretchAt(comment.token);
    let place = byOffset.get(comment.offset);
    if (!place && survey.mayGo(comment)) continue;
    if (!place || (stretch.isUnmoved && isMisplaced(texts, place, stretch))) {
      place = placeStray(texts, comment);
      strays.add(place);
      byOffset.set(comment.offset, place);
    }
    if (stretch.isUnmoved && !unmoved.get(stretch)?.push(place)) unmoved.set(stretch, [place]);
  }
  for (const [stretch, places] of unmoved) putInOrder(places, strays, stretch);

  const gaps = new Map<number, Placed[]>();
  for (const { at, comment } of byOffset.values()) if (!gaps.get(at)?.push(comment)) gaps.set(at, [comment]);
  for (const [at, comments] of gaps) (leaves[at] as Leaf).comments = settle(texts, comments);
  for (const at of gaps.keys()) {
    const [leaf, next] = [leaves[at] as Leaf, leaves[at + 1] as Leaf];
    if (waitsForSeparator(leaf)) [leaf.comments, next.comments] = [[], [...leaf.comments, ...next.comments]];
  }
}
