/** The few small edits that turn one text into another, by Myers's algorithm on words. */
import type { Span } from "../program.js";

export interface Difference extends Span {
  readonly text: string;
}

/** Beyond this many changed words, the search gives up and leaves all that remains to one edit. */
const MOST_CHANGES = 2000;

/** No piece splits a line end or a character. */
const piecesOf = (text: string): string[] => text.match(/\r\n|\p{ID_Continue}+|[ \t]+|./gsu) ?? [];

/** A way through both texts: it last changed one piece, and then passed the equal pieces from `from` to `to` of the old. */
interface Trail {
  readonly from: number;
  readonly to: number;
  /** How many more pieces of the old text it has passed than of the new. */
  readonly lead: number;
  readonly before: Trail | undefined;
}

/** The trail with the fewest changes to the ends of both texts, or else the one that got furthest. */
function shortestTrail(old: readonly string[], next: readonly string[]): Trail {
  function slide(from: number, lead: number, before?: Trail): Trail {
    let to = from;
    while (to < old.length && old[to] === next[to - lead]) to++;
    return { from, to, lead, before };
  }
  let best = slide(0, 0);
  const furthest = new Map([[0, best]]);
  const progress = ({ to, lead }: Trail): number => 2 * to - lead;
  for (let changes = 1; changes <= MOST_CHANGES && progress(best) < old.length + next.length; changes++) {
    for (let lead = -changes; lead <= changes; lead += 2) {
      const [shorter, longer] = [furthest.get(lead - 1), furthest.get(lead + 1)];
      const deleted = shorter && shorter.to < old.length ? shorter.to + 1 : -1;
      const inserted = longer && longer.to - lead <= next.length ? longer.to : -1;
      if (deleted < 0 && inserted < 0) continue;
      const trail = deleted > inserted ? slide(deleted, lead, shorter) : slide(inserted, lead, longer);
      furthest.set(lead, trail);
      if (progress(trail) > progress(best)) best = trail;
    }
  }
  return best;
}

/** The edits in the order of the old text, by offsets into it. */
export function differences(oldText: string, newText: string): Difference[] {
  const [old, next] = [piecesOf(oldText), piecesOf(newText)];
  const offsets = [0];
  for (const piece of old) offsets.push((offsets.at(-1) as number) + piece.length);
  const found: Difference[] = [];
  let [oldEnd, newEnd] = [old.length, next.length];
  for (let trail: Trail | undefined = shortestTrail(old, next); trail; trail = trail.before) {
    const { from, to, lead, before } = trail;
    if (from === to && before) continue;
    const text = next.slice(to - lead, newEnd).join("");
    if (to < oldEnd || text) found.push({ offset: offsets[to] as number, end: offsets[oldEnd] as number, text });
    [oldEnd, newEnd] = [from, from - lead];
  }
  return found.reverse();
}
