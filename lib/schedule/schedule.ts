/** Compiles a woven grammar to visits, or says why it cannot be done. */
import type { HasDeclarations } from "../attributes/types/cursor-types.js";
import type { Weave } from "../attributes/weave.js";
import { weaveOf } from "../evaluator/woven.js";
import { formatValue, refuse } from "../grammar/errors.js";
import { isObject } from "../grammar/model.js";
import { type Check, checkOptions, positive } from "../grammar/options.js";
import type { HasTable } from "../grammar/tree-grammar.js";
import type { AnyTable } from "../grammar/types/table.js";
import { MAX_STEPS, testCircularity } from "./check/circularity.js";
import { methodsIn } from "./check/methods.js";
import { checkStatements, opaqueIn } from "./check/opaque.js";
import { completeGraphs, neededGraphs } from "./graph/build.js";
import { type Graphs, labelOf } from "./graph/graph.js";
import { direct } from "./graph/induced.js";
import { Planner } from "./plan/planner.js";
import { printPlans, sequencesOf } from "./plan/print.js";
import { TOP } from "./reading/members.js";
import { type Equality, VisitCache } from "./run/cache.js";
import { type Decorating, Evaluator } from "./run/evaluator.js";
import { MethodGuard } from "./run/method-guard.js";
import type { Schedule } from "./schedule-types.js";

const MAX_ENTRIES = 3_000_000;

function kindProblems({ attributes }: Weave): string[] {
  return [...attributes.values()].flatMap(({ name, parameterised, lattice }) => [
    ...(parameterised ? [`'${name}' has parameters, so its instances are not known before they are demanded`] : []),
    ...(lattice ? [`'${name}' is declared circular, and no fixed order of visits finds a fixed point`] : []),
  ]);
}

const opaqueProblems = (graphs: Graphs): string[] =>
  opaqueIn(graphs).map(({ kind, message }) =>
    kind === "escape" ? `${message}; state what it reads with uses()` : `${message}; visits cannot follow references`,
  );

function orderProblems(graphs: Graphs): string[] {
  const { cycles, unordered } = testCircularity(graphs, direct, MAX_STEPS);
  if (cycles.length > 0) return cycles.map(({ message }) => message);
  return [...unordered].map(([graph, vertices]) => {
    const labels = vertices.map((vertex) => labelOf(graph, vertex)).join(", ");
    return `it is not strongly non-circular: in '${graph.name}' the order of ${labels} depends on the tree`;
  });
}

function cacheFor({ attributes }: Weave, options: unknown = {}): VisitCache {
  const equalities: Check = (what, given) => {
    if (!isObject(given))
      return [`${what} is ${formatValue(given)}, not an object with a function for some attributes`];
    return Object.entries(given).flatMap(([attribute, equals]) => {
      const kind = attributes.get(attribute)?.kind;
      if (kind !== "inherited" && kind !== "input")
        return `${what} names '${attribute}', which is not inherited or an input`;
      return typeof equals === "function" || equals === undefined
        ? []
        : `'equals.${attribute}' is ${formatValue(equals)}, not a function`;
    });
  };
  checkOptions(options, { equals: equalities, maxEntries: positive });
  const { equals = {}, maxEntries = MAX_ENTRIES } = options as {
    equals?: Record<string, Equality>;
    maxEntries?: number;
  };
  return new VisitCache(new Map(Object.entries(equals)), maxEntries);
}

/**
 * Orders a woven grammar's equations into visits, once for all trees. Throws `GrammarError` with the reasons if the
 * grammar has cycles, opaque equations, references, or attributes that are parameterised or circular.
 *
 * @example
 * const plan = schedule(repmin);
 * plan.evaluate(Root({ tree })).replaced;
 * console.log(String(plan));
 */
export function schedule<G extends AnyTable, D>(
  woven: HasTable<G> & HasDeclarations<D> & { readonly name: string },
): Schedule<NoInfer<G>, NoInfer<D>>;
export function schedule(woven: object): object {
  const weave = weaveOf(woven);
  checkStatements(weave);
  const subject = `cannot schedule '${weave.name}'`;
  refuse(subject, [...kindProblems(weave), ...opaqueProblems(completeGraphs(weave))]);
  refuse(subject, orderProblems(completeGraphs(weave)));

  const planner = new Planner(neededGraphs(weave));
  const unread = [...methodsIn(planner.graphs)].flatMap(([name, useThis]) => (useThis === "no" ? [] : name));
  const evaluator = new Evaluator(planner, woven as Decorating, new MethodGuard(new Set(unread)));
  const productions = [...planner.graphs.byName.values()].filter(({ name }) => name !== TOP);
  return {
    evaluate: (tree: unknown, inputs: unknown) => evaluator.evaluate(tree, inputs),
    nodes: Object.fromEntries(productions.map((graph) => [graph.name, evaluator.constructorOf(graph)])),
    incremental(options: unknown) {
      const cache = cacheFor(weave, options);
      return {
        evaluate: (tree: unknown, inputs: unknown) => evaluator.evaluate(tree, inputs, cache),
        get size() {
          return cache.size;
        },
      };
    },
    get visits() {
      const sequences = sequencesOf(planner);
      const counts = productions.map((graph) => sequences?.get(graph)?.map(({ length }) => length) ?? [Number.NaN]);
      return Object.fromEntries(productions.map(({ name }, at) => [name, Math.max(0, ...(counts[at] ?? []))]));
    },
    toString: () => printPlans(planner),
  };
}
