/** Lets the user reshape a view node that no source can express. */
import { TreeError } from "../grammar/errors.js";
import type { RawNode } from "../grammar/model.js";
import { describeFound, validateTree } from "../grammar/validate.js";
import { Spot, type Tree, walk } from "./spots.js";

/** Returns a node to put in place of one that cannot be put back, or `undefined` to leave it. */
export type Repair = (node: RawNode) => unknown;

/** A repair whose result needs repair again is followed this many times, so that one that never helps ends. */
const MAX_ROUNDS = 100;

/** Throws the error for a faulty result of a repair, with the path from the root of the view. */
function refuseResult({ tree: { model }, field, path }: Spot, result: unknown): never {
  try {
    validateTree(model, result, field);
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    const found = error.path.reduce((value: unknown, step) => (value as RawNode)[step], result);
    throw new TreeError([...path, ...error.path], error.expected, `${describeFound(model, found)} from 'repair'`);
  }
  throw new TreeError(path, field.expected, "a node from 'repair' that holds its own ancestor");
}

export class Repairs {
  private readonly results = new Map<Spot, Spot | undefined>();
  /** Each result is a tree of its own. This is how many repairs led to it. */
  private readonly rounds = new Map<Tree, number>();
  /** A spot for each node of the view, once there is something to repair. */
  private readonly spots = new Map<RawNode, Spot>();

  constructor(
    private readonly repair: Repair,
    private readonly root: Spot,
  ) {}

  /** The spot that replaces `spot`, if the user gives one. The user is asked once. */
  of(spot: Spot): Spot | undefined {
    if (this.spots.size === 0) walk(this.root, (inner) => Boolean(this.spots.set(inner.node, inner)));
    if (!this.results.has(spot)) this.results.set(spot, this.ask(spot));
    return this.results.get(spot);
  }

  /** A node that a repair took over from the view keeps its spot, and so its form and its results. */
  resolve(spot: Spot): Spot {
    return (this.rounds.has(spot.tree) && this.spots.get(spot.node)) || spot;
  }

  private ask(spot: Spot): Spot | undefined {
    const round = (this.rounds.get(spot.tree) ?? 0) + 1;
    const node = round > MAX_ROUNDS ? undefined : this.repair(spot.node);
    if (node == null || node === spot.node) return undefined;
    const tree = { model: spot.tree.model, refuse: () => refuseResult(spot, node) };
    this.rounds.set(tree, round);
    const result = new Spot(tree, node, spot.field, spot.parent, spot.index);
    result.partner = spot.partner;
    result.seat = spot.seat;
    walk(result, (made) => !this.spots.has(made.node));
    return result;
  }
}
