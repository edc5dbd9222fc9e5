/** The inverted rules as text. */
import { match } from "ts-pattern";
import { formatValue } from "../../grammar/errors.js";
import type { Hole } from "./patterns.js";
import type { CheckedRule } from "./rules.js";
import { type Candidate, type Preference, reachable, type Target } from "./targets.js";
import type { Term } from "./terms.js";

function show(term: Term, hole: (index: number) => string): string {
  const isShown = (inner: Term): boolean =>
    inner.is !== "dropped" && !(inner.is === "literal" && inner.value === undefined);
  return match(term)
    .with({ is: "hole" }, (term) => hole(term.hole))
    .with({ is: "dropped" }, () => "_")
    .with({ is: "literal" }, ({ value }) => (Object.is(value, -0) ? "-0" : formatValue(value)))
    .with({ is: "list" }, ({ items, rests }) => {
      return `[${items.map((item, index) => (rests.includes(index) ? "..." : "") + show(item, hole)).join(", ")}]`;
    })
    .with({ is: "node" }, ({ production, fields }) => {
      const shown = fields.filter(([, inner]) => isShown(inner));
      return `${production}(${shown.map(([{ name }, inner]) => `${name}: ${show(inner, hole)}`).join(", ")})`;
    })
    .exhaustive();
}

function showCandidate({ rule, chain }: Candidate): string {
  const view = rule.to as NonNullable<CheckedRule["to"]>;
  const core = show(rule.from.term, (index) => {
    const { variable, field } = rule.from.holes[index] as Hole;
    return field.kind === "child" ? `${variable} as ${field.expected}` : variable;
  });
  const source = chain.reduceRight((inner, wrapper) => show(wrapper.from.term, () => inner), core);
  return `${show(view.term, (index) => view.holes[index]?.variable as string)} => ${source}`;
}

/** One line for each way to put a view production back as a source sort, in the order in which `put` tries them. */
export function inverse(root: Target, prefer: Preference): string[] {
  return [...reachable(root)].flatMap((target) =>
    [...target.view.productions]
      .flatMap((production) => target.candidates(production, prefer))
      .map((candidate) => `${target.view.expected} as ${target.source.expected}: ${showCandidate(candidate)}`),
  );
}
