/** Steps: the attribute instances and contributions that a value came from. */
import type { Body, UserFunction } from "../attributes/aspect.js";
import type { Demand } from "../evaluator/cursors/errors.js";
import { type Position, siteOf } from "../evaluator/cursors/position.js";
import type { Attribute } from "../evaluator/cursors/runtime.js";
import { Failure, ruleFor } from "../evaluator/machine/instance.js";

/** What one node adds to a collection. */
export interface Contribution {
  readonly key: string;
  readonly to: UserFunction | undefined;
  readonly values: UserFunction;
}

export class Step implements Demand {
  /** A value or a `Failure`. */
  outcome: unknown;
  /** What its equation read, in order and without repeats. It is missing until the step is settled. */
  reads: readonly Step[] | undefined;
  /** Whether it read more than the recorder's allowance let it keep. */
  partial = false;

  constructor(
    /** For an inherited attribute, the child that the equation is given for. */
    readonly cursor: Position,
    readonly attribute: Attribute,
    readonly args: readonly unknown[] | undefined,
    readonly contribution?: Contribution,
  ) {}

  get value(): unknown {
    return this.outcome instanceof Failure ? undefined : this.outcome;
  }

  get error(): Error | undefined {
    return this.outcome instanceof Failure ? (this.outcome.error as Error) : undefined;
  }
}

/** Whether this is a collection's pass over the tree, which the evaluator keeps as a hidden attribute of the root. */
export const isSurvey = (cursor: Position, attribute: Attribute): boolean =>
  attribute.woven.kind === "collection" && cursor.$shape.runtime.attributes.get(attribute.name) !== attribute;

/** The attribute of this name, if it occurs on the cursor's node. */
export const attributeOn = ({ $shape }: Position, name: string): Attribute | undefined =>
  $shape.members.has(name) ? $shape.runtime.attributes.get(name) : undefined;

/** An equation, and where it applied. */
export interface AppliedEquation<C = unknown> {
  /** As it was written: `"Plus"`, `"Expr"`, `"Let.*"`, `"$root"` or `"$default"`. */
  readonly key: string;
  /** The node that it was called with. For an inherited attribute, that is the ancestor that gave the value. */
  readonly at: C;
  /** The function's text as the engine has it, or the name of the combinator. */
  readonly source: string;
}

function sourceOf(body: Body): string {
  if (body.form === "function") return String(body.run);
  if (body.form === "contribution") return body.to ? `{ to: ${body.to}, values: ${body.values} }` : String(body.values);
  return body.form === "bind" ? `bind to ${body.attribute}` : body.form;
}

/** An input has no equation, and a collection has only its contributions. */
export function equationOf({ cursor, attribute, contribution }: Step): AppliedEquation<Position> | undefined {
  if (contribution) {
    return { key: contribution.key, at: cursor, source: sourceOf({ ...contribution, form: "contribution" }) };
  }
  if (!ruleFor(cursor, attribute)) return undefined;
  const { owner, field } = siteOf(cursor);
  const inheritedSite = owner === undefined ? "$root" : `${owner}.${field.name}`;
  const equation = attribute.woven.equations.get(attribute.inherited ? inheritedSite : cursor.$shape.production.name);
  const at = attribute.inherited ? (cursor.$parent ?? cursor) : cursor;
  return equation && { key: equation.key, at, source: sourceOf(equation.body) };
}
