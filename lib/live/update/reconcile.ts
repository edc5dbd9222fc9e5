/** Moves the cursors of a tree to the nodes of the next one, and invalidates what has read anything that differs. */
import { siteOf } from "../../evaluator/cursors/position.js";
import type { Site } from "../../evaluator/cursors/runtime.js";
import type { RawNode } from "../../grammar/model.js";
import { productionIn } from "../../grammar/validate.js";
import { aspectOf, FIELDS, INDEX, INDEXED, ITEMS, NEXT, NODE, ORDER, PREV } from "../cursors/aspects.js";
import { beside, childFor, childrenAt, type Items, indexOf, originalOf, storeOf } from "../cursors/cursor.js";
import { sameItems } from "../graph/equality.js";
import type { Tracked } from "../graph/trees.js";
import { reseat, retire, touch } from "./changes.js";
import type { Index } from "./indexes.js";
import { match } from "./matching.js";
import { findMoves, type Moves } from "./moves.js";
import { itemsIn, shapeOf, type Window, windowOf } from "./nodes.js";

type Stored = Items | Tracked | undefined | null;

const asItems = (held: Stored): Items => (Array.isArray(held) ? held : held ? [held as Tracked] : []);

const sameTerminal = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (Array.isArray(a) && Array.isArray(b) && sameItems(a, b));

/** Whether a field holds what its grammar allows, as far as some of its items go. */
function fits(parent: Tracked, { field }: Site, items: readonly unknown[]): boolean {
  const [value, { model }] = [parent.$raw[field.name], parent.$shape.runtime.weave];
  if (value == null) return field.optional;
  if (field.list && !Array.isArray(value)) return false;
  return items.every((item) => (item == null ? field.holes : productionIn(model, field, item)));
}

function touchSite(parent: Tracked, { field }: Site): void {
  touch(parent, FIELDS + parent.$shape.production.fields.indexOf(field));
  touch(parent, ITEMS);
}

/** Of any two items that have changed their order, one is among these. They are few if few have moved. */
function overtakers(survivors: readonly Tracked[]): Tracked[] {
  const behind = (items: readonly Tracked[], direction: 1 | -1): Tracked[] => {
    let furthest = Number.NEGATIVE_INFINITY;
    return items.filter(({ $place }) => {
      furthest = Math.max(furthest, $place * direction);
      return $place * direction < furthest;
    });
  };
  const [late, early] = [behind(survivors, 1), behind(survivors.toReversed(), -1)];
  return late.length <= early.length ? late : early;
}

/** Gives the items of a list their new places. `before` and `after` differ only within the window. */
function renumber(parent: Tracked, site: Site, before: Items, after: Items, { start, oldEnd, newEnd }: Window): void {
  const count = parent.$shape.runtime.sites.length;
  let [from, to] = [Math.max(start - 1, 0), Math.min(newEnd + 1, after.length)];
  while (from > 0 && !after[from]) from--;
  while (to < after.length && !after[to - 1]) to++;
  for (let at = from; at < (oldEnd === newEnd ? to : after.length); at++) {
    const item = after[at];
    if (item === undefined || item.$up !== parent) continue;
    const was = (item.$place - site.id) / count;
    if (at < to && beside(before, was, -1) !== beside(after, at, -1)) touch(item, PREV);
    if (at < to && beside(before, was, 1) !== beside(after, at, 1)) touch(item, NEXT);
    if (was === at) continue;
    item.$place = at * count + site.id;
    touch(item, INDEX);
  }
}

class Reconciler {
  readonly #pending: [cursor: Tracked, node: RawNode][] = [];
  readonly #dropped = new Set<Tracked>();
  readonly #indexes: Index[] = [];
  /** The cursors that were made here. */
  readonly #arrivals: Tracked[] = [];
  readonly #moves: Moves;

  constructor(root: Tracked, tree: RawNode) {
    this.#moves = findMoves(root, tree);
    this.#pending.push([root, tree]);
  }

  run(): void {
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) this.#advance(...next);
    if (this.#moves.nodes.size > 0) this.#adopt();
    for (const cursor of this.#dropped) retire(cursor);
    for (const index of this.#indexes) index.refresh();
  }

  #advance(cursor: Tracked, node: RawNode): void {
    const old = cursor.$raw;
    const { production, children } = cursor.$shape;
    cursor.$raw = node;
    touch(cursor, NODE);
    for (let fact = cursor.$facts; fact; fact = fact.next)
      if (aspectOf(fact) === INDEXED) this.#indexes.push(fact as Index);
    for (const [at, { kind, name }] of production.fields.entries()) {
      if (kind !== "terminal" || sameTerminal(old[name], node[name])) continue;
      touch(cursor, FIELDS + at);
      if (cursor.$up) touch(cursor.$up, ITEMS);
    }
    // Children that nobody has read need no cursors, unless a moved one belongs under them.
    const adopts = this.#moves.ancestors.has(node);
    for (const site of children) {
      if (cursor[storeOf(site)] === null) {
        if (adopts) this.#open(cursor, site);
      } else if (old[site.field.name] !== node[site.field.name]) this.#align(cursor, site, old);
    }
  }

  /** Brings the children at one site from those of the node `old` to those of the parent's present one. */
  #align(parent: Tracked, site: Site, old: RawNode): void {
    const [store, { field }] = [storeOf(site), site];
    const [held, value] = [parent[store] as Stored, parent.$raw[field.name]];
    const [before, nodes] = [asItems(held), itemsIn(parent.$raw, site)];
    const oldNodes = itemsIn(old, site);
    const window = windowOf(oldNodes, nodes);
    const { start, oldEnd, newEnd } = window;
    const olds = before.slice(start, oldEnd).map((item) => (item?.$up === parent ? item : undefined));
    const news = nodes.slice(start, newEnd);
    for (const item of olds) if (item) this.#dropped.add(item);

    const isAbsent = value == null;
    if (!fits(parent, site, news)) {
      // The next read will say what is wrong.
      for (const item of before) if (item?.$up === parent) this.#dropped.add(item);
      parent[store] = null;
      touchSite(parent, site);
      return;
    }

    const found = this.#match(parent, olds, news);
    const survivors = found.flatMap((at) => olds[at] ?? []);
    const items = news.map((node, at) => {
      const item = olds[found[at] as number];
      if (node == null) return undefined;
      if (!item) {
        const arrival = childFor(node, parent, site, start + at);
        if (arrival.$up === parent) this.#arrivals.push(arrival);
        return arrival;
      }
      this.#dropped.delete(item);
      if (item.$raw !== node) this.#pending.push([item, node as RawNode]);
      return item;
    });
    if (isAbsent === (held === undefined) && sameItems(items, before.slice(start, oldEnd))) return;
    touchSite(parent, site);
    if (isAbsent || !field.list) {
      parent[store] = items[0];
      return;
    }
    const after = before.slice(0, start).concat(items, before.slice(oldEnd));
    parent[store] = after;
    for (const item of overtakers(survivors)) touch(item, ORDER);
    renumber(parent, site, before, after, window);
  }

  #match(parent: Tracked, olds: Items, news: readonly unknown[]): readonly number[] {
    const { runtime } = parent.$shape;
    const isTaken = (node: unknown): boolean => this.#moves.nodes.has(node) || !!originalOf(node, parent.$tree);
    const [old, node] = [olds[0], news[0]];
    if (olds.length === 1 && news.length === 1)
      return old && old.$shape === shapeOf(runtime, node) && !isTaken(old.$raw) && !isTaken(node) ? [0] : [-1];
    return match(
      runtime,
      olds.map((item) => item?.$raw),
      news,
      isTaken,
    );
  }

  /** Makes the cursors under a node that has moved ones somewhere below it. A malformed field is left for its reader. */
  #open(parent: Tracked, site: Site): void {
    if (!fits(parent, site, itemsIn(parent.$raw, site))) return;
    for (const item of asItems(childrenAt(parent, site) as Stored)) if (item?.$up === parent) this.#arrivals.push(item);
  }

  /** Puts the cursors that were dropped with their nodes in the place of the new ones that those nodes have got. */
  #adopt(): void {
    const { olds, nodes, ancestors } = this.#moves;
    const orphans = new Set<Tracked | undefined>();
    const waiting = new Map<RawNode, Tracked[]>();
    const carried = new Set<Tracked | undefined>();
    for (const cursor of olds) {
      if (carried.has(cursor.$up)) carried.add(cursor);
      else if (!this.#dropped.has(cursor) && !orphans.has(cursor.$up)) continue;
      else if (!nodes.has(cursor.$raw)) orphans.add(cursor);
      else {
        carried.add(cursor);
        if (!waiting.get(cursor.$raw)?.push(cursor)) waiting.set(cursor.$raw, [cursor]);
      }
    }
    for (const arrival of this.#arrivals) {
      const moved = waiting.get(arrival.$raw)?.pop();
      if (moved) this.#substitute(moved, arrival);
      else if (ancestors.delete(arrival.$raw)) for (const site of arrival.$shape.children) this.#open(arrival, site);
    }
  }

  #substitute(moved: Tracked, arrival: Tracked): void {
    const [parent, site] = [arrival.$up as Tracked, siteOf(arrival)];
    // The list is one that this update made, so nobody has seen it.
    if (site.field.list) (parent[storeOf(site)] as Tracked[])[indexOf(arrival)] = moved;
    else parent[storeOf(site)] = moved;
    this.#dropped.delete(moved);
    moved.$up = parent;
    moved.$place = arrival.$place;
    reseat(moved);
  }
}

/** Takes a root to another node of the same production. It runs no equation. */
export function reconcile(root: Tracked, tree: RawNode): void {
  if (root.$raw !== tree) new Reconciler(root, tree).run();
}
