/**
 * Knuth's exact test. It finds, for each choice, every way in which a subtree's synthesized attributes can depend on
 * its inherited ones, and tries each production with each combination. Ways that lie within others are dropped, since
 * more edges can only close more cycles.
 */
import { type Alternative, type Choice, type Key, keyAt, OWN, type Port, placeOf, portOf } from "./plain-grammar.js";

/** A tree of the plain grammar. */
export interface Derivation {
  readonly alternative: Alternative;
  readonly children: readonly Derivation[];
  readonly size: number;
}

export const derive = (alternative: Alternative, children: readonly Derivation[]): Derivation => ({
  ...{ alternative, children },
  size: children.reduce((sum, { size }) => sum + size, alternative.form === "nothing" ? 0 : 1),
});

/** How the attributes at the top of some tree depend on each other. */
interface Summary {
  readonly id: number;
  readonly needs: ReadonlyMap<Port, readonly Port[]>;
  readonly tree: Derivation;
}

/** A tree with a cycle through a key of its top production. */
export interface Found {
  readonly tree: Derivation;
  readonly key: Key;
}

const covers = (wide: Summary, narrow: Summary): boolean =>
  [...narrow.needs].every(([port, needed]) => needed.every((other) => wide.needs.get(port)?.includes(other)));

function* combinations<T>(options: readonly (readonly T[])[], chosen: readonly T[] = []): Generator<readonly T[]> {
  const next = options[chosen.length];
  if (!next) yield chosen;
  else for (const option of next) yield* combinations(options, [...chosen, option]);
}

class Search {
  readonly found: Found[] = [];
  steps = 0;
  #summaries = 0;
  readonly #reported = new Map<Alternative, Set<Key>>();

  /** Tries an alternative over some subtrees. */
  summarize(alternative: Alternative, children: readonly Summary[]): Summary {
    const needs = (key: Key): readonly Key[] =>
      alternative.needs.get(key) ??
      (children[placeOf(key)]?.needs.get(portOf(key)) ?? []).map((port) => keyAt(placeOf(key), port));
    const reach = new Map<Key, Set<Key>>();
    for (const key of alternative.needs.keys()) {
      const reached = new Set(needs(key));
      for (const at of reached) for (const next of needs(at)) reached.add(next);
      reach.set(key, reached);
      this.steps += 1 + reached.size;
    }
    const tree = derive(
      alternative,
      children.map((child) => child.tree),
    );
    this.#noteCycles(tree, reach);
    const portsAt = (keys: Iterable<Key>, arrow: string): Port[] =>
      [...keys]
        .filter((key) => placeOf(key) === OWN)
        .map(portOf)
        .filter((port) => port.startsWith(arrow));
    const pairs = portsAt(reach.keys(), "↑").map(
      (port) => [port, portsAt(reach.get(keyAt(OWN, port)) ?? [], "↓")] as const,
    );
    return { id: this.#summaries++, needs: new Map(pairs), tree };
  }

  /** Each strongly connected component of an alternative is reported once. */
  #noteCycles(tree: Derivation, reach: ReadonlyMap<Key, ReadonlySet<Key>>): void {
    const reported = this.#reported.get(tree.alternative) ?? new Set();
    this.#reported.set(tree.alternative, reported);
    for (const [key, reached] of reach) {
      if (!reached.has(key) || reported.has(key)) continue;
      this.found.push({ tree, key });
      for (const other of reached) if (reach.get(other)?.has(key)) reported.add(other);
    }
  }
}

/** The cycles of a grammar. If the search took more than `maxSteps`, it is not `complete`. */
export function findCycles(grammar: readonly Alternative[], maxSteps: number): { found: Found[]; complete: boolean } {
  const search = new Search();
  const widest = new Map<Choice, Summary[]>(grammar.flatMap(({ places }) => places).map((choice) => [choice, []]));
  const tried = new Set<string>();
  // Each round makes trees one level higher, so the first tree with a cycle is a low one.
  for (let changed = true; changed; ) {
    changed = false;
    const fresh = new Map<Alternative, Summary[]>();
    for (const [at, alternative] of grammar.entries()) {
      const made: Summary[] = [];
      for (const children of combinations(alternative.places.map((choice) => widest.get(choice) ?? []))) {
        if (++search.steps > maxSteps) return { found: search.found, complete: false };
        const name = `${at} ${children.map(({ id }) => id)}`;
        if (tried.size < tried.add(name).size) made.push(search.summarize(alternative, children));
      }
      fresh.set(alternative, made);
    }
    for (const choice of widest.keys()) {
      for (const summary of choice.flatMap((one) => fresh.get(one) ?? []).sort((a, b) => a.tree.size - b.tree.size)) {
        const known = widest.get(choice) as Summary[];
        search.steps += known.length;
        if (search.steps > maxSteps) return { found: search.found, complete: false };
        if (known.some((other) => covers(other, summary))) continue;
        widest.set(choice, [...known.filter((other) => !covers(summary, other)), summary]);
        changed = true;
      }
    }
  }
  return { found: search.found, complete: true };
}
