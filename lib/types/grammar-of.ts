/** The types of `grammarOf`. */
import type * as say from "../grammar/messages.js";
import type { Said } from "../grammar/messages.js";
import type { Later } from "../grammar/types/later.js";
import type { ParserTable, ProductionsIn } from "../grammar/types/parser-table.js";
import type {
  Checked,
  Completions,
  MarkedMembers,
  Refused,
  SortNameProblem,
  StartAmong,
  Unless,
} from "../grammar/types/syntax-checks.js";
import type { AnyTable, Site, SitesOf } from "../grammar/types/table.js";
import type { Grammar } from "./grammar.js";

/** A grammar of another parser's trees, as it shows in inferred types. The parser makes its nodes, and sets its syntax. */
export interface ParserGrammar<G extends AnyTable> extends Omit<Grammar<G>, "nodes" | "extend"> {}

/** The names of some fields; `undefined` is none. */
type FieldList = readonly string[] | undefined;

/** The properties at which each of the nodes `U` has a string, and not just any. */
type Tags<U> = { [K in keyof U & string]: string extends U[K] ? never : U[K] extends string ? K : never }[keyof U &
  string];

/** The parameter type for the tag: itself when it tells the nodes of a union apart, or when `U` is a record. */
type CheckedTag<U, Base, Tag extends string> = Tag extends ([Base] extends [never] ? Tags<U> : string)
  ? Tag
  : Refused<Said<typeof say.notTag<NoInfer<Tag>>>> | Completions<NoInfer<Tag>, Tags<U>>;

/** The names of the sorts and the productions. */
type NamesIn<U, Tag extends string, Sorts> = ProductionsIn<U, Tag> | "Node" | (keyof Sorts & string);

/** The problem with naming a sort `N`. */
type SortProblem<U, Tag extends string, N extends string> = N extends ProductionsIn<U, Tag> | "Node"
  ? Said<typeof say.sortIsTaken<N>>
  : SortNameProblem<N>;

/** The sorts as they should be. */
type MarkedSorts<U, Tag extends string, Sorts> = {
  [N in keyof Sorts]: Unless<
    SortProblem<U, Tag, N & string>,
    MarkedMembers<N & string, Sorts[N], NamesIn<U, Tag, Sorts>>
  >;
};

/** The sentence for a key `F` that is no field of `P`, beside the children `Left` that the keys leave out. */
type Misspelt<P extends string, F extends string, Left extends string> = Said<typeof say.misspeltKey<P, F, Left>>;

/**
 * The keys of `P` as they should be. A parser's types may lack a field that its trees have, and a child may be left out
 * on purpose, so only both at once are a mistake.
 */
type MarkedKeys<P extends string, Fields, Keys, Left = Exclude<ChildNames<P, Fields>, Keys[keyof Keys & number]>> = {
  [I in keyof Keys]: Keys[I] extends keyof Fields
    ? Keys[I]
    : string extends Keys[I]
      ? Keys[I]
      : Unless<Misspelt<P, Keys[I] & string, Left & string>, Keys[I]> | Completions<Keys[I], Left>;
};

/** The names of a production's child fields. */
type ChildNames<P, Fields> = Extract<SitesOf<P, Fields>, Site>["field"];

/** A table of keys as it should be. One whose names are not literals is the parser's own. */
type MarkedTable<Fields, Keys> = string extends keyof Keys
  ? unknown
  : { [P in keyof Keys]: P extends keyof Fields & string ? MarkedKeys<P, Fields[P], Keys[P]> : Keys[P] };

/** The parameter type for the table of keys. */
type CheckedTable<U, Base, Tag extends string, Keys> = Checked<
  Keys,
  Later<Tag | Keys, { type: MarkedTable<ParserTable<U, Base, unknown, string, Tag>["fields"], Keys> }>
>;

/** A table with no literal in it, which a caller's type parameter can be known to be. */
type ComputedTable = { readonly [production: string]: (readonly string[] & { readonly 0?: never }) | undefined };

/** Any table of keys. */
type KeyTable<U, Tag extends string> =
  { readonly [production: string]: FieldList } | { readonly [P in ProductionsIn<U, Tag>]?: FieldList };

/** What `grammarOf` takes. `Node` is what the accessors are given. */
interface ParserOptions<U, Base, Sorts, Start extends string, Tag extends string, Keys, Node> {
  /** The property that names a node's production, on nodes and on cursors. */
  readonly tag: CheckedTag<U, Base, Tag>;
  /** The production or sort of the root. */
  readonly start: StartAmong<Start, NoInfer<Later<Tag | Sorts, { type: NamesIn<U, Tag, Sorts> }>>>;
  /** The fields that hold a node's children, in source order: the parser's table of visitor keys, or a function. */
  readonly keys: CheckedTable<U, Base, Tag, Keys> | ComputedTable | ((node: Node) => FieldList);
  /** Sorts beside `Node`, each a list of productions and sorts. */
  readonly sorts?: Checked<Sorts, Later<Tag | Sorts, { type: MarkedSorts<U, Tag, Sorts> }>>;
  /** The name of a node's production. By default, what it has at the tag. */
  readonly kindOf?: (node: Node) => string;
  /** The value of a node's field. By default, its property of that name. */
  readonly read?: (node: Node, field: string) => unknown;
  /** What tells nodes apart for `$find`, where a parser makes a new object at each read. By default, the node itself. */
  readonly idOf?: (node: Node) => unknown;
  /** What an edit leaves in a field whose child it removes. By default, `null` where ESTree has it, and else nothing. */
  readonly absent?: (node: Node, field: string) => null | undefined;
  /** A deep copy, which edits give in place of their result. It is for nodes that know their parents: each child in it is given its `parent`. */
  readonly copy?: (node: Node) => Node;
}

/** Productions that a record names can be found only by `kindOf`. */
type NeedsKindOf<U, Base, Tag> = [Base] extends [never]
  ? unknown
  : Tag extends keyof U
    ? unknown
    : { readonly kindOf: unknown };

/**
 * What `grammarOf<U, Base>()` returns. `U` is the union of the parser's node types. For trees that are read through
 * accessors, `Base` is the type of every node, and `U` is a union that describes what the accessors give, or a record
 * from the name of each production to the parser's type for it.
 */
export type GrammarOf<U, Base = never> = <
  const Tag extends string,
  const Start extends string,
  const Sorts extends { readonly [sort: string]: readonly string[] } = Record<never, never>,
  const Keys extends KeyTable<U, Tag> = KeyTable<U, Tag>,
>(
  options: NoInfer<NeedsKindOf<U, Base, Tag>> &
    ParserOptions<U, Base, Sorts, Start, Tag, Keys, [Base] extends [never] ? U : Base>,
) => ParserGrammar<NoInfer<ParserTable<U, Base, Sorts, `${Start}`, Tag>>>;
