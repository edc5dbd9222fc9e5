/** The holes in a pattern. Everything else in a pattern is written as a plain node. */

/** Says why `put` may not write an item into a source terminal, or nothing if it may. `get` does not ask. */
export type Guard = (value: unknown) => string | undefined;

/** The remaining items of a list, written `...name` in a list pattern. */
export class Rest<Name extends string = string> {
  readonly $rest: Name;

  constructor(
    name: Name,
    readonly $guard?: Guard,
  ) {
    this.$rest = name;
  }
}

/** One of the lists that a view pattern joins. Only the rules of a language's text have these. */
export class Segment extends Rest {}

/** A named hole that stands for a child, a list or a terminal. Made by {@link variables}. */
export class Variable<Name extends string = string> {
  readonly $variable: Name;

  constructor(
    name: Name,
    readonly $guard?: Guard,
  ) {
    this.$variable = name;
  }

  *[Symbol.iterator](): Iterator<Rest<Name>> {
    yield new Rest(this.$variable);
  }
}

/** A source field that the view does not show. Made by {@link dropped}. */
export class Dropped<Value = unknown> {
  readonly $dropped: Value;

  constructor(value: Value) {
    this.$dropped = value;
  }
}

/**
 * Makes pattern variables. A variable's scope is one rule, so rules can share them.
 *
 * @example
 * const { l, r } = variables("l", "r");
 * const add = { from: { kind: "Add", left: l, right: r }, to: { kind: "Plus", left: l, right: r } } as const;
 */
export function variables<const Names extends readonly string[]>(
  ...names: Names
): { readonly [Name in Names[number]]: Variable<Name> };
export function variables(...names: string[]): object {
  return Object.fromEntries(names.map((name) => [name, new Variable(name)]));
}

/**
 * Matches anything in a source field that the view does not show. `put` keeps what an old node has there, and gives
 * `initial` to a new one.
 *
 * @example
 * const from = { kind: "Num", value: n, radix: dropped(10) } as const;
 */
export function dropped<const Value>(initial: Value): Dropped<Value> {
  return new Dropped(initial);
}
