/** Which old child had the position of each new child. In a list, that takes a diff. */
import type { Spot } from "./spots.js";
import { cached } from "./targets.js";

/** Something that a new item and an old one may have in common, or `undefined` if it says nothing of this one. */
export type Likeness = (spot: Spot, isNew: boolean) => unknown;

/** Seats the items that are alike: first at both ends, so that equal items stay in step, then in order. */
function seatAlike(news: readonly Spot[], olds: readonly Spot[], likeness: Likeness, taken: Set<Spot>): void {
  const seat = (spot: Spot | undefined, old: Spot | undefined): boolean => {
    if (!spot || !old || spot.seat || taken.has(old)) return false;
    const key = likeness(spot, true);
    if (key === undefined || key !== likeness(old, false)) return false;
    spot.seat = old;
    taken.add(old);
    return true;
  };
  for (let index = 0; seat(news[index], olds[index]); ) index++;
  for (let index = -1; seat(news.at(index), olds.at(index)); ) index--;
  if (news.length === olds.length) news.forEach((spot, index) => void seat(spot, olds[index]));
  const waiting = new Map<unknown, Spot[]>();
  for (const old of olds.toReversed()) if (!taken.has(old)) cached(waiting, likeness(old, false), () => []).push(old);
  for (const spot of news) if (!spot.seat) seat(spot, waiting.get(likeness(spot, true))?.pop());
}

/** An item that is like no other takes the place of the old item that followed its left neighbour, if that is free. */
function seatInGaps(news: readonly Spot[], olds: readonly Spot[], taken: Set<Spot>): void {
  const after = new Map<Spot | undefined, Spot>(olds.map((old, index) => [olds[index - 1], old]));
  let next = olds[0];
  for (const spot of news) {
    if (next && !taken.has(next)) spot.seat ??= next;
    if (!spot.seat) continue;
    taken.add(spot.seat);
    next = after.get(spot.seat);
  }
}

/** Sets `seat` on the children of `spot`, by field name and then by each likeness in turn. */
export function seatChildren(spot: Spot, old: Spot, likenesses: readonly Likeness[]): void {
  for (const { name, list } of spot.production.children) {
    const [news, olds] = [spot.childrenIn(name), old.childrenIn(name)];
    if (!list) {
      for (const child of news) child.seat = olds[0];
      continue;
    }
    const taken = new Set<Spot>();
    for (const child of news) {
      const { partner } = child;
      const stays = partner?.parent === old && partner.field.name === name && !taken.has(partner);
      child.seat = stays ? partner : undefined;
      if (stays) taken.add(partner);
    }
    for (const likeness of likenesses) {
      const unseated = news.filter((child) => !child.seat && !child.partner);
      if (unseated.length === 0) break;
      seatAlike(
        unseated,
        olds.filter((item) => !taken.has(item) && !item.claimed),
        likeness,
        taken,
      );
    }
    seatInGaps(news, olds, taken);
  }
}
