/** What is wrong with merging two grammars, each of which is the union of its const objects. */
import type * as say from "../messages.js";
import type { Said } from "../messages.js";
import type { FieldsTwice } from "./syntax-checks.js";
import type { AnyTable, Entry } from "./table.js";

/** `true` among the answers if `One` is one of the const objects `S`. */
type IsAmong<One, S> = S extends unknown ? ([One, S] extends [S, One] ? true : never) : never;

/** Those of the const objects `S` that `Other` has too. */
export type Common<S, Other> = S extends unknown ? (true extends IsAmong<S, Other> ? S : never) : never;

/** Those of the const objects `S` that `Other` lacks. */
export type Own<S, Other> = S extends unknown ? (true extends IsAmong<S, Other> ? never : S) : never;

/** The problems with the productions `P`, which both `A` and `B` name. Each may add fields to one of `Base`. */
type Clashes<A, B, Base, P = Extract<Entry<A>["production"], Entry<B>["production"]>> = P extends string
  ? P extends Entry<Base>["production"]
    ? FieldsTwice<P, A, B>
    : Said<typeof say.productionTwice<P>>
  : never;

/** The problems with merging the const objects `A` and `B`. */
type SyntaxProblems<A, B> = [Common<A, B>] extends [never]
  ? Said<typeof say.otherBase>
  : Clashes<Own<A, B>, Own<B, A>, Common<A, B>>;

/** The problems with merging the grammars `G` and `H`. */
export type MergeProblems<G extends AnyTable, H extends AnyTable> = [G["start"], G["tag"]] extends [
  H["start"],
  H["tag"],
]
  ? SyntaxProblems<G["syntax"], H["syntax"]>
  : Said<typeof say.otherBase>;
