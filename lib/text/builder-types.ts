/** The types of `parseWith`. */
import type { OneOf } from "../attributes/types/merging.js";
import type { Shaped, TargetsIn } from "../grammar/field-text.js";
import type { Later } from "../grammar/types/later.js";
import type { TerminalValue } from "../grammar/types/node-types.js";
import type { AnyTable, FieldsOf, Lookup, Members, Site } from "../grammar/types/table.js";

/** What a builder is given: the terminals, and for each child a result, whose type the builder itself states. */
type BuilderFields<Fields> = {
  readonly [F in keyof Fields]: [TargetsIn<Fields[F]>] extends [never] ? TerminalValue<Fields[F], undefined> : never;
};

/** A function for each production. */
export type Builders<G extends AnyTable> = {
  readonly [P in keyof G["fields"]]: (fields: BuilderFields<G["fields"][P]>) => unknown;
};

/** What the builders of the productions `P` return. */
type Results<B, P> = Lookup<B, P> extends (fields: never) => infer R ? R : never;

/** What the builders of the start's productions return. */
export type Built<G extends AnyTable, B> = Results<B, Members<G, G["start"]>>;

/** The fields that the builder of `P` states. */
type Stated<B, P> = Lookup<B, P> extends (fields: infer Fields) => unknown ? NonNullable<Fields> : never;

/** A list as the parser hands it over: the builder's own. */
type Fresh<Value> = Value extends readonly (infer Item)[] ? Item[] : Value;

/** What a builder gets in a field of the declaration `Spec`, where each child gives `Result`. */
type Given<Spec, Result> = Spec extends `${string}[]${"" | "?"}`
  ? Fresh<Shaped<Spec, Result, undefined>>
  : Shaped<Spec, Result, undefined>;

/**
 * Whether a parameter of the type `Wanted` takes a `Value`. One that the builder does not state is `never`, and does.
 * In objects, both can be compared even if they are a caller's type parameters.
 */
type Takes<Wanted, Value> = { value: Value; wanted: Wanted } extends { value: Wanted } | { wanted: never }
  ? true
  : false;

/** The sentence for each of the productions `C` whose result is not the `Wanted` of the field at `At`. */
type Misfits<B, At extends string, Spec, Wanted, C> = C extends string
  ? Takes<Wanted, Given<Spec, Results<B, C>>> extends true
    ? never
    : `the builder's parameter for '${At}' does not take what the builder of '${C}' gives there`
  : never;

/** The problems with a field: its shape, or else the results in it. */
type FieldProblems<G extends AnyTable, B, At extends string, Spec, Wanted> =
  Takes<Wanted, Given<Spec, never>> extends true
    ? Misfits<B, At, Spec, Wanted, Members<G, TargetsIn<Spec>>>
    : `the builder's parameter for '${At}' does not fit '${Spec & string}': a list is an array, and what is absent is undefined`;

/** The problems at each of the sites `S`. */
type Problems<G extends AnyTable, B, S = G["sites"]> =
  S extends Site<infer P extends string, infer F extends string>
    ? F extends keyof Stated<B, P>
      ? FieldProblems<G, B, `${P}.${F}`, Lookup<FieldsOf<G, P>, F>, Stated<B, P>[F]>
      : never
    : never;

/** Any text, or else the problems with the builders `B`. They are reported on the text because its type is short to print. */
export type TextFor<G extends AnyTable, B> = Later<
  B,
  { type: [Problems<G, B>] extends [never] ? string : `${OneOf<Problems<G, B>> & string}.` }
>;
