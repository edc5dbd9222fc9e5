/** Lets the user reshape a view node that no source can express. */
import { TreeError } from "../grammar/errors.js";
import type { RawNode } from "../grammar/model.js";
import { validateTree } from "../grammar/validate.js";
import { Spot, walk } from "./spots.js";

/** Returns a node to put in place of one that cannot be put back, or `undefined` to leave it. */
export type Repair = (node: RawNode) => unknown;

/** A repair whose result needs repair again is followed this many times, so that one that never helps ends. */
const MAX_ROUNDS = 100;

export class Repairs {
  private readonly results = new Map<Spot, Spot | undefined>();
  /** For a spot that a repair made, how many repairs led to it. */
  private readonly rounds = new Map<Spot, number>();
  private readonly spots = new Map<RawNode, Spot>();

  constructor(
    private readonly repair: Repair,
    root: Spot,
  ) {
    walk(root, (spot) => Boolean(this.spots.set(spot.node, spot)));
  }

  /** The spot that replaces `spot`, if the user gives one. The user is asked once. */
  of(spot: Spot): Spot | undefined {
    if (!this.results.has(spot)) this.results.set(spot, this.ask(spot));
    return this.results.get(spot);
  }

  /** A node that a repair took over from the view keeps its spot, and so its form and its results. */
  resolve(spot: Spot): Spot {
    return (this.rounds.has(spot) && this.spots.get(spot.node)) || spot;
  }

  private ask(spot: Spot): Spot | undefined {
    const round = (this.rounds.get(spot) ?? 0) + 1;
    const node = round > MAX_ROUNDS ? undefined : this.repair(spot.node);
    if (node === undefined || node === spot.node) return undefined;
    const { model } = spot.tree;
    const refuse = (): never => {
      try {
        validateTree(model, node, spot.field);
      } catch (error) {
        if (!(error instanceof TreeError)) throw error;
        const found = error.message.slice(error.message.indexOf(", found ") + ", found ".length);
        throw new TreeError([...spot.path, ...error.path], error.expected, `${found} in the result of repair`);
      }
      throw new TreeError(spot.path, "a tree", "a result of repair that contains the node's parent");
    };
    const result = new Spot({ model, refuse }, node, spot.field, spot.parent, spot.index);
    result.partner = spot.partner;
    result.seat = spot.seat;
    walk(result, (made) => Boolean(this.rounds.set(made, round)) && !this.spots.has(made.node));
    return result;
  }
}
