import { grammar } from "attrigram";

/** Expressions. The tree has no parentheses: its shape says what they would. */
export const Formula = grammar(
  {
    Start: { Root: { expr: "Expr" } },
    Expr: {
      Binary: { left: "Expr", operator: ["<", "=", "+", "-", "*", "/", "^"], right: "Expr" },
      Negate: { operand: "Expr" },
      Name: { name: "string" },
      Num: { value: "number" },
    },
  },
  { start: "Start" },
);
