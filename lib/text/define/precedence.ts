/** Orders the levels of precedence of a language's layers. Levels that were added apart may stay unordered. */
import type { Layer } from "./layers.js";

/** A level of precedence. */
export interface Rank {
  readonly associativity: string;
  /** All the levels that bind less tightly. */
  readonly looser: Set<Rank>;
}

/** Literals, tokens and the names that rules give, to their ranks. */
export type Precedence = ReadonlyMap<string, Rank>;

/** What the parser does where it could reduce by a rule or shift a token. Unordered levels need brackets. */
export function settle(rule: Rank, token: Rank): "reduce" | "shift" | "reject" {
  if (rule.looser.has(token) || (rule === token && token.associativity === "left")) return "reduce";
  return token.looser.has(rule) || (rule === token && token.associativity === "right") ? "shift" : "reject";
}

/**
 * A level that repeats a known name joins that name's level. Any other is new, and goes just above the level listed
 * before it, or below all if it is the first. "All" is the levels of its own layer and that layer's bases.
 */
export function readPrecedence(layers: readonly Layer[], problems: string[]): Precedence {
  const ranks = new Map<string, Rank>();

  /** Records that one level is looser than another. False if that contradicts what is known. */
  function order(loose: Rank, tight: Rank): boolean {
    if (loose === tight || loose.looser.has(tight)) return false;
    for (const rank of ranks.values()) {
      if (rank === tight || rank.looser.has(tight))
        for (const below of [loose, ...loose.looser]) rank.looser.add(below);
    }
    return true;
  }

  const listed = new Map<object, string[]>();
  for (const { definition, bases } of layers) {
    const own: string[] = [];
    const oldNames = [...bases].flatMap((base) => listed.get(base) ?? []);
    const inherited = oldNames.flatMap((name) => ranks.get(name) ?? []);
    let previous: Rank | undefined;
    listed.set(definition, own);
    for (const level of definition.precedence ?? []) {
      const [[associativity = "", names] = [], ...more] = Object.entries<readonly string[]>({ ...level });
      if (!["left", "right", "none"].includes(associativity) || !Array.isArray(names) || more.length > 0) {
        problems.push("a level of precedence is one of { left }, { right } and { none }, with a list of names");
        continue;
      }
      if (names.length === 0) continue;
      const known = new Set(names.flatMap((name) => ranks.get(name) ?? []));
      const [rank = { associativity, looser: new Set<Rank>() }] = known;
      for (const name of names) ranks.set(name, rank);
      const joins = names.some((name) => oldNames.includes(name));
      const above = joins ? [] : inherited.filter((old) => !previous || old.looser.has(previous));
      const fits = (!previous || order(previous, rank)) && above.every((old) => order(rank, old));
      if (!fits || known.size > 1 || rank.associativity !== associativity) {
        problems.push(`the level of ${names.map((name) => `'${name}'`).join(", ")} contradicts an earlier level`);
      }
      own.push(...names);
      previous = rank;
    }
  }
  return ranks;
}
