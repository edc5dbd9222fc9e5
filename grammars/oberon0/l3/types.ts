import { types } from "../l1/types.js";
import { procedures } from "./names.js";
import { L3 } from "./syntax.js";

/** Procedures and type checking, which were written apart, merged. */
export const typedProcedures = L3.include(procedures).include(types);

/** All that the merge needs: the two equations that concern both. */
export const procedureTypes = [
  typedProcedures.define("valueType", { Procedure: () => undefined }),
  typedProcedures.define("expected", { "Call.args": (n, arg) => n.signature?.[arg.$index ?? 0]?.valueType }),
] as const;
