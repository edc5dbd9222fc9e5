/**
 * Notes what is in some values, to tell later whether they were written to, and to put it back. Freezing them would be
 * for good, and copies of nodes would have no locations.
 */
import { Position } from "../../evaluator/cursors/position.js";
import { isObject } from "../../grammar/model.js";
import { isInstance, itemsOf, pairsIn, propertiesOf } from "./contents.js";

/** What one object held, and whose it is. */
export class Snapshot<Owner> {
  readonly items: readonly unknown[];
  readonly properties: readonly unknown[];

  constructor(
    readonly object: object,
    readonly owner: Owner,
    /** How many were taken before it. */
    readonly number: number,
  ) {
    this.items = itemsOf(object);
    this.properties = propertiesOf(object);
  }

  get isIntact(): boolean {
    return same(this.items, itemsOf(this.object)) && same(this.properties, propertiesOf(this.object));
  }

  /** An instance of a class may fill a property that had no value, as a lazy one is filled. */
  get isWritten(): boolean {
    if (this.isIntact) return false;
    const { object, items, properties } = this;
    const now = new Map(pairsIn(propertiesOf(object)));
    const isKept = ([key, value]: [unknown, unknown]): boolean => value === undefined || Object.is(now.get(key), value);
    return !(isInstance(object) && same(items, itemsOf(object)) && pairsIn(properties).every(isKept));
  }

  restore(): void {
    const { object, items, properties } = this;
    if (Array.isArray(object)) object.length = 0;
    if (Array.isArray(object) || ArrayBuffer.isView(object)) Object.assign(object, items);
    if (object instanceof Map || object instanceof Set) object.clear();
    if (object instanceof Map) for (const [key, value] of pairsIn(items)) object.set(key, value);
    if (object instanceof Set) for (const item of items) object.add(item);
    if (object instanceof Date) object.setTime(items[0] as number);
    for (const [key] of pairsIn(propertiesOf(object))) Reflect.deleteProperty(object, key as string);
    for (const [key, value] of pairsIn(properties)) Reflect.set(object, key as string, value);
  }
}

const same = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((part, at) => Object.is(part, b[at]));

export class Snapshots<Owner> {
  readonly all: Snapshot<Owner>[] = [];
  readonly #objects = new Set<object>();

  /** Notes a value and all that it holds, up to cursors. An object belongs to the first owner that has it. */
  take(value: unknown, owner: Owner): void {
    const pending = [value];
    while (pending.length > 0) {
      const part = pending.pop();
      if (!isObject(part) || part instanceof Position || this.#objects.has(part)) continue;
      const snapshot = new Snapshot(part, owner, this.all.length);
      this.all.push(snapshot);
      this.#objects.add(part);
      for (const parts of [snapshot.items, snapshot.properties])
        for (const one of parts) if (isObject(one)) pending.push(one);
    }
  }

  restore(): void {
    for (const snapshot of this.all) if (!snapshot.isIntact) snapshot.restore();
  }
}
