/** What a user writes to define a language, apart from its rules. */
import type { makeRule, Rule } from "./rule.js";

/** The texts of a token: those that a regular expression matches, or some literals. */
export type TokenPattern = RegExp | readonly string[];

/** A token whose value is not its text. Made by {@link token}. */
export interface Token<Value> {
  readonly pattern: TokenPattern;
  /** The value of a text. What it throws becomes a `ParseError` at the token. */
  read(text: string): Value;
  /** A text for a value. The printer checks that it reads back as that value. */
  write(value: Value): string;
}

/** A kind of token. With a bare pattern, the value is the text. */
export type TokenSpec = TokenPattern | Token<unknown>;

/** Token names to their kinds. Of two patterns that match equally far, the first wins. */
export type TokenSpecs = { readonly [name: string]: TokenSpec };

/** A comment to the end of the line, or between two marks. */
export type CommentSpec =
  { readonly line: string } | { readonly open: string; readonly close: string; readonly nested?: boolean };

/** One level of precedence: its associativity, and its literals, tokens and names for rules. */
export type Level =
  { readonly left: readonly string[] } | { readonly right: readonly string[] } | { readonly none: readonly string[] };

/** A definition as the run time sees it. */
export interface RawDefinition {
  readonly tokens?: TokenSpecs;
  readonly comments?: readonly CommentSpec[];
  readonly precedence?: readonly Level[];
  readonly nonterminals?: { readonly [name: string]: string };
  readonly rules: (rule: typeof makeRule) => readonly Rule[];
}

/**
 * Declares a token with a conversion each way between its text and its value.
 *
 * @example
 * const int = token(/\d+/, { read: Number, write: String });
 */
export function token<Value>(
  pattern: TokenPattern,
  conversion: { readonly read: (text: string) => Value; readonly write: (value: NoInfer<Value>) => string },
): Token<Value> {
  return { pattern, read: conversion.read, write: conversion.write };
}
