/** The definition for each attribute in each place, helpers included. */
import type { Equation, UserFunction } from "../../attributes/aspect.js";
import { runnable } from "../../attributes/parameters.js";
import type { Weave, WovenAttribute } from "../../attributes/weave.js";
import { formatValue } from "../../grammar/errors.js";
import type { ChildField } from "../../grammar/model.js";
import { INPUTS, PASSING, TOP } from "../reading/members.js";
import { readEquation } from "../reading/read-equation.js";
import { select } from "../reading/selection.js";
import * as combinators from "./combinators.js";
import { type Computation, type Definition, type Seen, supplied } from "./computation.js";
import { constant, placeDefinition } from "./navigation.js";

/** The attribute of the production above the root that holds what `evaluate` returns. */
export const RESULTS = "$results.";

export const hasTargets = ({ contributions }: WovenAttribute): boolean =>
  [...contributions.values()].flat().some(({ body }) => body.form === "contribution" && body.to);

function written(
  weave: Weave,
  attribute: WovenAttribute,
  key: string,
  run: UserFunction,
  productions: ReadonlySet<string>,
  field?: ChildField,
): Computation {
  const arity = attribute.parameterised ? attribute.arity : 0;
  return {
    ...readEquation(run, { weave, productions, field, arity }),
    attribute: attribute.name,
    key,
    run: runnable(attribute, run),
  };
}

const unsupported = (name: string, key: string, form: string): Definition =>
  supplied(name, select(), () => undefined, {
    key,
    opaque: { kind: "reference", reason: `it comes from ${form === "refined" ? "refine" : "forward"}` },
  });

function contributionDefinition(weave: Weave, production: string, collection: WovenAttribute, at: number): Definition {
  const { key, body } = (collection.contributions.get(production) ?? [])[at] as Equation;
  const { values } = body as Extract<Equation["body"], { form: "contribution" }>;
  const run = (node: unknown): unknown => {
    const given = values(node);
    if (Array.isArray(given)) return new combinators.Rope(given);
    throw new TypeError(`a contribution is an array of values, not ${formatValue(given)}`);
  };
  return { ...written(weave, collection, key, values, new Set([production])), run };
}

function resultsDefinition({ model, attributes }: Weave): Definition {
  const { start, tag } = model;
  const results = [...attributes.values()].filter(({ kind }) => kind === "synthesized" || kind === "collection");
  return supplied(RESULTS, select([start.name, tag], ...results.map(({ name }) => [start.name, name])), (top) => {
    const root = top[start.name] as Seen;
    const own = results.filter(({ occurrences }) => occurrences.has(root[tag] as string));
    return Object.fromEntries(own.map(({ name }) => [name, root[name]]));
  });
}

function helperDefinition(weave: Weave, production: string, helper: string): Definition {
  if (helper === RESULTS) return resultsDefinition(weave);
  const parts = helper.split(".");
  const attribute = weave.attributes.get(parts.at(-1) as string) as WovenAttribute;
  const { name, occurrences } = attribute;
  if (helper.startsWith(combinators.GATHERED)) return combinators.gatherDefinition(weave, production, attribute);
  if (helper.startsWith(combinators.CONTRIBUTED))
    return contributionDefinition(weave, production, attribute, Number(parts[1]));
  if (occurrences.has(production)) return { copy: name };
  const definition = helper.startsWith(combinators.WITHIN)
    ? combinators.collectDefinition
    : combinators.chainOutDefinition;
  return definition(weave, production, name);
}

/** The definition for a synthesized, collection or higher-order attribute that occurs on a production. */
export function ownDefinition(weave: Weave, production: string, name: string): Definition {
  const attribute = weave.attributes.get(name);
  if (!attribute) return helperDefinition(weave, production, name);
  if (attribute.kind === "collection") {
    if (!hasTargets(attribute)) return combinators.collectionDefinition(weave, production, attribute);
    const opaque = { kind: "reference", reason: "its contributions find their targets through references" } as const;
    return supplied(name, select(), () => [], { key: "contributions", opaque });
  }
  const { key, body } = attribute.equations.get(production) as Equation;
  switch (body.form) {
    case "collect":
      return combinators.collectDefinition(weave, production, name, body.monoid);
    case "chain":
      return combinators.chainOutDefinition(weave, production, body.after, body.before);
    case "bind":
      return { copy: body.attribute };
    case "function":
      return written(weave, attribute, key, body.run, new Set([production]));
    default:
      return unsupported(name, key, body.form);
  }
}

/** The definition for an inherited attribute or an input of the child in a field. */
export function childDefinition(weave: Weave, owner: string, field: ChildField, name: string): Definition {
  const attribute = weave.attributes.get(name);
  if (!attribute) return placeDefinition(name, owner, field);
  if (owner === TOP && attribute.kind === "input") {
    return supplied(name, select([INPUTS]), (top) => (top[INPUTS] as ReadonlyMap<string, unknown>).get(name));
  }
  const equation = attribute.equations.get(owner === TOP ? "$root" : `${owner}.${field.name}`);
  if (equation?.body.form === "chain") {
    return combinators.chainInDefinition(weave, owner, field, equation.body.before, equation.body.after);
  }
  if (!equation) return owner === TOP ? constant(name, undefined) : { copy: PASSING + name };
  if (equation.body.form !== "function") return unsupported(name, equation.key, equation.body.form);
  const { run } = equation.body;
  if (owner !== TOP) return written(weave, attribute, equation.key, run, new Set([owner]), field);
  // The root is the child of the production above it.
  const atRoot = written(weave, attribute, equation.key, run, field.productions);
  return { ...atRoot, self: select(), child: atRoot.self, run: (_top, root) => atRoot.run(root) };
}
