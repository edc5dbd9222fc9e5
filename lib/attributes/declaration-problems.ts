/** Checks and merges declarations at run time. `declaration-checks.ts` is the compile-time twin. */
import { isReserved, readFieldText } from "../grammar/field-text.js";
import { isObject, type Model, membersOf, nameProblems } from "../grammar/model.js";
import type { Spec } from "./declarations.js";
import * as say from "./messages.js";

/** Attribute name to its declaration. */
export type Specs = ReadonlyMap<string, Spec>;

/** The higher-order attribute that holds an expansion. Its sort is that of each production that forwards. */
export const FORWARD = "$forward";

/** The productions on which an attribute occurs. */
export function occurrencesOf(model: Model, { on, sort }: Spec): ReadonlySet<string> {
  if (sort === FORWARD) return new Set(on?.filter((name) => model.productions.has(name)));
  return on ? membersOf(model.sets, on) : new Set(model.productions.keys());
}

/** The sorts and productions that some declarations name. */
export const namesIn = (specs: Specs): string[] =>
  [...specs.values()].flatMap(({ on = [], sort }) => [
    ...on,
    ...(sort === undefined ? [] : readFieldText(String(sort)).names),
  ]);

/** A key without its field, if that is the tree of a higher-order attribute. */
export function withoutAttribute(key: string, specs: Specs): string {
  const [owner = key, field = ""] = key.split(".");
  return specs.get(field)?.kind === "higher-order" ? owner : key;
}

function sortProblems(model: Model, name: string, sort: unknown): string[] {
  const { names, list } = readFieldText(String(sort));
  if (list) return [say.notOneTree(name)];
  return names.filter((one) => isReserved(one) || !model.sets.has(one)).map((one) => say.unknownPlace(name, one));
}

function latticeProblems(name: string, spec: Spec): string[] {
  if (!("lattice" in spec)) return [];
  const { kind, lattice } = spec;
  if (kind !== "synthesized" && kind !== "inherited") return [`${kind} '${name}' cannot be circular`];
  const fits = isObject(lattice) && "bottom" in lattice && ["undefined", "function"].includes(typeof lattice.equals);
  return fits ? [] : [`circular '${name}' needs { bottom, equals? }`];
}

export function declarationProblems(model: Model, name: string, spec: Spec): string[] {
  const hasField = (production: string): boolean =>
    model.productions.get(production)?.fields.some((field) => field.name === name) ?? false;
  return [
    ...(name === model.tag || name === "__proto__" ? [say.reservedAttribute(name)] : nameProblems(name)),
    ...(spec.on?.length === 0 ? [say.unplaced(name)] : []),
    ...(spec.on ?? []).filter((place) => !model.sets.has(place)).map((place) => say.unknownPlace(name, String(place))),
    ...(spec.kind === "higher-order" ? sortProblems(model, name, spec.sort) : []),
    ...[...occurrencesOf(model, spec)].filter(hasField).map((production) => say.namedLikeField(name, production)),
    ...latticeProblems(name, spec),
    ...("equals" in spec && typeof spec.equals !== "function" ? [`the equals of '${name}' is not a function`] : []),
  ];
}

/** Value types are erased, so only the compiler can compare those. */
const agree = (a: Spec, b: Spec): boolean =>
  a.kind === b.kind &&
  a.sort === b.sort &&
  a.optional === b.optional &&
  !a.local === !b.local &&
  !a.lattice === !b.lattice &&
  (a.arity ?? b.arity) === (b.arity ?? a.arity);

const union = (a: readonly string[], b: readonly string[]): string[] => [...new Set([...a, ...b])];

/** Merges signatures. A name declared twice in the same way occurs in the places of both. */
export function mergeSpecs(all: Iterable<Specs>, problems: string[]): Specs {
  const merged = new Map<string, Spec>();
  for (const [name, spec] of [...new Set(all)].flatMap((specs) => [...specs])) {
    const earlier = merged.get(name) ?? spec;
    if (!agree(earlier, spec)) problems.push(say.declaredTwice(name));
    merged.set(name, {
      ...(spec.equals && { equals: spec.equals }),
      ...earlier,
      on: earlier.on && spec.on && union(earlier.on, spec.on),
      cached: earlier.cached && spec.cached,
      arity: earlier.arity ?? spec.arity,
      through: union(earlier.through ?? [], spec.through ?? []),
    });
  }
  return merged;
}
