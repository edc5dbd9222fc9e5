/** Refinements: equations that wrap the one that was there. */
import { formatValue } from "../grammar/errors.js";
import { type AspectValue, COPY, type Equation, type Keyed, type UserFunction } from "./aspect.js";
import * as say from "./messages.js";
import { equationAt, type Subject, synthesizedEquations } from "./resolve-equations.js";

const TOO_EARLY = "'previous' can only be called by the equation that a refinement returns";

/** The equation that a refinement makes, to be looked at and never run; or what is wrong with it. */
export function sampleOf(key: string, wrap: UserFunction): UserFunction | string {
  const mistake = `the refinement for '${key}' must be (previous) => (n) => …, but it`;
  try {
    const run = wrap(() => {
      throw new Error(TOO_EARLY);
    });
    return typeof run === "function" ? (run as UserFunction) : `${mistake} returned ${formatValue(run)}`;
  } catch (error) {
    return `${mistake} threw: ${error instanceof Error ? error.message : formatValue(error)}`;
  }
}

/** The equation under all its refinements. */
export const innermost = (equation: Equation): Equation =>
  equation.body.form === "refined" ? innermost(equation.body.previous) : equation;

/** `wrap` around an equation. For a shared child `$default` wraps at its place in the expansion, and only there. */
function wrapped(previous: Equation, key: string, wrap: UserFunction, beneath: Keyed): Equation {
  const { body } = previous;
  if (key === "$default" && body.form === "shared") {
    return { ...previous, body: { ...body, otherwise: wrapped(body.otherwise, key, wrap, beneath) } };
  }
  if (key === "$default" && body.form === "refined" && innermost(previous).body.form === "shared") {
    return { ...previous, body: { ...body, previous: wrapped(body.previous, key, wrap, beneath) } };
  }
  return { key, body: { form: "refined", previous, wrap, beneath } };
}

/** Site to the refinement that one aspect has for it. Its keys compete as those of `define` do. */
function refinementsBySite(subject: Subject, keyed: Keyed): Keyed {
  // With no sites, no production seems to forward.
  if (subject.kind !== "inherited") return synthesizedEquations({ ...subject, sites: new Map() }, keyed);
  const found = [...subject.sites].flatMap(([owner, fields]) =>
    fields.map(({ name }) => [`${owner}.${name}`, equationAt(keyed, owner, name)] as const),
  );
  return new Map(
    [...found, ["$root", keyed.get("$root")] as const].flatMap(([site, one]) => (one ? [[site, one]] : [])),
  );
}

/** Wraps the equations of an attribute in its refinements, the first of the weave innermost. */
export function refined(subject: Subject, equations: Keyed, aspects: readonly AspectValue[]): Keyed {
  const result = new Map(equations);
  for (const aspect of aspects.filter(({ role }) => role === "refine")) {
    const beneath = new Map(result);
    const keyed = new Map(aspect.equations.map((equation) => [equation.key, equation]));
    for (const [site, { key, body }] of refinementsBySite(subject, keyed)) {
      const previous = result.get(site) ?? (site.includes(".") ? COPY : undefined);
      if (site === "$root" && !previous) subject.problems.push(say.refinesNothing(subject.name, site));
      if (!previous || body.form !== "function" || !body.wrap) continue;
      // A wide key has already wrapped the equation in the expansion, and would count twice.
      if (key === site || innermost(previous).body.form !== "forward")
        result.set(site, wrapped(previous, key, body.wrap, beneath));
    }
  }
  return result;
}
