/** What can be known of a woven grammar without any tree. */
import type { HasDeclarations } from "../attributes/types/cursor-types.js";
import type { Weave } from "../attributes/weave.js";
import { weaveOf } from "../evaluator/woven.js";
import { checkOptions, positive } from "../grammar/options.js";
import type { HasTable } from "../grammar/tree-grammar.js";
import type { RootNode } from "../grammar/types/node-types.js";
import type { AnyTable } from "../grammar/types/table.js";
import { MAX_STEPS, testCircularity } from "./check/circularity.js";
import { isLAttributed, isOrdered, isSAttributed } from "./check/classes.js";
import { methodsIn } from "./check/methods.js";
import { checkStatements, distinct, methodCallsIn, type Opaque, opaqueIn, undecidedIn } from "./check/opaque.js";
import type { Cycle } from "./check/witness.js";
import { completeGraphs, neededGraphs } from "./graph/build.js";
import { computationsIn, type Graphs } from "./graph/graph.js";
import { direct, type Needs } from "./graph/induced.js";

/**
 * The narrowest class that a grammar is known to be in. A `"circular"` one has a cycle, declared or not. It is
 * `"unknown"` if none was found but some equation is opaque, or the exact test was cut short.
 */
export type GrammarClass = "S-attributed" | "L-attributed" | "ordered" | "non-circular" | "circular" | "unknown";

/** What {@link analyze} finds. */
export interface Analysis<Tree = unknown> {
  readonly class: GrammarClass;
  /** The cycles on which no attribute is declared circular. */
  readonly cycles: readonly Cycle<Tree>[];
  /** The equations that are beyond the check. Cycles through them would not be found. */
  readonly opaque: readonly Opaque[];
  /** The attributes on which no synthesized attribute of the root depends. */
  readonly unused: readonly string[];
  /** The test that decided: the quick `"strong"` one, Knuth's `"exact"` one, or none within `maxSteps`. */
  readonly test: "strong" | "exact" | "cut short";
}

/** How much work `analyze` may do. */
export interface AnalyzeOptions {
  /** The bound on the exact test's work, counted in dependencies followed. The default is 5,000,000. */
  readonly maxSteps?: number;
}

/** Leaves out what circular attributes read, so that only the cycles without one remain. */
const undeclared =
  ({ attributes }: Weave): Needs =>
  (vertex) =>
    attributes.get(vertex.name)?.lattice ? [] : vertex.needs;

function unusedIn(weave: Weave): string[] {
  const graphs = neededGraphs(weave);
  // An opaque equation may read anything.
  const callsMethods = [...methodsIn(graphs).values()].some((useThis) => useThis !== "no");
  if (callsMethods || weave.forwarding.productions.size > 0) return [];
  if (computationsIn(graphs).some(({ opaque }) => opaque)) return [];
  const vertices = graphs.reachable.flatMap((graph) => graph.vertices);
  const used = new Set(vertices.filter(({ rule, copies }) => rule || copies).map(({ name }) => name));
  return [...weave.attributes.keys()].filter((name) => !used.has(name));
}

function classOf(graphs: Graphs, test: Analysis["test"]): GrammarClass {
  if (test !== "strong") return "non-circular";
  if (isSAttributed(graphs)) return "S-attributed";
  if (isLAttributed(graphs)) return "L-attributed";
  return isOrdered(graphs) ? "ordered" : "non-circular";
}

/**
 * Checks a woven grammar for cycles on every possible tree, by reading the source of its equations. It runs none of
 * them. The grammar is safe when `cycles` and `opaque` are both empty.
 *
 * @example
 * const { cycles, opaque } = analyze(repmin);
 * for (const { message } of [...cycles, ...opaque]) console.error(message);
 */
export function analyze<G extends AnyTable>(
  woven: HasTable<G> & HasDeclarations & { readonly name: string },
  options?: AnalyzeOptions,
): Analysis<RootNode<G>>;
export function analyze(woven: object, options: AnalyzeOptions = {}): Analysis {
  const weave = weaveOf(woven);
  checkOptions(options, { maxSteps: positive });
  checkStatements(weave);
  const { maxSteps = MAX_STEPS } = options;
  const graphs = completeGraphs(weave);
  const faults = testCircularity(graphs, undeclared(weave), maxSteps);
  const hasDeclared = [...weave.attributes.values()].some(({ lattice }) => lattice);
  const all = hasDeclared ? testCircularity(graphs, direct, maxSteps) : faults;
  const opaque = [...distinct([...methodCallsIn(graphs, "unknown"), ...opaqueIn(graphs)]), ...undecidedIn(faults)];
  const isKnown = opaque.length === 0 && all.test !== "cut short";
  const isCircular = faults.cycles.length + all.cycles.length > 0;
  return {
    class: isCircular ? "circular" : isKnown ? classOf(graphs, all.test) : "unknown",
    ...{ cycles: faults.cycles, opaque, test: faults.test, unused: unusedIn(weave) },
  };
}
