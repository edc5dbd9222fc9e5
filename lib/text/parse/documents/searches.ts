/** The searches for repairs that the parser passes when it reuses a phrase. Only the first and the last few matter. */
import { type Budget, RECENT_ERRORS } from "../recovery/budget.js";
import { type Effort, isRepeatable } from "../recovery/recover.js";
import { Phrase, type Piece, SEARCHED } from "./phrases.js";

type Placed = readonly [piece: Piece, from: number];

function withSearches(pieces: readonly Piece[], start: number): Placed[] {
  let end = start;
  return pieces.flatMap((piece): Placed[] => {
    end += piece.width;
    return piece.flags & SEARCHED ? [[piece, end - piece.width]] : [];
  });
}

/** From one side, each with the offset of its fault. The search that gave the phrase its first token is past. */
function searchesIn(phrase: Phrase, start: number, side: "first" | "last"): [number, Effort][] {
  const inOrder = (pieces: Placed[]): Placed[] => (side === "first" ? pieces.reverse() : pieces);
  const searches: [number, Effort][] = [];
  const pending = inOrder(withSearches([phrase, ...(phrase.next?.row ?? [])], start));
  for (let top = pending.pop(); top && searches.length <= RECENT_ERRORS; top = pending.pop()) {
    const [piece, from] = top;
    if (piece instanceof Phrase) pending.push(...inOrder(withSearches(piece.children, from)));
    else if (piece.repair?.effort) searches.push([from + piece.repair.fault.offset, piece.repair.effort]);
  }
  if (phrase.first.row.at(-1)?.repair?.effort) searches.splice(side === "first" ? 0 : -1, 1);
  return searches;
}

/** Whether a budget would let each repair in a phrase be found again. */
export function repeatsSearches(budget: Budget, phrase: Phrase, start: number): boolean {
  let left = budget;
  return searchesIn(phrase, start, "first").every(([offset, effort]) => {
    const allowance = left.allowanceAt(offset);
    left = left.after(offset);
    return isRepeatable(effort, allowance);
  });
}

export const budgetAfter = (budget: Budget, phrase: Phrase, start: number): Budget =>
  budget.after(
    ...searchesIn(phrase, start, "last")
      .map(([offset]) => offset)
      .reverse(),
  );
