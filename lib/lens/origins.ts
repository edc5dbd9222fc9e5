/** Where each spot of an old view came from. It is worked out from the root down, and only where it is needed. */
import type { RawNode } from "../grammar/model.js";
import type { Match, Reader } from "./get.js";
import { openSpot, type Spot, spotsIn } from "./spots.js";
import type { Target } from "./targets.js";
import { matches } from "./terms.js";

/** A node of the old source, and the rule that `get` took for it. */
export interface Layer extends Match {
  readonly node: RawNode;
}

/** A node of the old source with its wrappers, and where it stood. */
export interface Root {
  readonly node: RawNode;
  readonly target: Target;
}

/** The source of a view node: the node whose rule made it, under wrappers that left no trace. */
export interface Origin {
  readonly target: Target;
  /** Outermost first. */
  readonly wrappers: readonly Layer[];
  readonly core: Layer;
  /** Where the core stood. */
  readonly coreTarget: Target;
}

export class Origins {
  private readonly roots = new Map<Spot, Root>();
  /** `undefined` for a node inside a view pattern, such as the 0 of a negation. */
  private readonly origins = new Map<Spot, Origin | undefined>();

  constructor(
    private readonly reader: Reader,
    view: Spot,
    source: Root,
  ) {
    this.roots.set(view, source);
  }

  /** The source of a spot, wrappers and all. This is cheaper than {@link of}. */
  rootOf(spot: Spot): Root | undefined {
    if (spot.parent) this.of(spot.parent);
    return this.roots.get(spot);
  }

  of(spot: Spot): Origin | undefined {
    const unknown: Spot[] = [];
    for (let at: Spot | undefined = spot; at && !this.origins.has(at); at = at.parent) unknown.push(at);
    for (const at of unknown.reverse()) {
      const root = this.roots.get(at);
      this.origins.set(at, root && this.unfold(at, root));
    }
    return this.origins.get(spot);
  }

  /** Follows `get` from a source node to the rule that made the spot, and hands that rule's children to theirs. */
  private unfold(spot: Spot, root: Root): Origin {
    const wrappers: Layer[] = [];
    for (let { node, target } = root; ; ) {
      const { rule, holes } = this.reader.select(node, target) as Match;
      const targets = target.below(rule);
      if (!rule.to) {
        wrappers.push({ node, rule, holes });
        node = holes[0] as RawNode;
        target = targets[0] as Target;
        continue;
      }
      const views: unknown[] = [];
      matches(rule.to.term, spot, views, openSpot);
      for (const { from, to } of rule.bindings.filter(({ isChild }) => isChild)) {
        const nodes = [holes[from[0]]].flat().filter((item) => item != null) as RawNode[];
        for (const hole of to) {
          spotsIn(views[hole]).forEach((child, index) => {
            this.roots.set(child, { node: nodes[index] as RawNode, target: targets[from[0]] as Target });
          });
        }
      }
      return { target: root.target, wrappers, core: { node, rule, holes }, coreTarget: target };
    }
  }
}
