import { declaredTypeAspects } from "./declared-types.js";
import { Tiger } from "./grammar.js";
import { prelude } from "./library.js";
import { tigerLookups } from "./lookups.js";
import { nameErrors } from "./name-errors.js";
import { nameAspects } from "./names.js";
import { scopeAspects } from "./scopes.js";
import { typeErrors } from "./type-errors.js";
import { typeAspects } from "./types.js";

/** The static semantics of Tiger, for weaving with your own aspects. Add `tigerLookups` for a `live` model. */
export const tigerAspects = [
  prelude,
  scopeAspects,
  nameAspects,
  declaredTypeAspects,
  typeAspects,
  nameErrors,
  typeErrors,
] as const;

/**
 * The name analysis and type checker of Tiger programs.
 *
 * @example
 * const root = tigerSemantics.decorate(parse('size("abc") + 1'));
 * root.body.valueType; // "int"
 */
export const tigerSemantics = Tiger.weave("tiger", [tigerAspects, tigerLookups], { strict: true });
