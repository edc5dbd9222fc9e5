import { grammar } from "attrigram";

/** The concrete syntax of LET, in which precedence is a sort: an E is a sum, a T a product, and an F an operand. */
export const LetConcrete = grammar(
  {
    Program: { RootC: { block: "Block" } },
    Block: { LetC: { decls: "Decl[]", body: "E" } },
    Decl: {
      AssignC: { name: "string", init: "E" },
      NestedC: { name: "string", block: "Block" },
    },
    E: {
      Add: { left: "E", right: "T" },
      Sub: { left: "E", right: "T" },
      Et: { term: "T" },
    },
    T: {
      Mul: { left: "T", right: "F" },
      Div: { left: "T", right: "F" },
      Tf: { factor: "F" },
    },
    F: {
      Nest: { inner: "E" },
      Neg: { operand: "F" },
      Var: { name: "string" },
      Const: { n: "number" },
    },
  },
  { start: "Program" },
);
