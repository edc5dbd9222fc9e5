/**
 * How an aspect's type tells which grammar it was checked against. A declaration file spells each aspect out, and the
 * compiler refuses one that passes a million characters, so the grammar itself is too long. Each of its const objects
 * has a fingerprint instead: the beginnings of its names. Two that agree in all of those are told apart at run time.
 */
import type { AnyTable } from "./table.js";

/** The first three characters of each of some texts. */
type Beginning<Text> = Text extends `${infer A}${infer B}${infer C}${string}` ? `${A}${B}${C}` : Text & string;

/** The first character of each of some texts. */
type Initial<Text> = Text extends `${infer A}${string}` ? A : "";

/** The marks that make a field a list or optional. */
type Suffix<Text> = Text extends `${infer Rest}?`
  ? `${Suffix<Rest>}?`
  : Text extends `${infer Rest}[]`
    ? `${Suffix<Rest>}*`
    : "";

/** A field's declaration in short. A `terminal()` has no text. */
type Abridged<Spec> = Spec extends string
  ? `${Initial<Spec>}${Suffix<Spec>}`
  : Spec extends readonly (infer Choice extends string | number | boolean | bigint | null | undefined)[]
    ? Initial<`${Choice}`>
    : "";

/** The fields of each of some productions. */
type FieldMarks<Fields> = Fields extends unknown
  ? { [F in keyof Fields]: `${Initial<F>}:${Abridged<Fields[F]>}` }[keyof Fields]
  : never;

/** The members or the productions of the sort `N`. */
type SortMarks<N, Sort> = Sort extends readonly (infer Name extends string)[]
  ? `${Initial<N>}${Initial<`${Name}`>}`
  : Beginning<keyof Sort> | FieldMarks<Sort[keyof Sort]>;

/** The fingerprint of each of the const objects `S`. It is not exported, or declaration files would print it by name. */
type Each<S, Root> = S extends unknown
  ? [Root | Beginning<keyof S> | { [N in keyof S]: SortMarks<N, S[N]> }[keyof S]]
  : never;

/** The fingerprints of a grammar. */
export type Fingerprints<G extends AnyTable, S = G["syntax"]> = [S] extends [unknown]
  ? Each<S, `${G["tag"]} ${G["start"]}`>
  : never;
