import { editor, editorAspects } from "./editor.js";
import { c, cAspects } from "./l1/c.js";
import { constantAspects } from "./l1/constants.js";
import { nameAspects } from "./l1/names.js";
import { scopeAspects } from "./l1/scopes.js";
import { typeAspects } from "./l1/types.js";
import { sugarAspects, sugarTypes } from "./l2/sugar.js";
import { L2 } from "./l2/syntax.js";
import { procedureCode } from "./l3/c.js";
import { procedureAspects } from "./l3/names.js";
import { procedureTypes, typedProcedures } from "./l3/types.js";
import { structureCode } from "./l4/c.js";
import { L4 } from "./l4/syntax.js";
import { structureAspects, structures } from "./l4/types.js";

const sugar = ["For", "Case", "Arm", "Label"] as const;
const calls = ["Procedure", "Params", "Call"] as const;
const structured = ["ArrayType", "RecordType", "FieldList", "Index", "Select"] as const;

/**
 * Every aspect of {@link oberon0Semantics}, level by level, for weaving with your own. Each level trusts the equations
 * below it with its productions: those read of a parent only what its tag or every parent assures.
 */
export const oberon0Aspects = [
  [scopeAspects, nameAspects, constantAspects, typeAspects, cAspects],
  [sugarAspects, sugarTypes, L2.include(c).trust(...sugar)],
  [procedureAspects, procedureTypes, procedureCode, typedProcedures.include(c).trust(...sugar, ...calls)],
  [structureAspects, structureCode, structures.include(c).trust(...structured)],
  [...editorAspects, editor.trust("For", "Case")],
] as const;

/** The checker and the compiler of Oberon-0: a decorated module has `problems` and `code`. */
export const oberon0Semantics = L4.weave("oberon0", oberon0Aspects, { strict: true });
