/**
 * `maxDepth` counts what waits. A recursion without end also leaves things behind at each level: generated trees with
 * their values, and under `live` a cell for every instance. They would fill the heap long before the count ran out.
 * So while the stack is deep, they are charged against the room, in units of about 100 bytes.
 */
import { isObject } from "../../grammar/model.js";
import { LimitError } from "../cursors/errors.js";
import { Position } from "../cursors/position.js";
import type { Limits } from "../cursors/runtime.js";
import type { Instance } from "./instance.js";

/** A stack of this many instances is deep, and so is a nest of this many generated trees. */
export const DEEP = 1000;

/** A low `maxDepth` leaves the room as it is. A high one raises it. */
export const roomOf = ({ maxDepth }: Limits): number => Math.max(maxDepth, 5_000_000);

const UNITS_OF_ROOM = 1.6;

/** What has been charged since the stack was last shallow. */
let spent = 0;
let isDeep = false;

/** The objects of generated trees that have been charged for. One that a later tree holds too costs nothing more. */
const counted = new Set<object>();

/** What a node costs, or a cursor; and how many nodes of one tree are looked at. */
export const NODE_UNITS = 1.5;
const MOST_COUNTED = 10_000;

/**
 * The places at which the room ran out. What was left behind is kept, and is not charged again, so a second read has to
 * stop where the first did.
 */
let ends: WeakSet<object> | undefined;

const placeOf = ({ args, memo, cursor }: Instance): object => (args && memo) || cursor;

export function charge(units: number): void {
  spent += units;
}

/** Charges for the new nodes of a generated tree, whether or not any will be read, and gives the tree. */
export function charged(tree: unknown): unknown {
  const pending = isDeep ? [tree] : undefined;
  for (let left = MOST_COUNTED; pending?.length && left > 0; ) {
    const part = pending.pop();
    if (!isObject(part) || part instanceof Position || counted.has(part)) continue;
    counted.add(part);
    spent += NODE_UNITS;
    left--;
    for (const inner of Object.values(part)) pending.push(inner);
  }
  return tree;
}

/** Notes that the stack is shallow, or empty. */
export function clearRoom(): void {
  spent = 0;
  if (isDeep) counted.clear();
  isDeep = false;
}

export const outOfRoom = (reason: string, demands?: readonly Instance[]): LimitError =>
  new LimitError("maxDepth", `evaluation has no end, or needs more room than maxDepth gives: ${reason}`, demands);

/** Charges for the instance that has just gone on the stack, and gives the error if there is no room for it. */
export function checkRoom(stack: readonly Instance[], instance: Instance): LimitError | undefined {
  if (stack.length <= DEEP) {
    clearRoom();
    return undefined;
  }
  isDeep = true;
  const { attribute, memo, state } = instance;
  // A value on a cursor of the given tree takes no room of its own, so only the first generated tree starts the count.
  const isKept = attribute.cached && state !== "provisional" && !memo?.keeper;
  if (isKept && (spent > 0 || attribute.woven.kind === "higher-order")) spent++;
  if (spent <= UNITS_OF_ROOM * roomOf(attribute.limits) && !ends?.has(placeOf(instance))) return undefined;
  // The last few instances may be helpers that any read could reach, and those below them are the recursion.
  if (spent > roomOf(attribute.limits)) {
    ends ??= new WeakSet();
    for (const waiting of stack.slice(-DEEP / 5, -DEEP / 10)) ends.add(placeOf(waiting));
  }
  return outOfRoom(`${stack.length} attributes are waiting; the last are:`, stack.slice(-4));
}
