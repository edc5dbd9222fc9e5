/** Evaluation of one grammar: of trees, with a cache, and through constructors. */
import { EquationError } from "../../evaluator/cursors/errors.js";
import { readInputs, runtimeOf } from "../../evaluator/woven.js";
import { canGenerateCode } from "../../grammar/code-generation.js";
import { TreeError } from "../../grammar/errors.js";
import type { RawNode } from "../../grammar/model.js";
import type { Seen } from "../graph/computation.js";
import { resultsAt } from "../graph/definitions.js";
import type { Graph } from "../graph/graph.js";
import type { Planner } from "../plan/planner.js";
import type { State } from "../plan/plans.js";
import { INPUTS } from "../reading/members.js";
import type { VisitCache } from "./cache.js";
import { type Compiled, compile } from "./compile.js";
import { Facades } from "./facades.js";
import { Machine, type Setup } from "./machine.js";
import type { MethodGuard } from "./method-guard.js";
import { BUILT, type Built, builtIn } from "./states.js";
import { type MakeStub, stubMakers } from "./stubs.js";
import { failuresCaught, settle } from "./thunks.js";

/** Code is generated when it is first needed. */
function lazily<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** A woven grammar. */
export interface Decorating {
  decorate(tree: unknown, inputs: unknown): Seen;
}

export class Evaluator {
  readonly #maxDepth: number;
  readonly #setup: Setup;
  readonly #forTrees: () => Compiled | undefined;
  readonly #forBuilt: () => Compiled | undefined;
  readonly #stubs: () => (production: string) => MakeStub;

  constructor(
    planner: Planner,
    readonly woven: Decorating,
    readonly guard: MethodGuard,
  ) {
    this.#maxDepth = runtimeOf(woven).limits.maxDepth;
    this.#setup = { planner, facades: new Facades(planner.graphs.weave, guard) };
    this.#forTrees = lazily(() => (canGenerateCode() ? compile(this.#setup, false) : undefined));
    this.#forBuilt = lazily(() => (canGenerateCode() ? compile(this.#setup, true) : undefined));
    this.#stubs = lazily(() => stubMakers(planner.graphs));
  }

  /** By visits, unless a function turns out to need a real cursor as `this`. */
  evaluate(tree: unknown, inputs: unknown, cache?: VisitCache): unknown {
    const { guard } = this;
    try {
      const results = guard.error ? undefined : this.#visit(tree, inputs, cache);
      if (!guard.error) return results;
    } catch (error) {
      if (!guard.error) throw error;
    }
    if (builtIn(tree)) throw guard.error;
    return resultsAt(this.#setup.planner.graphs.weave, this.woven.decorate(tree, inputs));
  }

  #visit(tree: unknown, inputs: unknown, cache: VisitCache | undefined): unknown {
    const { top, graphs } = this.#setup.planner;
    const above = { [graphs.weave.model.start.name]: tree, [INPUTS]: readInputs(graphs.weave, inputs) };
    const run = (machine: Machine): unknown => settle(machine.start(top, above)[1], this.#maxDepth);
    const compiled = cache ? undefined : builtIn(tree) ? this.#forBuilt() : this.#forTrees();
    try {
      if (compiled) return run(compiled.machine);
      if (cache) return this.#withCache(run, cache);
    } catch (error) {
      // Speculative code cannot say what went wrong, and a cached fault may name the place where its subtree used to be.
      if (cache && !(error instanceof EquationError || error instanceof TreeError)) throw error;
    } finally {
      compiled?.release();
    }
    return run(new Machine(this.#setup));
  }

  /** An error names a place, so what an equation makes of one that it catches holds only while no subtree moves. */
  #withCache(run: (machine: Machine) => unknown, cache: VisitCache): unknown {
    const before = failuresCaught();
    const noteCatches = (): boolean => failuresCaught() > before && cache.stopKeepingThunks();
    try {
      const results = run(new Machine({ ...this.#setup, cache }));
      return noteCatches() ? this.#withCache(run, cache) : results;
    } finally {
      noteCatches();
    }
  }

  constructorOf(graph: Graph): (fields?: RawNode) => unknown {
    const parts = lazily(() => {
      const compiled = this.#forBuilt();
      return { makeStub: this.#stubs()(graph.name), compiled, construct: compiled?.constructors.get(graph) };
    });
    return (given) => {
      const fields = given ?? {};
      const { makeStub, compiled, construct } = parts();
      const stub = makeStub(fields);
      try {
        const state = construct
          ? construct(fields, stub)
          : compiled && this.#construct(compiled.machine, graph, fields, stub);
        if (state) return this.#visitFunction({ graph, stub, state, hasThunks: false });
      } catch {
        // The careful machine below says what went wrong, if it matters.
      }
      const machine = new Machine(this.#setup);
      const state = this.#construct(machine, graph, fields, stub);
      return this.#visitFunction({ graph, stub, state, hasThunks: machine.thunks > 0 });
    };
  }

  #construct(machine: Machine, graph: Graph, fields: RawNode, stub: RawNode): State {
    return machine.start(this.#setup.planner.construction(graph), fields, stub)[0] as State;
  }

  #visitFunction(built: Built): unknown {
    const visit = (inputs: unknown): unknown => this.evaluate(visit, inputs);
    visit[BUILT] = built;
    return visit;
  }
}
