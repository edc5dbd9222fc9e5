/** Texts at the limits of the parser, and beyond them. */
import { graphqlLanguage as graphql } from "attrigram/grammars/graphql";
import { oberon0Language as oberon } from "attrigram/grammars/oberon0";
import { pythonLanguage as python } from "attrigram/grammars/python";
import { whileLanguage as loops } from "attrigram/grammars/while";

const fields = (tokens: number): string => `{${"a ".repeat(tokens - 2)}}`;
const nested = (levels: number): string => `MODULE m; BEGIN a := ${"(".repeat(levels)}1${")".repeat(levels)} END m.`;

/** Each has to succeed. */
export const within: Record<string, () => unknown> = {
  "parse: 2,000,000 tokens": () => graphql.parse(fields(2_000_000)),
  "open: 2,000,000 tokens": () => graphql.open(fields(2_000_000)).errors,
  "print: an edit among 2,000,000 tokens": () => {
    const text = "a := 1;\n".repeat(500_000);
    const tree = loops.parse(text);
    return loops.print({ ...tree, body: tree.body.slice(1) }, text);
  },
  "print: 2,000,000 tokens anew": () => loops.print(loops.parse("a := 1;".repeat(500_000))),
  "open: 50,000,000 line ends": () => graphql.open("\n".repeat(50_000_000)).errors,
  "open: one token of 50,000,000 characters": () => graphql.open(`{a(b: """${'\\"""a'.repeat(9_999_990)}""")}`).errors,
  "parse and print: 249,000 levels": () => oberon.print(oberon.parse(nested(249_000))),
  "open: 400,000 errors": () => loops.open("a:=1;?".repeat(400_000)).errors,
};

/** Each has to end in a `ParseError` that names a limit. */
export const beyond: Record<string, () => unknown> = {
  "parse: 10 MB": () => graphql.parse(fields(5_000_000)),
  "parse: 1,900,000 open brackets": () => python.parse("(".repeat(1_900_000)),
  "open: an unknown character, and 10 MB": () => graphql.open(`?${fields(5_000_000)}`),
  "open: 50 MB that is all skipped": () => loops.open("; ".repeat(25_000_000)),
  "open: 1,900,000 open brackets": () => oberon.open(`MODULE m; BEGIN a := ${"(".repeat(1_900_000)}`),
  "open: 499,000 errors": () => graphql.open("{a} ?".repeat(499_000)).errors,
  "edit: 40,000 more tokens, again and again": () => {
    const document = graphql.open(fields(1_900_000));
    for (;;) document.edit(1, 1, "a ".repeat(40_000));
  },
  "edit: a comment that hid 1,900,000 tokens": () =>
    graphql.open(`#${fields(1_900_000)}\n${fields(1_900_000)}`).edit(0, 1, ""),
};
