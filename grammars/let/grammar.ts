import { grammar, type NodeOf } from "attrigram";

/** The abstract syntax of LET: arithmetic under nested blocks, whose declarations may come in any order. */
export const Let = grammar(
  {
    Program: { Root: { block: "Block" } },
    Block: { Let: { decls: "Decl[]", body: "Expr" } },
    Decl: {
      Assign: { name: "string", init: "Expr" },
      Nested: { name: "string", block: "Block" },
    },
    Expr: {
      Plus: { left: "Expr", right: "Expr" },
      Minus: { left: "Expr", right: "Expr" },
      Times: { left: "Expr", right: "Expr" },
      Divide: { left: "Expr", right: "Expr" },
      Variable: { name: "string" },
      Constant: { n: "number" },
    },
  },
  { start: "Program" },
);

/** The tree of a whole LET program. */
export type Program = NodeOf<typeof Let>;
