/** Checks the options of the lexer that JavaScript users give. */
import { formatValue } from "../../grammar/errors.js";
import { isObject } from "../../grammar/model.js";
import type { LexerOptions } from "./definition.js";
import { readRegex } from "./regex/syntax.js";

export const isMark = (text: unknown): text is string => typeof text === "string" && /^\S+$/.test(text);

const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const areMarks = (value: unknown): value is string[] => Array.isArray(value) && value.every(isMark);

function isCharacterClass(value: unknown): boolean {
  if (!(value instanceof RegExp)) return false;
  const regex = readRegex(value);
  const one = regex.kind === "repeat" && regex.least === 1 ? regex.body : regex;
  return (one.kind === "choice" ? one.options : [one]).every(({ kind }) => kind === "character");
}

function isLayout(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { newline, indent, dedent, brackets = [], continuation, ...others } = value;
  const words = indent === undefined && dedent === undefined ? [newline] : [newline, indent, dedent];
  const arePairs =
    Array.isArray(brackets) && brackets.every((pair) => areMarks(pair) && pair.length === 2 && pair[0] !== pair[1]);
  const joins = continuation === undefined || isMark(continuation);
  return (
    areMarks(words) && new Set(words).size === words.length && arePairs && joins && Object.keys(others).length === 0
  );
}

const CHECKS: Readonly<Record<keyof LexerOptions, readonly [(value: unknown) => boolean, string]>> = {
  contextual: [isBoolean, "true or false"],
  ignoreCase: [isBoolean, "true or false"],
  softKeywords: [(value) => isBoolean(value) || areMarks(value), "a list of words, or true"],
  reserved: [areMarks, "a list of words"],
  terminator: [isMark, "a literal"],
  whiteSpace: [isCharacterClass, "a regular expression for one character"],
  layout: [
    isLayout,
    "{ newline } or { newline, indent, dedent } with a word for each, and perhaps pairs of brackets and a mark as continuation",
  ],
};

export const checkLexerOptions = (options: LexerOptions): string[] =>
  Object.entries(CHECKS).flatMap(([name, [isRight, expected]]) => {
    const value = options[name as keyof LexerOptions];
    return value === undefined || isRight(value) ? [] : [`'${name}' is ${formatValue(value)}, not ${expected}`];
  });
