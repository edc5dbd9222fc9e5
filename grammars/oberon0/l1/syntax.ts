/** Level 1: constants, types, variables, assignment, `IF` and `WHILE`. */
import { grammar } from "attrigram";
import { language, token } from "attrigram/text";

const relation = ["=", "#", "<", "<=", ">", ">="] as const;
const adding = ["+", "-", "OR"] as const;
const multiplying = ["*", "DIV", "MOD", "&"] as const;

/** The trees of level 1. `Basic`, `Truth` and a `Block` as a statement have no text: only equations make them. */
export const L1 = grammar(
  {
    Module: { Module: { name: "string", block: "Block", end: "End" } },
    Part: {
      Declarations: { items: "Decl[]" },
      Variable: { name: "string" },
      Branch: { test: "Expr", body: "Sequence" },
      End: { name: "string" },
    },
    Decl: {
      Constant: { name: "string", value: "Expr" },
      TypeDecl: { name: "string", type: "Type" },
      Variables: { names: "Variable[]", type: "Type" },
    },
    Type: { TypeName: { name: "string" }, Basic: { name: ["INTEGER", "BOOLEAN"] } },
    Stmt: {
      Block: { declarations: "Declarations", body: "Sequence" },
      Sequence: { items: "Stmt[]" },
      Assign: { target: "Expr", value: "Expr" },
      If: { branches: "Branch[]", otherwise: "Sequence?" },
      While: { test: "Expr", body: "Sequence" },
      Empty: {},
    },
    Expr: {
      Binary: { left: "Expr", operator: [...relation, ...adding, ...multiplying], right: "Expr" },
      Unary: { operator: ["+", "-", "~"], operand: "Expr" },
      Name: { name: "string" },
      Literal: { value: "number" },
      Truth: { value: "boolean" },
    },
    Scope: ["Module", "Block"],
    Binding: ["Module", "Constant", "TypeDecl", "Variable"],
    Use: ["Name", "TypeName", "End"],
  },
  { start: "Module" },
);
const { Declarations, Sequence, Unary } = L1.nodes;

/** The greatest `INTEGER`. */
export const MAX_INTEGER = 2 ** 31 - 1;

function readNumber(text: string): number {
  if (Number(text) > MAX_INTEGER) throw new RangeError(`it is greater than ${MAX_INTEGER}`);
  return Number(text);
}

const number = token(/\d+/, { read: readNumber, write: String });

/** The text of level 1. A sign covers a whole term, but only one factor after `*`, `DIV`, `MOD`, `&` or `~`. */
export const l1Language = language(L1, {
  tokens: { name: /[A-Za-z][A-Za-z\d]*/, number, relation, adding, multiplying, sign: ["+", "-"] },
  reserved: ["OF", "TO"],
  comments: [{ open: "(*", close: "*)", nested: true }],
  nonterminals: {
    ...{ VarDecl: "Variables", Body: "Sequence", Designator: "Expr" },
    ...{ Sum: "Expr", Signed: "Expr", Term: "Expr", Operand: "Expr", Factor: "Expr" },
  },
  rules: (rule) => [
    rule("Module", "MODULE <name>;\n<block:Block>\nEND <end:End>.", "Module"),
    rule("End", "<name>", "End"),
    rule("Block", "\b{\n  }<declarations:Declarations>\n<body:Body>", "Block"),
    rule(
      "Declarations",
      "[[CONST\n  <constants:Constant*\n>]][[\nTYPE\n  <types:TypeDecl*\n>]][[\nVAR\n  <variables:VarDecl*\n>]]",
      ({ constants, types, variables }) => Declarations({ items: [...constants, ...types, ...variables] }),
    ),
    rule("Constant", "<name> = <value:Expr>;", "Constant"),
    rule("TypeDecl", "<name> = <type:Type>;", "TypeDecl"),
    rule("VarDecl", "<Variables>;"),
    rule("Variables", "<names:Variable+, >: <type:Type>", "Variables"),
    rule("Variable", "<name>", "Variable"),
    rule("Type", "<name>", "TypeName"),

    rule("Body", "", () => Sequence({ items: [] })),
    rule("Body", "BEGIN\n  <Sequence>"),
    rule("Sequence", "<items:Stmt+;\n>", "Sequence"),
    rule("Stmt", "", "Empty"),
    rule("Stmt", "<target:Designator> := <value:Expr>", "Assign"),
    rule("Stmt", "IF <branches:Branch+\nELSIF >[[\nELSE\n  <otherwise:Sequence>]]\nEND", "If"),
    rule("Branch", "<test:Expr> THEN\n  <body:Sequence>", "Branch"),
    rule("Stmt", "WHILE <test:Expr> DO\n  <body:Sequence>\nEND", "While"),

    rule("Expr", "<left:Sum> <operator:relation> <right:Sum>", "Binary"),
    rule("Expr", "<Sum>"),
    rule("Sum", "<left:Sum> <operator:adding> <right:Signed>", "Binary"),
    rule("Sum", "<Signed>"),
    rule("Signed", "<operator:sign><operand:Signed>", "Unary"),
    rule("Signed", "<Term>"),
    rule("Term", "<left:Term> <operator:multiplying> <right:Operand>", "Binary"),
    rule("Term", "<Factor>"),
    rule("Operand", "<operator:sign><operand:Operand>", "Unary"),
    rule("Operand", "<Factor>"),
    rule("Factor", "~<operand:Operand>", ({ operand }) => Unary({ operator: "~", operand })),
    rule("Factor", "<value:number>", "Literal"),
    rule("Factor", "<Designator>"),
    rule("Factor", "(<Expr>)"),
    rule("Designator", "<name>", "Name"),
  ],
});
