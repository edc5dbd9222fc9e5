/**
 * Collections in shares. A share is a hidden cell with the contributions from a few levels of the tree, down to the next
 * list, and with the shares below those. So an edit makes the shares above it run again, and no others.
 */
import { covered } from "../attributes/aspect.js";
import type { Position } from "../evaluator/cursors/position.js";
import type { Attribute, Runtime, Slot } from "../evaluator/cursors/runtime.js";
import { addValues, type Contribution, routeFor, targetOf } from "../evaluator/equations/collections.js";
import { type Step, stepsOf, type Visitor, walkOf } from "../evaluator/equations/walk.js";
import { hasGrafts, isGrafted, replacedBy } from "../evaluator/machine/grafts.js";
import { runEquation } from "../evaluator/machine/instance.js";
import { isInterrupted } from "../evaluator/machine/machine.js";
import { Cell, type Recipe, readCell } from "./graph/cell.js";
import { sameContent, sameItems } from "./graph/equality.js";
import { now } from "./graph/tracking.js";
import type { Tracked } from "./graph/trees.js";
import { SHARE_LEVELS } from "./update/changes.js";

/** The value of a share that is not empty: items, and the parts of the shares below. */
class Part {
  constructor(readonly items: readonly unknown[]) {}
}

function flatten(items: readonly unknown[]): unknown[] {
  const all: unknown[] = [];
  const pending = items.toReversed();
  while (pending.length > 0) {
    const item = pending.pop();
    if (!(item instanceof Part)) all.push(item);
    else for (let at = item.items.length - 1; at >= 0; at--) pending.push(item.items[at]);
  }
  return all;
}

/** What the runtime lends to a collection. */
export interface Workshop {
  readonly runtime: Runtime;
  readonly isNode: Recipe["isNode"];
  /** A new slot on the cursors of some productions. */
  slotOn(productions: Iterable<string>): Slot;
  readonly shares: Slot[];
}

/** Reads a cell that the collection keeps for itself. */
type Read<T> = (cursor: Tracked) => T;

function helperCell<T>(recipe: Recipe): Read<T> {
  const { slot } = recipe.attribute;
  return (cursor) => {
    cursor[slot] ??= new Cell(cursor, recipe);
    return readCell(cursor[slot] as Cell) as T;
  };
}

/** The function that gathers under a cursor, and at the cursor itself if it is the root. */
function gatherer(
  collection: Attribute,
  workshop: Workshop,
  visitorOf: (contribution: Contribution) => Visitor<unknown[]>,
  gathers: "values" | "targets",
): Read<unknown[]> {
  const { runtime, isNode } = workshop;
  const route = routeFor(collection, runtime, visitorOf);
  const { starts, steps } = stepsOf(route, runtime);
  const visitors = [...runtime.shapes.keys()].map((name) => route.visitors.get(name));
  const slot = workshop.slotOn(runtime.shapes.keys());
  workshop.shares.push(slot);
  const byContent = gathers === "values" && !collection.woven.equals;
  const isShown = (_: unknown, at: number): boolean => gathers === "values" || at % 3 === 0;
  const begins = runtime.sites.map(({ field, attached }) => field.list || attached);

  function visit(cursor: Tracked, step: Step<unknown[]>, pending: Position[], items: unknown[], levels: number): void {
    if (now.own !== undefined) now.own = cursor;
    const base = pending.length;
    let child = step(cursor, pending, items) as Tracked | undefined;
    for (; child !== undefined || pending.length > base; child = undefined) {
      child ??= pending.pop() as Tracked;
      if (levels > 1 && child[slot] === undefined && child.$up === cursor && !begins[child.$place % begins.length]) {
        visit(child, steps[child.$shape.id] as Step<unknown[]>, pending, items, levels - 1);
        continue;
      }
      const part = share(child);
      if (part !== undefined) items.push(part);
    }
  }

  const share = helperCell<Part | undefined>({
    attribute: { ...collection, slot, hidden: true },
    isNode,
    show: (part) => flatten(part ? [part] : []).filter(isShown),
    run({ cursor }) {
      const items: unknown[] = [];
      visit(cursor, steps[cursor.$shape.id] as Step<unknown[]>, [], items, SHARE_LEVELS);
      if (items.length === 0) return undefined;
      return items.length === 1 && items[0] instanceof Part ? items[0] : new Part(items.slice());
    },
    equals: (old, part, nodes) =>
      old instanceof Part &&
      part instanceof Part &&
      (byContent ? sameContent(old.items, part.items, nodes) : sameItems(old.items, part.items)),
  });

  // `decorate` walks the whole tree before it runs a contribution, so a fault that the walk meets comes first.
  const survey = collection.woven.local
    ? undefined
    : walkOf(
        routeFor(collection, runtime, () => () => {}),
        runtime,
      );
  return (top) => {
    const items: unknown[] = [];
    try {
      if (!top.$up) visitors[top.$shape.id]?.(top, items);
      visit(top, starts[top.$shape.id] as Step<unknown[]>, [], items, 1);
    } catch (error) {
      if (gathers === "targets" || isInterrupted()) throw error;
      now.log = undefined;
      survey?.(top, undefined);
      throw error;
    }
    return flatten(items);
  };
}

/** The equation of a collection whose contributions name their targets. */
function targeted(collection: Attribute, workshop: Workshop): Read<unknown[]> {
  const { runtime, isNode } = workshop;
  const { woven } = collection;
  const helper = <T>(
    on: Iterable<string>,
    run: Read<T>,
    rest: Pick<Recipe, "equals" | "show">,
    hidden = true,
  ): Read<T> => {
    const attribute = { ...collection, slot: workshop.slotOn(on), hidden };
    return helperCell({ attribute, isNode, run: ({ cursor }) => run(cursor), ...rest });
  };
  const same = (a: unknown, b: unknown): boolean => sameItems(a as unknown[], b as unknown[]);

  const made: (Contribution & { readonly read: Read<unknown[]> })[] = [];
  const gather = gatherer(
    collection,
    workshop,
    (contribution) => {
      const { key, values } = contribution;
      const run = (cursor: Tracked): unknown[] => {
        const all: unknown[] = [];
        addValues(all, cursor, values, key, collection);
        return all.slice();
      };
      const read =
        made.find((other) => other.key === key && other.values === values)?.read ??
        helper(covered(runtime.weave.model, key), run, { equals: woven.equals && same, show: (all) => all });
      made.push({ ...contribution, read });
      return (cursor, items) => {
        const target = targetOf(cursor, contribution, collection, (cursor as Tracked).$tree.root);
        if (target) items.push(target, cursor, read);
      };
    },
    "targets",
  );

  const index = (root: Tracked): ReadonlyMap<unknown, unknown[]> => {
    const [byTarget, items] = [new Map<unknown, unknown[]>(), gather(root)];
    for (let at = 0; at < items.length; at += 3)
      if (!byTarget.get(items[at])?.push(items[at + 1], items[at + 2]))
        byTarget.set(items[at], items.slice(at + 1, at + 3));
    return byTarget;
  };
  // The survey is no hidden cell, since it shows in a cycle's message as `decorate`'s does.
  const survey = helper(runtime.weave.model.start.productions, index, { equals: () => false }, false);
  const entriesOf = helper(woven.occurrences, (target) => survey(target.$tree.root).get(target) ?? [], {
    equals: same,
  });
  return (target) => {
    const [entries, all] = [entriesOf(target), [] as unknown[]];
    for (let at = 0; at < entries.length; at += 2)
      for (const value of (entries[at + 1] as Read<unknown[]>)(entries[at] as Tracked)) all.push(value);
    return all;
  };
}

/** The equation of a collection at any of its nodes. */
export function collectionRun(collection: Attribute, workshop: Workshop): Recipe["run"] {
  const { contributions, local } = collection.woven;
  const adding =
    ({ values, key }: Contribution): Visitor<unknown[]> =>
    (cursor, items) =>
      addValues(items, cursor, values, key, collection);
  const hasTargets = [...contributions.values()].flat().some(({ body }) => body.form === "contribution" && body.to);
  const run = hasTargets && !local ? targeted(collection, workshop) : gatherer(collection, workshop, adding, "values");
  if (local) return ({ cursor }) => run(cursor).slice();
  return ({ cursor }) => {
    const { root } = cursor.$tree;
    if (replacedBy(root) || (hasGrafts(root) && isGrafted(cursor))) return runEquation(cursor, collection, undefined);
    return hasTargets || cursor === root ? run(cursor) : [];
  };
}
