import { namespace } from "attrigram/names";
import { contour } from "./contour.js";
import { duplicates } from "./names.js";

/** Variables and functions. A run of functions is mutually recursive, and the library lies outside the program. */
const values = namespace(duplicates, "value", {
  declares: { VarDecl: "name", Param: "name", Counter: "name", FunctionDecl: { name: "name", visible: "group" } },
  uses: { Variable: "name", Call: "name" },
  scopes: {
    Let: { order: "shadowing" },
    FunctionDecl: { order: "shadowing", fields: ["body"] },
    For: { fields: ["body"] },
  },
  builtins: (root) => root.prelude.decls,
});

/** Types have a name space of their own. */
const types = namespace(values.signature, "typeName", {
  declares: { TypeDecl: { name: "name", visible: "group" } },
  uses: { TypeName: "name" },
  scopes: { Let: { order: "shadowing" } },
  builtins: ["int", "string"],
});

const { signature } = types;

/** Equations for `decl`, `typeDecl` and `duplicate` that few edits disturb. They do not follow changes to `scope`. */
export const tigerLookups = [
  [values.aspects, types.aspects, contour],
  signature.override("decl", { Variable: (n) => n.valueDecl, Call: (n) => n.valueDecl }),
  signature.override("typeDecl", { TypeName: (n) => n.typeNameDecl }),
  signature.override("duplicate", { TypeDecl: (n) => !!n.typeNameOriginal, FunctionDecl: (n) => !!n.valueOriginal }),
  signature.override("duplicateOf", { TypeDecl: (n) => n.typeNameOriginal, FunctionDecl: (n) => n.valueOriginal }),
] as const;
