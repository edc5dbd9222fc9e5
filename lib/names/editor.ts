/** What `service` is told of name spaces. */

/** Where the nodes of some sorts and productions hold a name. */
type Paths<Names extends string> = { readonly [Name in Names]: string };

/**
 * The options of `service` that give definition, references, completion, rename and the problems of names. `Prefix` is
 * that of the name spaces, and `Declaring` and `Using` the sorts and productions that hold their names.
 */
export interface NameEditor<Prefix extends string, Declaring extends string, Using extends string> {
  readonly problems: readonly Prefixed<Prefix, "problems">[];
  readonly nameField: Paths<Declaring>;
  readonly declaration: readonly { readonly attribute: Prefixed<Prefix, "named">; readonly at: Paths<Using> }[];
  readonly names: readonly { readonly attribute: Prefixed<Prefix, "visible">; readonly at: Paths<Using> }[];
}

type Prefixed<Prefix extends string, A extends string> = Prefix extends "" ? A : `${Prefix}${Capitalize<A>}`;

type AnyEditor = NameEditor<string, never, never>;

/** One editor for the union `E`. */
type Joined<E> = (E extends NameEditor<infer P, infer D, infer U> ? [P, D, U] : never) extends infer All extends
  string[]
  ? NameEditor<All[0], All[1], All[2]>
  : never;

/**
 * The options of `service` for several name spaces.
 *
 * @example
 * service(text, semantics, { extensions: [".tig"], ...editorOf(values, types) });
 */
export function editorOf<Spaces extends readonly { readonly editor: object }[]>(
  ...spaces: Spaces
): Joined<Spaces[number]["editor"]>;
export function editorOf(...spaces: readonly { readonly editor: AnyEditor }[]): AnyEditor {
  const editors = spaces.map(({ editor }) => editor);
  return {
    problems: editors.flatMap(({ problems }) => problems),
    nameField: Object.fromEntries(editors.toReversed().flatMap(({ nameField }) => Object.entries(nameField))),
    declaration: editors.flatMap(({ declaration }) => declaration),
    names: editors.flatMap(({ names }) => names),
  };
}
