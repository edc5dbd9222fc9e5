/** Finds the equations that never run, with a copy of the weave in which each function says when it is called. */
import type { Body, Equation, Keyed, UserFunction } from "../../attributes/aspect.js";
import { runnable } from "../../attributes/parameters.js";
import type { WovenAttribute } from "../../attributes/weave.js";
import type { Settings } from "../../evaluator/build-runtime.js";
import { makeWoven, runtimeOf } from "../../evaluator/woven.js";
import type { RawWoven } from "./examiner.js";

export interface Unused {
  readonly attribute: string;
  readonly message: string;
}

/** The attribute with its functions wrapped. Each is in `idle` until it has run. */
function counting(attribute: WovenAttribute, idle: Set<Unused>): WovenAttribute {
  const { name } = attribute;
  const known = new Map<UserFunction, Map<string, Unused>>();

  // A host uses only part of a component, and can do nothing about the rest.
  const generic = attribute.aspects.filter(({ extras }) => extras.isGeneric);
  const borrowed = new Set(generic.flatMap(({ equations }) => equations.map(({ body }) => body)));

  /** One function may serve many sites under one key, and many keys. */
  function entry(original: UserFunction, what: string, key: string): Unused {
    const byKey = known.get(original) ?? new Map<string, Unused>();
    const unused = byKey.get(key) ?? { attribute: name, message: `the ${what} '${name}' for '${key}' never ran` };
    known.set(original, byKey.set(key, unused));
    idle.add(unused);
    return unused;
  }

  const noting =
    (unused: Unused, run: UserFunction): UserFunction =>
    (...args) => {
      idle.delete(unused);
      return run(...args);
    };

  function bodyOf({ key, body }: Equation): Body {
    if (borrowed.has(body) && !attribute.ignoresArguments) return body;
    switch (body.form) {
      case "function":
        return { ...body, run: noting(entry(body.run, "equation of", key), runnable(attribute, body.run)) };
      case "contribution":
        return { ...body, values: noting(entry(body.values, "contribution to", key), body.values) };
      case "shared":
        return { ...body, otherwise: copy(body.otherwise) };
      case "refined": {
        const unused = entry(body.wrap, "refinement of", key);
        const wrap: UserFunction = (previous) => noting(unused, body.wrap(previous) as UserFunction);
        return { ...body, wrap, previous: copy(body.previous), beneath: copies(body.beneath) };
      }
      default:
        return body;
    }
  }

  const copied = new Map<Equation, Equation>();
  const copy = (one: Equation): Equation =>
    copied.get(one) ?? (copied.set(one, { ...one, body: bodyOf(one) }).get(one) as Equation);
  const copies = (all: Keyed): Keyed => new Map([...all].map(([site, one]) => [site, copy(one)]));
  const contributions = new Map([...attribute.contributions].map(([name, all]) => [name, all.map(copy)]));
  return { ...attribute, ignoresArguments: false, equations: copies(attribute.equations), contributions };
}

/** `use` is given the copy of the weave, to evaluate with. */
export function unusedEquations(woven: RawWoven, use: (copy: RawWoven) => void): Unused[] {
  const { weave, limits } = runtimeOf(woven);
  const idle = new Set<Unused>();
  const attributes = new Map([...weave.attributes].map(([name, attribute]) => [name, counting(attribute, idle)]));
  use(makeWoven({ ...weave, attributes }, {}, limits as Settings) as RawWoven);
  const empty = [...attributes.values()].filter((one) => one.kind === "collection" && one.aspects.length === 0);
  return [...idle, ...empty.map(({ name }) => ({ attribute: name, message: `nothing contributes to '${name}'` }))];
}
