/** A language whose templates have no line breaks at all, and an extension of it with every hint. */
import { grammar } from "../../../index.js";
import { language, token } from "../../index.js";
import { comments } from "../../languages.test-support.js";

const Bare = grammar(
  {
    File: { File: { name: "string?", items: "Stmt[]" } },
    Stmt: {
      Fn: { name: "string", params: "string[]", body: "Stmt[]" },
      Let: { name: "string", value: "Expr" },
      If: { test: "Expr", yes: "Stmt", no: "Stmt?" },
      Block: { items: "Stmt[]" },
      Do: { value: "Expr" },
      Loop: { test: "Expr", body: "Stmt[]" },
      Import: { names: "string[]" },
      Return: { value: "Expr?" },
    },
    Expr: {
      Binary: { left: "Expr", operator: ["+", "-", "*"], right: "Expr" },
      Minus: { of: "Expr" },
      Choice: { test: "Expr", yes: "Expr", no: "Expr" },
      Call: { callee: "Expr", args: "Expr[]" },
      Index: { array: "Expr", index: "Expr" },
      Member: { of: "Expr", name: "string" },
      Use: { name: "string" },
      Text: { text: "string" },
    },
  },
  { start: "File" },
);

export const bare = language(Bare, {
  tokens: { name: /[a-zA-Z\d]+/, operator: ["+", "-", "*"], text: /"[^"]*"/ },
  comments,
  precedence: [
    { right: ["else", ")"] },
    { right: ["?", ":"] },
    { left: ["+", "-"] },
    { left: ["*"] },
    { left: ["(", ".", "["] },
  ],
  rules: (rule) => [
    rule("File", "[[module <name>; ]]<items:Stmt*>", "File"),
    rule("Stmt", "fn <name>(<params:name*, >) { <body:Stmt*> }", "Fn"),
    rule("Stmt", "let <name> = <value:Expr>;", "Let"),
    rule("Stmt", "if (<test:Expr>) <yes:Stmt>[[ else <no:Stmt>]]", "If"),
    rule("Stmt", "{ <items:Stmt*> }", "Block"),
    rule("Stmt", "<value:Expr>;", "Do"),
    rule("Stmt", "while <test:Expr> do <body:Stmt*> end", "Loop"),
    rule("Stmt", "import <names:name+, >;", "Import"),
    rule("Stmt", "return [[<value:Expr>]];", "Return"),
    rule("Expr", "<left:Expr> <operator> <right:Expr>", "Binary"),
    rule("Expr", "-<of:Expr>", "Minus"),
    rule("Expr", "<test:Expr> ? <yes:Expr> : <no:Expr>", "Choice"),
    rule("Expr", "<callee:Expr>(<args:Expr*, >)", "Call"),
    rule("Expr", "<array:Expr>[<index:Expr>]", "Index"),
    rule("Expr", "<of:Expr>.<name>", "Member"),
    rule("Expr", "<name>", "Use"),
    rule("Expr", "<text>", "Text"),
    rule("Expr", "(<Expr>)"),
  ],
});

export const Hinted = Bare.extend({
  Stmt: {
    Model: { name: "string", fields: "Field[]" },
    Union: { name: "string", members: "string[]" },
    Parts: { items: "Stmt[]" },
    Rule: { items: "Stmt[]" },
    Doc: { doc: "string", of: "Stmt" },
  },
  Field: { Field: { name: "string", type: "Expr", tags: "string[]" } },
  Expr: { List: { items: "Expr[]" }, Row: { cells: "Expr[]" }, Tight: { of: "Expr" }, Note: { lines: "string" } },
});

const trimmed = (text) => text.split(/\r?\n/).map((line) => line.trim());

export const hintedRules = [
  ["Stmt", "model <name> {\n  <fields:Field*\n>\n}", "Model"],
  ["Field", "<name>\t'=>' <type:Expr>[[\t<tags:tag+ >]];", "Field"],
  ["Stmt", "union <name> =[[ |]] \b{ |\n  | }<members:name+ \b{\v  }| >;", "Union"],
  ["Stmt", "parts {\n  <items:Stmt*\n\b{\n\n}>\n}", "Parts"],
  ["Stmt", "\b{\n\n}rule { <items:Stmt*> }\b{\n\n}", "Rule"],
  ["Stmt", "<doc> <of:Stmt>", "Doc"],
  ["Expr", "[<items:Expr*, >[[,]]\b{|,\n}]", "List"],
  ["Expr", "row(<cells:Expr*, \b{fill}>)", "Row"],
  ["Expr", "~\b  <of:Expr>\b!", "Tight"],
  ["Expr", "<lines:note>", "Note"],
];

export const withRules = (rules, format = trimmed) =>
  bare.extend(Hinted, {
    tokens: {
      tag: /@[a-z]+/,
      doc: /#[^\r\n]*/,
      note: token(/`[a-z \t\r\n]*`/, { read: (text) => trimmed(text).join("\n"), write: String, format }),
    },
    rules: (rule) => rules.map((each) => rule(...each)),
  });

export const hinted = withRules(hintedRules);
