/** One production's dependency graph in the user's own terms, for pictures. It is not part of the public API. */
import { weaveOf } from "../evaluator/woven.js";
import { GrammarError } from "../grammar/errors.js";
import { completeGraphs } from "./graph/build.js";
import { labelOf, type Reach, type Vertex } from "./graph/graph.js";

export interface Occurrence {
  /** Unique in the production: `Fork.size`, or `left.depth` for a child. */
  readonly label: string;
  /** The field or higher-order attribute that holds the child; `undefined` for the production's own node. */
  readonly field: string | undefined;
  /** An attribute or a terminal; or what is read further away, such as `$parent.name` or `left.size`. */
  readonly name: string;
  readonly role: "terminal" | "higher-order" | "synthesized" | "inherited";
  /** The key of the equation that defines it here, if one does. */
  readonly key: string | undefined;
  /** Whether it only repeats another occurrence: an implicit copy, or a `bind`. */
  readonly copied: boolean;
  /** Why its equation may read more than the edges show. */
  readonly opaque: string | undefined;
}

export interface Dependency {
  /** `to` is computed from `from`. */
  readonly from: Occurrence;
  readonly to: Occurrence;
  /** Between items of one list, which items are read. */
  readonly reach: Reach;
}

/** The attribute occurrences of a production in any woven grammar, and the edges between them. */
export function dependenciesOf(
  woven: object,
  production: string,
): { readonly occurrences: readonly Occurrence[]; readonly edges: readonly Dependency[] } {
  const weave = weaveOf(woven);
  const graph = weave.sites.has(production) ? completeGraphs(weave).byName.get(production) : undefined;
  if (!graph) throw new GrammarError(`no dependencies in '${weave.name}'`, [`'${production}' is not a production`]);
  const shown = graph.vertices.filter((vertex) => vertex.role !== "given" || graph.terminals.has(vertex));
  const occurrences = new Map<Vertex, Occurrence>(
    shown.map((vertex) => [
      vertex,
      {
        ...{ label: labelOf(graph, vertex), field: vertex.site?.field.name, name: vertex.name },
        role: vertex.role === "given" ? "terminal" : vertex.role,
        key: vertex.rule?.computation.key,
        copied: vertex.copies !== undefined,
        opaque: vertex.rule?.computation.opaque?.reason,
      },
    ]),
  );
  const edges = [...occurrences].flatMap(([vertex, to]) =>
    vertex.needs.flatMap(({ on, reach }) => {
      const from = occurrences.get(on);
      return from ? [{ from, to, reach }] : [];
    }),
  );
  return { occurrences: [...occurrences.values()], edges };
}
