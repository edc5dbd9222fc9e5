/**
 * Where shared nodes stand. One has a single cursor, under its real parent, and also a place in each expansion that
 * shares it. A forwarding node keeps the first places in its own expansion as an attribute, `$shared`.
 */
import { FORWARD } from "../../attributes/declaration-problems.js";
import { checkDepth } from "../cursors/errors.js";
import { childIn, describe, member, type Position, siteOf } from "../cursors/position.js";
import type { Attribute, Rule, Runtime, Site } from "../cursors/runtime.js";
import { read } from "../machine/fast-path.js";
import { replacedBy } from "../machine/grafts.js";

export interface Place {
  readonly parent: Position;
  readonly site: Site;
  readonly index: number | undefined;
  /** For a place in an expansion: the first places of all the nodes that it shares. */
  readonly among?: ReadonlyMap<Position, Place>;
}

/** The key of a site in a weave. */
export const keyOf = ({ owner, field, key = field.name }: Site): string => `${owner}.${key}`;

/** The place that a node has under its real parent. */
export const ownPlace = (cursor: Position): Place => ({
  parent: cursor.$parent as Position,
  site: siteOf(cursor),
  index: cursor.$index,
});

/** Meets the children of a node, shared ones too, last first. */
function eachChild(parent: Position, meet: (child: Position, site: Site, index: number | undefined) => void): void {
  const { children } = parent.$shape;
  for (let at = children.length - 1; at >= 0; at--) {
    const site = children[at] as Site;
    const held = childIn(parent, site);
    if (!Array.isArray(held)) {
      if (held) meet(held as Position, site, undefined);
    } else
      for (let index = held.length - 1; index >= 0; index--)
        if (held[index]) meet(held[index], site.asList ?? site, index);
  }
}

/** The children of a forwarding node, and those of its parts. */
function shareable(owner: Position): ReadonlySet<Position> {
  const { productions, sharing } = owner.$shape.runtime.weave.forwarding;
  const found = new Set([owner]);
  for (const cursor of found) {
    if (cursor !== owner && productions.has(cursor.$shape.production.name)) continue;
    eachChild(cursor, (child, site) => {
      if (cursor === owner || sharing.has(keyOf(site))) found.add(child);
    });
  }
  return found;
}

/** A node that lies deeper inherits where it stands. That is refused if the expansion has something else to give it. */
function checkDeeper(owner: Position, near: ReadonlySet<Position>, cursor: Position, place: Place): void {
  let above: Position | undefined = cursor;
  while (above && !near.has(above)) above = above.$parent;
  for (let at = place; above && at.parent !== owner; at = ownPlace(at.parent)) {
    for (const { name, inherited, woven } of owner.$shape.runtime.attributes.values()) {
      const form = inherited && woven.equations.get(keyOf(at.site))?.body.form;
      if (!form || form === "shared") continue;
      throw new TypeError(
        `the shared ${describe(cursor)} lies too deep to inherit '${name}' from the expansion; share the child that holds it`,
      );
    }
  }
}

/** The equation of `$shared`. */
export function sharedRule(runtime: Runtime): Rule {
  const expansions = new Map(
    runtime.sites.filter(({ field }) => field.name === FORWARD).map((one) => [one.owner, one]),
  );
  function run(owner: Position): ReadonlyMap<Position, Place> {
    const among = new Map<Position, Place>();
    const near = shareable(owner);
    const site = expansions.get(owner.$shape.production.name) as Site;
    const pending: [Position, Place][] = [
      [member(owner, FORWARD) as Position, { parent: owner, site, index: undefined, among }],
    ];
    for (let next = pending.pop(), seen = 1; next; next = pending.pop(), seen++) {
      const [cursor, place] = next;
      if (seen % runtime.limits.maxDepth === 0) checkDepth(cursor.$path.length, cursor);
      if (cursor.$parent === place.parent && siteOf(cursor) === place.site) {
        eachChild(cursor, (child, site, index) => pending.push([child, { parent: cursor, site, index, among }]));
      } else if (!near.has(cursor)) checkDeeper(owner, near, cursor, place);
      else if (!among.has(cursor)) among.set(cursor, place);
    }
    return among;
  }
  return { key: FORWARD, run };
}

/**
 * Follows a node from `start` into each expansion that shares it, or shares a part that holds it, for as long as it
 * stands in places that let it go.
 */
export function lastPlace(cursor: Position, start: Place, letsGo: (place: Place) => boolean): Place {
  const { internal, weave } = cursor.$shape.runtime;
  // The node and the parts above it. `outer` is the place of the last of them.
  const line = [cursor];
  let [place, outer] = [start, start];
  while (letsGo(outer)) {
    const { parent } = outer;
    if (!weave.forwarding.productions.has(parent.$shape.production.name)) {
      line.push(parent);
      outer = ownPlace(parent);
      continue;
    }
    const places = read(parent, internal.get("$shared") as Attribute) as ReadonlyMap<Position, Place>;
    const moved = line.findIndex((one) => places.has(one));
    if (moved < 0) break;
    outer = places.get(line[moved] as Position) as Place;
    line.length = moved + 1;
    if (moved === 0) place = outer;
  }
  return place;
}

/** The equation of `$home`: the place from which a node contributes to local collections. */
export function homeRule({ weave }: Runtime): Rule {
  const letsGo = ({ site }: Place): boolean => weave.forwarding.sharing.has(keyOf(site));
  return { key: FORWARD, run: (cursor: Position) => lastPlace(cursor, ownPlace(cursor), letsGo) };
}

/** Whether a walk takes a child that it meets at a site of `parent`. */
export type Belongs = (child: Position, parent: Position, field: string, index: number | undefined) => boolean;

/** A shared node counts once: under its real parent or, for a local collection, where it inherits from. */
export function belongsFor({ woven }: Attribute, { internal, weave, sites }: Runtime): Belongs | undefined {
  const home = woven.local ? internal.get("$home") : undefined;
  const meetsShared = woven.local
    ? sites.some((site) => site.attached)
    : woven.through?.length || internal.has("$shared");
  if (!meetsShared) return undefined;
  const mayMove = sites.map((site) => weave.forwarding.sharing.has(keyOf(site)));
  return (child, parent, field, index) => {
    const place = home && mayMove[siteOf(child).id] ? (read(child, home) as Place) : ownPlace(child);
    if (place.parent === parent) return place.site.field.name === field && place.index === index;
    // A node that `rewrite` has rebuilt keeps the cursors of the old one's children.
    return replacedBy(parent) !== undefined && !place.among;
  };
}
