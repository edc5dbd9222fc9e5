/** Tiger's integers and strings, between their texts and their values. */
import { token } from "attrigram/text";

/** An integer has no sign: `-1` is `0 - 1`. */
export const integer = token(/\d+/, {
  read(text) {
    if (!Number.isSafeInteger(Number(text))) throw new RangeError("it is too large to be held exactly");
    return Number(text);
  },
  write(value) {
    if (value < 0) throw new RangeError(`it has a sign; subtract ${-value} from 0`);
    return String(value);
  },
});

const escapes = new Map([
  ["\\n", "\n"],
  ["\\t", "\t"],
  ['\\"', '"'],
  ["\\\\", "\\"],
]);
const spellings = new Map([...escapes].map(([text, character]) => [character, text]));

function readEscape(text: string): string {
  if (/^\\\s+\\$/.test(text)) return ""; // A string goes on after white space between two backslashes.
  if (/^\\\d{3}$/.test(text) && Number(text.slice(1)) < 256) return String.fromCharCode(Number(text.slice(1)));
  if (/^\\\^[?-_a-z]$/.test(text)) return String.fromCharCode(text.toUpperCase().charCodeAt(2) ^ 64);
  const character = escapes.get(text);
  if (character === undefined) throw new SyntaxError(`${text.replace(/\s/, " ")} is not an escape sequence`);
  return character;
}

function writeEscape(character: string): string {
  return spellings.get(character) ?? `\\${String(character.charCodeAt(0)).padStart(3, "0")}`;
}

/** A string ends on the line where it starts, unless a backslash continues it. */
export const string = token(/"[^"\\\r\n]*(?:\\(?:\s+(?:\\|(?=[^\s\\]))|\^.|[^\s^])[^"\\\r\n]*)*"/, {
  read: (text) => text.slice(1, -1).replace(/\\(?:\s+\\|\d{1,3}|\^.|.)/gsu, readEscape),
  write: (value) => `"${value.replace(/["\\\p{Cc}]/gu, writeEscape)}"`,
});
