/** An index of any computed list. Under `live`, a question to it depends on its own answer alone. */
import type { AnyCursor } from "../attributes/types/cursor-types.js";
import { formatValue } from "../grammar/errors.js";
import { isObject } from "../grammar/model.js";
import { Position } from "./cursors/position.js";
import type { KeyedItem, Variants } from "./cursors/runtime.js";
import { positionOf } from "./edits/edits.js";

/** The items of a list by their keys, which compare as those of a `Map` do. Made by {@link keyed}. */
export interface Keyed<Item> {
  /** The items that have a key, in the order of the list. */
  get(key: unknown): readonly Item[];
  /**
   * The last item with a key that passes a test, by binary search: all the items that pass must come before all that
   * fail. Under `live` it depends on the place between the two, and not on the other items with that key.
   */
  findLast(key: unknown, test: (item: Item) => boolean): Item | undefined;
}

export const NO_ITEMS: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** Key to the items that have it. */
export function grouped<Item extends KeyedItem>(items: readonly Item[], variants?: Variants): Map<unknown, Item[]> {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    if (!isObject(item) || item instanceof Position || !("key" in item))
      throw new TypeError(`keyed takes a list of records with a 'key', and was given ${formatValue(item)}`);
    if (variants) for (const key of new Set(variants(item.key))) groups.get(key)?.push(item) ?? groups.set(key, [item]);
    else if (!groups.get(item.key)?.push(item)) groups.set(item.key, [item]);
  }
  return groups;
}

export function lastPassing<Item>(items: readonly Item[], test: (item: Item) => boolean): Item | undefined {
  let [passed, failed] = [-1, items.length];
  while (failed - passed > 1) {
    const middle = (passed + failed) >> 1;
    if (test(items[middle] as Item)) passed = middle;
    else failed = middle;
  }
  return passed < 0 ? undefined : items[passed];
}

/** It shows nothing of itself, so that it looks the same under `decorate` and under `live`. */
class Index<Item> implements Keyed<Item> {
  readonly #source: Map<unknown, readonly Item[]> | Keyed<Item>;

  constructor(source: Map<unknown, readonly Item[]> | Keyed<Item>) {
    this.#source = source;
  }

  get(key: unknown): readonly Item[] {
    return this.#source.get(key) ?? NO_ITEMS;
  }

  findLast(key: unknown, test: (item: Item) => boolean): Item | undefined {
    return this.#source instanceof Map ? lastPassing(this.get(key), test) : this.#source.findLast(key, test);
  }
}

const EMPTY = /* @__PURE__ */ new Index<never>(/* @__PURE__ */ new Map());

/**
 * Indexes a list of records by their `key`. Make it the value of an attribute, and let `list` read a collection or
 * another attribute of `owner`. Under `live` it stays the same object, and follows the list. With `variants`, an item
 * is filed under each of the keys that this pure function makes of its own.
 *
 * @example
 * names.define("table", { Block: (n) => keyed(n, (block) => block.declared) }); // n.table.get("x")
 */
export function keyed<C extends AnyCursor, Item extends KeyedItem>(
  owner: C,
  list: (owner: C) => readonly Item[],
  variants?: Variants<Item["key"]>,
): Keyed<Item> {
  const cursor = positionOf(owner, "keyed");
  const { live } = cursor.$shape.runtime;
  if (live) return new Index(live.keyed(cursor, () => list(owner), variants) as Keyed<Item>);
  const items = list(owner);
  return items.length === 0 ? EMPTY : new Index(grouped(items, variants));
}
