import { grammar, type NodeOf } from "attrigram";

/**
 * The abstract syntax of MiniPython, a small part of Python.
 *
 * What follows an `if` is a `Block` for `else`, or another `If` for `elif`. A block has at least one statement.
 */
export const MiniPython = grammar(
  {
    Module: { Module: { body: "Stmt[]" } },
    Block: { Block: { body: "Stmt[]" } },
    Stmt: ["Simple", "Compound"],
    Simple: {
      Assign: { target: "Expr", value: "Expr" },
      Evaluate: { value: "Expr" },
      Return: { value: "Expr?" },
      Pass: {},
    },
    Compound: {
      If: { test: "Expr", body: "Block", otherwise: "Else?" },
      While: { test: "Expr", body: "Block" },
      For: { name: "string", items: "Expr", body: "Block" },
      Def: { name: "string", params: "string[]", body: "Block" },
    },
    Else: ["Block", "If"],
    Expr: {
      Binary: { left: "Expr", operator: ["or", "and", "==", "<", ">", "+", "-", "*", "%"], right: "Expr" },
      Not: { operand: "Expr" },
      Call: { callee: "Expr", args: "Expr[]" },
      Attribute: { object: "Expr", name: "string" },
      List: { items: "Expr[]" },
      Name: { name: "string" },
      Int: { value: "number" },
      Str: { value: "string" },
    },
  },
  { start: "Module" },
);

/** The tree of a whole file. */
export type Module = NodeOf<typeof MiniPython>;
