/** Evaluation of one grammar: of trees, with a cache, and through constructors. */
import { EquationError } from "../../evaluator/cursors/errors.js";
import { readInputs } from "../../evaluator/woven.js";
import { canGenerateCode } from "../../grammar/code-generation.js";
import { TreeError } from "../../grammar/errors.js";
import type { RawNode } from "../../grammar/model.js";
import type { Graph } from "../graph/graph.js";
import type { Planner } from "../plan/planner.js";
import type { State } from "../plan/plans.js";
import { INPUTS } from "../reading/members.js";
import type { VisitCache } from "./cache.js";
import { type Compiled, compile } from "./compile.js";
import { Facades } from "./facades.js";
import { Machine, type Setup } from "./machine.js";
import { BUILT, type Built, builtIn } from "./states.js";
import { type MakeStub, stubMakers } from "./stubs.js";
import { settle } from "./thunks.js";

/** Code is generated when it is first needed. */
function lazily<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

export class Evaluator {
  readonly #setup: Setup;
  readonly #forTrees: () => Compiled | undefined;
  readonly #forBuilt: () => Compiled | undefined;
  readonly #stubs: () => (production: string) => MakeStub;

  constructor(
    planner: Planner,
    readonly maxDepth: number,
  ) {
    this.#setup = { planner, facades: new Facades(planner.graphs.weave) };
    this.#forTrees = lazily(() => (canGenerateCode() ? compile(this.#setup, false) : undefined));
    this.#forBuilt = lazily(() => (canGenerateCode() ? compile(this.#setup, true) : undefined));
    this.#stubs = lazily(() => stubMakers(planner.graphs));
  }

  evaluate(tree: unknown, inputs: unknown, cache?: VisitCache): unknown {
    const { top, graphs } = this.#setup.planner;
    const above = { [graphs.weave.model.start.name]: tree, [INPUTS]: readInputs(graphs.weave, inputs) };
    const run = (machine: Machine): unknown => settle(machine.start(top, above)[1], this.maxDepth);
    const compiled = cache ? undefined : builtIn(tree) ? this.#forBuilt() : this.#forTrees();
    try {
      if (compiled) return run(compiled.machine);
      if (cache) return run(new Machine({ ...this.#setup, cache }));
    } catch (error) {
      // Speculative code cannot say what went wrong, and a cached fault may name the place where its subtree used to be.
      if (cache && !(error instanceof EquationError || error instanceof TreeError)) throw error;
    } finally {
      compiled?.release();
    }
    return run(new Machine(this.#setup));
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
      return this.#visitFunction({ graph, stub, state, hasThunks: machine.hasThunks });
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
