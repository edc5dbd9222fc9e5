import { grammar, type NodeOf } from "attrigram";

/**
 * The abstract syntax of Tiger, from Appel's *Modern Compiler Implementation*.
 *
 * `a & b`, `a | b` and `-a` are sugar for `if a then b else 0`, `if a then 1 else b` and `0 - a`.
 * The declarations of a `let` are one flat list, so any of them can be moved or deleted. A run of adjacent
 * `TypeDecl`s, or of adjacent `FunctionDecl`s, is a mutually recursive group.
 */
export const Tiger = grammar(
  {
    Program: { Root: { body: "Exp" } },
    Exp: ["LValue", "Literal", "Operation", "Control"],
    LValue: {
      Variable: { name: "string" },
      Select: { record: "LValue", name: "string" },
      Subscript: { array: "LValue", index: "Exp" },
    },
    Literal: {
      Nil: {},
      Int: { value: "number" },
      Str: { value: "string" },
    },
    Operation: {
      Binary: { left: "Exp", operator: ["+", "-", "*", "/", "=", "<>", "<", "<=", ">", ">="], right: "Exp" },
      Call: { name: "string", args: "Exp[]" },
      NewRecord: { type: "TypeName", fields: "FieldInit[]" },
      NewArray: { type: "TypeName", size: "Exp", init: "Exp" },
      Assign: { target: "LValue", value: "Exp" },
    },
    Control: {
      // `()` has no items. `(a)` is just `a`, so a sequence of one item has no text.
      Sequence: { items: "Exp[]" },
      If: { test: "Exp", consequent: "Exp", alternate: "Exp?" },
      While: { test: "Exp", body: "Exp" },
      For: { counter: "Counter", from: "Exp", to: "Exp", body: "Exp" },
      Break: {},
      Let: { decls: "Decl[]", body: "Exp[]" },
    },
    Decl: {
      TypeDecl: { name: "string", type: "Type" },
      VarDecl: { name: "string", type: "TypeName?", init: "Exp" },
      FunctionDecl: { name: "string", params: "Param[]", result: "TypeName?", body: "Exp" },
    },
    Type: {
      TypeName: { name: "string" },
      RecordType: { fields: "FieldDecl[]" },
      ArrayType: { element: "TypeName" },
    },
    Part: {
      Counter: { name: "string" },
      Param: { name: "string", type: "TypeName" },
      FieldDecl: { name: "string", type: "TypeName" },
      FieldInit: { name: "string", value: "Exp" },
    },
  },
  { start: "Program" },
);

/** The tree of a whole Tiger program. */
export type Program = NodeOf<typeof Tiger>;
