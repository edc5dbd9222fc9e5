/** What forwarding does to a weave: one more higher-order attribute, and equations that nobody has to write. */
import type { ChildField, Model } from "../grammar/model.js";
import type { AspectValue, Equation, Sites } from "./aspect.js";
import { FORWARD, type Specs } from "./declaration-problems.js";
import * as say from "./messages.js";

export interface Forwarding {
  /** The productions that forward. */
  readonly productions: ReadonlySet<string>;
  /** The sites, as `"Production.field"`, whose nodes inherit from their place in an expansion if they have one. */
  readonly sharing: ReadonlySet<string>;
}

/** The productions that some aspects give an expansion. */
export const forwardedBy = (aspects: readonly AspectValue[]): string[] =>
  aspects.flatMap(({ attribute, equations }) => (attribute === FORWARD ? equations : [])).map(({ key }) => key);

/** Some declarations, with that of `$forward` if any productions forward. */
export const withForward = (specs: Specs, on: readonly string[]): Specs =>
  on.length > 0 ? new Map([...specs, [FORWARD, { kind: "higher-order", sort: FORWARD, on, cached: true }]]) : specs;

/** What is wrong with the keys of `forward`, and with the sites that it says it reads. */
export function forwardProblems(model: Model, keys: readonly string[], reads: readonly unknown[]): string[] {
  const sites = keys.flatMap((key) => model.productions.get(key)?.children.map(({ name }) => `${key}.${name}`) ?? []);
  return [
    ...keys
      .filter((key) => !model.productions.has(key))
      .map((key) => (model.sorts.has(key) ? say.forwardsSort(key) : say.unknownProduction(FORWARD, key))),
    ...reads.filter((site) => !sites.includes(site as string)).map((site) => say.notForwarding(String(site))),
  ];
}

/** Whether a field holds parts of its owner, such as the arms of a `case`: nodes that neither forward nor nest. */
function holdsParts(model: Model, { productions }: ChildField, forwards: ReadonlySet<string>): boolean {
  const nests = (name: string): boolean =>
    model.productions.get(name)?.children.some((field) => field.productions.has(name)) ?? false;
  return ![...productions].some((name) => forwards.has(name) || nests(name));
}

export function forwardingOf(model: Model, specs: Specs, aspects: readonly AspectValue[]): Forwarding {
  const productions = new Set(specs.get(FORWARD)?.on);
  const reads = new Set(aspects.flatMap(({ extras }) => extras.reads ?? []));
  const sharing = new Set<string>();
  const owners = new Set(productions);
  for (const owner of owners) {
    for (const field of model.productions.get(owner)?.children ?? []) {
      if (reads.has(`${owner}.${field.name}`)) continue;
      sharing.add(`${owner}.${field.name}`);
      if (holdsParts(model, field, productions)) for (const part of field.productions) owners.add(part);
    }
  }
  return { productions, sharing };
}

/** The equation of a synthesized attribute that is read from the expansion. */
export const forwarded: Equation = { key: FORWARD, body: { form: "forward" } };

/** Whether a production forwards, and every expansion that it can have has the attribute. */
export function canForward(sites: Sites, production: string, occurrences: ReadonlySet<string>): boolean {
  const expansion = sites.get(production)?.find(({ name }) => name === FORWARD);
  return expansion !== undefined && [...expansion.productions].every((name) => occurrences.has(name));
}
