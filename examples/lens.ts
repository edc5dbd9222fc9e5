/** Folds constants in an abstract tree, and puts the result back into the concrete tree that the author wrote. */
import type { NodeOf } from "attrigram";
import { Let, LetConcrete, letLens } from "attrigram/grammars/let";
import { match } from "ts-pattern";

type Concrete = NodeOf<typeof LetConcrete, "E" | "T" | "F">;
type Expr = NodeOf<typeof Let, "Expr">;

const show = (node: Concrete): string =>
  match(node)
    .with({ kind: "Add" }, ({ left, right }) => `${show(left)} + ${show(right)}`)
    .with({ kind: "Sub" }, ({ left, right }) => `${show(left)} - ${show(right)}`)
    .with({ kind: "Mul" }, ({ left, right }) => `${show(left)} * ${show(right)}`)
    .with({ kind: "Div" }, ({ left, right }) => `${show(left)} / ${show(right)}`)
    .with({ kind: "Et" }, ({ term }) => show(term))
    .with({ kind: "Tf" }, ({ factor }) => show(factor))
    .with({ kind: "Nest" }, ({ inner }) => `(${show(inner)})`)
    .with({ kind: "Neg" }, ({ operand }) => `-${show(operand)}`)
    .with({ kind: "Var" }, ({ name }) => name)
    .with({ kind: "Const" }, ({ n }) => String(n))
    .exhaustive();

/** Knows nothing of parentheses or negation. */
function fold(node: Expr): Expr {
  if (!("left" in node)) return node;
  return match({ ...node, left: fold(node.left), right: fold(node.right) })
    .with({ kind: "Plus", left: { kind: "Constant" }, right: { kind: "Constant" } }, ({ left, right }) =>
      Let.nodes.Constant({ n: left.n + right.n }),
    )
    .otherwise((other) => other);
}

const { Add, Et, Mul, Tf, Nest, Neg, Var, Const } = LetConcrete.nodes;
const a = Var({ name: "a" });
const one = Tf({ factor: Const({ n: 1 }) });
const sum = Add({
  left: Add({ left: Et({ term: one }), right: one }),
  right: Tf({ factor: Nest({ inner: Et({ term: Tf({ factor: a }) }) }) }),
});
const source = Mul({ left: Tf({ factor: Neg({ operand: a }) }), right: Nest({ inner: sum }) });

const terms = letLens.at("T");
const folded = fold(terms.get(source));

console.log(`source:             ${show(source)}`);
console.log(`folded, put back:   ${show(terms.put(folded, source))}`);
console.log(`with no source:     ${show(terms.put(folded))}`);
console.log(`first written rule: ${show(terms.put(folded, undefined, { prefer: "first" }))}`);
