import type { Program } from "acorn";
import { bindingAspects } from "./bindings.js";
import { declarationAspects } from "./declarations.js";
import { JavaScript } from "./grammar.js";
import { labelAspects, labels } from "./labels.js";
import { placeAspect, places } from "./places.js";
import { roleAspects } from "./roles.js";
import { scopeAspects } from "./scopes.js";
import { type Reference, useAspect, uses } from "./uses.js";

/**
 * The signature of the scope analysis, on which to declare attributes of your own.
 *
 * @example
 * const globals = names.attributes({ globals: collection<string>().on("Program") });
 */
export const names = uses.include(labels).include(places);

const resolving = [scopeAspects, roleAspects, declarationAspects, bindingAspects, useAspect] as const;

/** The equations of {@link names}, for weaving with your own. */
export const nameAspects = [resolving, labelAspects, placeAspect] as const;

/**
 * The scope analysis, woven. One decorated tree answers any number of questions, and computes only what they need.
 *
 * @example
 * const root = scopeAnalysis.decorate(parse("let a; a", { ecmaVersion: "latest" }));
 * root.useAt(7)?.binding === root.lookup("a"); // true
 */
export const scopeAnalysis = JavaScript.weave("scope analysis", nameAspects);

/** Each woven attribute takes room in every cursor, so this leaves out what `references` does not read. */
const resolution = JavaScript.weave("resolution", resolving);

/**
 * Each use of a variable with its binding, in source order. An identifier that declares a variable is not a use.
 *
 * @example
 * references(parse("let a = 1; a + b", { ecmaVersion: "latest" })).map((use) => use.binding?.name); // ["a", undefined]
 */
export function references(program: Program): readonly Reference[] {
  return resolution.decorate(program).references;
}

/**
 * The use that covers an offset of the text, if any. It looks only at the scopes around that place.
 *
 * @example
 * referenceAt(parse("let a = 1; a + b", { ecmaVersion: "latest" }), 11)?.binding?.declarations[0]?.start; // 4
 */
export function referenceAt(program: Program, offset: number): Reference | undefined {
  const use = scopeAnalysis.decorate(program).useAt(offset);
  return use && { identifier: use.$node, binding: use.binding };
}
