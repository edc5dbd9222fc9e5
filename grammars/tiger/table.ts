/**
 * A persistent map from names: a binary tree in which the bits of a name's hash lead the way to it. Adding a name
 * copies one short path, so each of a million scopes can have a table of its own.
 */
export type Table<V> =
  { readonly name: string; readonly value: V; readonly zero: Table<V>; readonly one: Table<V> } | undefined;

/** FNV-1a. */
function hash(name: string): number {
  let bits = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) bits = Math.imul(bits ^ name.charCodeAt(at), 0x01000193);
  return bits;
}

/** The value that was last bound to a name. */
export function find<V>(table: Table<V>, name: string): V | undefined {
  let at = table;
  for (let bits = hash(name); at && at.name !== name; bits >>>= 1) at = bits & 1 ? at.one : at.zero;
  return at?.value;
}

/** The table with one more binding, which hides any other of that name. */
export function bind<V>(table: Table<V>, name: string, value: V, bits: number = hash(name)): Table<V> {
  if (!table || table.name === name) return { name, value, zero: table?.zero, one: table?.one };
  return bits & 1
    ? { ...table, one: bind(table.one, name, value, bits >>> 1) }
    : { ...table, zero: bind(table.zero, name, value, bits >>> 1) };
}

/** Every value that a table has, in no order. */
export const valuesIn = <V>(table: Table<V>): V[] =>
  table ? [table.value, ...valuesIn(table.zero), ...valuesIn(table.one)] : [];
