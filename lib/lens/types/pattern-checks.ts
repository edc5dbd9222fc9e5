/** The compile-time twin of `patterns.ts`: reads one side of a rule into its holes and its problems. */
import type { IsList, Shaped, TargetsIn } from "../../grammar/field-text.js";
import type { Terminal } from "../../grammar/syntax.js";
import type { FieldValue, TerminalValue } from "../../grammar/types/node-types.js";
import type { AnyTable, FieldsOf, Lookup, Members } from "../../grammar/types/table.js";
import type * as say from "../rules/messages.js";
import type { Dropped, Rest, Variable } from "../rules/variables.js";

/** What may stand at some point of a pattern. */
export interface Slot<At extends string = string, Takes = unknown, Value = unknown, List = boolean, Tested = unknown> {
  /** `"Production.field"`. */
  readonly at: At;
  /** The productions of a child; `never` for a terminal. */
  readonly takes: Takes;
  /** The type of a terminal, with `null` and `undefined` if it may be absent. A child counts as an `object`. */
  readonly value: Value;
  readonly list: List;
  /** `false` for a `terminal()` that cannot tell its own values from others at run time. */
  readonly tested: Tested;
}

/** A variable, and where it stands. */
export interface Hole<Name = string, Where = Slot> {
  readonly variable: Name;
  readonly slot: Where;
}

/** A node pattern below the top, and where it stands. */
export interface Nested<Production = unknown, Takes = unknown> {
  readonly nested: Production;
  readonly takes: Takes;
}

/** The value of a field, without looking at node types. */
type ValueOf<Spec> = [TargetsIn<Spec>] extends [never]
  ? TerminalValue<Spec, null | undefined>
  : Shaped<Spec, object, null | undefined>;

/** The slot for a whole field. */
type FieldSlot<G extends AnyTable, At extends string, Spec> = Slot<
  At,
  Members<G, TargetsIn<Spec>>,
  ValueOf<Spec>,
  IsList<Spec>,
  Spec extends Terminal<unknown, infer Tested> ? Tested : true
>;

/** The type of a list's items. */
export type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : never;

/** The slot for one item of a list. */
type ItemSlot<S extends Slot> = Slot<S["at"], S["takes"], ItemOf<S["value"]>, false>;

/** The sentence for a pattern of the wrong form. */
type Misfit<S extends Slot> = ReturnType<typeof say.misfit<S["at"]>>;

/** What is found in each item of a list pattern. */
type InItem<G extends AnyTable, Side extends string, Item, S extends Slot> =
  Item extends Rest<infer Name> ? Hole<Name, S> : InSlot<G, Side, Item, ItemSlot<S>, never>;

/** What is found in a node pattern that stands in a slot. */
type InChild<G extends AnyTable, Side extends string, Pattern, S extends Slot, P = Lookup<Pattern, G["tag"]>> = [
  S["takes"],
  S["list"],
] extends [never, unknown] | [unknown, true]
  ? Misfit<S>
  :
      | InNode<G, Side, Pattern>
      | Nested<P, S["takes"]>
      | (P extends Exclude<keyof G["fields"], S["takes"]> & string
          ? ReturnType<typeof say.misplaced<P, S["at"]>>
          : never);

/** What is found in the pattern for a slot. `Initial` is what `dropped` may be given there. */
type InSlot<G extends AnyTable, Side extends string, Pattern, S extends Slot, Initial> =
  Pattern extends Variable<infer Name>
    ? Hole<Name, S>
    : Pattern extends Dropped<infer Value>
      ? [Side, Value] extends ["source", [Initial] extends [never] ? S["value"] : Initial]
        ? never
        : Misfit<S>
      : Pattern extends readonly (infer Item)[]
        ? S["list"] extends true
          ? InItem<G, Side, Item, S>
          : Misfit<S>
        : Pattern extends Record<G["tag"], unknown>
          ? InChild<G, Side, Pattern, S>
          : Pattern extends Exclude<S["value"], object>
            ? Pattern extends object
              ? Misfit<S>
              : never
            : Misfit<S>;

/** What is found in each field that a node pattern gives. */
type InFields<G extends AnyTable, Side extends string, Pattern, P extends string, Fields = FieldsOf<G, P>> = {
  [F in Exclude<keyof Pattern, G["tag"]> & string]: F extends keyof Fields
    ? InSlot<G, Side, Pattern[F], FieldSlot<G, `${P}.${F}`, Fields[F]>, FieldValue<G, Fields[F]>>
    : ReturnType<typeof say.unknownField<`${P}.${F}`>>;
}[Exclude<keyof Pattern, G["tag"]> & string];

/** A sentence for each of the fields `F` that cannot be left out. */
type Missing<P extends string, Fields, F> = F extends keyof Fields & string
  ? undefined extends ValueOf<Fields[F]>
    ? never
    : ReturnType<typeof say.missingField<`${P}.${F}`>>
  : never;

/** The holes, nested patterns and sentences found in a node pattern, as one union. */
export type InNode<G extends AnyTable, Side extends string, Pattern> =
  Lookup<Pattern, G["tag"]> extends infer P extends keyof G["fields"] & string
    ?
        | InFields<G, Side, Pattern, P>
        | (Side extends "view" ? Missing<P, FieldsOf<G, P>, Exclude<keyof FieldsOf<G, P>, keyof Pattern>> : never)
    : string extends Lookup<Pattern, G["tag"]>
      ? "the compiler has lost the names in this rule: declare it 'as const'"
      : ReturnType<typeof say.unknownProduction<Lookup<Pattern, G["tag"]> & string, Side>>;
