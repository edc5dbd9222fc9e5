import { Formula, parentheses } from "attrigram/grammars/parentheses";
import { samples } from "attrigram/testing";
import { language, ParseError } from "attrigram/text";
import { expect, it } from "vitest";

const { Root, Binary, Name, Num } = Formula.nodes;
const operator = ["<", "=", "+", "-", "*", "/", "^"];

/** An LR parser for the same notation, which shares nothing with the attributes. */
const notation = language(Formula, {
  tokens: { name: /[a-z]/, operator },
  precedence: [{ none: ["<", "="] }, { left: ["+", "-"] }, { left: ["*", "/"] }, { right: ["sign"] }, { right: ["^"] }],
  rules: (rule) => [
    rule("Start", "<expr:Expr>", "Root"),
    rule("Expr", "<left:Expr> <operator> <right:Expr>", "Binary"),
    rule("Expr", "-<operand:Expr>", "Negate", { precedence: "sign" }),
    rule("Expr", "<name>", "Name"),
    rule("Expr", "(<Expr>)"),
  ],
});
const { parse } = notation;
const textOf = (expr) => parentheses.decorate(Root({ expr })).text;

it.each([
  ["((a + b)) * (c)", "(a + b) * c"],
  ["(a - b) - (c - d)", "a - b - (c - d)"],
  ["(a ^ b) ^ (c ^ d)", "(a ^ b) ^ c ^ d"],
  ["(a < b) = (c + d)", "(a < b) = c + d"],
  ["(-a) ^ (-b)", "(-a) ^ -b"],
  ["-(a ^ b) * (-(c * d))", "-a ^ b * -(c * d)"],
])("prints %s as %s", (text, expected) => {
  expect(textOf(parse(text).expr)).toBe(expected);
});

it("treats a negative number as it does a sign", () => {
  expect(textOf(Binary({ left: Num({ value: -2 }), operator: "^", right: Num({ value: -1 }) }))).toBe("(-2) ^ -1");
});

/** The text with each pair of parentheses left out in turn. */
function* withOnePairLess(text) {
  const open = [];
  for (const [at, character] of [...text].entries()) {
    if (character === "(") open.push(at);
    if (character === ")") yield [...text].toSpliced(at, 1).toSpliced(open.pop(), 1).join("");
  }
}

function treeOf(text) {
  try {
    return parse(text).expr;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

it("prints random trees so that they read back, and with no pair to spare", () => {
  for (const { expr } of samples(notation, { seed: 3, count: 300, size: 25 }).map(parse)) {
    expect(treeOf(textOf(expr))).toEqual(expr);
    for (const text of withOnePairLess(textOf(expr))) expect(treeOf(text)).not.toEqual(expr);
  }
});

it("prints a tree 100,000 deep", { tags: "slow" }, () => {
  const a = Name({ name: "a" });
  let tree = Binary({ left: a, operator: "-", right: a });
  for (let depth = 0; depth < 100_000; depth++) tree = Binary({ left: a, operator: "-", right: tree });
  expect(textOf(tree)).toBe(`${"a - (".repeat(100_000)}a - a${")".repeat(100_000)}`);
});
