/**
 * Reading attributes by plain recursion. It only counts its depth: a read that goes deep, as any cycle does, is handed
 * to the machine, and so is every circular or uncached one. `generated.ts` writes these same steps out per production.
 */
import {
  blameEquation,
  Cell,
  cellFor,
  heldFor,
  hold,
  Instance,
  Marker,
  ruleFor,
  runEquation,
  UNSET,
} from "./instance.js";
import { type Attribute, INPUTS } from "./layout.js";
import { demand, demandCall, escaping, NESTING, shared } from "./machine.js";
import type { Position } from "./position.js";

/** Whether an attribute's instances may be computed outside the machine. */
export const isPlain = (attribute: Attribute): boolean => attribute.cached && !attribute.lattice;

/**
 * Ends a fast equation that threw `error`, or under which the machine did something that it must respect:
 * it met a limit, or it settled this very instance, which lies on a cycle.
 */
export function recover(
  cursor: Position,
  attribute: Attribute,
  depth: number,
  error: unknown,
  args?: readonly unknown[],
  cell?: Cell,
): unknown {
  const held = heldFor(cursor, attribute, cell);
  try {
    if (shared.fatal) throw shared.fatal.error;
    if (held === UNSET) throw blameEquation(error, { cursor, attribute, args });
    return held instanceof Instance ? held.deliver() : held;
  } catch (thrown) {
    throw escaping(thrown, depth);
  } finally {
    if (!shared.fatal) shared.depth = depth;
  }
}

/** Computes an instance whose slot holds a marker. */
function compute(cursor: Position, attribute: Attribute, args?: readonly unknown[], cell?: Cell): unknown {
  const { depth } = shared;
  if (depth >= NESTING || !isPlain(attribute) || heldFor(cursor, attribute, cell) !== UNSET) {
    return demand(cursor, attribute, args, cell);
  }
  shared.depth = depth + 1;
  let value: unknown;
  try {
    value = runEquation(cursor, attribute, args);
  } catch (error) {
    return recover(cursor, attribute, depth, error, args, cell);
  }
  if (shared.depth !== depth + 1 || heldFor(cursor, attribute, cell) !== UNSET) {
    return recover(cursor, attribute, depth, undefined, args, cell);
  }
  shared.depth = depth;
  hold(cursor, attribute, cell, value);
  return value;
}

/** The function that reads a parameterised attribute of one node. */
function lookupFunction(cursor: Position, attribute: Attribute): (...args: unknown[]) => unknown {
  const table = new Cell();
  const { arity } = attribute.woven;
  return (...args) => {
    if (arity !== undefined && args.length !== arity) args.length = arity;
    if (shared.depth >= NESTING || shared.observer || !isPlain(attribute))
      return demandCall(cursor, attribute, args, table);
    const cell = cellFor(table, args);
    return cell.value instanceof Marker ? compute(cursor, attribute, args, cell) : cell.value;
  };
}

/** Reads an attribute at the cursor that has its equation, when the slot holds a marker. */
export function fill(cursor: Position, attribute: Attribute): unknown {
  if (!attribute.woven.parameterised) return compute(cursor, attribute);
  cursor[attribute.slot] = lookupFunction(cursor, attribute);
  return cursor[attribute.slot];
}

/** The nearest cursor, at or above this one, that an equation of an inherited attribute is given for. */
export function holderOf(cursor: Position, attribute: Attribute): Position {
  let holder = cursor;
  while (attribute.inherited && !ruleFor(holder, attribute)) holder = holder.$parent as Position;
  return holder;
}

/** Reads an attribute by its description. An inherited value is left on the way down, so each step is walked once. */
export function read(cursor: Position, attribute: Attribute): unknown {
  const { slot, woven } = attribute;
  if (woven.kind === "input") return (cursor.$root[INPUTS] as ReadonlyMap<string, unknown>).get(attribute.name);
  if (shared.observer && !woven.parameterised) return demand(holderOf(cursor, attribute), attribute);
  let holder = cursor;
  while (attribute.inherited && holder[slot] === UNSET && !ruleFor(holder, attribute))
    holder = holder.$parent as Position;
  const value = holder[slot] instanceof Marker ? fill(holder, attribute) : holder[slot];
  if (holder[slot] instanceof Marker) return value;
  for (let at = cursor; at !== holder; at = at.$parent as Position) at[slot] = value;
  return value;
}
