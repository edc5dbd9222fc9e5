/** The run-time form of an aspect, and the check of its keys. */
import { mark } from "../grammar/copies.js";
import { type ChildField, type Field, type Model, textField } from "../grammar/model.js";
import { FORWARD, occurrencesOf, type Specs } from "./declaration-problems.js";
import type { Spec } from "./declarations.js";
import * as say from "./messages.js";
import type { Monoid, Role } from "./types/signature.js";

/** A function that the user wrote. */
export type UserFunction = (...args: unknown[]) => unknown;

/** What stands at a key. Combinators stay data, so that each evaluator can see what they mean. */
export type Body =
  // In an aspect of refinements, `wrap` is what the user wrote, and `run` a sample of what it makes.
  | { readonly form: "function"; readonly run: UserFunction; readonly wrap?: UserFunction }
  | { readonly form: "collect"; readonly monoid: Monoid<unknown> }
  | { readonly form: "chain"; readonly before: string; readonly after: string }
  | { readonly form: "bind"; readonly attribute: string }
  | { readonly form: "contribution"; readonly to: UserFunction | undefined; readonly values: UserFunction }
  // Only a weave has the rest: a refinement around an equation; the expansion's value; the parent's value; and the
  // value at the child's place in an expansion, or if it has none what `otherwise` gives. `beneath` has all the
  // equations that a refinement's aspect found.
  | { readonly form: "refined"; readonly previous: Equation; readonly wrap: UserFunction; readonly beneath: Keyed }
  | { readonly form: "forward" }
  | { readonly form: "copy" }
  | { readonly form: "shared"; readonly otherwise: Equation };

export interface Equation {
  /** As the user wrote it: `"Fork"`, `"Expr"`, `"Root.tree"`, `"Let.*"`, `"$root"` or `"$default"`. */
  readonly key: string;
  readonly body: Body;
}

/** Key, or site, to its equation. */
export type Keyed = ReadonlyMap<string, Equation>;

/** What an inherited attribute does at a site with no equation. */
export const COPY: Equation = { key: "$default", body: { form: "copy" } };

/** What a signature knows, and so what its aspects were checked against. */
export interface Basis {
  readonly model: Model;
  readonly specs: Specs;
  /** The productions that it knows to forward. */
  readonly forwards: readonly string[];
  /** The signatures that it was made from, whose helpers its equations may call. */
  readonly sources: readonly Basis[];
}

/** What only some aspects have. */
export interface Extras {
  /** For `forward`: the sites whose attributes the expansions depend on. */
  readonly reads?: readonly string[];
  /** For `trust`: the productions, and the attributes whose older equations may meet them. */
  readonly trusted?: { readonly productions: readonly string[]; readonly attributes: readonly string[] };
  /** Whether its equations assume nothing of the grammar, and so serve every extension. */
  readonly isGeneric?: boolean;
}

export class AspectValue {
  constructor(
    readonly attribute: string,
    readonly role: Role,
    readonly equations: readonly Equation[],
    readonly basis: Basis,
    readonly extras: Extras = {},
  ) {}
}
mark(AspectValue.prototype, "an aspect");

/** Production to its places for children: its child fields, then its higher-order attributes. */
export type Sites = ReadonlyMap<string, readonly ChildField[]>;

export function sitesOf(model: Model, specs: Specs): Sites {
  const sites = new Map([...model.productions].map(([name, { children }]) => [name, children]));
  for (const [name, spec] of specs) {
    if (spec.sort === undefined) continue;
    const holding = (sort: string): Field => textField(name, name, sort, model.sets, []);
    const common = holding(spec.sort);
    for (const owner of occurrencesOf(model, spec)) {
      const field = name === FORWARD ? holding(model.productions.get(owner)?.sort ?? owner) : common;
      if (field.kind === "child") sites.set(owner, [...(sites.get(owner) ?? []), field]);
    }
  }
  return sites;
}

/** The productions that a synthesized key covers. As a key, a production hides a sort of its name. */
export function covered(model: Model, key: string): ReadonlySet<string> {
  if (key === "$default") return new Set(model.productions.keys());
  return model.productions.has(key) ? new Set([key]) : (model.sets.get(key) ?? new Set());
}

function inheritedKeyProblem(model: Model, sites: Sites, attribute: string, key: string): string | undefined {
  if (key === "$root" || key === "$default") return undefined;
  const dot = key.indexOf(".");
  if (dot < 0) return say.keyNeedsField(attribute, key);
  const [owner, name] = [key.slice(0, dot), key.slice(dot + 1)];
  const fields = sites.get(owner);
  if (!fields) return model.sets.has(owner) ? say.keyIsSort(attribute, owner) : say.unknownProduction(attribute, owner);
  return fields.some((field) => field.name !== FORWARD && (name === "*" || field.name === name))
    ? undefined
    : say.unknownField(attribute, owner, name);
}

export function keyProblems(
  model: Model,
  sites: Sites,
  attribute: string,
  spec: Spec,
  equations: readonly Equation[],
): string[] {
  const occurrences = occurrencesOf(model, spec);
  const problemWith = ({ key, body }: Equation): string | undefined => {
    if (spec.kind === "inherited") return inheritedKeyProblem(model, sites, attribute, key);
    if (key === "$default" && body.form !== "contribution") return undefined;
    if (!model.sets.has(key)) return say.unknownProduction(attribute, key);
    if (body.form !== "contribution") {
      return [...covered(model, key)].some((name) => occurrences.has(name))
        ? undefined
        : say.doesNotOccur(attribute, key);
    }
    if (body.to && spec.local) return say.localWithTarget(attribute);
    const onRoot = [...model.start.productions].every((name) => occurrences.has(name));
    return body.to || onRoot ? undefined : say.notOnRoot(attribute);
  };
  return equations.flatMap((equation) => problemWith(equation) ?? []);
}
