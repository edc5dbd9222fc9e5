/** A part of TypeScript, written the plain way: its expressions, arrows and generics, with optional semicolons. */
import { grammar, type NodeOf } from "attrigram";
import { language, token } from "attrigram/text";

export const Script = grammar(
  {
    Program: { Program: { body: "Stmt[]" } },
    Stmt: {
      Let: { name: "string", type: "Type?", init: "Expr" },
      Alias: { name: "string", type: "Type" },
      Return: { value: "Expr" },
      Do: { value: "Expr" },
      Block: { body: "Stmt[]" },
    },
    Expr: {
      Name: { name: "string" },
      Num: { value: "number" },
      List: { items: "Expr[]" },
      Record: { entries: "Entry[]" },
      Sequence: { items: "Expr[]" },
      Member: { object: "Expr", name: "string" },
      Index: { object: "Expr", index: "Expr" },
      Call: { callee: "Expr", types: "Type[]", args: "Expr[]" },
      Unary: { op: "string", operand: "Expr" },
      Binary: { left: "Expr", op: "string", right: "Expr" },
      As: { value: "Expr", type: "Type" },
      Choice: { test: "Expr", yes: "Expr", no: "Expr" },
      Arrow: { generics: "string[]", params: "Param[]", result: "Type?", body: "Expr | Block" },
    },
    Entry: { Entry: { key: "string", value: "Expr" } },
    Param: { Param: { name: "string", type: "Type?", fallback: "Expr?" } },
    Type: {
      Named: { name: "string", types: "Type[]" },
      ArrayOf: { item: "Type" },
      Union: { left: "Type", right: "Type" },
      Signature: { params: "Param[]", result: "Type" },
    },
  },
  { start: "Program" },
);

export type Program = NodeOf<typeof Script, "Program">;

const { Arrow, Call, Named, Param } = Script.nodes;

export const script = language(Script, {
  lookahead: "unlimited",
  terminator: ";",
  contextual: true,
  softKeywords: ["type", "as"],
  comments: [{ line: "//" }, { open: "/*", close: "*/" }],
  tokens: {
    name: /[A-Za-z_]\w*/,
    int: token(/\d+/, { read: Number, write: String }),
    sign: ["!", "-"],
    product: ["*", "/"],
    sum: ["+", "-"],
    shift: ["<<", ">>"],
    order: ["<", ">", "<=", ">="],
    same: ["===", "!=="],
    and: ["&&"],
    or: ["||"],
    assign: ["="],
  },
  precedence: [
    { right: ["=>", "assign", "?", ":"] },
    { left: ["or"] },
    { left: ["and"] },
    { left: ["|"] },
    { left: ["same"] },
    { left: ["order", "as"] },
    { left: ["shift"] },
    { left: ["sum"] },
    { left: ["product"] },
    { right: ["prefix"] },
    { left: ["(", "[", "."] },
  ],
  rules: (rule) => [
    rule("Program", "<body:Stmt*\n>", "Program"),
    rule("Stmt", "let <name>[[: <type:Type>]] = <init:Expr>;", "Let"),
    rule("Stmt", "type <name> = <type:Type>;", "Alias"),
    rule("Stmt", "return <value:Expr>;", "Return"),
    rule("Stmt", "<value:Expr>;", "Do"),
    rule("Block", "{[[\n  <body:Stmt+\n>\n]]}", "Block", { prefer: 1 }),

    rule("Expr", "<name>", "Name"),
    rule("Expr", "<value:int>", "Num"),
    rule("Expr", "(<Expr>)"),
    rule("Expr", "(<items:Expr++, >)", "Sequence"),
    rule("Expr", "[<items:Expr*, >]", "List"),
    rule("Expr", "{<entries:Entry*, >}", "Record"),
    rule("Entry", "<key:name>: <value:Expr>", "Entry"),
    rule("Expr", "<object:Expr>.<name>", "Member"),
    rule("Expr", "<object:Expr>[<index:Expr>]", "Index"),
    rule("Expr", "<callee:Expr>(<args:Expr*, >)", ({ callee, args }) => Call({ callee, types: [], args })),
    rule("Expr", "<callee:Expr>'<'<types:Type+, >'>'(<args:Expr*, >)", "Call", { prefer: 1 }),
    rule("Expr", "<op:sign><operand:Expr>", "Unary", { precedence: "prefix" }),
    ...(["product", "sum", "shift", "order", "same", "and", "or", "assign"] as const).map((level) =>
      rule("Expr", `<left:Expr> <op:${level}> <right:Expr>` as string, "Binary"),
    ),
    rule("Expr", "<value:Expr> as <type:Type>", "As"),
    rule("Expr", "<test:Expr> ? <yes:Expr> : <no:Expr>", "Choice"),
    rule("Expr", "[['<'<generics:name+, >'>']](<params:Param*, >)[[: <result:Type>]] => <body:Expr>", "Arrow"),
    rule("Expr", "[['<'<generics:name+, >'>']](<params:Param*, >)[[: <result:Type>]] => <body:Block>", "Arrow"),
    rule("Expr", "<name> => <body:Expr>", ({ name, body }) => Arrow({ generics: [], params: [Param({ name })], body })),
    rule("Expr", "<name> => <body:Block>", ({ name, body }) =>
      Arrow({ generics: [], params: [Param({ name })], body }),
    ),
    rule("Param", "<name>[[: <type:Type>]][[ = <fallback:Expr>]]", "Param"),

    rule("Type", "<name>", ({ name }) => Named({ name, types: [] })),
    rule("Type", "<name>'<'<types:Type+, >'>'", "Named", { prefer: 1 }),
    rule("Type", "(<Type>)"),
    rule("Type", "<item:Type>[]", "ArrayOf"),
    rule("Type", "<left:Type> | <right:Type>", "Union"),
    rule("Type", "(<params:Param*, >) => <result:Type>", "Signature"),
  ],
});
