/** Walks over a subtree in source order, on a stack of their own. They enter only the fields that can matter. */
import { canGenerateCode, generate, quote } from "../grammar/code-generation.js";
import type { ChildField } from "../grammar/model.js";
import { checkDepth } from "./errors.js";
import type { Runtime } from "./layout.js";
import { type Child, member, type Position } from "./position.js";

/** Where a walk goes. */
export interface Route {
  /** The productions that it looks for. */
  readonly wanted: ReadonlySet<string>;
  /** The productions that it does not look under, unless it starts there. */
  readonly closed: ReadonlySet<string>;
  /** The higher-order attributes that it enters. */
  readonly through: readonly string[];
}

/** Calls `visit` on each wanted node under `top`, with the id of the node's shape. */
export type Walk = <T>(top: Position, visit: (cursor: Position, id: number, state: T) => void, state: T) => void;

/** Pushes a node's children, last first. */
type Opener = (cursor: Position, pending: Position[]) => void;

/** For each production, the fields under which a wanted node can stand, last first. */
function fieldsOn({ wanted, closed, through }: Route, { weave }: Runtime): ChildField[][] {
  const owners = [...weave.sites].map(([name, sites]) => {
    const children = weave.model.productions.get(name)?.children ?? [];
    return { name, fields: sites.filter((field) => children.includes(field) || through.includes(field.name)) };
  });
  const leading = withAncestors(
    wanted,
    owners.flatMap(({ name, fields }) => (closed.has(name) ? [] : fields.map((field) => ({ owner: name, field })))),
  );
  const leads = ({ productions }: ChildField): boolean => [...productions].some((name) => leading.has(name));
  return owners.map(({ fields }) => fields.filter(leads).reverse());
}

/** The given productions, and those under which one of them can stand by way of the given sites. */
export function withAncestors(
  productions: Iterable<string>,
  sites: readonly { readonly owner: string; readonly field: ChildField }[],
): Set<string> {
  const found = new Set(productions);
  const groups = new Map<string, { field: ChildField; owners: string[] }>();
  for (const { owner, field } of sites) {
    const group = groups.get(field.expected) ?? { field, owners: [] };
    groups.set(field.expected, group);
    group.owners.push(owner);
  }
  for (const production of found) {
    for (const [key, group] of groups) {
      if (!group.field.productions.has(production)) continue;
      for (const owner of group.owners) found.add(owner);
      groups.delete(key);
    }
  }
  return found;
}

function pushList(list: readonly (Position | undefined)[], pending: Position[]): void {
  for (let at = list.length - 1; at >= 0; at--) {
    const item = list[at];
    if (item !== undefined) pending.push(item);
  }
}

function interpretedOpener(fields: readonly ChildField[]): Opener {
  return (cursor, pending) => {
    for (const { name } of fields) {
      const held = member(cursor, name) as Child;
      if (Array.isArray(held)) pushList(held, pending);
      else if (held) pending.push(held as Position);
    }
  };
}

/** With a function for each production, the engine sees one shape in each and inlines the getters. */
function openerCode(fields: readonly ChildField[]): string {
  const pushes = fields.map(({ name, list }) => {
    const push = list ? "pushList(held, pending)" : "pending.push(held)";
    return `held = cursor[${quote(name)}]; if (held !== undefined) ${push};`;
  });
  return `(cursor, pending) => { let held; ${pushes.join("\n")} }`;
}

export function walkOf(route: Route, runtime: Runtime): Walk {
  const fields = fieldsOn(route, runtime);
  const openers = canGenerateCode()
    ? generate<Opener[]>({ pushList }, `return [${fields.map(openerCode)}];`)
    : fields.map(interpretedOpener);
  const names = [...runtime.shapes.keys()];
  const wanted = names.map((name) => route.wanted.has(name));
  const inner = names.map((name, id) => (route.closed.has(name) || fields[id]?.length === 0 ? undefined : openers[id]));
  const { maxDepth } = runtime.limits;

  return (top, visit, state) => {
    const pending: Position[] = [];
    (openers[top.$shape.id] as Opener)(top, pending);
    for (let cursor = pending.pop(), seen = 1; cursor; cursor = pending.pop(), seen++) {
      // A tree that holds itself has no end.
      if (seen >= maxDepth) {
        checkDepth(cursor.$path.length, cursor);
        seen = 0;
      }
      const { id } = cursor.$shape;
      if (wanted[id]) visit(cursor, id, state);
      inner[id]?.(cursor, pending);
    }
  };
}
