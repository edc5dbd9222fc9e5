/** Why a value is what it is. */

import type { AnyCursor } from "../attributes/types/cursor-types.js";
import { describe, type Position } from "../evaluator/cursors/position.js";
import { positionOf } from "../evaluator/edits/edits.js";
import { formatValue, type Path } from "../grammar/errors.js";
import type { AttributeOf, CursorBeside, ReadOf } from "./attribute-types.js";
import { type Explanation, explanationText, type TextLimits } from "./explanation.js";
import { record } from "./recorder.js";
import { type AppliedEquation, attributeOn, equationOf, type Step } from "./steps.js";

class Explained implements Explanation<unknown, Position> {
  readonly attribute: string;
  readonly args: readonly unknown[];
  readonly kind: Explanation["kind"];
  readonly cursor: Position;
  readonly value: unknown;
  readonly error: Error | undefined;
  readonly equation: AppliedEquation<Position> | undefined;
  from: readonly Explained[] = [];

  constructor(step: Step, cursor: Position) {
    this.attribute = step.attribute.name;
    this.args = step.args ?? [];
    this.kind = step.contribution ? "contribution" : step.attribute.woven.kind;
    this.cursor = cursor;
    this.value = step.value;
    this.error = step.error;
    this.equation = equationOf(step);
  }

  get path(): Path {
    return this.cursor.$path;
  }

  toString(limits?: TextLimits): string {
    return explanationText(this, limits);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/**
 * An attribute's value, with its equation and the instances that it came from, down to the leaves. It works on cached
 * values, which it leaves as they are, and on an attribute that throws.
 *
 * @example
 * console.log(`${explain(root, "value")}`);
 * explain(use, "lookup", "x").equation?.key; // "Let.*"
 */
export function explain<C extends AnyCursor, A extends AttributeOf<C>>(
  cursor: C,
  attribute: A,
  ...args: ReadOf<C, A>["args"]
): Explanation<ReadOf<C, A>["value"], CursorBeside<C>>;
export function explain(given: unknown, name: string, ...args: readonly unknown[]): Explanation {
  const cursor = positionOf(given, "explain");
  const attribute = attributeOn(cursor, name);
  if (!attribute) {
    const known = [...cursor.$shape.members.keys()].join(", ") || "none";
    throw new TypeError(`${formatValue(name)} is not an attribute of ${describe(cursor)}, which has ${known}`);
  }
  const { parameterised, arity = args.length } = attribute.woven;
  if (args.length > (parameterised ? arity : 0)) {
    throw new TypeError(`explain was given more arguments than '${name}' has parameters`);
  }

  return record("explain", cursor, (recorder) => {
    const all = parameterised ? Array.from({ length: arity }, (_, at) => args[at]) : undefined;
    const top = recorder.step(cursor, attribute, all);
    const explained = new Map<Step, Explained>();
    const explanationOf = (step: Step): Explained => {
      recorder.settle(step);
      const explanation = explained.get(step) ?? new Explained(step, step === top ? cursor : step.cursor);
      explained.set(step, explanation);
      return explanation;
    };
    const result = explanationOf(top);
    for (const [step, explanation] of explained) explanation.from = recorder.settle(step).map(explanationOf);
    return result;
  });
}
