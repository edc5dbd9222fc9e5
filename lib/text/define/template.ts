/** Reads a rule's template, such as `"<name:id>(<args:Exp*, >)"`. `template-types.ts` is its type-level twin. */

interface PartBase {
  /** The white space before the part, which is a hint for the printer. */
  readonly before: string;
  /** The number of the `[[ ]]` around the part, if any. */
  readonly group: number | undefined;
}

export interface LiteralPart extends PartBase {
  readonly kind: "literal";
  readonly text: string;
}

export interface Repetition {
  /** The fewest items. */
  readonly least: number;
  readonly separator: LiteralPart | undefined;
  /** The white space before each item but the first. */
  readonly between: string;
}

export interface HolePart extends PartBase {
  readonly kind: "hole";
  readonly label: string;
  /** The token or nonterminal that fills the hole. */
  readonly symbol: string;
  /** The hole's place among the holes of its template. */
  readonly index: number;
  readonly list: Repetition | undefined;
}

export type Part = LiteralPart | HolePart;

const NAME = String.raw`\p{ID_Continue}+`;
const PIECES = new RegExp(
  [
    String.raw`(?<space>\s+)`,
    String.raw`(?<open>\[\[)`,
    String.raw`(?<close>\]{2,})`,
    String.raw`<(?:(?<label>${NAME}):)?(?<symbol>${NAME})(?:(?<repeat>\*|\+\+?)(?<separator>[^>]*))?>`,
    String.raw`'(?<quoted>\S+?)'`,
    // A word, a bracket or separator, or a run of other marks up to the next hole.
    NAME,
    String.raw`[()[\]{},;]`,
    String.raw`(?:(?!<${NAME}[:*+>])[^\s\p{ID_Continue}()[\]{},;])+`,
    ".",
  ].join("|"),
  "gu",
);

const LEAST: Readonly<Record<string, number>> = { "*": 0, "+": 1, "++": 2 };

function readRepetition(repeat: string, text: string, problems: string[]): Repetition {
  const [separator, ...more] = readTemplate(text, problems);
  if (separator?.kind === "hole" || more.length > 0) problems.push(`the separator '${text.trim()}' is not one token`);
  const between = text.slice(text.trimEnd().length) || (separator ? "" : " ");
  return { least: LEAST[repeat] ?? 0, separator: separator?.kind === "literal" ? separator : undefined, between };
}

export function readTemplate(template: string, problems: string[]): Part[] {
  const parts: Part[] = [];
  let before = "";
  let group: number | undefined;
  let groups = 0;
  let holes = 0;
  for (const { 0: text, groups: found = {} } of template.matchAll(PIECES)) {
    const { space, open, close, symbol, label = symbol, repeat, separator = "", quoted } = found;
    if (space) {
      before = space;
    } else if (open) {
      if (group !== undefined) problems.push("one [[ ]] cannot stand in another");
      group = groups++;
    } else if (close) {
      if (group === undefined) problems.push("]] has no [[ before it; write ] ] for two brackets");
      // Of a longer run, the option takes as many brackets as it has opened, and the rest come after it.
      const count = (mark: string): number =>
        parts.filter((part) => part.group === group && part.kind === "literal" && part.text === mark).length;
      for (let extra = close.length - 2; extra > 0; extra--) {
        parts.push({ kind: "literal", before, group: count("[") > count("]") ? group : undefined, text: "]" });
        before = "";
      }
      group = undefined;
    } else {
      const list = repeat ? readRepetition(repeat, separator, problems) : undefined;
      if (symbol && label) parts.push({ kind: "hole", before, group, label, symbol, index: holes++, list });
      else parts.push({ kind: "literal", before, group, text: quoted ?? text });
      before = "";
    }
  }
  if (group !== undefined) problems.push("[[ has no ]] after it; write [ [ for two brackets");
  return parts;
}
