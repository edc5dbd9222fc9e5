/** `n.f()` gives the cursor to the value of `f` as `this`, through which that function could read anything. */
import type { Computation } from "../graph/computation.js";
import { computationsIn, type Graphs } from "../graph/graph.js";
import type { Functions } from "../reading/read-equation.js";

/** The attributes of which some computation passes a test, and those that take their values from such ones. */
export function spreadFrom(
  graphs: Graphs,
  isSource: (computation: Computation) => boolean,
  takesFrom: (computation: Computation) => readonly string[] | undefined,
): ReadonlySet<string> {
  const computations = computationsIn(graphs);
  const copies = graphs.reachable.flatMap(({ vertices }) => vertices.filter((vertex) => vertex.copies));
  const found = new Set(computations.filter(isSource).map(({ attribute }) => attribute));
  for (const name of found) {
    for (const one of computations) if (takesFrom(one)?.includes(name)) found.add(one.attribute);
    for (const copy of copies) if (copy.copies?.name === name) found.add(copy.name);
  }
  return found;
}

/** For each member that some equation calls as a method, whether its value may use `this`. */
export function methodsIn(graphs: Graphs): ReadonlyMap<string, Functions["useThis"]> {
  const { attributes, model } = graphs.weave;
  const called = new Set(computationsIn(graphs).flatMap(({ methods }) => [...(methods?.keys() ?? [])]));
  if (called.size === 0) return new Map();
  const holding = (answer: Functions["useThis"]): ReadonlySet<string> =>
    spreadFrom(
      graphs,
      ({ functions }) => (functions?.useThis ?? "unknown") === answer,
      ({ functions }) => functions?.copiedFrom,
    );
  const [using, unknown] = [holding("yes"), holding("unknown")];
  const fields = new Set([...model.productions.values()].flatMap((one) => one.fields.map(({ name }) => name)));
  const isUnknown = (name: string): boolean => unknown.has(name) || fields.has(name) || !attributes.has(name);
  return new Map([...called].map((name) => [name, using.has(name) ? "yes" : isUnknown(name) ? "unknown" : "no"]));
}
