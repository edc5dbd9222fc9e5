/**
 * A quick form of the proof, which builds no tree. If the parser ends rules of the same meaning in the same order, each
 * with the same tokens and as many nodes in its holes, then it has read the same tree.
 */
import type { Production } from "../../define/lalr/productions.js";
import type { Pattern } from "../../define/pattern.js";
import type { Compiled } from "../../parse/compiled.js";
import { runParser } from "../../parse/parse.js";
import { ParseError } from "../../parse/parse-error.js";
import { type ConcreteText, parseConcrete } from "../original/concrete.js";

/** A text's concrete tree, and the steps that made it: for each node its rule's pattern, what its holes held, and itself. */
export interface Trace extends ConcreteText {
  readonly steps: readonly unknown[];
}

export function trace(language: Compiled, text: string): Trace {
  const steps: unknown[] = [];
  const concrete = parseConcrete(language, text, (_, __, { shift, reduce }) => {
    const record: typeof reduce = (production, holes, from, state) => {
      const node = reduce(production, holes, from, state);
      steps.push(production.form.pattern, ...holes, node);
      return node;
    };
    return runParser(language, text, { shift, reduce: record }, true);
  });
  return { ...concrete, steps };
}

const allSame = <Item>(a: readonly Item[], b: readonly Item[], same: (a: Item, b: Item) => boolean): boolean =>
  a.length === b.length && a.every((item, at) => same(item, b[at] as Item));

/** Whether two rules make the same tree of their holes. A hint's mark may turn one such rule into the other. */
function sameMeaning(a: Pattern, b: Pattern): boolean {
  if (a.kind === "hole") return b.kind === "hole" && a.hole.index === b.hole.index && a.hole.symbol === b.hole.symbol;
  if (a.kind === "value") return b.kind === "value" && Object.is(a.value, b.value);
  if (a.kind === "list") return b.kind === "list" && allSame(a.items, b.items, sameMeaning);
  const isAlike = b.kind === "node" && a.production === b.production;
  return isAlike && allSame(a.fields, b.fields, ([name, one], [other, two]) => name === other && sameMeaning(one, two));
}

/** Whether a text is sure to have the tree of a trace. `sameToken` compares an old value with the one that is found. */
export function retraces(
  language: Compiled,
  { steps }: Trace,
  text: string,
  sameToken: (old: unknown, found: unknown) => boolean,
): boolean {
  let [count, agrees] = [0, true];
  // Each rule's value is the old node that it stands for, so that nodes are compared as tokens are.
  const same = (old: unknown, found: unknown): boolean =>
    old === found || (Array.isArray(old) && Array.isArray(found) ? allSame(old, found, same) : sameToken(old, found));
  function reduce({ form }: Production, holes: unknown[]): unknown {
    const pattern = steps[count++] as Pattern | undefined;
    agrees &&= pattern === form.pattern || (pattern !== undefined && sameMeaning(pattern, form.pattern));
    for (const value of holes) agrees &&= same(steps[count++], value);
    return steps[count++];
  }

  try {
    runParser(language, text, { shift() {}, reduce });
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
  return agrees && count === steps.length;
}
