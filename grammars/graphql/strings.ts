/** GraphQL's strings and block strings. */
import { token } from "attrigram/text";

const escapes: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const SURROGATE_PAIR = /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}/;
const ESCAPE = new RegExp(String.raw`${SURROGATE_PAIR.source}|\\u[\da-f]{4}|\\u\{[\da-f]{1,8}\}|\\.`, "gis");

function readEscape(text: string): string {
  if (/^\\["\\/bfnrt]$/.test(text)) return escapes[text.slice(1)] ?? text.slice(1);
  const codes = text.split("\\u").map((digits) => Number.parseInt(digits.replace("{", ""), 16));
  const isCharacter = text.startsWith("\\u") && !text.includes("U") && codes.slice(1).every((code) => code <= 0x10ffff);
  const character = isCharacter ? String.fromCodePoint(...codes.slice(1)) : "";
  if (!/^\P{Surrogate}$/u.test(character)) throw new SyntaxError(`${text} is not an escape sequence`);
  return character;
}

/** A block string loses the indentation that its lines share, and the blank lines at its ends. */
function readBlock(body: string): string {
  const [first = "", ...rest] = body.replaceAll('\\"""', '"""').split(/\r\n?|\n/);
  const indents = rest.map((line) => line.search(/[^ \t]/)).filter((indent) => indent >= 0);
  const shared = indents.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const lines = [first, ...rest.map((line) => line.slice(shared))];
  const hasText = (line: string): boolean => /[^ \t]/.test(line);
  return lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1).join("\n");
}

/**
 * What the text of a string or a description means.
 *
 * @example
 * stringValue('"caf\\u00e9"'); // "café"
 */
export function stringValue(text: string): string {
  return text.startsWith('"""') ? readBlock(text.slice(3, -3)) : text.slice(1, -1).replace(ESCAPE, readEscape);
}

/** A block string has its quotes on lines of their own, unless that would change what it means. */
function linesOf(text: string): string[] {
  if (!text.startsWith('"""')) return [text];
  const value = stringValue(text);
  if (value === "") return ['"""', '"""'];
  const lines = value.replaceAll('"""', '\\"""').split("\n");
  // If all the lines were indented, they would lose that.
  return lines.some((line) => /^[^ \t]/.test(line)) ? ['"""', ...lines, '"""'] : [text];
}

const BLOCK = /"""[^"\\]*(?:(?:\\"""|\\(?!""")|"(?!""))[^"\\]*)*"""/;
const QUOTED = /"(?!"")[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/;

/** Either kind of string. Its value is its text, once the escapes are known to be sound. */
export const string = token(new RegExp(`${BLOCK.source}|${QUOTED.source}`), {
  read(text) {
    if (!text.startsWith('"""') && text.includes("\\")) stringValue(text);
    return text;
  },
  write: (text) => text,
  format: linesOf,
});
