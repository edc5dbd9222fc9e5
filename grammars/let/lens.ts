import { lens, variables } from "attrigram/lens";
import { LetConcrete } from "./concrete.js";
import { Let } from "./grammar.js";

const { block, decls, name, left, right, e, n } = variables("block", "decls", "name", "left", "right", "e", "n");

/**
 * From concrete LET to abstract and back. The view has no parentheses, and has `0 - a` for `-a`.
 *
 * @example
 * const edited = letLens.put(simplify(letLens.get(source)), source);
 */
export const letLens = lens("letLens", {
  source: LetConcrete,
  view: Let,
  sorts: { Program: "Program", Block: "Block", Decl: "Decl", E: "Expr", T: "Expr", F: "Expr" },
  rules: {
    root: { from: { kind: "RootC", block }, to: { kind: "Root", block } },
    let: { from: { kind: "LetC", decls, body: e }, to: { kind: "Let", decls, body: e } },
    assign: { from: { kind: "AssignC", name, init: e }, to: { kind: "Assign", name, init: e } },
    nested: { from: { kind: "NestedC", name, block }, to: { kind: "Nested", name, block } },

    add: { from: { kind: "Add", left, right }, to: { kind: "Plus", left, right } },
    sub: { from: { kind: "Sub", left, right }, to: { kind: "Minus", left, right } },
    et: { from: { kind: "Et", term: e }, to: e },

    mul: { from: { kind: "Mul", left, right }, to: { kind: "Times", left, right } },
    div: { from: { kind: "Div", left, right }, to: { kind: "Divide", left, right } },
    tf: { from: { kind: "Tf", factor: e }, to: e },

    nest: { from: { kind: "Nest", inner: e }, to: e },
    neg: { from: { kind: "Neg", operand: e }, to: { kind: "Minus", left: { kind: "Constant", n: 0 }, right: e } },
    var: { from: { kind: "Var", name }, to: { kind: "Variable", name } },
    const: { from: { kind: "Const", n }, to: { kind: "Constant", n } },
  },
});
