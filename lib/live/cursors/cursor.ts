/** A cursor of a live model. It outlives its node, and all that is read of it is a dependency. */

import { type Child, member, Position, siteOf, spawn, spawnAll } from "../../evaluator/cursors/position.js";
import type { Site, Slot } from "../../evaluator/cursors/runtime.js";
import { sharedNodes } from "../../evaluator/cursors/shared-nodes.js";
import { formatPath, type Path, SHOWN_STEPS } from "../../grammar/errors.js";
import type { RawNode } from "../../grammar/model.js";
import { enter } from "../graph/cell.js";
import { track } from "../graph/tracking.js";
import { Ledger, type Tracked, type Tree } from "../graph/trees.js";
import { INDEX, NEXT, NODE, note, PARENT, PREV } from "./aspects.js";

export type Items = readonly (Tracked | undefined)[];

const stores = new Map<Slot, Slot>();

/** Where a cursor keeps the children of a site, or `null` until they are read. The site's own slot is a getter. */
export const storeOf = ({ slot }: Site): Slot =>
  stores.get(slot) ?? (stores.set(slot, `${slot}.0` as Slot).get(slot) as Slot);

export const plant = (root: Tracked): Tree => ({ ledger: new Ledger(), root, owner: undefined, revision: 0 });

export const indexOf = (cursor: Tracked): number => Math.floor(cursor.$place / cursor.$shape.runtime.sites.length);

/** The nearest item on one side of an index, past any holes. */
export function beside(list: Items, index: number, step: 1 | -1): Tracked | undefined {
  for (let at = index + step; at >= 0 && at < list.length; at += step) if (list[at]) return list[at];
  return undefined;
}

/** The cursor that a node stands for, if `share` made it for a generated tree of this model. */
export function originalOf(node: unknown, { owner, root }: Tree): Tracked | undefined {
  const original = owner ? (sharedNodes.get(node as object) as Partial<Tracked> | undefined) : undefined;
  return original?.$tree?.root === root && original.$tree.owner !== null ? (original as Tracked) : undefined;
}

/** A new cursor for a node at a site, or the shared one. It throws if the node cannot stand there. */
export function childFor(node: unknown, parent: Tracked, site: Site, index?: number): Tracked {
  const child = spawn(parent.$shape.runtime, node, parent, site, index) as Tracked;
  return originalOf(node, parent.$tree) ?? child;
}

function makeChildren(parent: Tracked, site: Site): Child {
  const { name, list, optional, holes } = site.field;
  const value = parent.$raw[name];
  if (value == null && optional) return undefined;
  if (!list) return childFor(value, parent, site);
  if (!Array.isArray(value)) return spawnAll(parent, site, value);
  return Array.from(value, (item, index) => (item == null && holes ? undefined : childFor(item, parent, site, index)));
}

/** The children at a site. This read is no dependency, unless it fails. */
export function childrenAt(parent: Tracked, site: Site): Child {
  const store = storeOf(site);
  try {
    if (parent[store] === null) parent[store] = makeChildren(parent, site);
  } catch (error) {
    track(parent.$tree.ledger.clock);
    throw error;
  }
  return parent[store] as Child;
}

function neighbour(cursor: Tracked, step: 1 | -1): Tracked | undefined {
  note(cursor, cursor.$tree, step < 0 ? PREV : NEXT);
  const site = siteOf(cursor);
  return site.field.list ? beside(childrenAt(cursor.$up as Tracked, site) as Items, indexOf(cursor), step) : undefined;
}

/** Where a cursor is or last was, for a message. It reads nothing that could fail. */
export function lastSeen(cursor: Tracked): string {
  const steps: Path[number][] = [];
  for (let at = cursor; at.$up && steps.length <= SHOWN_STEPS; at = at.$up) {
    const { field } = siteOf(at);
    steps.push(...(field.list ? [indexOf(at), field.name] : [field.name]));
  }
  return `${cursor.$shape.production.name} at ${formatPath(steps.reverse())}`;
}

const getters: Readonly<Record<string, (cursor: Tracked) => unknown>> = {
  $node(cursor): RawNode {
    note(cursor, cursor.$tree, NODE);
    return cursor.$raw;
  },
  $parent(cursor) {
    note(cursor, cursor.$tree, PARENT);
    return cursor.$up;
  },
  $index(cursor) {
    note(cursor, cursor.$tree, INDEX);
    return siteOf(cursor).field.list ? indexOf(cursor) : undefined;
  },
  $prev: (cursor) => neighbour(cursor, -1),
  $next: (cursor) => neighbour(cursor, 1),
  $root(cursor) {
    enter(cursor);
    return cursor.$tree.root;
  },
  $children(cursor) {
    enter(cursor);
    const all: Position[] = [];
    for (const { field } of cursor.$shape.children) {
      const held = member(cursor, field.name) as Child;
      if (Array.isArray(held)) for (const item of held) item && all.push(item);
      else if (held) all.push(held as Position);
    }
    return all;
  },
};

/** What lies between the prototype of each production and `Position`. */
export function livePrototype(): object {
  const inspect = Symbol.for("nodejs.util.inspect.custom");
  const prototype: object = Object.create(Position.prototype);
  for (const [name, read] of Object.entries(getters)) {
    Object.defineProperty(prototype, name, {
      get(this: Tracked) {
        return this.$tree && read(this);
      },
    });
  }
  // A cursor whose node is gone can still be printed.
  for (const name of ["toString", inspect]) {
    Object.defineProperty(prototype, name, {
      value(this: Tracked): string {
        return this.$tree?.owner === null
          ? `removed ${lastSeen(this)}`
          : Reflect.get(Position.prototype, name).call(this);
      },
    });
  }
  return prototype;
}
