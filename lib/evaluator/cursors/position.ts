/** The zipper: what every cursor is at run time. Fields and attributes are getters on a prototype per production. */
import { mark } from "../../grammar/copies.js";
import { formatPath, formatValue, type Path, SHOWN_STEPS, TreeError } from "../../grammar/errors.js";
import { isList, isObject, OTHER_FIELD, type Rank, type RawNode, valueIn } from "../../grammar/model.js";
import { describeHeld, listOf, productionIn } from "../../grammar/validate.js";
import type { CursorClass, Runtime, Shape, Site, Slot } from "./runtime.js";
import { type GeneratedTree, sharedNodes, standsIn } from "./shared-nodes.js";

/** A walk to the root goes this far before it remembers its answers, so deep trees pay for it once. */
const SHORT_WALK = 32;
const roots = new WeakMap<Position, Position>();

export class Position {
  [slot: Slot]: unknown;
  declare readonly $node: RawNode;
  declare readonly $parent: Position | undefined;
  /** The index in the list, times the number of sites, plus the site's id: one word instead of two. */
  declare readonly $place: number;
  declare readonly $shape: Shape;
  /** Only a node in a field that its weave does not name has this. */
  declare $site: Site | undefined;

  get $root(): Position {
    let at: Position = this;
    for (let steps = 0; at.$parent && steps < SHORT_WALK; steps++) at = at.$parent;
    if (!at.$parent) return at;
    const passed: Position[] = [];
    for (; at.$parent && !roots.has(at); at = at.$parent) passed.push(at);
    const root = roots.get(at) ?? at;
    for (const cursor of passed) roots.set(cursor, root);
    return root;
  }

  get $children(): Position[] {
    return childrenOf(this, childAt);
  }

  get $field(): string | undefined {
    return this.$parent && siteOf(this).field.name;
  }

  get $index(): number | undefined {
    return siteOf(this).field.list ? Math.floor(this.$place / this.$shape.runtime.sites.length) : undefined;
  }

  get $prev(): Position | undefined {
    return neighbour(this, -1);
  }

  get $next(): Position | undefined {
    return neighbour(this, 1);
  }

  get $path(): Path {
    return lastSteps(this, Number.POSITIVE_INFINITY);
  }

  $find(node: unknown): Position | undefined {
    return cursorsByNode(this.$root).get(identify(this, node));
  }

  $deref(reference: unknown): unknown {
    return reference;
  }

  toJSON(): RawNode {
    return this.$node;
  }

  toString(): string {
    return describe(this);
  }

  /** What `console.log` shows: the production, the terminals and the path. It evaluates nothing. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    if (!this.$node) return "Cursor.prototype";
    const { name, fields } = this.$shape.production;
    const terminals = fields
      .filter((field) => field.kind === "terminal" && this.$node[field.name] !== undefined)
      .map((field) => `${field.name}: ${formatValue(this.$node[field.name])}`);
    return `Cursor(${name}${terminals.length > 0 ? ` { ${terminals.join(", ")} }` : ""} at ${whereIs(this)})`;
  }
}
mark(Position.prototype, "a cursor");

/** What tells a node from all others. */
export function identify({ $shape }: Position, node: unknown): unknown {
  const { open } = $shape.runtime.weave.model;
  if (node instanceof Position) throw new TypeError("$find takes a node, not a cursor; write cursor.$node");
  return open && isObject(node) ? open.idOf(node) : node;
}

const indexes = new WeakMap<Position, ReadonlyMap<unknown, Position>>();

/** Each node of a tree, to the cursor at its first position. */
function cursorsByNode(root: Position): ReadonlyMap<unknown, Position> {
  const known = indexes.get(root);
  if (known) return known;
  const index = new Map<unknown, Position>();
  const pending = [root];
  for (let cursor = pending.pop(); cursor; cursor = pending.pop()) {
    const id = identify(root, cursor.$node);
    if (index.has(id)) continue;
    index.set(id, cursor);
    for (const child of cursor.$children.reverse()) pending.push(child);
  }
  indexes.set(root, index);
  return index;
}

export function siteOf(cursor: Position): Site {
  const { sites } = cursor.$shape.runtime;
  const site = sites[cursor.$place % sites.length] as Site;
  return site.field.name === OTHER_FIELD ? (cursor.$site as Site) : site;
}

/** The item before or after an index of a list, past any holes. */
export function itemBeside(list: unknown, index: number, step: 1 | -1): Position | undefined {
  const items = list as readonly (Position | undefined)[];
  for (let at = index + step; at >= 0 && at < items.length; at += step) if (items[at]) return items[at];
  return undefined;
}

function neighbour(cursor: Position, step: 1 | -1): Position | undefined {
  const index = cursor.$index;
  return index === undefined ? undefined : itemBeside(cursor.$parent?.[siteOf(cursor).slot], index, step);
}

function lastSteps(cursor: Position, count: number): Path {
  const steps: (string | number)[] = [];
  for (let at = cursor; at.$parent && steps.length < count; at = at.$parent) {
    const index = at.$index;
    if (index !== undefined) steps.push(index);
    steps.push(siteOf(at).field.name);
  }
  return steps.reverse();
}

/** A cursor's path for a message, in constant time however deep it is. */
export const whereIs = (cursor: Position): string => formatPath(lastSteps(cursor, SHOWN_STEPS + 1));

export const describe = (cursor: Position): string => `${cursor.$shape.production.name} at ${whereIs(cursor)}`;

/** Reads a field or an attribute by its name. */
export const member = (cursor: Position, name: string): unknown => Reflect.get(cursor, name);

/** A fault that a cursor met in its own tree. It already names the place, so it passes through equations as it is. */
export class MalformedTree extends TreeError {}

export function pathInto(parent: Position | undefined, site: Site, index: number | undefined): Path {
  return parent ? [...parent.$path, site.field.name, ...(index === undefined ? [] : [index])] : [];
}

/** The class of a value's cursor, if it is a node that the site takes. */
export function classAt({ weave, classes, classOf }: Runtime, site: Site, node: unknown): CursorClass | undefined {
  const production = productionIn(weave.model, site.field, node);
  return production && (classOf ? classOf(node) : classes.get(production.name));
}

/** Makes the cursor for a node at a site, or says why the node cannot stand there. */
export function spawn(
  runtime: Runtime,
  node: unknown,
  parent: Position | undefined,
  at: Site,
  index?: number,
): Position {
  const site = index === undefined ? at : (at.asList ?? at);
  const Class = classAt(runtime, site, node);
  if (!Class)
    throw new MalformedTree(
      pathInto(parent, site, index),
      site.field.expected,
      describeHeld(runtime.weave.model, site.owner, site.field, node),
    );
  const cursor = new Class(node as RawNode, parent, (index ?? 0) * runtime.sites.length + site.id) as Position;
  if (runtime.sites[site.id] !== site) cursor.$site = site;
  return cursor;
}

const trees = new WeakMap<Position, GeneratedTree<Position> | undefined>();

/** The innermost generated tree that holds a cursor. */
export function treeAround(cursor: Position): GeneratedTree<Position> | undefined {
  const passed: Position[] = [];
  let at = cursor;
  for (let steps = 1; at.$parent && !siteOf(at).attached && !trees.has(at); at = at.$parent, steps++) {
    if (steps % SHORT_WALK === 0) passed.push(at);
  }
  const tree = at.$parent && siteOf(at).attached ? { owner: at.$parent, name: siteOf(at).field.name } : trees.get(at);
  for (const one of passed) trees.set(one, tree);
  return tree;
}

/** Like {@link spawn}, but a node that `share` made in this tree gives the cursor that it stands for. */
export function spawnChild(node: unknown, parent: Position, site: Site, index?: number): Position {
  const { runtime } = parent.$shape;
  const cursor = spawn(runtime, node, parent, site, index);
  const original = sharedNodes.get(node as object) as Position | undefined;
  const tree = original && treeAround(cursor);
  return tree && standsIn(node as object, tree.owner, tree.name) && original.$root === parent.$root ? original : cursor;
}

export type Child = Position | undefined | readonly (Position | undefined)[];

/** The cursor or cursors for what a field or a higher-order attribute holds. */
export function spawnAll(parent: Position, site: Site, value: unknown): Child {
  const { runtime } = parent.$shape;
  const { field } = site;
  if (value == null && field.optional) return undefined;
  if (!isList(field, value)) return spawnChild(value, parent, site);
  if (!Array.isArray(value)) {
    throw new MalformedTree(
      pathInto(parent, site, undefined),
      listOf(field),
      describeHeld(runtime.weave.model, site.owner, field, value),
    );
  }
  return Array.from(value, (item, index) =>
    item == null && field.holes ? undefined : spawnChild(item, parent, site, index),
  );
}

/** Reads a child field. One position has one cursor, so the first read keeps it. */
export function childAt(parent: Position, site: Site): Child {
  parent[site.slot] ??= spawnAll(
    parent,
    site,
    valueIn(parent.$shape.runtime.weave.model, parent.$node, site.field.name),
  );
  return parent[site.slot] as Child;
}

/** Reads a child field as an equation would, unless an attribute hides a field that nobody has named. */
export const childIn = (parent: Position, site: Site): Child =>
  site.key && !Object.hasOwn(parent.$shape.prototype, site.field.name)
    ? childAt(parent, site)
    : (member(parent, site.field.name) as Child);

/** The children that `read` gives for the sites of a cursor, in source order. */
export function childrenOf<C extends Position>(parent: C, read: (parent: C, site: Site) => Child): C[] {
  const { children, production } = parent.$shape;
  const all: C[] = [];
  const ranks: number[] | undefined = production.rank && [];
  for (const site of children) {
    const held = read(parent, site);
    const items = (Array.isArray(held) ? held : [held]) as readonly (C | undefined)[];
    // A list keeps its own order, whatever the ranks of its items.
    for (let at = 0, rank = 0; at < items.length; at++) {
      const item = items[at];
      if (!item) continue;
      all.push(item);
      if (!ranks) continue;
      rank = Math.max(rank, (production.rank as Rank)(site.field.name, at, item as object as RawNode));
      ranks.push(rank);
    }
  }
  if (!ranks) return all;
  return [...all.keys()].sort((a, b) => (ranks[a] as number) - (ranks[b] as number)).map((at) => all[at] as C);
}
