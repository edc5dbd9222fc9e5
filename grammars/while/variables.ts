/** Sets of variables. None is ever changed, so an operation that adds or removes nothing returns the set itself. */

/** A set of variables' names. */
export type Variables = ReadonlySet<string>;

/** The empty set. */
export const none: Variables = new Set();

/** The set of one variable. */
export const only = (name: string): Variables => new Set<string>().add(name);

/** The variables that are in either set. */
export function union(a: Variables, b: Variables): Variables {
  if (a.size < b.size) return union(b, a);
  if (a === b) return a;
  let larger: Set<string> | undefined;
  for (const name of b) {
    if (a.has(name)) continue;
    larger ??= new Set(a);
    larger.add(name);
  }
  return larger ?? a;
}

/** The set less one variable. */
export function without(variables: Variables, name: string): Variables {
  if (!variables.has(name)) return variables;
  const smaller = new Set(variables);
  smaller.delete(name);
  return smaller;
}

/** The sets of a monotone analysis only grow, so one whose size has not changed has not changed at all. */
export const sameSize = (a: Variables, b: Variables): boolean => a.size === b.size;
