/**
 * `maxDepth` counts what waits. A recursion without end also leaves things behind at each level: generated trees with
 * their values, and under `live` a cell for every instance. They would fill the heap long before the count ran out.
 * So while the stack is deep, they are charged against the room, in units of about 100 bytes.
 */
import { LimitError } from "../cursors/errors.js";
import type { Limits } from "../cursors/runtime.js";
import type { Instance } from "./instance.js";

/** A stack of this many instances is deep, and so is a nest of this many generated trees. */
export const DEEP = 1000;

/** A low `maxDepth` leaves the room as it is. A high one raises it. */
export const roomOf = ({ maxDepth }: Limits): number => Math.max(maxDepth, 5_000_000);

const UNITS_OF_ROOM = 1.6;

/** What has been charged since the stack was last shallow. */
let spent = 0;

/**
 * The places at which the room ran out. What was left behind is kept, and is not charged again, so a second read has to
 * stop where the first did.
 */
let ends: WeakSet<object> | undefined;

const placeOf = ({ args, memo, cursor }: Instance): object => (args && memo) || cursor;

export function charge(units: number): void {
  spent += units;
}

export const outOfRoom = (reason: string, demands?: readonly Instance[]): LimitError =>
  new LimitError("maxDepth", `evaluation has no end, or needs more room than maxDepth gives: ${reason}`, demands);

/** Charges for the instance that has just gone on the stack, and gives the error if there is no room for it. */
export function checkRoom(stack: readonly Instance[], instance: Instance): LimitError | undefined {
  if (stack.length <= DEEP) {
    spent = 0;
    return undefined;
  }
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
