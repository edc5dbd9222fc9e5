/** Lists of things with names. */

/** The items that have each key, in their order. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const nameOf = <Name>(item: { readonly name: Name }): Name => item.name;

/** Of two items with one name, the last counts. */
export function byName<Item extends { readonly name: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}

/** The items whose name an earlier one has. */
export function repeats<Item extends { readonly name: string }>(items: readonly Item[]): Item[] {
  if (items.length < 2) return [];
  const seen = new Set<string>();
  return items.filter((item) => seen.size === seen.add(item.name).size);
}
