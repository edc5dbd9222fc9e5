/** The run-time form of an aspect, and the check of its keys. */
import { type ChildField, type Model, textField } from "../grammar/model.js";
import { occurrencesOf, type Specs } from "./declaration-problems.js";
import type { Spec } from "./declarations.js";
import * as say from "./messages.js";
import type { Monoid, Role } from "./types/signature.js";

/** A function that the user wrote. */
export type UserFunction = (...args: unknown[]) => unknown;

/** What stands at a key. Combinators stay data, so that each evaluator can see what they mean. */
export type Body =
  | { readonly form: "function"; readonly run: UserFunction }
  | { readonly form: "collect"; readonly monoid: Monoid<unknown> }
  | { readonly form: "chain"; readonly before: string; readonly after: string }
  | { readonly form: "bind"; readonly attribute: string }
  | { readonly form: "contribution"; readonly to: UserFunction | undefined; readonly values: UserFunction };

export interface Equation {
  /** As the user wrote it: `"Fork"`, `"Expr"`, `"Root.tree"`, `"Let.*"`, `"$root"` or `"$default"`. */
  readonly key: string;
  readonly body: Body;
}

export class AspectValue {
  constructor(
    readonly attribute: string,
    readonly role: Role,
    readonly equations: readonly Equation[],
    readonly specs: Specs,
    readonly model: Model,
  ) {}
}

/** Production to its places for children: its child fields, then its higher-order attributes. */
export type Sites = ReadonlyMap<string, readonly ChildField[]>;

export function sitesOf(model: Model, specs: Specs): Sites {
  const sites = new Map([...model.productions].map(([name, { children }]) => [name, children]));
  for (const [name, spec] of specs) {
    const field = spec.sort === undefined ? undefined : textField(name, name, spec.sort, model.sets, []);
    if (field?.kind !== "child") continue;
    for (const owner of occurrencesOf(model, spec)) sites.set(owner, [...(sites.get(owner) ?? []), field]);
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
  return fields.some((field) => name === "*" || field.name === name)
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
