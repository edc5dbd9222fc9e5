/** The types of a cursor's attributes, recovered from the cursor's own type. */
import type { AnyCursor, anyCursor, Cursor, edits } from "../attributes/cursor-types.js";
import type { ArgsOf } from "../attributes/declared-types.js";
import type { TableAt } from "../evaluator/edits.js";
import type { FieldsOf } from "../grammar/table.js";

/** Any cursor of the tree that `C` is in. */
export type CursorBeside<C extends AnyCursor> = C[typeof anyCursor];

/** The tag and the fields of any of the cursors `C`. */
type NodeKeys<C> = C extends AnyCursor
  ? TableAt<C>["tag"] | keyof FieldsOf<TableAt<C>, C[typeof edits]["production"]>
  : never;

/** The attributes that all the cursors `C` have. */
export type AttributeOf<C> = Exclude<keyof C & string, `$${string}` | NodeKeys<C>>;

/** The attributes that any of the cursors `C` has. */
export type AttributeOfAny<C> = C extends unknown ? AttributeOf<C> : never;

/** The parameters of an attribute. Only its declaration tells them from a value that is a function. */
export type ArgumentsOf<C, A> =
  C extends Cursor<infer _P, infer _G, infer D> ? Extract<ArgsOf<D, A>, readonly unknown[]> : never;

/** The value of an attribute: for one with parameters, the result of a call. */
export type ValueAt<C, A extends keyof C> =
  ArgumentsOf<C, A> extends readonly [] ? C[A] : C[A] extends (...args: never) => infer Result ? Result : never;
