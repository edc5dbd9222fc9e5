import { grammar, type NodeOf } from "attrigram";

/** A small imperative language. Only `print` has an effect, and a variable is 0 until it is assigned. */
export const While = grammar(
  {
    Program: { Root: { body: "Stmt[]" } },
    Stmt: {
      Assign: { name: "string", value: "Exp" },
      Print: { value: "Exp" },
      If: { test: "Exp", consequent: "Stmt[]", alternate: "Stmt[]" },
      Loop: { test: "Exp", body: "Stmt[]" },
    },
    Exp: {
      Binary: { left: "Exp", operator: ["+", "-", "*", "<", "="], right: "Exp" },
      Variable: { name: "string" },
      Num: { value: "number" },
    },
  },
  { start: "Program" },
);

/** The tree of a whole program. */
export type Program = NodeOf<typeof While>;
