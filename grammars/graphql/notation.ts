/** A type is known by its notation, such as `[Int!]!`, so two types are the same when two strings are. */

export const isNonNull = (type: string): boolean => type.endsWith("!");

export const isList = (type: string): boolean => type.startsWith("[");

export const nullable = (type: string): string => (isNonNull(type) ? type.slice(0, -1) : type);

/** The type of the items of a list. Any other type stands for its own items, and lets them be null. */
export const itemOf = (type: string): string => (isList(type) ? nullable(type).slice(1, -1) : nullable(type));

/** The name inside all the lists. */
export const namedIn = (type: string): string => (isList(type) ? type.replace(/[[\]!]/g, "") : nullable(type));

/** Whether every value of one input type is a value of another: only `!` may be dropped. */
export function fits(given: string, wanted: string): boolean {
  let matched = 0;
  for (const mark of given) {
    if (mark === wanted[matched]) matched++;
    else if (mark !== "!") return false;
  }
  return matched === wanted.length;
}
