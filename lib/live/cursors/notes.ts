/** Noting what an equation reads of a cursor. */
import type { Runtime, Site } from "../../evaluator/cursors/runtime.js";
import { type Field, isObject } from "../../grammar/model.js";
import { enter } from "../graph/cell.js";
import { type Aspect, FIELDS, factOf, MASKED } from "../graph/facts.js";
import { FLAG_BITS, HOLDS_NODES } from "../graph/sources.js";
import { now } from "../graph/tracking.js";
import type { Tracked, Tree } from "../graph/trees.js";

const siteAspects = new WeakMap<Runtime, readonly Aspect[]>();

/** The aspect of a child field. Those that a weave for `grammarOf` does not name share one. */
export function aspectAt(runtime: Runtime, { id }: Site): Aspect {
  const known = siteAspects.get(runtime);
  if (known) return known[id] as Aspect;
  const fieldsOf = ({ owner }: Site): readonly Field[] => runtime.shapes.get(owner as string)?.production.fields ?? [];
  const all = runtime.sites.map((site) => FIELDS + fieldsOf(site).findIndex(({ name }) => name === site.field.name));
  siteAspects.set(runtime, all);
  return all[id] as Aspect;
}

/** Notes that an aspect is read. The caller passes the cursor's tree, since it can load that faster. */
export function note(cursor: Tracked, tree: Tree, aspect: Aspect): void {
  if (tree.owner !== undefined) enter(cursor);
  if (cursor === now.own && aspect >= 0 && aspect < MASKED) now.mask |= 1 << (FLAG_BITS + aspect);
  else if (now.log !== undefined) now.log.push(factOf(cursor, aspect));
}

/** Notes that the value of a `terminal()` is read. An object may be a node of the tree, or hold one. */
export function noted(value: unknown): unknown {
  if (isObject(value)) now.mask |= HOLDS_NODES;
  return value;
}
