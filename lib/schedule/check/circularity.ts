/** The two tests for cycles: the quick strong one, and where that fails, Knuth's exact one. */
import type { Graph, Graphs, Vertex } from "../graph/graph.js";
import { closure, type Needs, withInduced } from "../graph/induced.js";
import { stuckIn } from "../graph/sweeps.js";
import { findCycles } from "./knuth.js";
import { plainGrammar } from "./plain-grammar.js";
import { type Cycle, witnessed } from "./witness.js";

export const MAX_STEPS = 5_000_000;

export interface Verdict {
  readonly test: "strong" | "exact" | "cut short";
  readonly cycles: readonly Cycle[];
  /** Where the strong test fails: the occurrences of each production that it cannot put in order. */
  readonly unordered: ReadonlyMap<Graph, readonly Vertex[]>;
}

export function testCircularity(graphs: Graphs, needs: Needs, maxSteps: number): Verdict {
  const induced = withInduced(graphs, needs);
  const needsItself = (vertex: Vertex): boolean =>
    closure(
      induced(vertex).map(({ on }) => on),
      induced,
    ).has(vertex);
  const stuck = graphs.reachable.map((graph) => [graph, stuckIn(graph, induced).filter(needsItself)] as const);
  const unordered = new Map(stuck.filter(([, vertices]) => vertices.length > 0));
  if (unordered.size === 0) return { test: "strong", cycles: [], unordered };
  const grammar = plainGrammar(graphs, needs);
  const { found, complete } = findCycles(grammar, maxSteps);
  return { test: complete ? "exact" : "cut short", cycles: witnessed(graphs.weave, grammar, found), unordered };
}
