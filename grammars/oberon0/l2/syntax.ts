/** Level 2: `FOR` and `CASE`. */
import { L1, l1Language } from "../l1/syntax.js";

/** The trees of level 2. */
export const L2 = L1.extend({
  Stmt: {
    For: { counter: "Name", from: "Expr", to: "Expr", by: "Expr?", body: "Sequence" },
    Case: { selector: "Expr", arms: "Arm[]", otherwise: "Sequence?" },
  },
  Part: { Arm: { labels: "Label[]", body: "Sequence" }, Label: { low: "Expr", high: "Expr?" } },
});

/** The text of level 2. */
export const l2Language = l1Language.extend(L2, {
  rules: (rule) => [
    rule("Stmt", "FOR <counter:Name> := <from:Expr> TO <to:Expr>[[ BY <by:Expr>]] DO\n  <body:Sequence>\nEND", "For"),
    rule("Name", "<name>", "Name"),
    rule("Stmt", "CASE <selector:Expr> OF\n  <arms:Arm+\n| >[[\nELSE\n  <otherwise:Sequence>]]\nEND", "Case"),
    rule("Arm", "<labels:Label+, >: \b{\v  }<body:Sequence>", "Arm"),
    rule("Label", "<low:Expr>[[..<high:Expr>]]", "Label"),
  ],
});
