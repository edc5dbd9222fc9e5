import { language } from "attrigram/text";
import { Tiger } from "./grammar.js";
import { integer, string } from "./tokens.js";

const { Binary, If, Int, NewArray, Sequence, Subscript, TypeName, Variable } = Tiger.nodes;
const zero = Int({ value: 0 });
const one = Int({ value: 1 });

/** Tiger as text. Where two rules can print a new node, the first does, so sugar comes first. */
export const tigerLanguage = language(Tiger, {
  tokens: {
    name: /[A-Za-z]\w*/,
    integer,
    string,
    operator: ["+", "-", "*", "/", "=", "<>", "<", "<=", ">", ">="],
  },
  comments: [{ open: "/*", close: "*/", nested: true }],
  nonterminals: { Path: "LValue" },
  precedence: [
    { right: ["then", "else", "do", "of", ":="] },
    { left: ["|"] },
    { left: ["&"] },
    { none: ["=", "<>", "<", "<=", ">", ">="] },
    { left: ["+", "-"] },
    { left: ["*", "/"] },
    { right: ["sign"] },
  ],
  rules: (rule) => [
    rule("Program", "<body:Exp>", "Root"),

    rule("Exp", "-<right:Exp>", ({ right }) => Binary({ left: zero, operator: "-", right }), { precedence: "sign" }),
    rule("Exp", "<a:Exp> & <b:Exp>", ({ a, b }) => If({ test: a, consequent: b, alternate: zero })),
    rule("Exp", "<a:Exp> | <b:Exp>", ({ a, b }) => If({ test: a, consequent: one, alternate: b })),

    rule("Exp", "nil", "Nil"),
    rule("Exp", "<value:integer>", "Int"),
    rule("Exp", "<value:string>", "Str"),
    rule("Exp", "<LValue>"),
    rule("Exp", "(<Exp>)"),
    rule("Exp", "<left:Exp> <operator> <right:Exp>", "Binary"),
    rule("Exp", "<name>(<args:Exp*, >)", "Call"),
    rule("Exp", "<type:TypeName> {<fields:FieldInit*, >}", "NewRecord"),
    rule("Exp", "<name>[<size:Exp>] of <init:Exp>", ({ name, size, init }) =>
      NewArray({ type: TypeName({ name }), size, init }),
    ),
    rule("Exp", "<target:LValue> := <value:Exp>", "Assign"),
    rule("Exp", "()", () => Sequence({ items: [] })),
    rule("Exp", "(\n  <items:Exp++;\n>\n)", "Sequence"),
    rule("Exp", "if <test:Exp> then\v  <consequent:Exp>[[\velse \b{\v  }<alternate:Exp>]]", "If"),
    rule("Exp", "while <test:Exp> do\v  <body:Exp>", "While"),
    rule("Exp", "for <counter:Counter> := <from:Exp> to <to:Exp> do\v  <body:Exp>", "For"),
    rule("Exp", "break", "Break"),
    rule("Exp", "let\n  <decls:Decl*\n>\nin\n  <body:Exp*;\n>\nend", "Let"),

    // `a[i]` and `a[n] of 0` begin alike, so a name before `[` is left a name until the parser knows which it is.
    rule("LValue", "<name>", "Variable"),
    rule("LValue", "<Path>"),
    rule("Path", "<name>[<index:Exp>]", ({ name, index }) => Subscript({ array: Variable({ name }), index })),
    rule("Path", "<array:Path>[<index:Exp>]", "Subscript"),
    rule("Path", "<record:LValue>.<name>", "Select"),

    rule("Decl", "type <name> = <type:Type>", "TypeDecl"),
    rule("Decl", "var <name>[[: <type:TypeName>]] := \b{\v  }<init:Exp>", "VarDecl"),
    rule("Decl", "function <name>(<params:Param*, >)[[: <result:TypeName>]] =\v  <body:Exp>", "FunctionDecl"),

    rule("Type", "<TypeName>"),
    rule("Type", "{<fields:FieldDecl*, >}", "RecordType"),
    rule("Type", "array of <element:TypeName>", "ArrayType"),

    rule("TypeName", "<name>", "TypeName"),
    rule("Counter", "<name>", "Counter"),
    rule("Param", "<name>: <type:TypeName>", "Param"),
    rule("FieldDecl", "<name>: <type:TypeName>", "FieldDecl"),
    rule("FieldInit", "<name> = <value:Exp>", "FieldInit"),
  ],
});

/**
 * Reads a Tiger program. Throws `ParseError`.
 *
 * @example
 * const tree = parse('let var n := 8 in if n > 0 then print("yes") end');
 */
export const parse = tigerLanguage.parse;

/**
 * Writes a Tiger program, in the layout of the original text if one is given. Throws `PutError`.
 *
 * @example
 * print(parse(text), text) === text;
 */
export const print = tigerLanguage.print;
