import { language, token } from "attrigram/text";
import { While } from "./grammar.js";

const { If } = While.nodes;

/** The while-language as text. */
export const whileLanguage = language(While, {
  tokens: {
    name: /[A-Za-z_]\w*/,
    number: token(/\d{1,15}/, { read: Number, write: String }),
    operator: ["+", "-", "*", "<", "="],
  },
  comments: [{ line: "//" }],
  precedence: [{ none: ["<", "="] }, { left: ["+", "-"] }, { left: ["*"] }],
  rules: (rule) => [
    rule("Program", "<body:Stmt*\n>", "Root"),
    rule("Stmt", "<name> := <value:Exp>;", "Assign"),
    rule("Stmt", "print <value:Exp>;", "Print"),
    rule("Stmt", "if <test:Exp> {\n  <consequent:Stmt*\n>\n}", (holes) => If({ ...holes, alternate: [] })),
    rule("Stmt", "if <test:Exp> {\n  <consequent:Stmt*\n>\n} else {\n  <alternate:Stmt*\n>\n}", "If"),
    rule("Stmt", "while <test:Exp> {\n  <body:Stmt*\n>\n}", "Loop"),
    rule("Exp", "<left:Exp> <operator> <right:Exp>", "Binary"),
    rule("Exp", "<name>", "Variable"),
    rule("Exp", "<value:number>", "Num"),
    rule("Exp", "(<Exp>)"),
  ],
});

/**
 * Reads a program. Throws `ParseError`.
 *
 * @example
 * const tree = parse("n := 3; while 0 < n { print n; n := n - 1; }");
 */
export const parse = whileLanguage.parse;

/** Writes a program, in the layout of the original text if one is given. Throws `PutError`. */
export const print = whileLanguage.print;
