/**
 * Decides whether `n.name` is a value or a function. `inh<V, [name: string]>()` and `inh<V>()` are the same call at
 * run time, so a declaration without `arity` is judged by its equations. docs/core.md states the rule for users.
 */
import type { Equation, UserFunction } from "./aspect.js";
import type { Spec } from "./declarations.js";

/** What there is to go by. */
export interface Evidence {
  /** The source text of every equation in the weave. */
  readonly source: () => string;
  /** Whether a cursor can have a member of this name. */
  readonly isMember: (name: string) => boolean;
}

const IDENTIFIER = String.raw`[\p{ID_Continue}$]+`;
const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const matches = (pattern: string, text: string): string[] =>
  [...text.matchAll(new RegExp(pattern, "gu"))].map((found) => found[1] ?? "");

/** The text of a function's parameters after the first, and of all that follows them. */
function afterFirstParameter(run: UserFunction): { parameters: string; rest: string } {
  const found = /^[^(=]*\(\s*(?:\{[^)]*?\}|[^,()]+)\s*,\s*([^)]*)\)(.*)$/s.exec(String(run));
  return { parameters: found?.[1] ?? "", rest: found?.[2] ?? "" };
}

/** The number of a function's parameters, counting the first rest or default parameter, which `length` does not. */
const parameterCount = (run: UserFunction): number =>
  run.length === 1 && afterFirstParameter(run).parameters !== "" ? 2 : run.length;

/** Whether a function treats its second parameter as a cursor. */
function usesChild(run: UserFunction, { isMember }: Evidence): boolean {
  const { parameters, rest } = afterFirstParameter(run);
  if (parameters.startsWith("{")) return matches(`(${IDENTIFIER})`, parameters).some(isMember);
  const name = String.raw`(?<![\p{ID_Continue}$.])${escaped(parameters.trim())}(?![\p{ID_Continue}$])`;
  const members = matches(String.raw`${name}\??\.(${IDENTIFIER})`, rest);
  return members.some((member) => isMember(member) && !(member in String.prototype));
}

export function hasParameters(name: string, spec: Spec, equations: readonly Equation[], evidence: Evidence): boolean {
  if (spec.arity !== undefined) return spec.arity > 0;
  const functions = equations.flatMap(({ key, body }) =>
    body.form === "function" ? [{ key, run: body.run, count: parameterCount(body.run) }] : [],
  );
  const longer = functions.filter(({ count }) => count > 1);
  if (spec.kind !== "inherited" || longer.length === 0) return longer.length > 0;
  if (longer.some(({ key, count }) => count > 2 || key === "$root")) return true;

  // Only `(parent, x) => …` is left, where x is either an argument or the child.
  const reads = matches(String.raw`\.${escaped(name)}(?![\p{ID_Continue}$])\s*(\(?)`, evidence.source());
  if (new Set(reads).size === 1) return reads[0] === "(";
  return !longer.some(({ run }) => usesChild(run, evidence));
}
