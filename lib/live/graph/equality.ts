/**
 * Whether a value that was computed again is the same as before. Arrays, sets, maps and plain objects compare by their
 * content and its order. The keys of a map, the members of a set and everything else compare by identity.
 */
import { isObject } from "../../grammar/model.js";

/** A pair that took more steps than this is remembered, so that values which share parts take linear time in all. */
const REMEMBERED = 16;

type Verdicts = WeakMap<object, { readonly old: object; readonly same: boolean }>;

/** By the new value: one table for the comparisons that tell nodes by identity, and one for the others. */
let verdicts: (Verdicts | undefined)[] = [];

export function forgetVerdicts(): void {
  verdicts = [];
}

/** Two objects of one form, whose parts are being compared. */
interface Frame {
  readonly old: object;
  readonly value: object;
  readonly parts: readonly [old: readonly unknown[], parts: readonly unknown[]];
  readonly firstStep: number;
  next: number;
}

export const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, at) => Object.is(item, b[at]));

/** Terminals compare by identity, and lists of them item by item. */
export const sameTerminal = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (Array.isArray(a) && Array.isArray(b) && sameItems(a, b));

/** The values of some properties, unless one is a getter, which could come to give anything. */
function valuesOf(object: object, keys: readonly PropertyKey[]): unknown[] | undefined {
  const values: unknown[] = [];
  for (const key of keys) {
    const property = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
    if (!("value" in property)) return undefined;
    values.push(property.value);
  }
  return values;
}

/** The parts that are left to compare, if two objects have the same form. */
function partsOf(a: object, b: object): Frame["parts"] | undefined {
  const prototype: unknown = Object.getPrototypeOf(a);
  if (prototype !== Object.getPrototypeOf(b)) return undefined;
  if (prototype === Array.prototype) {
    const lists = [a, b] as [unknown[], unknown[]];
    return lists[0].length === lists[1].length ? lists : undefined;
  }
  if (prototype === Map.prototype || prototype === Set.prototype) {
    const [old, table] = [a, b] as [Map<unknown, unknown>, Map<unknown, unknown>];
    if (old.size !== table.size || !sameItems([...old.keys()], [...table.keys()])) return undefined;
    return prototype === Set.prototype ? [[], []] : [[...old.values()], [...table.values()]];
  }
  if (prototype !== Object.prototype && prototype !== null) return undefined;
  const keys = Reflect.ownKeys(a);
  const old = sameItems(keys, Reflect.ownKeys(b)) ? valuesOf(a, keys) : undefined;
  const parts = old && valuesOf(b, keys);
  return old && parts && [old, parts];
}

/** With `isNode`, what may be a node of the tree compares by identity: an equal one has another place and location. */
export function sameContent(first: unknown, second: unknown, isNode?: (value: object) => boolean): boolean {
  const table = isNode ? 0 : 1;
  const open: Frame[] = [];
  let steps = 0;
  const close = ({ old, value, firstStep }: Frame, same: boolean): void => {
    if (steps - firstStep <= REMEMBERED) return;
    verdicts[table] = (verdicts[table] ?? new WeakMap()).set(value, { old, same });
  };
  const mayBeSame = (old: unknown, value: unknown): boolean => {
    steps++;
    if (Object.is(old, value)) return true;
    if (!isObject(old) || !isObject(value) || isNode?.(value)) return false;
    const verdict = verdicts[table]?.get(value);
    if (verdict?.old === old) return verdict.same;
    // A value that holds itself comes round again at twice its depth. It counts as changed.
    if (open[open.length >> 1]?.value === value) return false;
    const parts = partsOf(old, value);
    if (parts) open.push({ old, value, parts, firstStep: steps, next: 0 });
    return parts !== undefined;
  };

  let same = mayBeSame(first, second);
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    const at = frame.next++;
    if (same && at < frame.parts[0].length) same = mayBeSame(frame.parts[0][at], frame.parts[1][at]);
    else close(open.pop() as Frame, same);
  }
  return same;
}
