/** Turns a cycle of the plain grammar into a real tree, and a path of attribute instances on it. */
import type { Weave } from "../../attributes/weave.js";
import type { AttributeInstance } from "../../evaluator/cursors/errors.js";
import { formatPath, type Path } from "../../grammar/errors.js";
import type { Model, RawNode, TerminalField } from "../../grammar/model.js";
import type { Graph } from "../graph/graph.js";
import { TOP } from "../reading/members.js";
import { completer } from "./contexts.js";
import type { Derivation, Found } from "./knuth.js";
import { type Alternative, type Key, keyAt, OWN, placeOf, portOf } from "./plain-grammar.js";

/** Attribute instances that depend on each other, on a tree of the type `Tree`. */
export interface Cycle<Tree = unknown> {
  /** Each instance reads the next, and the last reads the first. The paths lead into `witness`. */
  readonly path: readonly AttributeInstance[];
  /** A small tree on which reading the first instance throws `CycleError`, unless a condition avoids it. */
  readonly witness: Tree;
  /** The path as one sentence. */
  readonly message: string;
}

/** No list in a witness is made longer than this. */
const LONGEST = 100;

/** The first of some likely values that a terminal takes. */
function sampleOf(field: TerminalField): unknown {
  if (field.list) return [];
  const accepts = (value: unknown): boolean => {
    try {
      return field.accepts(value);
    } catch {
      return false;
    }
  };
  return (field.literals ?? ["x", 1, true, 1n, [], {}, null]).find(accepts);
}

/** A list that is not empty repeats its last item until it has `least`. */
function nodeOf(model: Model, { alternative: { form }, children }: Derivation, least: number): RawNode | undefined {
  if (typeof form === "string") return undefined;
  const fields = model.productions.get(form.name)?.fields ?? [];
  const values = fields.map((field) => {
    if (field.kind === "terminal") return [field.name, sampleOf(field)];
    let child = children[form.sites.findIndex((site) => site.field === field)] as Derivation;
    if (!field.list) return [field.name, nodeOf(model, child, least)];
    const items: unknown[] = [];
    for (; child.children[0]; child = child.children[1] as Derivation)
      items.push(nodeOf(model, child.children[0], least));
    while (items.length > 0 && items.length < least) items.push(items.at(-1));
    return [field.name, items];
  });
  return { [model.tag]: form.name, ...Object.fromEntries(values.filter(([, value]) => value !== undefined)) };
}

/** A place in a derivation. A cons has the path of its item. */
class DerivationNode {
  readonly #children: DerivationNode[] = [];
  /** The search's way back from each key that it has reached here. */
  readonly cameFrom = new Map<Key, Instance>();

  constructor(
    readonly tree: Derivation,
    readonly path: Path,
    readonly up?: { readonly node: DerivationNode; readonly place: number },
  ) {}

  at(place: number): DerivationNode {
    if (place === OWN) return this;
    this.#children[place] ??= new DerivationNode(this.tree.children[place] as Derivation, this.#pathTo(place), {
      node: this,
      place,
    });
    return this.#children[place];
  }

  #pathTo(place: number): Path {
    const { form } = this.tree.alternative;
    const { path } = this;
    if (typeof form === "string") return place === 0 ? path : path.with(-1, Number(path.at(-1)) + 1);
    const { name, list } = form.sites[place]?.field ?? { name: "", list: false };
    return form.name === TOP ? [] : [...path, name, ...(list ? [0] : [])];
  }
}

type Instance = readonly [node: DerivationNode, key: Key];

function needsOf([node, key]: Instance): Instance[] {
  const own = node.tree.alternative.needs.get(key);
  if (own) return own.map((next) => [node, next]);
  const [place, port] = [placeOf(key), portOf(key)];
  if (port.startsWith("↑")) return place === OWN ? [] : [[node.at(place), keyAt(OWN, port)]];
  return place === OWN && node.up ? [[node.up.node, keyAt(node.up.place, port)]] : [];
}

/** The shortest way from an instance back to itself. */
function cycleThrough(start: Instance): Instance[] {
  const queue = [start];
  for (const instance of queue) {
    for (const [node, key] of needsOf(instance).filter(([at, next]) => !at.cameFrom.has(next))) {
      node.cameFrom.set(key, instance);
      queue.push([node, key]);
    }
  }
  const back: Instance[] = [];
  for (let at = start[0].cameFrom.get(start[1]); at && at !== start; at = at[0].cameFrom.get(at[1])) back.push(at);
  return [start, ...back.reverse()];
}

function describeCycle(weave: Weave, top: Derivation, places: readonly number[], key: Key): Cycle {
  const start = places.reduce((node, place) => node.at(place), new DerivationNode(top, []));
  const instances = cycleThrough([start, key]);
  // `n.items[2]` counts as a read of every item, but closes the cycle only in a list of three.
  const lengths = instances.map(([node, at]) => node.tree.alternative.vertices.get(at)?.rule?.computation.leastLength);
  const least = Math.min(LONGEST, Math.max(...lengths.map((length) => length ?? 0)));
  const steps = instances.flatMap(([node, at]) => {
    const vertex = node.tree.alternative.vertices.get(at);
    const attribute = vertex && weave.attributes.get(vertex.name);
    if (!attribute) return [];
    const { path, tree } = node.at(placeOf(at));
    const production = (tree.alternative.form as Graph).name;
    const isCopy = vertex.copies !== undefined && vertex.site !== undefined;
    return [{ attribute, path, production, isCopy, occurs: attribute.occurrences.has(production) }];
  });
  // As in a `CycleError`, an inherited value shows only where its equation is; but the first instance can be read.
  const readable = steps.find(({ occurs, isCopy }) => occurs && !isCopy) ?? steps.find(({ occurs }) => occurs);
  const first = readable ? steps.indexOf(readable) : 0;
  const ordered = [...steps.slice(first), ...steps.slice(0, first)].filter(({ isCopy }, at) => at === 0 || !isCopy);
  const lines = ordered.map(
    ({ attribute, production, path }) => `${attribute.name} of ${production} at ${formatPath(path)}`,
  );
  return {
    path: ordered.map(({ attribute, path }) => ({ attribute: attribute.name, args: [], path })),
    witness: nodeOf(weave.model, top.children[0] as Derivation, least),
    message: `'${ordered[0]?.attribute.name}' depends on itself: ${[...lines, lines[0]].join(" → ")}`,
  };
}

/** The cycles that can stand in a whole tree. */
export function witnessed(weave: Weave, grammar: readonly Alternative[], found: readonly Found[]): Cycle[] {
  const complete = completer(grammar);
  const cycles = found.flatMap(({ tree, key }) => {
    const whole = complete(tree);
    return whole ? [describeCycle(weave, whole.tree, whole.places, key)] : [];
  });
  return [...new Map(cycles.map((cycle) => [cycle.message, cycle])).values()];
}
