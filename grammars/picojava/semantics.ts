import { declarationAspects } from "./declarations.js";
import { environmentAspects } from "./environments.js";
import { errorAspects } from "./errors.js";
import { PicoJava } from "./grammar.js";
import { inheritanceAspects } from "./inheritance.js";
import { lookupAspects } from "./lookup.js";
import { typeAspects } from "./types.js";

/** Every aspect but name analysis. Weave it with `lookupAspects`, `environmentAspects` or a method of your own. */
export const commonAspects = [declarationAspects, inheritanceAspects, typeAspects, errorAspects] as const;

/**
 * The checker of PicoJava programs, with name analysis by lookup.
 *
 * @example
 * byLookup.decorate(parse("{ x = true; }")).errors[0]?.message; // "Unknown identifier x"
 */
export const byLookup = PicoJava.weave("picojava by lookup", [commonAspects, lookupAspects], { strict: true });

/** The same checker, with name analysis by environments. */
export const byEnvironments = PicoJava.weave("picojava by environments", [commonAspects, environmentAspects], {
  strict: true,
});
