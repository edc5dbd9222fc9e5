/** What the rules leave out, on each side. */
import * as say from "./messages.js";
import { reachable, type Target } from "./targets.js";
import { nodeTerms } from "./terms.js";

/** A sentence for each source production that `get` can meet and has no rule for, or that is `required` and in no pattern. */
export function uncovered(root: Target, required: readonly string[]): string[] {
  const { book } = root;
  const problems: string[] = [];
  // `target` is where a variable goes on, and `at` is the view field that it goes to.
  const names = new Map<Target, string>([[root, root.view.name]]);
  for (const [target, at] of names) {
    for (const production of target.source.productions) {
      const rules = target.rulesFor(production);
      const wrappers = book.rulesFor(production).filter((rule) => !rule.to);
      if (book.rulesFor(production).length === 0) problems.push(say.uncovered(production));
      else if (rules.length + wrappers.length === 0) problems.push(say.uncoveredAs(production, at));
      for (const rule of rules.length > 0 ? rules : wrappers) {
        for (const { from, to } of rule.bindings) {
          const next = target.below(rule)[from[0]] as Target;
          if (!names.has(next)) names.set(next, rule.to?.holes[to[0] as number]?.at ?? at);
        }
      }
    }
  }

  // Where a deep pattern looks into a field, each production of that field must be in some pattern.
  const mentioned = new Set(book.rules.flatMap((rule) => nodeTerms(rule.from.term).map((term) => term.production)));
  for (const { productions } of book.rules.flatMap((rule) => rule.from.nested)) {
    problems.push(...[...productions].filter((production) => !mentioned.has(production)).map(say.uncovered));
  }
  problems.push(...required.filter((production) => !mentioned.has(production)).map(say.uncovered));
  return [...new Set(problems)];
}

/** The productions that a view can hold, and that no rule within reach can make a source for. */
export function inexpressible(root: Target): string[] {
  const { view } = root.book;
  const productions = new Set(root.view.productions);
  for (const name of productions) {
    for (const field of view.productions.get(name)?.children ?? [])
      for (const next of field.productions) productions.add(next);
  }
  for (const target of reachable(root)) {
    for (const { to, from } of [...target.source.productions].flatMap((name) => target.rulesFor(name))) {
      for (const { production } of to && from.complete ? nodeTerms(to.term) : []) productions.delete(production);
    }
  }
  return [...productions];
}
