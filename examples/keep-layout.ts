/** One definition parses and prints. An optimiser folds `1 + 1`, and the comments, `-a` and `(a)` stay as written. */
import { grammar, rewrite } from "attrigram";
import { language, token } from "attrigram/text";

const Arithmetic = grammar(
  {
    Expr: {
      Binary: { left: "Expr", operator: ["+", "-", "*", "/"], right: "Expr" },
      Num: { value: "number" },
      Var: { name: "string" },
    },
  },
  { start: "Expr" },
);
const { Binary, Num } = Arithmetic.nodes;

const { parse, print } = language(Arithmetic, {
  tokens: { name: /[a-z]+/, int: token(/\d+/, { read: Number, write: String }), operator: ["+", "-", "*", "/"] },
  comments: [{ line: "//" }, { open: "/*", close: "*/" }],
  precedence: [{ left: ["+", "-"] }, { left: ["*", "/"] }, { right: ["sign"] }],
  rules: (rule) => [
    rule("Expr", "-<right:Expr>", ({ right }) => Binary({ left: Num({ value: 0 }), operator: "-", right }), {
      precedence: "sign",
    }),
    rule("Expr", "<left:Expr> <operator> <right:Expr>", "Binary"),
    rule("Expr", "<value:int>", "Num"),
    rule("Expr", "<name>", "Var"),
    rule("Expr", "(<Expr>)"),
  ],
});

const source = `// a is the side of a square
-a /* a is never zero */ * (1 + 1 + (a))`;

const folded = rewrite(Arithmetic.weave("arithmetic", [], { strict: true }).decorate(parse(source)), (n) =>
  n.kind === "Binary" && n.operator === "+" && n.left.kind === "Num" && n.right.kind === "Num"
    ? Num({ value: n.left.value + n.right.value })
    : undefined,
);

console.log(print(folded, source));
console.log(`\nwith no original: ${print(folded)}`);
