/** What a child's synthesized attributes may need of its inherited ones, under any subtree: the strong test's graphs. */
import type { Edge, Graph, Graphs, Sort, Vertex } from "./graph.js";

/** The edges that leave a vertex. */
export type Needs = (vertex: Vertex) => readonly Edge[];

export const direct: Needs = (vertex) => vertex.needs;

export const sameItem = (vertices: Iterable<Vertex | undefined>): Edge[] =>
  [...vertices].flatMap((on) => (on ? [{ on, reach: "same" } as const] : []));

/** All that some vertices depend on, themselves included. */
export function closure(vertices: Iterable<Vertex>, needs: Needs): Set<Vertex> {
  const reached = new Set(vertices);
  for (const vertex of reached) for (const { on } of needs(vertex)) reached.add(on);
  return reached;
}

/** Pairs of attribute names, for each of some owners. */
export class Relation<Owner> {
  readonly #pairs = new Map<Owner, Map<string, Set<string>>>();

  of(owner: Owner, name: string): Set<string> {
    const pairs = this.#pairs.get(owner) ?? new Map<string, Set<string>>();
    const others = pairs.get(name) ?? new Set();
    this.#pairs.set(owner, pairs.set(name, others));
    return others;
  }

  /** Whether the pair is new. */
  add(owner: Owner, name: string, other: string): boolean {
    const others = this.of(owner, name);
    return others.size < others.add(other).size;
  }
}

export const isOwnInherited = ({ site, role }: Vertex): boolean => !site && role === "inherited";

/** Adds to `base` an edge from each synthesized attribute of a child to the inherited ones that it may need. */
export function withInduced({ reachable }: Graphs, base: Needs = direct): Needs {
  const relation = new Relation<Sort>();
  const needs: Needs = (vertex) => {
    const { site, role, name } = vertex;
    if (!site || role !== "synthesized") return base(vertex);
    return [
      ...base(vertex),
      ...sameItem([...relation.of(site.sort, name)].map((other) => site.occurrences.get(other))),
    ];
  };
  const pending = new Set<Graph>(reachable.toReversed());
  for (const graph of pending) {
    pending.delete(graph);
    for (const vertex of graph.own.values()) {
      if (vertex.role !== "synthesized") continue;
      for (const { name } of [...closure([vertex], needs)].filter(isOwnInherited)) {
        for (const sort of graph.sorts) {
          if (relation.add(sort, vertex.name, name)) for (const { owner } of sort.sites) pending.add(owner);
        }
      }
    }
  }
  return needs;
}
