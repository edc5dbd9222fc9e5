/** A language like C and one like Oberon, for the tests of comments and layout. */
import { grammar } from "../../index.js";
import { language } from "../index.js";
import { comments, int, name } from "../languages.test-support.js";

export const C = grammar(
  {
    File: { File: { items: "Stmt[]" } },
    Stmt: {
      Do: { value: "Expr" },
      If: { test: "Expr", yes: "Stmt", no: "Stmt?" },
      While: { test: "Expr", body: "Stmt" },
      Repeat: { body: "Stmt", test: "Expr" },
      Block: { items: "Stmt[]" },
      Return: { value: "Expr?" },
    },
    Expr: {
      Binary: { left: "Expr", operator: ["+", "*"], right: "Expr" },
      Not: { of: "Expr" },
      Call: { name: "string", args: "Expr[]" },
      Use: { name: "string" },
      Num: { n: "number" },
      Text: { text: "string" },
    },
  },
  { start: "File" },
);

export const c = language(C, {
  tokens: { name, int, operator: ["+", "*"], text: /`[^`]*`/ },
  comments,
  precedence: [{ right: [")", "else"] }, { left: ["+"] }, { left: ["*"] }, { right: ["!"] }],
  rules: (rule) => [
    rule("File", "<items:Stmt*\n>", "File"),
    rule("Stmt", "<value:Expr>;", "Do"),
    rule("Stmt", "if (<test:Expr>) <yes:Stmt>[[ else <no:Stmt>]]", "If"),
    rule("Stmt", "while (<test:Expr>) <body:Stmt>", "While"),
    rule("Stmt", "do <body:Stmt> until (<test:Expr>);", "Repeat"),
    rule("Stmt", "{\n  <items:Stmt*\n>\n}", "Block"),
    rule("Stmt", "return[[ <value:Expr>]];", "Return"),
    rule("Expr", "<left:Expr> <operator> <right:Expr>", "Binary"),
    rule("Expr", "!<of:Expr>", "Not"),
    rule("Expr", "<name>(<args:Expr*, >)", "Call"),
    rule("Expr", "<name>", "Use"),
    rule("Expr", "<n:int>", "Num"),
    rule("Expr", "<text>", "Text"),
    rule("Expr", "(<Expr>)"),
  ],
});

export const Wirth = grammar(
  {
    Module: { Module: { name: "string", decls: "Decl[]", procs: "Proc[]", body: "Stmt[]" } },
    Decl: { Const: { name: "string", value: "Expr" }, Var: { names: "string[]" } },
    Proc: { Proc: { name: "string", body: "Stmt[]" } },
    Stmt: {
      Empty: {},
      Run: { name: "string" },
      Assign: { name: "string", value: "Expr" },
      If: { test: "Expr", yes: "Stmt[]", no: "Stmt[]" },
      While: { test: "Expr", body: "Stmt[]" },
    },
    Expr: {
      Binary: { left: "Expr", operator: ["+", "*"], right: "Expr" },
      Use: { name: "string" },
      Num: { n: "number" },
    },
  },
  { start: "Module" },
);
const { Module } = Wirth.nodes;

/** Empty statements; lists that are joined; and a root that has one rule with procedures and one without. */
export const wirth = language(Wirth, {
  tokens: { name, int, operator: ["+", "*"] },
  comments: [{ line: "--" }, { open: "(*", close: "*)", nested: true }],
  precedence: [{ left: ["+"] }, { left: ["*"] }],
  rules: (rule) => [
    rule(
      "Module",
      "MODULE <name>;[[\nCONST <consts:Const+\n>]][[\nVAR <vars:Var+\n>]]\nBEGIN\n  <body:Stmt+;\n>\nEND.",
      ({ consts, vars, ...rest }) => Module({ ...rest, decls: [...consts, ...vars], procs: [] }),
    ),
    rule(
      "Module",
      "MODULE <name>;[[\nCONST <consts:Const+\n>]][[\nVAR <vars:Var+\n>]]\n<procs:Proc+\n>\nBEGIN\n  <body:Stmt+;\n>\nEND.",
      ({ consts, vars, ...rest }) => Module({ ...rest, decls: [...consts, ...vars] }),
    ),
    rule("Const", "<name> = <value:Expr>;", "Const"),
    rule("Var", "<names:name+, >;", "Var"),
    rule("Proc", "PROC <name>;\nBEGIN\n  <body:Stmt+;\n>\nEND;", "Proc"),
    rule("Stmt", "", "Empty"),
    rule("Stmt", "<name>", "Run"),
    rule("Stmt", "<name> := <value:Expr>", "Assign"),
    rule("Stmt", "IF <test:Expr> THEN\n  <yes:Stmt+;\n>[[\nELSE\n  <no:Stmt+;\n>]]\nEND", "If"),
    rule("Stmt", "WHILE <test:Expr> DO\n  <body:Stmt+;\n>\nEND", "While"),
    rule("Expr", "<left:Expr> <operator> <right:Expr>", "Binary"),
    rule("Expr", "<name>", "Use"),
    rule("Expr", "<n:int>", "Num"),
    rule("Expr", "(<Expr>)"),
  ],
});
