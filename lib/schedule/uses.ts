/** `uses`: the author's statement of what an equation reads, which the compiler holds the equation to. */
import type { UserFunction } from "../attributes/aspect.js";
import type { AnyCursor, edits } from "../attributes/types/cursor-types.js";
import { formatValue, refuse } from "../grammar/errors.js";
import type { Said } from "../grammar/messages.js";
import type { Refused } from "../grammar/types/syntax-checks.js";
import type * as say from "./messages.js";
import { type CHILD, withStatement } from "./reading/stated.js";

/** The first step of each path. */
type Heads<Paths> = Paths extends `${infer Head}.${string}` ? Head : Paths;

/** The rest of the paths that start with `Head`. */
type Tails<Paths, Head> = Paths extends `${Head & string}.${infer Tail}` ? Tail : never;

/** The cursors that a member holds, alone or in a list. */
type CursorsIn<V> = Extract<V extends readonly (infer Item)[] ? Item : V, AnyCursor>;

/** What the member `K` holds on those of some cursors that have it. */
type MemberOf<C, K> = C extends unknown ? (K extends keyof C ? C[K] : never) : never;

/** Every member of any of some cursors. */
type KeysOf<C> = C extends unknown ? keyof C : never;

/** Whether a path can be followed from some cursors. */
type Follows<C, Path> = Path extends `${infer Head}.${infer Tail}`
  ? Follows<CursorsIn<MemberOf<C, Head>>, Tail>
  : Path extends KeysOf<C>
    ? true
    : false;

/** Where paths start: the node's members, and the child if the equation gets one. */
type Origin<Node, Rest> =
  Node | (Rest extends readonly [...unknown[], infer Child extends AnyCursor] ? Record<typeof CHILD, Child> : never);

/** A path as it is, or the sentence for one that leads nowhere. */
type Checked<From, Path extends string> = Path extends unknown
  ? Follows<From, Path> extends true
    ? Path
    : Refused<Said<typeof say.unknownUse<NoInfer<Path>>>>
  : never;

/** A value with its cursors narrowed to some paths. */
type NarrowedIn<V, Paths> = V extends AnyCursor
  ? Narrowed<V, Paths>
  : [CursorsIn<V>] extends [never]
    ? V
    : V extends readonly (infer Item)[]
      ? readonly NarrowedIn<Item, Paths>[]
      : V;

/** A cursor with nothing but its tag and some paths, as it shows in inferred types. */
export type Narrowed<C extends AnyCursor, Paths> = {
  readonly [K in keyof C as K extends Heads<Paths> | C[typeof edits]["table"]["tag"] ? K : never]: NarrowedIn<
    C[K],
    Tails<Paths, K>
  >;
};

/** An equation's further parameters, with the child narrowed. */
type NarrowedRest<Rest extends readonly unknown[], Paths> = Rest extends readonly [
  ...infer Args,
  infer Child extends AnyCursor,
]
  ? [...Args, child: NarrowedIn<Child, Tails<Paths, typeof CHILD>>]
  : Rest;

/**
 * States what an equation reads, for one that hands its cursor to other code. Each path is members joined by dots; one
 * through a list stands for every item, and one that starts with `$child` is read from an inherited equation's child.
 * The equation's cursors have just these members and their tags, so the compiler rejects any other read.
 *
 * @example
 * sizes.define("size", { Fork: uses(["left.size", "right.size"], (n) => total(n.left, n.right)), Leaf: () => 1 });
 */
export function uses<Node, Rest extends readonly unknown[], Value, const Paths extends string = never>(
  paths: readonly Checked<Origin<Node, Rest>, Paths>[],
  equation: NoInfer<(node: NarrowedIn<Node, Paths>, ...rest: NarrowedRest<Rest, Paths>) => Value>,
): (node: Node, ...rest: Rest) => Value;
export function uses(paths: unknown, equation: unknown): unknown {
  const arePaths = Array.isArray(paths) && paths.every((path) => typeof path === "string");
  refuse("invalid uses", [
    ...(arePaths ? [] : [`expected an array of paths such as "left.size", found ${formatValue(paths)}`]),
    ...(typeof equation === "function" ? [] : [`the equation is ${formatValue(equation)}, not a function`]),
  ]);
  return withStatement(equation as UserFunction, paths as string[]);
}
