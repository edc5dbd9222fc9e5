/**
 * Plans visits as Kennedy and Warren do: a parent gives a child the inherited values that it has, and asks for all that
 * they allow. A production gets one visit sequence for each series of requests that is made of it. So every strongly
 * non-circular grammar has a schedule, the ordered ones among them.
 */

import { RESULTS } from "../graph/definitions.js";
import type { Graph, Graphs, Vertex } from "../graph/graph.js";
import { closure, isOwnInherited, type Needs, withInduced } from "../graph/induced.js";
import { actionsOf, type Progress, type Request, Stage, type Visit } from "./plans.js";
import { type Ask, Sequence } from "./sequence.js";

/** Past this many visits in all, they are neither printed nor compiled, but only planned when a tree needs them. */
export const MAX_VISITS = 20_000;

/** What has been computed or given, and is needed by what has not. */
function liveIn(graph: Graph, { done, handed }: Progress, needs: Needs): Vertex[] {
  const waiting = graph.vertices.filter((vertex) => !done.has(vertex));
  const needed = new Set([
    ...waiting.flatMap((vertex) => vertex.needs.map(({ on }) => on)),
    ...waiting.flatMap((vertex) => needs(vertex).flatMap(({ on }) => (handed.has(on) ? [] : on))),
    ...[...graph.own.values()].filter(
      (vertex) => vertex.role === "synthesized" && isAsked(graph, vertex) && !handed.has(vertex),
    ),
  ]);
  return graph.vertices.filter((vertex) => done.has(vertex) && needed.has(vertex));
}

/** Whether any parent reads an attribute, which otherwise serves only its own node. */
const isAsked = ({ sorts }: Graph, { name }: Vertex): boolean =>
  sorts.some(({ sites }) => sites.some(({ occurrences }) => occurrences.has(name)));

export class Planner {
  /** The one visit to the production above the root. */
  readonly top: Visit;
  readonly #needs: Needs;
  readonly #requests = new Map<string, Request>();
  readonly #starts = new Map<Graph, Stage>();
  readonly #constructions = new Map<Graph, Visit>();
  readonly #onNodes: Map<Graph, Visit>[] = [];

  constructor(readonly graphs: Graphs) {
    const needs = withInduced(graphs);
    const known = new Map<Vertex, ReturnType<Needs>>();
    this.#needs = (vertex) => known.get(vertex) ?? (known.set(vertex, needs(vertex)).get(vertex) as ReturnType<Needs>);
    this.top = this.onNode(
      graphs.top,
      this.#ask({ sort: undefined, previous: undefined, gives: [], takes: [RESULTS], final: true }),
    );
  }

  /** The plan for a request to a node at some stage. */
  visit(from: Stage, request: Request): Visit {
    let visit = from.visits.get(request);
    if (!visit) {
      visit = this.#plan(from, request);
      from.visits.set(request, visit);
    }
    return visit;
  }

  /** The plan for a request to a node of a tree, which stands for its own state. */
  onNode(graph: Graph, request: Request): Visit {
    const visits = this.#onNodes[request.id] as Map<Graph, Visit>;
    let visit = visits.get(graph);
    if (!visit) {
      visit = this.#replay(this.#start(graph), request);
      visits.set(graph, visit);
    }
    return visit;
  }

  /** What a constructor does: all that needs no inherited value. */
  construction(graph: Graph): Visit {
    const known = this.#constructions.get(graph);
    if (known) return known;
    const { progress } = this.#start(graph);
    const goals = [...graph.own.values()].filter((vertex) => ![...closure([vertex], this.#needs)].some(isOwnInherited));
    const request = this.#ask({ sort: undefined, previous: undefined, gives: [], takes: [], final: false });
    const visit = this.#plan(this.#stage(graph, { ...progress, built: true }), request, goals);
    this.#constructions.set(graph, visit);
    return visit;
  }

  /** Every request that some visits lead to, with the plan of each production for it; `undefined` if there are too many. */
  following(first: readonly Visit[], built: boolean): Map<Request, Visit[]> | undefined {
    const found = new Map<Request, Visit[]>();
    const visits = [...first];
    for (const visit of visits) {
      if (visits.length > MAX_VISITS) return undefined;
      for (const action of actionsOf(visit)) {
        if (action.kind !== "visit" || found.has(action.request)) continue;
        const plans = [...action.site.sort.productions].map((name) => {
          const graph = this.graphs.byName.get(name) as Graph;
          return this.#replay(built ? (this.construction(graph).to as Stage) : this.#start(graph), action.request);
        });
        found.set(action.request, plans);
        visits.push(...plans);
      }
    }
    return found;
  }

  readonly #ask: Ask = (parts) => {
    const { sort, previous, gives, takes, final } = parts;
    const key = JSON.stringify([sort?.name, previous?.id, gives, takes, final]);
    const request = this.#requests.get(key) ?? {
      ...parts,
      id: this.#requests.size,
      number: (previous?.number ?? 0) + 1,
    };
    this.#requests.set(key, request);
    this.#onNodes[request.id] ??= new Map();
    return request;
  };

  #replay(start: Stage, request: Request): Visit {
    return this.visit(request.previous ? (this.#replay(start, request.previous).to as Stage) : start, request);
  }

  #start(graph: Graph): Stage {
    const done = new Set(graph.vertices.filter(({ role }) => role === "given"));
    const stage =
      this.#starts.get(graph) ?? this.#stage(graph, { built: false, done, asked: new Map(), handed: new Set() });
    this.#starts.set(graph, stage);
    return stage;
  }

  #stage(graph: Graph, progress: Progress): Stage {
    const { built, done, asked } = progress;
    const live = liveIn(graph, progress, this.#needs);
    const sites = graph.sites.filter(
      ({ nodes, occurrences }) =>
        done.has(nodes) && [...occurrences.values()].some((one) => one.role === "synthesized" && !done.has(one)),
    );
    const isBare = !built && live.every(({ role }) => role === "given");
    const registers = [...live.map(({ register }) => register), ...sites.map(({ states }) => states)];
    return new Stage(graph, progress, registers, isBare ? sites.filter((site) => asked.has(site)) : undefined);
  }

  #plan(from: Stage, request: Request, more: readonly Vertex[] = []): Visit {
    const { graph } = from;
    const sequence = new Sequence(graph, from.progress, this.#needs, this.#ask);
    const receives = request.gives.map((name) => graph.own.get(name));
    const returns = request.takes.map((name) => graph.own.get(name));
    const goals = returns.filter((vertex) => vertex !== undefined);
    for (const vertex of receives) if (vertex) sequence.done.add(vertex);
    sequence.compute([...goals, ...more], request.final);
    for (const vertex of goals) sequence.handed.add(vertex);
    const to = request.final ? undefined : this.#stage(graph, sequence);
    return { graph, request, from, receives, returns, steps: sequence.steps, to };
  }
}
