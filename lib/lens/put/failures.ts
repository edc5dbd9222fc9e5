/** Why a view node could not be put back. Failures are values, since most only make `put` try the next rule. */

import type { Position } from "../align/positions.js";
import type { CheckedRule } from "../rules/rules.js";
import type { Target } from "../rules/targets.js";
import { PutError } from "./put-error.js";

/** Why one rule did not work: a sentence, or the failure of a child. */
export type Setback = string | Failure;

export class Failure {
  /** The innermost failure that led to this one. One for which a rule was tried says more than a node out of place. */
  readonly cause: Failure;

  constructor(
    readonly position: Position,
    readonly target: Target,
    readonly setbacks: ReadonlyMap<CheckedRule, Setback>,
  ) {
    const causes = [...setbacks.values()].flatMap((setback) => (setback instanceof Failure ? setback.cause : []));
    this.cause = causes.find((cause) => cause.setbacks.size > 0) ?? causes[0] ?? this;
  }

  toError(): PutError {
    const { position, target } = this.cause;
    const production = position.production.name;
    const setbacks = new Map(this.cause.setbacks);
    for (const rule of target.book.rules) {
      if (rule.to?.term.production !== production || setbacks.has(rule)) continue;
      const reason = rule.from.complete ? "no wrappers lead to it" : "a dropped field has no initial value";
      setbacks.set(rule, reason);
    }
    const reasons = [...setbacks].map(([rule, setback]) => `\n  rule '${rule.name}': ${setback}`).join("");
    const tried = [...setbacks.keys()].map((rule) => rule.name);
    const reason = `cannot put ${production} back as ${target.source.expected}:${reasons || " no rule gives it"}`;
    return new PutError(position.path, reason, tried);
  }
}
