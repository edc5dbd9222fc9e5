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
    // error: the rule gives field 'n' of 'Constant' a value that it cannot hold
    rule("Expr", "<n:name>", "Constant"),
    // error: the rule gives field 'init' of 'Assign' a value that it cannot hold
    rule("Decl", "<name> = <init:Block>", "Assign"),
    // error: the rule gives field 'decls' of 'Let' a value that it cannot hold
    rule("Block", "let <decls:Decl> in <body:Expr>", "Let"),
    // error: the rule gives field 'body' of 'Let' a value that it cannot hold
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

export const extended = letLanguage.extend(Let, {
  // error: 'Times' has no field 'rigth'
  rules: (rule) => [rule("Expr", "<left:Expr> x <rigth:Expr>", "Times")],
});
