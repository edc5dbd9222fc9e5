/**
 * Global alignment: gives each spot of the new view the old spot whose form it should take. The evidence, strongest
 * first: a link; a subtree that occurs once on each side; the same position; an equal subtree that is left over; the
 * old parent of its children. Last, a node simply replaces the one that had its position. Each pass is linear.
 */
import { sameTerminal, sameTree } from "./equality.js";
import { type Changes, followLinks } from "./links.js";
import { type Likeness, seatChildren } from "./seats.js";
import { labelOf, type Shape, shapesOf } from "./shapes.js";
import { type Spot, walk } from "./spots.js";

/** Pairs two subtrees of one shape, spot by spot. They are nearly always equal, which spares `put` the visit. */
function pairWhole(root: Spot, oldRoot: Spot): void {
  root.pairWith(oldRoot, sameTree(root.tree.model, oldRoot.node, root.node, true));
  if (root.same) return;
  walk(root, ({ children, partner }) => {
    children.forEach((child, index) => {
      child.seat = partner?.children[index];
      if (child.seat) child.pairWith(child.seat);
    });
    return true;
  });
}

class Aligner {
  private readonly shapes: ReadonlyMap<Spot, Shape>;
  /** For a changed spot, the old spot of its production that held its children. */
  private readonly hints = new Map<Spot, Spot>();
  /** For a changed spot, its hint, or else the old spot that it seems to wrap. */
  private readonly nearby = new Map<Spot, Spot>();
  private readonly hinted = new Set<Spot>();
  private readonly likenesses: readonly Likeness[] = [
    (spot) => this.shapes.get(spot),
    (spot) => (spot.production.children.length < spot.production.fields.length ? labelOf(spot) : undefined),
    (spot, isNew) => (isNew ? this.nearby.get(spot) : spot),
  ];

  constructor(private readonly changes: Changes) {
    this.shapes = shapesOf(changes);
  }

  align(root: Spot): void {
    const { news } = this.changes;
    for (const spot of news) {
      const shape = this.shapes.get(spot);
      if (!spot.partner && shape?.news.length === 1 && shape.olds.length === 1) pairWhole(spot, shape.olds[0] as Spot);
    }
    for (const spot of news.toReversed()) if (!spot.partner) this.findHint(spot);
    if (this.takeSeat(root)) this.descend(root);

    for (const shape of new Set(this.shapes.values())) shape.olds.reverse();
    for (const spot of news) {
      if (spot.partner) continue;
      const olds = this.shapes.get(spot)?.olds ?? [];
      while (olds.at(-1)?.claimed) olds.pop();
      const [twin, hint] = [olds.at(-1), this.hints.get(spot)];
      if (twin) pairWhole(spot, twin);
      else if (hint && !hint.claimed) this.adopt(spot, hint);
    }
    for (const spot of news) if (!spot.partner && spot.seat && !spot.seat.claimed) this.adopt(spot, spot.seat);
  }

  /** For each old spot, how strongly the children of `spot` say that it was their parent. */
  private votes(spot: Spot): Map<Spot, number> {
    const votes = new Map<Spot, number>();
    for (const child of spot.children) {
      const old = child.partner ?? this.nearby.get(child);
      if (old?.parent?.production !== spot.production) continue;
      const isSure = old === child.partner && old.field === child.field;
      votes.set(old.parent, (votes.get(old.parent) ?? 0) + (isSure ? 2 : 1));
    }
    return votes;
  }

  private findHint(spot: Spot): void {
    let [hint, most]: [Spot | undefined, number] = [undefined, 0];
    for (const [old, votes] of this.votes(spot)) if (votes > most) [hint, most] = [old, votes];
    if (hint) this.hints.set(spot, hint);
    if (hint) this.hinted.add(hint);
    for (const child of spot.children) hint ??= child.partner ?? this.nearby.get(child);
    if (hint) this.nearby.set(spot, hint);
  }

  /** How much two spots of one production have in common. A name counts for more than a child. */
  private score(spot: Spot, old: Spot): number {
    const equal = spot.production.fields.filter(
      ({ kind, name }) => kind === "terminal" && sameTerminal(spot.node[name], old.node[name]),
    );
    const unmoved = spot.children.filter((child, index) => {
      const [shape, before] = [this.shapes.get(child), old.children[index]];
      return !child.partner && shape && before && shape === this.shapes.get(before);
    });
    return 3 * equal.length + 2 * unmoved.length + (this.votes(spot).get(old) ?? 0);
  }

  /** Whether `spot` is an edited `seat`, rather than something that was moved here or put around it. */
  private isEditOf(spot: Spot, seat: Spot): boolean {
    if (spot.production !== seat.production) return false;
    const [mine, theirs] = [this.shapes.get(spot), this.shapes.get(seat)];
    if (mine && mine.news.length <= mine.olds.length) return false;
    if (theirs && theirs.olds.length <= theirs.news.length) return false;
    const hint = this.hints.get(spot);
    const score = this.score(spot, seat);
    // The position itself is worth a point, once anything else agrees with it.
    if (hint) return score > 0 && score + 1 >= this.score(spot, hint);
    return score > 0 || !this.hinted.has(seat);
  }

  /** Pairs a spot with its seat if the evidence allows. Returns whether its children remain to be paired. */
  private takeSeat(spot: Spot): boolean {
    const { seat } = spot;
    if (spot.partner || !seat || seat.claimed) return false;
    const shape = this.shapes.get(spot);
    if (shape && shape === this.shapes.get(seat)) pairWhole(spot, seat);
    else if (this.isEditOf(spot, seat)) {
      spot.pairWith(seat);
      return true;
    }
    return false;
  }

  private adopt(spot: Spot, old: Spot): void {
    spot.pairWith(old);
    this.descend(spot);
  }

  private descend(top: Spot): void {
    const pending = [top];
    for (const spot of pending) {
      seatChildren(spot, spot.partner as Spot, this.likenesses);
      for (const child of spot.children) if (this.takeSeat(child)) pending.push(child);
    }
  }
}

/** Sets `partner` and `seat` throughout the new view. */
export function align(root: Spot, oldRoot: Spot): void {
  root.seat = oldRoot;
  new Aligner(followLinks(root, oldRoot)).align(root);
}
