/** Renames a Tiger variable through the references from its uses, and refuses a name that would change any of them. */
import { type CursorOf, collection, type Ref, rewrite } from "attrigram";
import { names, parse, print, Tiger, tigerAspects, tigerLanguage } from "attrigram/grammars/tiger";

type Mention = "Variable" | "Call" | "VarDecl" | "Param" | "Counter";

const index = names.attributes({
  /** Every use of a variable or function, and every declaration of a variable, in source order. */
  mentions: collection<Ref<Mention>>().on("Program"),
});

const itself = <T>(n: T): T[] => [n];
const analysis = Tiger.weave(
  "renaming",
  [
    tigerAspects,
    index.contribute("mentions", { Variable: itself, Call: itself, VarDecl: itself, Param: itself, Counter: itself }),
  ],
  { strict: true },
);

const declOf = (n: CursorOf<typeof index, Mention>) => (n.kind === "Variable" || n.kind === "Call" ? n.decl : n);

function placeOf(n: { readonly $node: object }): string {
  const place = tigerLanguage.locate(n.$node);
  return `${place?.line}:${place?.column}`;
}

/** The program with another name for the variable whose use or declaration starts at `place`, a "line:column". */
export function rename(text: string, place: string, name: string): string {
  const before = analysis.decorate(parse(text));
  const mention = before.mentions.find((n) => placeOf(n) === place);
  const decl = mention && declOf(mention);
  if (!decl || decl.kind === "FunctionDecl") throw new Error(`no declared variable starts at ${place}`);

  const renamed = new Set<unknown>([decl, ...decl.uses]);
  const after = analysis.decorate(rewrite(before, (n) => (renamed.has(n) ? { ...n.$node, name } : undefined)));

  // The trees have one shape, so their mentions pair up, and each must still lead to the same one.
  const bindings = ({ mentions }: typeof before): (number | undefined)[] => {
    const numbers = new Map<unknown, number>(mentions.map((n, at) => [n, at]));
    return mentions.map((n) => (declOf(n)?.duplicate ? -1 : numbers.get(declOf(n))));
  };
  const [old, now] = [bindings(before), bindings(after)];
  const captured = before.mentions.find((_, at) => old[at] !== now[at]);
  if (captured)
    throw new Error(`the name '${name}' would change what '${captured.name}' at ${placeOf(captured)} means`);
  return print(after.$node, text);
}

const source = `let
  var n := 10  /* how many */
  function twice(n: int): int = n+n
in
  for i := 1 to n do print(chr(twice( n ) + i))
end`;

console.log(rename(source, "2:3", "count"));
try {
  rename(source, "2:3", "i");
} catch (error) {
  console.log(`\n${error}`);
}
