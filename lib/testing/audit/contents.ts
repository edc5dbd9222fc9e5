/** What is in a value, as far as can be seen without running any of its code. */

/** A longer list is taken to have nothing but items, since listing its keys is slow. */
const SHORT_LIST = 32;

/** The data properties of an object, less its items, as keys and values in turn. */
export function propertiesOf(value: object): unknown[] {
  const isList = Array.isArray(value);
  if (isList ? value.length > SHORT_LIST : ArrayBuffer.isView(value)) return [];
  const parts: unknown[] = [];
  for (const key of Object.keys(value)) {
    if (isList && !Number.isNaN(Number(key))) continue;
    const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    if ("value" in property) parts.push(key, property.value);
  }
  return parts;
}

/** The items of a list or a set, a map's keys and values in turn, or what stands for a date, a pattern or an error. */
export function itemsOf(value: object): unknown[] {
  if (Array.isArray(value) || value instanceof Set) return [...value];
  if (value instanceof Map) return [...value].flat();
  if (ArrayBuffer.isView(value)) return Array.from(value as Uint8Array);
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof RegExp) return [value.source, value.flags];
  return value instanceof Error ? [value.message] : [];
}

export function pairsIn(parts: readonly unknown[]): [unknown, unknown][] {
  return Array.from({ length: parts.length / 2 }, (_, at) => [parts[2 * at], parts[2 * at + 1]]);
}

export function isInstance(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return !Array.isArray(value) && prototype !== null && prototype !== Object.prototype;
}
