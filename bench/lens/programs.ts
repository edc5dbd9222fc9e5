/** Concrete LET programs of a given size, and their translation written by hand. */
import type { NodeOf } from "attrigram";
import { type Let, LetConcrete, type Program } from "attrigram/grammars/let";

type Concrete<Sort extends "Program" | "Block" | "Decl" | "E" | "T" | "F"> = NodeOf<typeof LetConcrete, Sort>;
type Abstract<Sort extends "Block" | "Decl" | "Expr"> = NodeOf<typeof Let, Sort>;
export type Source = Concrete<"Program">;

const { RootC, LetC, AssignC, Add, Sub, Et, Mul, Div, Tf, Nest, Neg, Var, Const } = LetConcrete.nodes;

/** A seeded program of about `size` source nodes. Each declaration is an expression with `operands` operands. */
export function program(size: number, operands: number): Source {
  let seed = 1;
  let nodes = 0;
  const below = (limit: number): number => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const counted = <Node>(node: Node): Node => {
    nodes++;
    return node;
  };
  function factor(count: number): Concrete<"F"> {
    if (below(8) === 0) return counted(Neg({ operand: factor(count) }));
    if (count > 1 || below(10) === 0) return counted(Nest({ inner: sum(count) }));
    return counted(below(2) ? Var({ name: `v${below(500)}` }) : Const({ n: below(100) }));
  }
  function term(count: number): Concrete<"T"> {
    if (count === 1 || below(4) === 0) return counted(Tf({ factor: factor(count) }));
    return counted((below(2) ? Mul : Div)({ left: term(count - (count >> 1)), right: factor(count >> 1) }));
  }
  function sum(count: number): Concrete<"E"> {
    if (count === 1 || below(4) === 0) return counted(Et({ term: term(count) }));
    return counted((below(2) ? Add : Sub)({ left: sum(count - (count >> 1)), right: term(count >> 1) }));
  }
  const decls: Concrete<"Decl">[] = [];
  while (nodes < size) decls.push(counted(AssignC({ name: `v${decls.length}`, init: sum(operands) })));
  return RootC({ block: LetC({ decls, body: sum(1) }) });
}

function expression(node: Concrete<"E" | "T" | "F">): Abstract<"Expr"> {
  switch (node.kind) {
    case "Add":
      return { kind: "Plus", left: expression(node.left), right: expression(node.right) };
    case "Sub":
      return { kind: "Minus", left: expression(node.left), right: expression(node.right) };
    case "Mul":
      return { kind: "Times", left: expression(node.left), right: expression(node.right) };
    case "Div":
      return { kind: "Divide", left: expression(node.left), right: expression(node.right) };
    case "Et":
      return expression(node.term);
    case "Tf":
      return expression(node.factor);
    case "Nest":
      return expression(node.inner);
    case "Neg":
      return { kind: "Minus", left: { kind: "Constant", n: 0 }, right: expression(node.operand) };
    case "Var":
      return { kind: "Variable", name: node.name };
    case "Const":
      return { kind: "Constant", n: node.n };
  }
}

const declaration = (node: Concrete<"Decl">): Abstract<"Decl"> =>
  node.kind === "AssignC"
    ? { kind: "Assign", name: node.name, init: expression(node.init) }
    : { kind: "Nested", name: node.name, block: block(node.block) };

const block = (node: Concrete<"Block">): Abstract<"Block"> => ({
  kind: "Let",
  decls: node.decls.map(declaration),
  body: expression(node.body),
});

/** Plain recursion: no links, no checks, and no guard against deep trees. */
export const byHand = (source: Source): Program => ({ kind: "Root", block: block(source.block) });
