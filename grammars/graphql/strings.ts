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
function blockLines(text: string): string[] {
  const lines = text.slice(3, -3).split(/\r\n?|\n/);
  const indents = lines.map((line) => line.search(/[^ \t]/));
  const shared = indents.reduce(
    (least, indent, at) => (at > 0 && indent >= 0 ? Math.min(least, indent) : least),
    text.length,
  );
  const hasText = (indent: number): boolean => indent >= 0;
  return lines
    .map((line, at) => (at > 0 ? line.slice(shared) : line))
    .slice(indents.findIndex(hasText), indents.findLastIndex(hasText) + 1);
}

const readBlock = (text: string): string => blockLines(text).join("\n").replaceAll('\\"""', '"""');

/**
 * What the text of a string or a description means.
 *
 * @example
 * stringValue('"caf\\u00e9"'); // "café"
 */
export function stringValue(text: string): string {
  return text.startsWith('"""') ? readBlock(text) : text.slice(1, -1).replace(ESCAPE, readEscape);
}

/** A block string has its quotes on lines of their own, unless that would change what it means. */
function linesOf(text: string): string[] {
  if (!text.startsWith('"""')) return [text];
  const lines = blockLines(text);
  // If all the lines were indented, they would lose that.
  return lines.length > 0 && lines.every((line) => /^(?:[ \t]|$)/.test(line)) ? [text] : ['"""', ...lines, '"""'];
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
