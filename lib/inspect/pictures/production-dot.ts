/** A production's dependency graph in DOT: a box for the node and each child, and arrows the way values flow. */
import { dependenciesOf, type Occurrence } from "../../schedule/dependencies.js";
import { colours, digraph, plain } from "./dot-text.js";

const fills: Readonly<Record<Occurrence["role"], string>> = {
  terminal: "white",
  "higher-order": colours.heading,
  synthesized: colours.synthesized,
  inherited: colours.inherited,
};

export function productionDot(woven: object, production: string): string {
  const { occurrences, edges } = dependenciesOf(woven, production);
  const ids = new Map(occurrences.map((occurrence, id) => [occurrence, `n${id}`]));
  const boxOf = (occurrence: Occurrence): string => {
    const { name, role, opaque } = occurrence;
    const label = plain(opaque ? `${name} (may read more)` : name);
    return `  ${ids.get(occurrence)} [label=<${label}>, fillcolor="${fills[role]}"];`;
  };
  const fields = new Set([undefined, ...occurrences.map(({ field }) => field)]);
  const clusters = [...fields].flatMap((field, at) => [
    `subgraph cluster${at} {`,
    `  label=<<b>${plain(field ?? production)}</b>>; style=rounded; color="${colours.line}";`,
    ...occurrences.filter((occurrence) => occurrence.field === field).map(boxOf),
    "}",
  ]);
  const arrows = edges.map(({ from, to, reach }) => {
    const settings = [...(reach === "same" ? [] : [`label=" ${reach} "`]), ...(to.copied ? ["style=dashed"] : [])];
    return `${ids.get(from)} -> ${ids.get(to)} [${settings.join(", ")}];`;
  });
  return digraph([
    "rankdir=LR; ranksep=0.6;",
    'node [shape=box, style="rounded,filled", height=0.3];',
    `edge [color="${colours.faint}"];`,
    ...clusters,
    ...arrows,
  ]);
}
