import fc from "fast-check";
import { LetConcrete } from "./concrete.js";

const { RootC, LetC, AssignC, NestedC, Add, Sub, Et, Mul, Div, Tf, Nest, Neg, Var, Const } = LetConcrete.nodes;

/** Reads concrete LET with one-letter names. Each declaration ends with `;`. */
export function read(text: string) {
  const tokens = text.match(/let|in\b|\d+|\S/g);
  const eat = (token) => tokens[0] === token && tokens.shift();
  const closed = (node) => tokens.shift() && node;
  function factor() {
    if (eat("(")) return closed(Nest({ inner: sum() }));
    if (eat("-")) return Neg({ operand: factor() });
    return /\d/.test(tokens[0]) ? Const({ n: Number(tokens.shift()) }) : Var({ name: tokens.shift() });
  }
  function chain(first, operators, operand) {
    let left = first;
    while (tokens[0] in operators) left = operators[tokens.shift()]({ left, right: operand() });
    return left;
  }
  const term = () => chain(Tf({ factor: factor() }), { "*": Mul, "/": Div }, factor);
  const sum = () => chain(Et({ term: term() }), { "+": Add, "-": Sub }, term);
  function block() {
    const decls = [];
    while (!eat("in")) {
      const name = closed(tokens.shift());
      decls.push(closed(eat("let") ? NestedC({ name, block: block() }) : AssignC({ name, init: sum() })));
    }
    return LetC({ decls, body: sum() });
  }
  return eat("let") ? RootC({ block: block() }) : sum();
}

export function show(node): string {
  const sign = { Add: "+", Sub: "-", Mul: "*", Div: "/" }[node.kind];
  if (sign) return `${show(node.left)} ${sign} ${show(node.right)}`;
  if (node.kind === "Nest") return `(${show(node.inner)})`;
  if (node.kind === "Neg") return `-${show(node.operand)}`;
  if (node.kind === "LetC") return `let ${node.decls.map((decl) => `${show(decl)}; `).join("")}in ${show(node.body)}`;
  if (node.kind === "AssignC" || node.kind === "NestedC") return `${node.name} = ${show(node.init ?? node.block)}`;
  return String(node.name ?? node.n ?? show(node.term ?? node.factor ?? node.block));
}

const name = fc.constantFrom("a", "b", "c");
const n = fc.constantFrom(0, 0, 1, 2);
const often = (arbitrary, weight) => ({ arbitrary, weight });
const depth = { maxDepth: 9, depthSize: "large", depthIdentifier: "let" } as const;

export const sources = fc.letrec((tie) => ({
  Program: fc.record({ block: tie("Block") }).map(RootC),
  Block: fc.record({ decls: fc.array(tie("Decl"), { maxLength: 4 }), body: tie("E") }).map(LetC),
  Decl: fc.oneof(
    depth,
    often(fc.record({ name, init: tie("E") }).map(AssignC), 5),
    fc.record({ name, block: tie("Block") }).map(NestedC),
  ),
  E: fc.oneof(
    depth,
    often(fc.record({ term: tie("T") }).map(Et), 2),
    ...[Add, Sub].map((make) => fc.record({ left: tie("E"), right: tie("T") }).map(make)),
  ),
  T: fc.oneof(
    depth,
    often(fc.record({ factor: tie("F") }).map(Tf), 3),
    ...[Mul, Div].map((make) => fc.record({ left: tie("T"), right: tie("F") }).map(make)),
  ),
  F: fc.oneof(
    depth,
    often(fc.oneof(fc.record({ name }).map(Var), fc.record({ n }).map(Const)), 3),
    fc.record({ inner: tie("E") }).map(Nest),
    fc.record({ operand: tie("F") }).map(Neg),
  ),
})).Program;
