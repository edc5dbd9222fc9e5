/** Merges the levels of precedence of a language and its extensions. */
import type { Level } from "./definition.js";

export interface Rank {
  /** A greater height binds tighter. */
  readonly height: number;
  readonly associativity: string;
}

/** Literals, tokens and the names that rules give, to their ranks. */
export type Precedence = ReadonlyMap<string, Rank>;

interface Merged {
  readonly associativity: string;
  readonly names: readonly string[];
}

/**
 * An extension's level that repeats a known name joins that name's level. Any other is new, and goes just above
 * the level listed before it, or below all if it is the first.
 */
export function readPrecedence(lists: readonly (readonly Level[])[], problems: string[]): Precedence {
  const merged: Merged[] = [];
  for (const list of lists) {
    let next = 0;
    for (const level of list) {
      const [[associativity = "", names] = [], ...more] = Object.entries<readonly string[]>({ ...level });
      if (!["left", "right", "none"].includes(associativity) || !Array.isArray(names) || more.length > 0) {
        problems.push("a level of precedence is one of { left }, { right } and { none }, with a list of names");
        continue;
      }
      const known = merged.filter((old) => names.some((name) => old.names.includes(name)));
      const [joined] = known;
      const place = joined ? merged.indexOf(joined) : next;
      if (joined && (known.length > 1 || place < next || joined.associativity !== associativity)) {
        problems.push(`the level of ${names.map((name) => `'${name}'`).join(", ")} contradicts an earlier level`);
      }
      merged.splice(place, joined ? 1 : 0, { associativity, names: [...(joined?.names ?? []), ...names] });
      next = place + 1;
    }
  }
  return new Map(
    merged.flatMap(({ associativity, names }, height) => names.map((name) => [name, { height, associativity }])),
  );
}
