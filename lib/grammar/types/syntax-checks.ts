/** The compile-time twin of the checks in `model.ts`: each faulty place expects a sentence instead of its value. */

import type { NamesIn, Primitives, Reserved, TargetsIn } from "../field-text.js";
import type * as say from "../messages.js";
import type { Said } from "../messages.js";
import type { FieldSpec } from "../syntax.js";
import type { Later } from "./later.js";
import type { Entry, Homes, Lookup, ObjectMember, Several, SortsIn } from "./table.js";

declare const mistake: unique symbol;

/** Marks a sentence in a compile error. No value has this type, and editors do not offer it as a completion. */
export interface Mistake {
  readonly [mistake]: true;
}

/** A type that no value has and that prints the problems, rather than the alias that they came from. */
export type Refused<Problem> = Problem extends string ? Problem & Mistake : never;

/** The type `T`, which an error prints with a sentence on what is expected before it. */
export type Expected<_Sentence, T> = T | Mistake;

/** `Fine` when there is no problem, else the problems. */
export type Unless<Problem, Fine> = [Problem] extends [never] ? Fine : Refused<Problem>;

/** The sorts and productions that fields may name. */
type Known<All> = (SortsIn<All> | Entry<All>["production"]) & string;

/** The problem with a name that field texts and equation keys could not spell. */
export type NameProblem<N> = N extends
  | `$${string}`
  | `${string}${"." | "*" | "|" | "?" | "[" | "]" | "(" | ")"}${string}`
  ? Said<typeof say.badName<N>>
  : never;

/** The problem with a sort's name. */
export type SortNameProblem<N> = N extends Reserved ? Said<typeof say.reservedSort<N>> : NameProblem<N>;

/** The problem with a field's name. */
type FieldNameProblem<P extends string, F extends string, Tag> = F extends Tag
  ? Said<typeof say.fieldIsTag<P, F>>
  : F extends `$${string}`
    ? Said<typeof say.fieldIsNavigation<P, F>>
    : F extends ObjectMember
      ? Said<typeof say.fieldIsInherited<P, F>>
      : NameProblem<F>;

/** The problem with the names in a field's text. */
export type FieldTextProblem<P extends string, F extends string, Spec, Name> = [TargetsIn<Spec>] extends [Name]
  ? [NamesIn<Spec>] extends [keyof Primitives]
    ? never
    : [NamesIn<Spec>] extends [TargetsIn<Spec>]
      ? never
      : Said<typeof say.mixedField<P, F>>
  : Said<typeof say.unknownSort<P, F, Exclude<TargetsIn<Spec>, Name> & string>>;

/** The ways to finish a text whose last name is being typed. */
export type Completions<Text, Name> = Text extends `${infer Done}| ${infer Rest}`
  ? `${Done}| ${Completions<Rest, Name> & string}`
  : Text extends `(${infer Rest}`
    ? `(${Completions<Rest, Name> & string}`
    : Exclude<Extract<Name, `${Text & string}${string}`>, Text>;

/** A field as it should be. */
type MarkedField<P extends string, F extends string, Spec, Name, Tag> = Unless<
  Spec extends FieldSpec ? FieldNameProblem<P, F, Tag> : Said<typeof say.notField<P, F>>,
  [FieldTextProblem<P, F, Spec, Name>] extends [never]
    ? Spec
    : (FieldTextProblem<P, F, Spec, Name> & Mistake) | Completions<Spec, Name | keyof Primitives>
>;

/** Production to the names of its fields. */
type FieldNamesBy<S> = { [E in Entry<S> as E["production"] & string]: FieldNames<E["fields"]> };

/** The problem with each of the fields `F`, which `P` is given twice. */
type FieldTwice<P extends string, F> = F extends string ? Said<typeof say.fieldTwice<P, F>> : never;

/** The problem with the fields that both `S` and `Other` give to `P`. */
export type FieldsTwice<P extends string, S, Other> = FieldTwice<
  P,
  Extract<Lookup<FieldNamesBy<S>, P>, Lookup<FieldNamesBy<Other>, P>>
>;

/** The problem with naming a production of `Base` again. That is for adding fields, under the same sort. */
type AgainProblem<P extends string, S, Base> = [Lookup<Homes<S>, P>] extends [Lookup<Homes<Base>, P>]
  ? [Lookup<FieldNamesBy<S>, P>] extends [never]
    ? Said<typeof say.productionTwice<P>>
    : FieldsTwice<P, S, Base>
  : Said<typeof say.productionTwice<P>>;

/** The problem with a production that `S` declares twice, or that `Base` already has. */
type TwiceProblem<P extends string, S, Base> =
  true extends Several<Lookup<Homes<S>, P>>
    ? Said<typeof say.productionTwice<P>>
    : [Lookup<Homes<Base>, P>] extends [never]
      ? never
      : AgainProblem<P, S, Base>;

/** Those of the values `V` that are no object of names: a field's declaration, say. */
type NoRecord<V> = V extends FieldSpec | ((...args: never) => unknown) ? V : V extends object ? never : V;

/** A sort's productions as they should be. */
type MarkedProductions<N extends string, Sort, S, Base, Name, Tag> = {
  [P in keyof Sort]: Unless<
    [NoRecord<Sort[P]>] extends [never]
      ? NameProblem<P> | TwiceProblem<P & string, S, Base>
      : Said<typeof say.notProduction<N, P & string>>,
    { [F in keyof Sort[P]]: MarkedField<P & string, F & string, Sort[P][F], Name, Tag> }
  >;
};

/** A union sort's members as they should be. */
export type MarkedMembers<N extends string, List, Name> = {
  [I in keyof List]: List[I] extends Name
    ? List[I]
    : (Said<typeof say.unknownMember<N, List[I] & string>> & Mistake) | Completions<List[I], Name>;
};

/** The whole const object as it should be. */
type Marked<S, Base, Tag> = {
  [N in keyof S]: Unless<
    SortNameProblem<N>,
    S[N] extends readonly unknown[]
      ? MarkedMembers<N & string, S[N], Known<S | Base>>
      : [NoRecord<S[N]>] extends [never]
        ? MarkedProductions<N & string, S[N], S, Base, Known<S | Base>, Tag>
        : Refused<Said<typeof say.notSort<N & string>>>
  >;
};

/** The problems with each of some field texts. */
type TextProblems<Spec, Name> = Spec extends string ? FieldTextProblem<string, string, Spec, Name> : never;

/** The problems with each of the productions `P` as a whole. */
type ProductionProblems<P, S, Base> = P extends string ? NameProblem<P> | TwiceProblem<P, S, Base> : never;

/** The names of the fields, and their declarations, in a union of productions. */
type FieldNames<Fields> = Fields extends unknown ? keyof Fields & string : never;
type FieldSpecs<Fields> = Fields extends unknown ? Fields[keyof Fields] : never;

/** Every problem, without its place. Most fields repeat a name and a text, so this costs far less than marking. */
type Problems<S, Base, Tag> =
  | SortNameProblem<keyof S>
  | NoRecord<Exclude<S[keyof S], readonly unknown[]> | Entry<S>["fields"]>
  | Exclude<FieldSpecs<Entry<S>["fields"]>, FieldSpec>
  | Exclude<Extract<S[keyof S], readonly unknown[]>[number], Known<S | Base>>
  | ProductionProblems<Entry<S>["production"], S, Base>
  | FieldNameProblem<string, FieldNames<Entry<S>["fields"]>, Tag>
  | TextProblems<FieldSpecs<Entry<S>["fields"]>, Known<S | Base>>;

/** The problem with an object whose texts the compiler has widened to `string`. It is told where the type is short. */
export type ConstProblem<S> = Later<
  S,
  {
    type: string extends Extract<
      FieldSpecs<Exclude<Entry<S>["fields"], FieldSpec>> | Extract<S[keyof S], readonly unknown[]>[number],
      string
    >
      ? Said<typeof say.notConst>
      : never;
  }
>;

/** What the const object should be: anything, if it has no problem or only that one. */
export type Wanted<S, Base, Tag> = Later<
  S | Tag,
  {
    type: [Problems<S, Base, Tag>] extends [never]
      ? unknown
      : [ConstProblem<S>] extends [never]
        ? Marked<S, Base, Tag>
        : unknown;
  }
>;

/** The parameter type for an argument `S` that should be a `Want`: itself when it is. The brackets keep `S` const. */
export type Checked<S, Want> = [S] extends [Want] ? S : NoInfer<Want>;

/** The parameter type for a const object that extends `Base`. */
export type CheckedSyntax<S, Base, Tag> = Checked<S, Wanted<S, Base, Tag>>;

/** The parameter type for the start: itself when it is a sort or production of `S`. */
export type CheckedStart<Start extends string, S> = [ConstProblem<S>] extends [never]
  ? StartAmong<Start, Known<S>>
  : Refused<ConstProblem<S>>;

/** The same, for a grammar with the sorts and productions `Name`. */
export type StartAmong<Start extends string, Name> = Start extends Name
  ? Start
  : (Said<typeof say.unknownStart<NoInfer<Start>>> & Mistake) | Completions<NoInfer<Start>, Name>;
