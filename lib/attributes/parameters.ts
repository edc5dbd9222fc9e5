/**
 * Decides whether `n.name` is a value or a function. `inh<V, [name: string]>()` and `inh<V>()` are the same call at
 * run time, so a declaration without `arity` is judged by the weave's equations. docs/core.md states the rule.
 */
import type { Model } from "../grammar/model.js";
import type { Equation, UserFunction } from "./aspect.js";
import type { Specs } from "./declaration-problems.js";
import type { Spec } from "./declarations.js";
import { captures, type FunctionText, IDENTIFIER, textOf, word } from "./function-text.js";

/**
 * Whether an attribute has parameters. They are `ignored` when equations call it but its own take no arguments:
 * then either its value is a function, or it is the same for all arguments, and the value itself says which.
 */
export type ParameterUse = "none" | "some" | "ignored";

type Read = "call" | "value";

/** What there is to go by. */
export class Evidence {
  readonly #texts: readonly FunctionText[];
  /** The names of the fields that hold children. */
  readonly #children: ReadonlySet<string>;
  /** Whatever else a cursor can have, beside navigation. */
  readonly #members: ReadonlySet<string>;
  readonly #sorts: Model["sets"];

  constructor(model: Model, specs: Specs, equations: readonly Equation[]) {
    const parts = equations.flatMap(({ body }) => Object.values(body));
    const fields = [...model.productions.values()].flatMap((production) => production.fields);
    this.#texts = parts.filter((part): part is UserFunction => typeof part === "function").map(textOf);
    this.#children = new Set(fields.filter(({ kind }) => kind === "child").map(({ name }) => name));
    this.#members = new Set([model.tag, ...specs.keys(), ...fields.map(({ name }) => name)]);
    this.#sorts = model.sets;
  }

  /** How the equations read an attribute, if they all agree: from their own cursor, or from anything. */
  reads(name: string, from: "own cursor" | "anything"): Read | undefined {
    if (from === "anything" && [Array, String, Map, Set].some((type) => name in type.prototype)) return undefined;
    const kinds = this.#texts
      .filter(({ body }) => body.includes(name))
      .flatMap(({ parameters: [cursor = ""], body }) => {
        const steps = String.raw`(?:\??\.${IDENTIFIER}|\[[^\]]*\])*?`;
        const receiver = from === "anything" ? "()" : `(?<!\\.|[mM]ap\\()${word(cursor)}(${steps})`;
        const reads = body.matchAll(new RegExp(String.raw`${receiver}\??\.${word(name)}\s*(\(|\.call\()?`, "gu"));
        return [...reads]
          .filter(([, path = ""]) => this.#leadsToCursor(path))
          .map(([, , call]) => (call ? "call" : "value"));
      });
    return new Set(kinds).size === 1 ? kinds[0] : undefined;
  }

  #leadsToCursor(path: string): boolean {
    const steps = captures(`\\.(${IDENTIFIER})`, path.replace(/\[[^\]]*\]/g, ""));
    return steps.every((step) => this.#children.has(step) || /^\$(parent|root|prev|next)$/.test(step));
  }

  /** Whether a function treats its second parameter as a cursor. */
  usesChild({ parameters: [, second = ""], body }: FunctionText): boolean {
    const isMember = (name: string): boolean =>
      name.startsWith("$") || (this.#members.has(name) && !(name in String.prototype));
    if (second.startsWith("{")) return captures(`(${IDENTIFIER})`, second).some(isMember);
    const name = `(?<!\\.)${word(second)}`;
    const comparedWith = [
      String.raw`${name}\s*[!=]==?\s*${IDENTIFIER}\.(${IDENTIFIER})(?![\p{ID_Continue}$]|\??\.)`,
      String.raw`\.(${IDENTIFIER})(?:\[[^\]]*\])?\s*[!=]==?\s*${name}`,
      String.raw`\.(${IDENTIFIER})\.(?:indexOf|includes)\(${name}`,
      String.raw`\.(${IDENTIFIER})\.\w+\(\(?(${IDENTIFIER})\)?\s*=>\s*\2\s*[!=]==?\s*${name}`,
    ].flatMap((pattern) => captures(pattern, body));
    return (
      captures(String.raw`${name}\??\.(${IDENTIFIER})`, body).some(isMember) ||
      comparedWith.some((field) => this.#children.has(field)) ||
      captures(String.raw`\(${name},\s*["']([^"']*)["']\)`, body).some((sort) => this.#sorts.has(sort))
    );
  }
}

const returnsFunction = ({ body }: FunctionText): boolean =>
  new RegExp(String.raw`^\s*=>\s*(function\b|(\([^()]*\)|${IDENTIFIER})\s*=>)`, "u").test(body);

export function parametersOf(
  name: string,
  spec: Spec,
  equations: readonly Equation[],
  evidence: Evidence,
): ParameterUse {
  if (spec.arity !== undefined) return spec.arity > 0 ? "some" : "none";
  const functions = equations.flatMap(({ key, body }) => {
    if (body.form !== "function") return [];
    const text = textOf(body.run);
    // `length` leaves out rest and default parameters. Those of a helper, which has its own name, are its own affair.
    const written = body.run.name === key || body.run.name === "" ? text.parameters.length : 0;
    return { ...text, key, count: Math.max(body.run.length, written) };
  });
  const longer = functions.filter(({ count }) => count > 1);
  const inherited = spec.kind === "inherited";
  if (inherited && longer.some(({ key, count }) => count > 2 || key === "$root")) return "some";

  // `n.items.at(0)` says nothing about an attribute named `at`.
  const listMethod = name in Array.prototype;
  const read = functions.some(returnsFunction) || listMethod ? undefined : evidence.reads(name, "own cursor");
  if (read === "value") return "none";
  if (read === "call") {
    return longer.length > 0 || functions.some(({ parameters }) => parameters[0]?.startsWith("..."))
      ? "some"
      : "ignored";
  }
  if (!inherited || longer.length === 0) return longer.length > 0 ? "some" : "none";

  // Only `(parent, x) => …` is left, where x is either an argument or the child.
  if (longer.some((text) => evidence.usesChild(text))) return "none";
  const elsewhere = evidence.reads(name, "anything");
  if (elsewhere) return elsewhere === "call" ? "some" : "none";
  return longer.some(({ parameters }) => /^_?child$/.test(parameters[1] ?? "")) ? "none" : "some";
}

/** A user's equation as every evaluator must run it. A value that is the same for all arguments becomes a function. */
export function runnable(
  { ignoresArguments }: { readonly ignoresArguments: boolean },
  run: UserFunction,
): UserFunction {
  if (!ignoresArguments) return run;
  return (...given) => {
    const value = run(...given);
    return typeof value === "function" ? value : () => value;
  };
}
