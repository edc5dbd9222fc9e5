/** The types of a cursor's attributes, recovered from the cursor's own type. */
import type { AnyCursor, anyCursor, Cursor, edits } from "../attributes/types/cursor-types.js";
import type { ArgsOf } from "../attributes/types/declared-types.js";
import type { TableAt } from "../evaluator/edits/edits.js";
import type { FieldsOf } from "../grammar/types/table.js";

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

/** The declarations that a cursor's type was made from. */
type DeclarationsAt<C> = C extends Cursor<infer _P, infer _G, infer D> ? D : never;

/** Whether `A` is declared without parameters. Nothing else tells a value that is a function from a call. */
type TakesNone<D, A> = A extends keyof D ? (ArgsOf<D, A> extends readonly [] ? true : false) : false;

/** The parameters of an attribute and its value, which for one with parameters is the result of a call. */
export type ReadOf<C, A extends keyof C> = [C[A]] extends [(...args: infer Args) => infer Result]
  ? [DeclarationsAt<C>, TakesNone<DeclarationsAt<C>, A>] extends [never, unknown] | [unknown, false]
    ? { args: Args; value: Result }
    : { args: []; value: C[A] }
  : { args: []; value: C[A] };
