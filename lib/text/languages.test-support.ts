/** Small languages, each with something that LET and Tiger lack, and helpers for editing their texts. */
import { expect } from "vitest";
import { grammar } from "../index.js";
import { change, json } from "../lens/edits.test-support.js";
import { language, token } from "./index.js";

export const Arith = grammar(
  {
    Expr: {
      Add: { left: "Expr", right: "Expr" },
      Mul: { left: "Expr", right: "Expr" },
      Pow: { left: "Expr", right: "Expr" },
      Apply: { left: "Expr", right: "Expr" },
      Num: { n: "number" },
      Var: { name: "string" },
    },
  },
  { start: "Expr" },
);

export const int = token(/\d+/, { read: Number, write: String });
export const name = /[a-z]+/;
export const comments = [{ line: "//" }, { open: "/*", close: "*/" }];

/** Precedence by nonterminals, as in the paper. */
export const layered = language(Arith, {
  tokens: { int, name },
  comments,
  nonterminals: { Term: "Expr", Factor: "Expr" },
  rules: (rule) => [
    rule("Expr", "<left:Expr> + <right:Term>", "Add"),
    rule("Expr", "<Term>"),
    rule("Term", "<left:Term> * <right:Factor>", "Mul"),
    rule("Term", "<Factor>"),
    rule("Factor", "<n:int>", "Num"),
    rule("Factor", "<name>", "Var"),
    rule("Factor", "(<Expr>)"),
  ],
});

/** Precedence by declarations, with application by juxtaposition, and brackets that belong to another nonterminal. */
export const declared = language(Arith, {
  tokens: { int, name },
  comments,
  nonterminals: { Atom: "Expr" },
  precedence: [{ left: ["+"] }, { left: ["*"] }, { right: ["^"] }, { left: ["apply", "(", "int", "name"] }],
  rules: (rule) => [
    rule("Expr", "<left:Expr> + <right:Expr>", "Add"),
    rule("Expr", "<left:Expr> * <right:Expr>", "Mul"),
    rule("Expr", "<left:Expr> ^ <right:Expr>", "Pow"),
    rule("Expr", "<left:Expr> <right:Expr>", "Apply", { precedence: "apply" }),
    rule("Expr", "<Atom>"),
    rule("Atom", "<n:int>", "Num"),
    rule("Atom", "<name>", "Var"),
    rule("Atom", "(<Expr>)"),
  ],
});

export const Script = grammar(
  {
    File: { File: { items: "Item[]" } },
    Item: ["Decl", "Stmt"],
    Decl: { Declare: { type: "Name", name: "string", tags: "number[]" } },
    Stmt: {
      Set: { target: "Name", value: "Name | Flag | Real" },
      If: { test: "Name", yes: "Stmt", no: "Stmt?" },
      Block: { items: "Item[]" },
    },
    Name: { Use: { name: "string" }, Dot: { outer: "Name", name: "string" } },
    Value: { Flag: { on: "boolean" }, Real: { n: "number" } },
  },
  { start: "File" },
);

/** A file that is a bare list; a dangling `else` with no brackets; a list of tokens; two tokens for one field. */
export const script = language(Script, {
  tokens: {
    name,
    int,
    real: token(/\d+\.\d+/, { read: Number, write: String }),
    flag: token(["on", "off"], { read: (text) => text === "on", write: (on) => (on ? "on" : "off") }),
  },
  comments,
  precedence: [{ right: [")", "else"] }],
  rules: (rule) => [
    rule("File", "<items:Item*\n>", "File"),
    rule("Item", "<Decl>"),
    rule("Item", "<Stmt>"),
    rule("Decl", "<type:Name> <name>[[ [<tags:int+, >]]];", "Declare"),
    rule("Stmt", "<target:Name> = <value:Name>;", "Set"),
    rule("Stmt", "<target:Name> = <value:Value>;", "Set"),
    rule("Stmt", "if (<test:Name>) <yes:Stmt>[[ else <no:Stmt>]]", "If"),
    rule("Stmt", "{\n  <items:Item*\n>\n}", "Block"),
    rule("Name", "<name>", "Use"),
    rule("Name", "<outer:Name>.<name>", "Dot"),
    rule("Value", "<on:flag>", "Flag"),
    rule("Value", "<n:int>", "Real"),
    rule("Value", "<n:real>", "Real"),
  ],
});

/** Prints a text after an edit at a path such as `"body.items.0"`. A copy through JSON must print the same. */
export function afterEdit({ parse, print }, text, path, edit) {
  const steps = path.split(".").filter(Boolean);
  const tree = change(parse(text), steps, edit);
  const printed = print(tree, text);
  expect(print(json(tree), text), "through JSON").toBe(printed);
  return printed;
}
