/** Short texts that a regular expression is likely to match. The caller checks them. */
import { characterTest, type Regex, readRegex } from "./syntax.js";

/** Each example takes its characters from one of these where it can. */
const TASTES = ["x0", "1X", "2a"];

/** For a pattern whose usual examples are all taken by other tokens. */
const OTHER_TASTES = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));

/** Of the texts of a part, this many are kept. */
const KEPT = 8;

/** By a test of one character, the first that passes. The search is long for one such as a line break. */
const firsts = new Map<string, string[]>();

function first(test: RegExp): string[] {
  for (let count = 0; count < 0x20000; count++) {
    const each = String.fromCodePoint((count + 33) % 0x20000);
    if (test.test(each)) return [each];
  }
  return [];
}

function character(test: RegExp, taste: string): string[] {
  for (const each of taste) if (test.test(each)) return [each];
  const found = firsts.get(String(test)) ?? first(test);
  firsts.set(String(test), found);
  return found;
}

/** `extra` is how many more repetitions than needed are made. */
function texts(regex: Regex, flags: string, taste: string, extra: number): string[] {
  const of = (part: Regex): string[] => texts(part, flags, taste, extra);
  switch (regex.kind) {
    case "character":
      return character(characterTest(regex.source, flags), taste);
    case "choice":
      return regex.options.flatMap(of).slice(0, KEPT);
    case "sequence":
      return regex.items
        .map(of)
        .reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)).slice(0, KEPT), [""]);
    case "repeat": {
      const count = Math.min(regex.least + extra, regex.most);
      return count === 0 ? [""] : of(regex.body).map((text) => text.repeat(count));
    }
    case "group":
      return of(regex.body);
    case "some":
      return of(regex.body.kind === "repeat" ? { ...regex.body, least: 1, most: 1 } : regex.body);
    default:
      return [""];
  }
}

/** The first examples take their characters from one of the `preferred` texts where they can. */
export function* examplesOf(pattern: RegExp, preferred: readonly string[] = TASTES): Generator<string> {
  const regex = readRegex(pattern);
  for (const tastes of [preferred, OTHER_TASTES])
    for (const extra of [0, 1, 3]) for (const taste of tastes) yield* texts(regex, pattern.flags, taste, extra);
}
