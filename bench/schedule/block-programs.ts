/** Block programs as text, a parser that calls any constructors, and a checker written by hand. */

/** What the parser needs of constructors, whatever they return. */
export interface Builders<Program, Items, Item> {
  RootP(fields: { its: Items }): Program;
  NilIts(): Items;
  ConsIts(fields: { it: Item; rest: Items }): Items;
  Use(fields: { name: string }): Item;
  Decl(fields: { name: string }): Item;
  Block(fields: { its: Items }): Item;
}

/** Blocks of 16 items, half of which are blocks again down to `depth`. `+x` declares and `?x` uses. */
export function programText(depth: number): string {
  let seed = 1;
  const name = (): string => {
    seed = (seed * 48271) % 2147483647;
    return String.fromCharCode(97 + (seed % 26));
  };
  const items = (level: number): string =>
    Array.from({ length: 16 }, (_, at) => {
      if (at % 2 === 0 && level < depth) return `(${items(level + 1)})`;
      return (at % 4 === 1 ? "+" : "?") + name();
    }).join("");
  return items(0);
}

export function parse<Program, Items, Item>(text: string, make: Builders<Program, Items, Item>): Program {
  let at = 0;
  const items = (): Items => {
    const sign = text[at++];
    if (sign === undefined || sign === ")") return make.NilIts();
    if (sign === "(") return make.ConsIts({ it: make.Block({ its: items() }), rest: items() });
    const name = text.charAt(at++);
    return make.ConsIts({ it: sign === "+" ? make.Decl({ name }) : make.Use({ name }), rest: items() });
  };
  return make.RootP({ its: items() });
}

type Item = { readonly declares: boolean; readonly name: string } | readonly Item[];

/** The errors of a program by sets of names, which shares nothing with the attribute grammar. */
export function expectedErrors(text: string): string[] {
  const errors: string[] = [];
  const check = (items: readonly Item[], outer: ReadonlySet<string>): void => {
    const own = items.flatMap((item) => ("name" in item && item.declares ? item.name : []));
    const [visible, seen] = [new Set([...outer, ...own]), new Set<string>()];
    for (const item of items) {
      if (!("name" in item)) check(item, visible);
      else if (item.declares ? seen.has(item.name) : !visible.has(item.name)) errors.push(item.name);
      else if (item.declares) seen.add(item.name);
    }
  };
  const program = parse<readonly Item[], readonly Item[], Item>(text, {
    ...{ RootP: ({ its }) => its, Block: ({ its }) => its, NilIts: () => [], ConsIts: ({ it, rest }) => [it, ...rest] },
    ...{ Use: ({ name }) => ({ declares: false, name }), Decl: ({ name }) => ({ declares: true, name }) },
  });
  check(program, new Set());
  return errors;
}
