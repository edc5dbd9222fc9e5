/**
 * The steps of a parse: a concrete tree that is as light as it can be, and a quick form of the proof. If the parser ends
 * rules of the same meaning in the same order, with the same tokens and nodes in their holes, it has read the same tree.
 */
import type { Production } from "../../define/lalr/productions.js";
import { END } from "../../define/lexicon.js";
import type { Pattern } from "../../define/pattern.js";
import type { Compiled } from "../../parse/compiled.js";
import { runParser } from "../../parse/parse.js";
import { ParseError } from "../../parse/parse-error.js";
import { addToken, emptySource, type Range, type Source } from "../original/concrete.js";

/** One use of a rule. A hole holds a token's value, an earlier step, or a list of either. */
export interface Step extends Range {
  readonly production: Production;
  readonly holes: readonly unknown[];
}

/** The last step is the whole text. */
export function trace(language: Compiled, text: string): { source: Source; steps: readonly Step[] } {
  const source = emptySource(text);
  const steps: Step[] = [];
  function reduce(production: Production, holes: unknown[], from: number): Step {
    const step = { production, holes, from, to: source.starts.length };
    if (from < step.to) source.opens[from] = true;
    steps.push(step);
    return step;
  }

  runParser(language, text, { shift: (terminal, start, end) => addToken(source, terminal, start, end), reduce }, true);
  addToken(source, END, text.length, text.length);
  return { source, steps };
}

function allSame<Item>(a: readonly Item[], b: readonly Item[], same: (a: Item, b: Item) => boolean): boolean {
  for (let at = 0; at < a.length && at < b.length; at++) if (!same(a[at] as Item, b[at] as Item)) return false;
  return a.length === b.length;
}

/** Whether two rules make the same tree of their holes. A hint's mark may turn one such rule into the other. */
function sameMeaning(a: Pattern, b: Pattern): boolean {
  if (a.kind === "hole") return b.kind === "hole" && a.hole.index === b.hole.index && a.hole.symbol === b.hole.symbol;
  if (a.kind === "value") return b.kind === "value" && Object.is(a.value, b.value);
  if (a.kind === "list") return b.kind === "list" && allSame(a.items, b.items, sameMeaning);
  const isAlike = b.kind === "node" && a.production === b.production;
  return isAlike && allSame(a.fields, b.fields, ([name, one], [other, two]) => name === other && sameMeaning(one, two));
}

/** Whether a text is sure to have the tree of some steps. `sameToken` compares an old value with the one that is found. */
export function retraces(
  language: Compiled,
  steps: readonly Step[],
  text: string,
  sameToken: (old: unknown, found: unknown) => boolean,
): boolean {
  let [count, agrees] = [0, true];
  // Each rule's value is the old step that it stands for, so that nodes are compared as tokens are.
  const same = (old: unknown, found: unknown): boolean =>
    old === found || (Array.isArray(old) && Array.isArray(found) ? allSame(old, found, same) : sameToken(old, found));
  function reduce({ form }: Production, holes: unknown[]): Step | undefined {
    const old = steps[count++];
    const pattern = old?.production.form.pattern;
    agrees &&= pattern === form.pattern || (pattern !== undefined && sameMeaning(pattern, form.pattern));
    agrees &&= same(old?.holes, holes);
    return old;
  }

  try {
    runParser(language, text, { shift() {}, reduce });
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
  return agrees && count === steps.length;
}
