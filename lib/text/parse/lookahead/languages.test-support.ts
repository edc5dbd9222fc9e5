/** A language with declarations as in C, empty rules and a soft keyword; and texts with many races. */
import { grammar } from "../../../index.js";
import { language } from "../../index.js";

export const Cish = grammar(
  {
    Program: { Program: { body: "Stmt[]" } },
    Stmt: {
      Var: { marks: "Marks", type: "Type", name: "string", init: "Expr?" },
      Do: { value: "Expr" },
      Show: { value: "Expr" },
      For: { first: "Expr", second: "Expr", body: "Stmt" },
      Block: { body: "Stmt[]" },
      Empty: {},
    },
    Marks: { Marks: { words: "string[]" } },
    Type: { Named: { name: "string" }, ArrayOf: { item: "Type" }, Pointer: { to: "Type" } },
    Expr: {
      Use: { name: "string" },
      Index: { array: "Expr", index: "Expr" },
      Cast: { type: "Type", value: "Expr" },
      Binary: { left: "Expr", op: "string", right: "Expr" },
    },
  },
  { start: "Program" },
);

export const cishWith = (prefer) =>
  language(Cish, {
    lookahead: "unlimited",
    terminator: ";",
    softKeywords: ["show"],
    comments: [{ line: "//" }],
    tokens: { name: /[A-Za-z]\w*/, op: ["=", "+", "*"], word: ["const", "static"] },
    precedence: [{ right: ["="] }, { left: ["+"] }, { left: ["*"] }, { right: ["cast"] }, { left: ["["] }],
    rules: (rule) => [
      rule("Program", "<body:Stmt*\n>", "Program"),
      rule("Stmt", "<marks:Marks> <type:Type> <name>[[ = <init:Expr>]];", "Var", { prefer }),
      rule("Stmt", "<value:Expr>;", "Do"),
      rule("Stmt", "show <value:Expr>;", "Show", { prefer: 2 * prefer }),
      rule("Stmt", "for (<first:Expr>; <second:Expr>) <body:Stmt>", "For"),
      rule("Stmt", "{<body:Stmt* >}", "Block"),
      rule("Stmt", ";", "Empty"),
      rule("Marks", "<words:word*>", "Marks"),
      rule("Type", "<name>", "Named"),
      rule("Type", "<item:Type>[]", "ArrayOf"),
      rule("Type", "<to:Type>*", "Pointer"),
      rule("Expr", "<name>", "Use"),
      rule("Expr", "(<Expr>)"),
      rule("Expr", "<array:Expr>[<index:Expr>]", "Index"),
      rule("Expr", "(<type:Type>)<value:Expr>", "Cast", { precedence: "cast" }),
      rule("Expr", "<left:Expr> <op> <right:Expr>", "Binary"),
    ],
  });

export const cish = cishWith(1);

export const cishText = `T[] x = y // a declaration
t[i] = y; const T* p = (T*)q + (a) * b
a * b;
show a + b; show = show[i];
for (a; (b)) { a * b + c; static T[][] m }
`;

export const scriptText = `let add = (a: T, b = (c, d)): List<List<T>> => a + f<T, U[]>(b) // sum
type Pair = Map<K, (a) => V>
type = a < b > c; type(a >> b)
f((a, b) => { return a < b }, (a, b), x => ({ a: 1 }), <T>(a) => {})
let c = a ? (b) : c => d as T
`;
