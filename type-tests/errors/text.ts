import { grammar } from "attrigram";
import { Let, letLanguage } from "attrigram/grammars/let";
import { language, token } from "attrigram/text";

const { Constant, Minus } = Let.nodes;

export const faulty = language(Let, {
  tokens: { name: /[a-z]+/, int: token(/\d+/, { read: Number, write: String }) },
  nonterminals: { Atom: "Expr" },
  rules: (rule) => [
    rule("Atom", "<n:int>", "Constant"),
    // error: 'Exp' is not a sort, a production or one of the nonterminals
    rule("Exp", "<n:int>", "Constant"),
    // error: a hole names 'integer', which is not a token, a sort, a production or one of the nonterminals
    rule("Expr", "<n:integer>", "Constant"),
    // error: 'Number' is not a production of the grammar
    rule("Expr", "<n:int>", "Number"),
    // error: 'Plus' has no field 'lhs'
    rule("Expr", "<lhs:Expr> + <right:Expr>", "Plus"),
    // error: the rule gives no value to field 'right' of 'Plus'
    rule("Expr", "<left:Expr> +", "Plus"),
    // error: the rule gives field 'n' of 'Constant' a value that it cannot hold: it takes 'number', not 'name'
    rule("Expr", "<n:name>", "Constant"),
    // error: the rule gives field 'init' of 'Assign' a value that it cannot hold: it takes 'Expr', not 'Block'
    rule("Decl", "<name> = <init:Block>", "Assign"),
    // error: the rule gives field 'decls' of 'Let' a value that it cannot hold: it takes 'Decl[]', not 'Decl'
    rule("Block", "let <decls:Decl> in <body:Expr>", "Let"),
    // error: the rule gives field 'body' of 'Let' a value that it cannot hold: it takes 'Expr', not 'Expr?'
    rule("Block", "let <decls:Decl*>[[ in <body:Expr>]]", "Let"),
    // error: a rule for 'Decl' cannot make a 'Variable'
    rule("Decl", "<name>", "Variable"),
    // error: a rule with no production needs exactly one hole, which holds one 'Expr'
    rule("Expr", "(<a:Expr> <b:Expr>)"),
    // error: a rule with no production needs exactly one hole, which holds one 'Expr'
    rule("Expr", "(<Decl>)"),
    // error: a rule with no production needs exactly one hole, which holds one 'Expr'
    rule("Expr", "()"),
    // error: Property 'operand' does not exist
    rule("Expr", "-<right:Expr>", ({ operand }) => Minus({ left: Constant({ n: 0 }), right: operand })),
  ],
});

const Signs = Let.extend({ Expr: { Negate: { of: "Expr" } } });
const signs = letLanguage.extend(Signs, {
  tokens: { mark: ["!"] },
  nonterminals: { Inner: "Expr" },
  rules: (rule) => [
    rule("Expr", "neg(<of:Expr>)", "Negate"),
    rule("Expr", "[<Expr>]").replaces("(<Expr>)"),
    // error: the base language has no rule for 'Expr' with the production or template 'Variabel'
    rule("Expr", "$<name>", "Variable").replaces("Variabel"),
  ],
});
const marks = letLanguage.extend(Let, { tokens: { mark: ["?"] }, rules: () => [] });
const inner = letLanguage.extend(Let, { nonterminals: { Inner: "Decl" }, rules: () => [] });
// error: the grammar lacks 'Negate', a production of one of the merged languages
letLanguage.extend(Let, signs);
// error: the grammar lacks 'Negate', a production of one of the merged languages
signs.extend(Let, letLanguage);
// error: both of the merged languages declare the token 'mark', each in its own way
signs.extend(Signs, marks);
// error: both of the merged languages declare the nonterminal 'Inner', each in its own way
signs.extend(Signs, inner);

export const extended = letLanguage.extend(Let, {
  // error: 'Times' has no field 'rigth'
  rules: (rule) => [rule("Expr", "<left:Expr> x <rigth:Expr>", "Times")],
});

// A builder's result against its parent's parameter
const Lists = grammar({ S: { Many: { items: "S[]", last: "S?" }, One: { n: "number" } } }, { start: "S" });
const lists = language(Lists, { rules: () => [] });
const Many = (fields: { items: number[]; last?: number }) => fields.items.length + (fields.last ?? 0);
lists.parseWith({ Many, One: ({ n }) => n }, "");
lists.parseWith({ Many: ({ items }) => items, One: () => "" }, "");
// error: the builder's parameter for 'Many.items' does not take what the builder of 'One' gives there
lists.parseWith({ Many: (fields: { items: readonly number[] }) => fields.items.length, One: ({ n }) => `${n}` }, "");
// error: the builder's parameter for 'Many.last' does not fit 'S?': a list is an array, and what is absent is undefined
lists.parseWith({ Many: (fields: { last: number }) => fields.last, One: ({ n }) => n }, "");
export const fold = <T>(one: T, all: (items: readonly T[]) => T) => lists.parseWith({ Many: (fields: { items: T[] }) => all(fields.items), One: () => one }, "");
