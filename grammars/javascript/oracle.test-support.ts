import { parse } from "acorn";
import { collection } from "attrigram";
import { JavaScript, nameAspects, names, references } from "attrigram/grammars/javascript";
import { analyze } from "eslint-scope";

/** Parses a script, or else a module. eslint-scope needs `ranges`. */
export function parseAny(text, options = {}) {
  const as = (sourceType) => parse(text, { ecmaVersion: "latest", ranges: true, sourceType, ...options });
  try {
    return as("script");
  } catch {
    return as("module");
  }
}

/** An identifier and where its variable is declared, as in `a@12 -> 4,8`. */
const line = ({ name, start }, declarations) =>
  `${name}@${start} -> ${declarations ? declarations.map((id) => id.start) : "global"}`;

const inOrder = (pairs) =>
  [...new Map(pairs)].sort(([a], [b]) => a.start - b.start).map(([identifier, found]) => line(identifier, found));

/** What eslint-scope says of each use and of each declaration, with the options that ESLint gives it. */
export function byEslintScope(program) {
  const childVisitorKeys = { ImportExpression: ["source", "options"] };
  const { sourceType } = program;
  const { scopes } = analyze(program, { ecmaVersion: 2026, sourceType, ignoreEval: true, childVisitorKeys });
  const uses = scopes.flatMap((scope) => scope.references).filter((reference) => !reference.init);
  const variables = scopes.flatMap((scope) => scope.variables);
  return {
    uses: inOrder(uses.map(({ identifier, resolved }) => [identifier, resolved?.identifiers])),
    declarations: inOrder(variables.flatMap(({ identifiers }) => identifiers.map((id) => [id, identifiers]))),
  };
}

const listing = JavaScript.weave("listing", [
  nameAspects,
  names
    .attributes({ listed: collection().on("Program") })
    .contribute("listed", { Identifier: (n) => (n.declaredIn ? [line(n, n.binding?.declarations)] : []) }),
]);

export const usesIn = (program) =>
  references(program).map(({ identifier, binding }) => line(identifier, binding?.declarations));

/** The same from the attribute grammar, in the order in which it gives them. */
export const byAttributes = (program) => ({ uses: usesIn(program), declarations: listing.decorate(program).listed });
