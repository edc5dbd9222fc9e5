/** Reads a rule's template, such as `"<name:id>(<args:Exp*, >)"`. `template-types.ts` is its type-level twin. */
import { isOwnHint, SPACE, withoutOwnHints } from "./hints.js";

/** A run of white space and hints as it is written, with the number of the `[[ ]]` around it, if any. */
export interface Space {
  readonly text: string;
  readonly group: number | undefined;
}

interface PartBase {
  /** The white space before the part, which is a hint for the printer. */
  readonly before: string;
  /** All the runs between the part before and this one, for the formatter. */
  readonly spaces: readonly Space[];
  /** Of the last part: the formatter's own hint after it, if there is one. */
  readonly after?: string;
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
  /** The same as it is written, for the formatter. */
  readonly spaces: string;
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
    `(?<space>${SPACE})`,
    String.raw`(?<open>\[\[)`,
    String.raw`(?<close>\]{2,})`,
    String.raw`<(?:(?<label>${NAME}):)?(?<symbol>${NAME})(?:(?<repeat>\*|\+\+?)(?<separator>[^>]*))?>`,
    String.raw`'(?<quoted>\S+?)'`,
    // A word, a bracket or separator, or a run of other marks up to the next hole.
    NAME,
    String.raw`[()[\]{},;]`,
    String.raw`(?:(?!<${NAME}[:*+>])[^\s\x08\p{ID_Continue}()[\]{},;])+`,
    ".",
  ].join("|"),
  "gu",
);

const LAST_SPACE = new RegExp(`${SPACE}$`);

const LEAST: Readonly<Record<string, number>> = { "*": 0, "+": 1, "++": 2 };

function readRepetition(repeat: string, text: string, problems: string[]): Repetition {
  const [separator, ...more] = readTemplate(text, problems);
  if (separator?.kind === "hole" || more.length > 0) problems.push(`the separator '${text.trim()}' is not one token`);
  const usual = separator ? "" : " ";
  const spaces = LAST_SPACE.exec(text)?.[0] ?? usual;
  const between = withoutOwnHints(spaces) || usual;
  return {
    least: LEAST[repeat] ?? 0,
    separator: separator?.kind === "literal" ? separator : undefined,
    between,
    spaces,
  };
}

export function readTemplate(template: string, problems: string[]): Part[] {
  const parts: Part[] = [];
  let spaces: Space[] = [];
  let group: number | undefined;
  let groups = 0;
  let holes = 0;
  /** The white space since the last part. */
  function gap(): Pick<Part, "before" | "spaces"> {
    const taken = { before: spaces.map(({ text }) => withoutOwnHints(text)).findLast(Boolean) ?? "", spaces };
    spaces = [];
    return taken;
  }

  for (const { 0: text, groups: found = {} } of template.matchAll(PIECES)) {
    const { space, open, close, symbol, label = symbol, repeat, separator = "", quoted } = found;
    if (space) {
      spaces.push({ text: space, group });
    } else if (open) {
      if (group !== undefined) problems.push("one [[ ]] cannot stand in another");
      group = groups++;
    } else if (close) {
      if (group === undefined) problems.push("]] has no [[ before it; write ] ] for two brackets");
      // Of a longer run, the option takes as many brackets as it has opened, and the rest come after it.
      const count = (mark: string): number =>
        parts.filter((part) => part.group === group && part.kind === "literal" && part.text === mark).length;
      for (let extra = close.length - 2; extra > 0; extra--) {
        parts.push({ kind: "literal", ...gap(), group: count("[") > count("]") ? group : undefined, text: "]" });
      }
      group = undefined;
    } else {
      const list = repeat ? readRepetition(repeat, separator, problems) : undefined;
      if (symbol && label) parts.push({ kind: "hole", ...gap(), group, label, symbol, index: holes++, list });
      else parts.push({ kind: "literal", ...gap(), group, text: quoted ?? text });
    }
  }
  if (group !== undefined) problems.push("[[ has no ]] after it; write [ [ for two brackets");
  const [last, after] = [parts.at(-1), spaces.findLast(({ text }) => isOwnHint(text))?.text];
  return last && after ? parts.with(-1, { ...last, after }) : parts;
}
