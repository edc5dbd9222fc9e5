import { language, token } from "attrigram/text";
import { Let } from "./grammar.js";

const { Minus, Constant } = Let.nodes;

/** `7`, `0.5` or `1e21`. A number has no sign: `-1` is `0 - 1`, so a negative constant cannot be printed. */
const number = token(/\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/, {
  read(text) {
    const value = Number(text);
    const fits = /^\d+$/.test(text) ? Number.isSafeInteger(value) : Number.isFinite(value);
    if (!fits) throw new RangeError("it is too large to be held exactly");
    return value;
  },
  write(value) {
    if (value < 0) throw new RangeError(`it has a sign; subtract ${-value} from 0`);
    return value > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  },
});

/** LET as text. A declaration ends where the next one starts, or at a `;`. */
export const letLanguage = language(Let, {
  tokens: { name: /[\p{ID_Start}_]\p{ID_Continue}*/u, number },
  comments: [{ line: "//" }, { open: "/*", close: "*/" }],
  precedence: [{ left: ["+", "-"] }, { left: ["*", "/"] }, { right: ["sign"] }],
  rules: (rule) => [
    rule("Program", "<block:Block>", "Root"),
    rule("Block", "let\n  <decls:Decl*\n>\nin <body:Expr>", "Let"),
    rule("Decl", "<name> = <init:Expr>[[;]]", "Assign"),
    rule("Decl", "<name> = <block:Block>[[;]]", "Nested"),
    rule("Expr", "-<right:Expr>", ({ right }) => Minus({ left: Constant({ n: 0 }), right }), { precedence: "sign" }),
    rule("Expr", "<left:Expr> + <right:Expr>", "Plus"),
    rule("Expr", "<left:Expr> - <right:Expr>", "Minus"),
    rule("Expr", "<left:Expr> * <right:Expr>", "Times"),
    rule("Expr", "<left:Expr> / <right:Expr>", "Divide"),
    rule("Expr", "<name>", "Variable"),
    rule("Expr", "<n:number>", "Constant"),
    rule("Expr", "(<Expr>)"),
  ],
});

/**
 * Reads a LET program. Throws `ParseError`.
 *
 * @example
 * const tree = parse("let a = b + 3  b = 8 in a * b");
 */
export const parse = letLanguage.parse;

/**
 * Writes a LET program, in the layout of the original text if one is given. Throws `PutError`.
 *
 * @example
 * print(parse(text), text) === text;
 */
export const print = letLanguage.print;
