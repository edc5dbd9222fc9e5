/**
 * An ESLint 9 rule as attributes over typescript-estree's tree: it reports functions that are hard to follow.
 * Each branch, loop and jump costs a point, and a branch or loop costs one more for each that it lies in.
 *
 *     // eslint.config.js
 *     { plugins: { local: { rules: { "max-tangle": maxTangle } } }, rules: { "local/max-tangle": ["warn", { max: 15 }] } }
 */
import { ESLintUtils, type TSESTree } from "@typescript-eslint/utils";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import { collection, grammarOf, inh, type Ref, syn } from "attrigram";

const TS = grammarOf<TSESTree.Node>()({
  tag: "type",
  start: "Program",
  keys: visitorKeys,
  sorts: {
    Function: ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"],
    Loop: ["WhileStatement", "DoWhileStatement", "ForStatement", "ForInStatement", "ForOfStatement"],
    Branch: ["IfStatement", "ConditionalExpression", "SwitchStatement", "CatchClause"],
    Jump: ["BreakStatement", "ContinueStatement"],
  },
});

const tangle = TS.attributes({
  /** How many branches and loops of its own function lie around this node. */
  nesting: inh<number>({ arity: 0 }).on("Node"),
  /** Whether this continues another `if`, as `else if` does. */
  isElseIf: syn<boolean>().on("IfStatement"),
  /** The points of this function, without those of the functions in it. */
  points: collection<number>({ local: true }).on("Program", "Function"),
  score: syn<number>().on("Function"),
  functions: collection<Ref<"Function">>().on("Program"),
});

const analysis = TS.weave(
  "tangle",
  [
    tangle.define("nesting", {
      $root: () => 0,
      "IfStatement.alternate": (n, child) => (child.type === "IfStatement" ? n.nesting : n.nesting + 1),
    }),
    tangle.each("nesting", ["FunctionDeclaration.*", "FunctionExpression.*", "ArrowFunctionExpression.*"], () => 0),
    tangle.each(
      "nesting",
      [
        "IfStatement.consequent",
        "ConditionalExpression.consequent",
        "ConditionalExpression.alternate",
        "SwitchStatement.cases",
        "CatchClause.body",
        "WhileStatement.body",
        "DoWhileStatement.body",
        "ForStatement.body",
        "ForInStatement.body",
        "ForOfStatement.body",
      ],
      (n) => n.nesting + 1,
    ),
    tangle.define("isElseIf", { IfStatement: (n) => n.$parent.type === "IfStatement" && n.$field === "alternate" }),
    tangle.contribute("points", {
      Loop: (n) => [1 + n.nesting],
      Branch: (n) => [n.type === "IfStatement" && n.isElseIf ? 1 : 1 + n.nesting],
      Jump: (n) => (n.label ? [1] : []),
      // A run of one operator reads as one condition.
      LogicalExpression: ({ $parent, operator }) =>
        $parent.type === "LogicalExpression" && $parent.operator === operator ? [] : [1],
    }),
    tangle.define("score", { Function: (n) => n.points.reduce((sum, points) => sum + points, 0) }),
    tangle.contribute("functions", { Function: (n) => [n] }),
  ],
  { strict: true },
);

/** The rule, with the option `{ max }`. */
export const maxTangle = ESLintUtils.RuleCreator.withoutDocs({
  meta: {
    type: "suggestion",
    messages: { tangled: "This function scores {{score}}, and at most {{max}} is allowed. Split it, or flatten it." },
    schema: [{ type: "object", properties: { max: { type: "integer", minimum: 0 } }, additionalProperties: false }],
  },
  defaultOptions: [{ max: 15 }],
  create: (context, [{ max }]) => ({
    Program(program): void {
      for (const { score, $node } of analysis.decorate(program).functions) {
        if (score > max) context.report({ node: $node.id ?? $node, messageId: "tangled", data: { score, max } });
      }
    },
  }),
});
