import { editorAspects } from "./editor.js";
import { cAspects } from "./l1/c.js";
import { constantAspects } from "./l1/constants.js";
import { nameAspects } from "./l1/names.js";
import { scopeAspects } from "./l1/scopes.js";
import { typeAspects } from "./l1/types.js";
import { sugarAspects, sugarTypes } from "./l2/sugar.js";
import { procedureCode } from "./l3/c.js";
import { procedureAspects } from "./l3/names.js";
import { procedureTypes } from "./l3/types.js";
import { structureCode } from "./l4/c.js";
import { L4 } from "./l4/syntax.js";
import { structureAspects } from "./l4/types.js";

/** Every aspect of {@link oberon0Semantics}, level by level, for weaving with your own. */
export const oberon0Aspects = [
  [scopeAspects, nameAspects, constantAspects, typeAspects, cAspects],
  [sugarAspects, sugarTypes],
  [procedureAspects, procedureTypes, procedureCode],
  [structureAspects, structureCode],
  editorAspects,
] as const;

/** The checker and the compiler of Oberon-0: a decorated module has `problems` and `code`. */
export const oberon0Semantics = L4.weave("oberon0", oberon0Aspects);
