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
  /** Whether a field of this name holds children. */
  readonly isChild: (name: string) => boolean;
}

const IDENTIFIER = String.raw`[\p{ID_Continue}$]+`;
const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const matches = (pattern: string, text: string): string[] =>
  [...text.matchAll(new RegExp(pattern, "gu"))].map((found) => found[1] ?? "");

/** The text of each of a function's parameters, and of all that follows them. */
function splitSource(run: UserFunction): { parameters: string[]; body: string } {
  const text = String(run).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "");
  const parameters: string[] = [];
  let start = /^[^(=]*\(/.exec(text)?.[0].length ?? 0;
  for (let at = start, open = start > 0 ? 1 : 0; open > 0 && at < text.length; at++) {
    const char = text.charAt(at);
    open += Number("([{".includes(char)) - Number(")]}".includes(char));
    if (open === 0 || (open === 1 && char === ",")) {
      parameters.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return { parameters: parameters.filter((parameter) => parameter !== ""), body: text.slice(start) };
}

/** Whether a function treats its second parameter as a cursor. */
function usesChild(run: UserFunction, { isMember, isChild }: Evidence): boolean {
  const { parameters, body } = splitSource(run);
  const second = parameters[1] ?? "";
  if (second.startsWith("{")) return matches(`(${IDENTIFIER})`, second).some(isMember);
  const name = String.raw`(?<![\p{ID_Continue}$.])${escaped(second)}(?![\p{ID_Continue}$])`;
  const members = matches(String.raw`${name}\??\.(${IDENTIFIER})`, body);
  const comparedWith = [
    String.raw`${name}\s*[!=]==?\s*${IDENTIFIER}\.(${IDENTIFIER})(?![\p{ID_Continue}$]|\??\.)`,
    String.raw`\.(${IDENTIFIER})(?:\[[^\]]*\])?\s*[!=]==?\s*${name}`,
    String.raw`\.(${IDENTIFIER})\.(?:indexOf|includes)\(${name}`,
  ].flatMap((pattern) => matches(pattern, body));
  return members.some((member) => isMember(member) && !(member in String.prototype)) || comparedWith.some(isChild);
}

export function hasParameters(name: string, spec: Spec, equations: readonly Equation[], evidence: Evidence): boolean {
  if (spec.arity !== undefined) return spec.arity > 0;
  // `length` does not count rest and default parameters, and a bound function has no source.
  const longer = equations
    .flatMap(({ key, body }) => (body.form === "function" ? [{ key, run: body.run }] : []))
    .map(({ key, run }) => ({ key, run, count: Math.max(run.length, splitSource(run).parameters.length) }))
    .filter(({ count }) => count > 1);
  if (spec.kind !== "inherited" || longer.length === 0) return longer.length > 0;
  if (longer.some(({ key, count }) => count > 2 || key === "$root")) return true;

  // Only `(parent, x) => …` is left, where x is either an argument or the child.
  const reads = matches(String.raw`\.${escaped(name)}(?![\p{ID_Continue}$])\s*(\(?)`, evidence.source());
  if (new Set(reads).size === 1) return reads[0] === "(";
  return !longer.some(({ run }) => usesChild(run, evidence));
}
