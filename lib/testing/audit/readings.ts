/** Reads every attribute without parameters in one decoration: in source order, and then in the generated trees. */
import { LimitError } from "../../evaluator/cursors/errors.js";
import { member, Position } from "../../evaluator/cursors/position.js";
import type { Attribute } from "../../evaluator/cursors/runtime.js";
import { read } from "../../evaluator/machine/fast-path.js";
import { Failure } from "../../evaluator/machine/instance.js";
import { asOneRead } from "../../evaluator/observe.js";

/** One of the audit's own reads. `outcome` is a value or a `Failure`. */
export interface Reading {
  readonly cursor: Position;
  readonly attribute: Attribute;
  readonly outcome: unknown;
}

/** Generated trees may have no end. They are entered to this nesting, and for this many nodes for each of the tree's. */
const [NESTING, GENERATED] = [4, 50];
/** Of the reads that fail with one error, this many are kept, to be made again in other decorations. */
const FAILURES = 5;

export const metLimit = ({ outcome }: Reading): boolean =>
  outcome instanceof Failure && outcome.error instanceof LimitError;

/** Reads an attribute by its name, as an equation would, also where it is only handed down. */
export function valueAt(cursor: Position, name: string, args?: readonly unknown[]): unknown {
  const { members, runtime } = cursor.$shape;
  const value = members.has(name) ? member(cursor, name) : read(cursor, runtime.attributes.get(name) as Attribute);
  return args ? (value as (...given: unknown[]) => unknown)(...args) : value;
}

/** The cursors at and under some, that have not been seen. */
function cursorsUnder(tops: readonly Position[], seen: Set<Position>): Position[] {
  const found: Position[] = [];
  const pending = tops.toReversed();
  for (let cursor = pending.pop(); cursor; cursor = pending.pop()) {
    if (seen.has(cursor)) continue;
    seen.add(cursor);
    found.push(cursor);
    for (const child of cursor.$children.reverse()) pending.push(child);
  }
  return found;
}

/** An attribute that meets a limit is read no more. `enter` is told of each cursor before its tree is read. */
export function readAll(root: Position, without: Iterable<string>, enter?: (cursor: Position) => void): Reading[] {
  const readings: Reading[] = [];
  const [seen, skipped, failures] = [new Set<Position>(), new Set(without), new Map<unknown, number>()];
  let tops = [root];

  function take(reading: Reading): void {
    const { attribute, outcome } = reading;
    if (outcome instanceof Failure) {
      if (metLimit(reading)) skipped.add(attribute.name);
      failures.set(outcome.error, (failures.get(outcome.error) ?? 0) + 1);
      if ((failures.get(outcome.error) as number) > FAILURES) return;
    } else if (attribute.woven.kind === "higher-order") {
      for (const top of [outcome].flat()) if (top instanceof Position) tops.push(top);
    }
    readings.push(reading);
  }

  asOneRead((attempt) => {
    for (let nesting = 0, most = Infinity; nesting <= NESTING && seen.size < most; nesting++) {
      const cursors = cursorsUnder(tops, seen);
      if (nesting === 0) most = GENERATED * (cursors.length + 10);
      if (enter) cursors.forEach(enter);
      tops = [];
      for (const cursor of cursors) {
        for (const [name, attribute] of cursor.$shape.members) {
          const { woven } = attribute;
          // A name that is bound to another attribute has that one's value.
          if (woven.parameterised || woven.kind === "input" || woven.name !== name || skipped.has(name)) continue;
          take({ cursor, attribute, outcome: attempt(() => member(cursor, name)) });
        }
      }
    }
  });
  return readings;
}
