/** Reads the white space of a template as the formatter does. A hint that begins with `\b` is for the formatter alone. */

/** `\b{…}`, or `\b` and its indentation. */
const OWN = String.raw`\x08(?:\{[^<>{}]*\}|(?: {2}|\t)*)`;

/** A pattern for one run of white space and hints. */
export const SPACE: string = String.raw`(?:\s|${OWN})+`;

const EACH_OWN = new RegExp(OWN, "g");

/** A text with line breaks: what comes before them, the breaks, the indentation of the last line, and the rest. */
const BROKEN = /^([^\n\v]*)(.*[\n\v])([ \t]*)(.*)$/s;

/** What a template says of one gap. */
export interface Hint {
  /**
   * A `hard` gap always breaks its line, a `soft` one if its group does, and a `fill` if what follows does not fit.
   * A `fixed` one never does. Of a `plain` one the template says only how it looks.
   */
  readonly kind: "plain" | "fixed" | "fill" | "soft" | "hard";
  /** The text of the gap when it does not break. */
  readonly flat: string;
  /** When it does: the text that ends the line, the number of line ends, the indentation, and the text after that. */
  readonly ending: string;
  readonly lines: number;
  readonly level: number;
  readonly opening: string;
  /** Whether what follows lines up with the lines around it. */
  readonly isTab: boolean;
}

export const NO_HINT: Hint = { kind: "plain", flat: "", ending: "", lines: 1, level: 0, opening: "", isTab: false };

/** A template, or a part of one, as the parser and `print` read it. */
export const withoutOwnHints = (text: string): string => text.replace(EACH_OWN, "");

export const isOwnHint = (space: string): boolean => space.includes("\b");

function readSpace(text: string, kind: Hint["kind"]): Hint {
  const [, ending = "", breaks, indentation = "", opening = ""] = BROKEN.exec(text) ?? [];
  if (!breaks) return { ...NO_HINT, kind, flat: text.replace(/ *\t[ \t]*/g, " "), isTab: text.includes("\t") };
  return {
    kind: breaks.includes("\v") ? "soft" : "hard",
    flat: `${ending.trimEnd()} ${opening}`,
    ending,
    lines: breaks.replace(/[^\n\v]/g, "").length,
    level: indentation.replace(/ {2}|\t/g, "+").replaceAll(" ", "").length,
    opening,
    isTab: false,
  };
}

/** What stands between the braces of a hint, split at its bar. */
const sidesOf = (own: string): string[] => own.slice(2, -1).split(/\|(.*)/s, 2);

export function readHint(space: string): Hint {
  const own = space.match(EACH_OWN)?.at(-1);
  if (own === undefined) return readSpace(space, "plain");
  if (own === "\b{fill}") return { ...NO_HINT, kind: "fill", flat: withoutOwnHints(space) && " " };
  const [flat = "", broken] = own[1] === "{" ? sidesOf(own) : ["", `\n${own.slice(1)}`];
  return broken === undefined ? readSpace(flat, "fixed") : { ...readSpace(broken, "soft"), kind: "soft", flat };
}

/** A hint as it is written in a program. */
const spell = (own: string): string => JSON.stringify(own).slice(1, -1).replaceAll("\\u000b", "\\v");

/** The mistakes in a template's hints. `mayWrite` says whether a hint may put a mark between two tokens. */
export function hintProblems(template: string, mayWrite: (mark: string) => boolean): string[] {
  return [...template.matchAll(EACH_OWN)].flatMap(({ 0: own, index }) => {
    const [before, after] = [template.slice(0, index), template.slice(index + own.length)];
    if (own === "\b" && after.startsWith("{")) return ["the hint \\b{ has no } after it; write \\b'{' for a brace"];
    const isAtEnd = [before, after].some((side) => withoutOwnHints(side).trim() === "");
    if (isAtEnd && readHint(own).kind !== "hard")
      return [`the hint ${spell(own)} is at an end of its template, where only \\n has a meaning`];
    const sides = own[1] === "{" && own !== "\b{fill}" ? sidesOf(own) : [];
    if (sides[1] !== undefined && !BROKEN.test(sides[1]))
      return [`the hint ${spell(own)} has no line break after its |`];
    return [...new Set(sides.flatMap((side) => side.match(/\S+/g) ?? []))]
      .filter((mark) => !mayWrite(mark))
      .map((mark) => `the hint ${spell(own)} writes '${mark}', which is neither a literal nor white space`);
  });
}
