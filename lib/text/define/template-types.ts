/** Finds the holes of a template at the type level. `template.ts` is its run-time twin. */

/** One hole of a template. */
export interface Hole<Label = string, Name = string, List = boolean, Optional = boolean> {
  readonly label: Label;
  readonly symbol: Name;
  readonly list: List;
  readonly optional: Optional;
}

/** The text between `<` and `>`, without a list's mark and separator. */
type Head<Body> = Body extends `${infer Before}*${string}`
  ? Head<Before>
  : Body extends `${infer Before}+${string}`
    ? Before
    : Body;

/** What shows that a `<` is an operator and opens no hole. */
type NotAHead = "" | `:${string}` | `${string}${" " | "\n" | "<" | "=" | "-" | "/" | "|" | "'" | "!" | "?"}${string}`;

/** The hole whose text is `Body`. With no label, the symbol is the label too. */
type HoleOf<Body, Optional> =
  Head<Body> extends `${infer Label}:${infer Name}`
    ? Hole<Label, Name, Body extends Head<Body> ? false : true, Optional>
    : Hole<Head<Body>, Head<Body>, Body extends Head<Body> ? false : true, Optional>;

/** The holes of a text that has no `[[ ]]`. */
type PlainHoles<Text, Optional, Found = never> = Text extends `${string}<${infer After}`
  ? After extends `${infer Body}>${infer Rest}`
    ? Head<Body> extends NotAHead
      ? PlainHoles<After, Optional, Found>
      : PlainHoles<Rest, Optional, Found | HoleOf<Body, Optional>>
    : Found
  : Found;

/** The union of a template's holes. */
export type HolesIn<Template> = Template extends `${infer Before}[[${infer Group}]]${infer After}`
  ? PlainHoles<Before, false> | PlainHoles<Group, true> | HolesIn<After>
  : PlainHoles<Template, false>;
