import { Tree } from "attrigram/grammars/repmin";
import { rebuild } from "./random-grammars.test-support.js";

export const comb = (values, nodes = Tree.nodes) =>
  values.map((value) => nodes.Leaf({ value })).reduce((left, right) => nodes.Fork({ left, right }));

export function leavesOf(tree) {
  const values = [];
  let at = tree;
  for (; at.kind === "Fork"; at = at.left) values.push(at.right.value);
  return [at.value, ...values.reverse()];
}

/** The three ways to evaluate a tree with a schedule. */
export const waysOf = (plan) => [
  plan.evaluate,
  plan.incremental().evaluate,
  (tree, inputs) => rebuild(plan.nodes, tree)(inputs),
];

export { thrownBy } from "../evaluator/trees.test-support.js";
