/** What lies beyond the check. */
import type { Equation, UserFunction } from "../../attributes/aspect.js";
import type { Weave } from "../../attributes/weave.js";
import { refuse } from "../../grammar/errors.js";
import { computationsIn, type Graphs } from "../graph/graph.js";
import * as say from "../messages.js";
import { fieldsOf } from "../reading/members.js";
import { isStated, unknownPaths } from "../reading/stated.js";
import type { Verdict } from "./circularity.js";
import { methodsIn, spreadFrom } from "./methods.js";

/** An equation whose dependencies are not all known. */
export interface Opaque {
  readonly attribute: string;
  /** The equation's key as it was written, such as `"Fork"` or `"Root.tree"`. */
  readonly key: string;
  /**
   * `"escape"`: a cursor goes where it cannot be followed, which `uses` mends. `"reference"`: a value is a cursor.
   * `"undecided"`: the equation failed the strong test, and the exact one was cut short.
   */
  readonly kind: "escape" | "reference" | "undecided";
  /** The attribute, the key and the cause, as one sentence. */
  readonly message: string;
}

const entry = (attribute: string, key: string, kind: Opaque["kind"], reason: string): Opaque => ({
  ...{ attribute, key, kind },
  message: `'${attribute}' at '${key}': ${reason}`,
});

/** One equation may serve many productions. */
export const distinct = (all: readonly Opaque[]): Opaque[] => [
  ...new Map(all.map((one) => [`${one.attribute}.${one.key}`, one])).values(),
];

/** The attributes whose values may hold cursors: those of opaque equations, and those that such values flow into. */
const referencesIn = (graphs: Graphs): ReadonlySet<string> =>
  spreadFrom(
    graphs,
    ({ opaque }) => opaque !== undefined,
    ({ passes }) => passes,
  );

export function opaqueIn(graphs: Graphs): Opaque[] {
  const references = referencesIn(graphs);
  const all = computationsIn(graphs).flatMap(({ attribute, key, opaque, through = [] }): Opaque[] => {
    const [reference, read] = [...through].find(([name]) => references.has(name)) ?? [];
    const reason = opaque?.reason ?? (reference && `it reads '${read}' through the reference '${reference}'`);
    return reason ? [entry(attribute, key, opaque?.kind ?? "reference", reason)] : [];
  });
  return distinct([...methodCallsIn(graphs, "yes"), ...all]);
}

/** The equations that call a member as a method, when its value is known to use `this` or not known at all. */
export function methodCallsIn(graphs: Graphs, useThis: "yes" | "unknown"): Opaque[] {
  const members = methodsIn(graphs);
  const which = useThis === "yes" ? "uses it" : "cannot be read";
  const all = computationsIn(graphs).flatMap(({ attribute, key, methods = [] }) => {
    const [, text] = [...methods].find(([name]) => members.get(name) === useThis) ?? [];
    return text ? entry(attribute, key, "escape", `a cursor is 'this' for a function that ${which} in ${text}`) : [];
  });
  return distinct(all);
}

/** The equations that the exact test had no time to clear. */
export function undecidedIn({ test, unordered }: Verdict): Opaque[] {
  if (test !== "cut short") return [];
  const computations = [...unordered.values()].flat().flatMap(({ rule }) => rule?.computation ?? []);
  return distinct(
    computations.map(({ attribute, key }) =>
      entry(attribute, key, "undecided", "it may lie on a cycle, and the exact test ran out of maxSteps"),
    ),
  );
}

/** The user's functions in an equation, under its refinements too. */
function functionsOf({ body }: Equation): UserFunction[] {
  if (body.form === "refined") return [body.wrap(() => undefined) as UserFunction, ...functionsOf(body.previous)];
  return body.form === "function" ? [body.run] : body.form === "contribution" ? [body.values] : [];
}

/** Refuses a statement of `uses` that names nothing. The compiler has done so already, unless the user wrote JavaScript. */
export function checkStatements(weave: Weave): void {
  const problems = [...weave.attributes.values()].flatMap(({ name, kind, equations, contributions }) => {
    const placed = [
      ...equations,
      ...[...contributions].flatMap(([site, all]) => all.map((one) => [site, one] as const)),
    ];
    return [...new Set(placed.map(([, equation]) => equation))].flatMap((equation) => {
      const runs = functionsOf(equation).filter(isStated);
      if (runs.length === 0) return [];
      const sites = placed.filter(([, other]) => other === equation).map(([site]) => site.split("."));
      const own = sites.flatMap(([owner = ""]) => (owner === "$root" ? [...weave.model.start.productions] : owner));
      const fields = sites.flatMap(([owner = "", field]) => fieldsOf(weave, owner).filter((one) => one.name === field));
      const children = kind === "inherited" ? fields.flatMap((field) => [...field.productions]) : [];
      return runs
        .flatMap((run) => unknownPaths(weave, run, own, children))
        .map((path) => `'${name}' at '${equation.key}': ${say.unknownUse(path)}`);
    });
  });
  refuse(`cannot analyse '${weave.name}'`, problems);
}
