import { parse } from "acorn";
import { collection } from "attrigram";
import { JSX, jsxAspects, jsxNames, references } from "attrigram/grammars/javascript";
import { analyze } from "eslint-scope";
import * as espree from "espree";

/** Parses a script, or else a module, or else JSX. eslint-scope needs `ranges`. */
export function parseAny(text, options = {}) {
  const as = (sourceType) => parse(text, { ecmaVersion: "latest", ranges: true, sourceType, ...options });
  try {
    return as("script");
  } catch {
    return text.includes("</") && text.length < 1000
      ? espree.parse(text, { ecmaVersion: "latest", range: true, ecmaFeatures: { jsx: true } })
      : as("module");
  }
}

/** An identifier and where its variable is declared, as in `a@12 -> 4,8`. */
const line = ({ name, start }, declarations) =>
  `${name}@${start} -> ${declarations ? declarations.map((id) => id.start) : "global"}`;

const inOrder = (pairs) =>
  [...new Map(pairs)].sort(([a], [b]) => a.start - b.start).map(([identifier, found]) => line(identifier, found));

/** eslint-scope's scopes, with the options that ESLint gives it. */
function scopesOf(program) {
  const childVisitorKeys = { ImportExpression: ["source", "options"] };
  const { sourceType } = program;
  return analyze(program, { ecmaVersion: 2026, sourceType, ignoreEval: true, jsx: true, childVisitorKeys }).scopes;
}

/** The names on which eslint-scope may depart from the language: functions in sloppy blocks, redeclared parameters. */
export function disputedIn(program) {
  const isDisputed = ({ scope, defs }) => {
    const has = (type) => defs.some((def) => def.type === type);
    if (has("Parameter") && defs.length > 1) return scope.block.params.some(({ type }) => type !== "Identifier");
    return has("FunctionName") && !scope.isStrict && (scope.type === "block" || scope.type === "switch");
  };
  const variables = scopesOf(program).flatMap((scope) => scope.variables);
  return new Set(variables.filter(isDisputed).map(({ name }) => name));
}

/** What eslint-scope says of each use and of each declaration. */
export function byEslintScope(program) {
  const scopes = scopesOf(program);
  const uses = scopes.flatMap((scope) => scope.references).filter((reference) => !reference.init);
  const variables = scopes.flatMap((scope) => scope.variables);
  return {
    uses: inOrder(uses.map(({ identifier, resolved }) => [identifier, resolved?.identifiers])),
    declarations: inOrder(variables.flatMap(({ identifiers }) => identifiers.map((id) => [id, identifiers]))),
  };
}

const listing = JSX.weave("listing", [
  jsxAspects,
  jsxNames
    .attributes({ listed: collection().on("Program") })
    .contribute("listed", { Identifier: (n) => (n.declaredIn ? [line(n, n.binding?.declarations)] : []) }),
]);

export const usesIn = (program) =>
  references(program).map(({ identifier, binding }) => line(identifier, binding?.declarations));

/** The same from the attribute grammar, in the order in which it gives them. */
export const byAttributes = (program) => ({ uses: usesIn(program), declarations: listing.decorate(program).listed });
