/** One walk over an equation's source. Syntax that has no case here lets whatever it holds escape. */
import type { AnyNode, BinaryExpression, CallExpression, LogicalExpression, MemberExpression } from "acorn";
import {
  type Closure,
  DATA,
  HIGHER_INDEX,
  isOnly,
  itemsOf,
  LOWER_INDEX,
  NOTHING,
  newList,
  OWN_INDEX,
  type Value,
} from "./atoms.js";
import { BOOLEAN, call, callKnown, callOnList, outerName } from "./calls.js";
import { bind, type Context } from "./patterns.js";
import { type FunctionNode, keyOf, partsOf } from "./source.js";

const inside = (node: AnyNode, context: Context): Context => ({ ...context, scope: context.scope.inside(node) });

export function walkFunction(node: FunctionNode, outer: Context): Closure {
  const { flows } = outer;
  const closure = flows.made<Closure>(node, () => ({ kind: "closure", args: newList(), result: new Set() }));
  const named = node.id && node.type === "FunctionExpression" ? inside(node.id, outer) : outer;
  if (node.id) bind(node.id, [closure], named);
  // A promise or a generator is not followed.
  const give = (value: Value, at: AnyNode): void =>
    flows.add(closure.result, node.async || node.generator ? flows.escape(value, at) : flows.unindexed(value));
  const context = { ...inside(node, named), give };
  for (const [index, parameter] of node.params.entries()) {
    const isRest = parameter.type === "RestElement";
    bind(parameter, itemsOf(closure.args, isRest ? undefined : index), context);
  }
  const value = walk(node.body, context);
  if (node.expression || node.async || node.generator) give(value, node.body);
  return closure;
}

function walkName(name: string, at: AnyNode, { flows, scope }: Context): Value {
  const variable = scope.find(name);
  if (variable) return [...variable];
  if (name === "arguments" || name === "eval") flows.fail("it can reach its cursor through", at);
  return [name === "undefined" ? NOTHING : name === "Boolean" ? BOOLEAN : DATA];
}

function walkMember(node: MemberExpression, object: Value, context: Context): Value {
  const key = node.computed ? walk(node.property, context) : [];
  context.flows.escape(key, node);
  const value = context.flows.member(object, keyOf(node.property, node.computed), node, key);
  return node.optional ? [...value, NOTHING] : value;
}

function walkCall(node: CallExpression, context: Context): Value {
  const { flows, scope } = context;
  const { callee } = node;
  const values = node.arguments.map((arg) => walk(arg, context));
  const firstSpread = node.arguments.findIndex(({ type }) => type === "SpreadElement");
  const [args, spread] =
    firstSpread < 0 ? [values, []] : [values.slice(0, firstSpread), values.slice(firstSpread).flat()];
  const outer = firstSpread < 0 ? outerName(callee, (name) => !scope.find(name)) : undefined;
  const known = outer === undefined ? undefined : callKnown(flows, outer, args, node);
  if (known) return known;
  if (callee.type !== "MemberExpression") return call(flows, walk(callee, context), args, node, spread);

  const object = walk(callee.object, context);
  const name = keyOf(callee.property, callee.computed) ?? "";
  const method = firstSpread < 0 || name === "push" || name === "concat" ? name : "";
  const others = object.filter(({ kind }) => kind !== "list");
  return [
    ...object.flatMap((atom) => (atom.kind === "list" ? callOnList(flows, atom, method, values, node) : [])),
    ...call(flows, walkMember(callee, others, context), args, node, spread),
  ];
}

function walkBinary(node: BinaryExpression, context: Context): Value {
  const { flows } = context;
  const [left, right] = [walk(node.left, context), walk(node.right, context)];
  const { operator } = node;
  const isNullTest = /^[=!]=$/.test(operator) && (isOnly(left, NOTHING) || isOnly(right, NOTHING));
  if (operator === "===" || operator === "!==" || isNullTest) flows.compare(left, right, node);
  else if (operator === "in" && node.left.type === "Literal")
    flows.plain &&= !right.some(({ kind }) => kind === "cursor");
  else flows.escape([...left, ...right], node);
  const step = node.right.type === "Literal" ? node.right.value : undefined;
  if (!isOnly(left, OWN_INDEX) || typeof step !== "number" || step < 1) return [DATA];
  return [operator === "-" ? LOWER_INDEX : operator === "+" ? HIGHER_INDEX : DATA];
}

function walkLogical(node: LogicalExpression, context: Context): Value {
  const [left, right] = [walk(node.left, context), walk(node.right, context)];
  if (node.operator === "??" && isOnly(left, OWN_INDEX)) return left;
  if (node.operator !== "&&") return [...left, ...right];
  // Objects are truthy, so `&&` never gives the one on its left.
  return [...left.filter(({ kind }) => kind !== "cursor" && kind !== "list" && kind !== "closure"), ...right];
}

/** What an expression may be. A statement gives nothing. */
export function walk(node: AnyNode, context: Context): Value {
  const { flows } = context;
  const walkParts = (within = context): Value => partsOf(node).flatMap((part) => walk(part, within));
  switch (node.type) {
    case "Identifier":
      return walkName(node.name, node, context);
    case "Literal":
      return [node.raw === "null" ? NOTHING : DATA];
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return [walkFunction(node, context)];
    case "MemberExpression":
      return walkMember(node, walk(node.object, context), context);
    case "CallExpression":
      return walkCall(node, context);
    case "ChainExpression":
      return walk(node.expression, context);
    case "BinaryExpression":
      return walkBinary(node, context);
    case "LogicalExpression":
      return walkLogical(node, context);
    case "ConditionalExpression":
      walk(node.test, context);
      return [...walk(node.consequent, context), ...walk(node.alternate, context)];
    case "SequenceExpression":
      return node.expressions.map((part) => walk(part, context)).at(-1) ?? [];
    case "UnaryExpression": {
      const value = walkParts();
      if (node.operator === "void") return [NOTHING];
      return node.operator === "!" || node.operator === "typeof" ? [DATA] : flows.escape(value, node);
    }
    case "SpreadElement":
      return flows.items(walk(node.argument, context), node);
    case "ArrayExpression": {
      const list = flows.list(node, []);
      const isPlaced = node.elements.every((element) => element?.type !== "SpreadElement");
      for (const [index, element] of node.elements.entries()) {
        if (element) flows.store(list, walk(element, context), isPlaced ? index : undefined);
      }
      return [list];
    }
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
      return [node.computed && node.key, node.value].flatMap((part) => (part ? walk(part, context) : []));
    case "UpdateExpression":
      bind(node.argument, flows.escape(walkParts(), node), context);
      return [DATA];
    case "AssignmentExpression": {
      const both = [...(node.operator === "=" ? [] : walk(node.left, context)), ...walk(node.right, context)];
      const value = ["=", "??=", "||=", "&&="].includes(node.operator) ? both : flows.escape(both, node);
      bind(node.left, value, context);
      return value;
    }
    case "VariableDeclarator":
      bind(node.id, node.init ? walk(node.init, context) : [NOTHING], context);
      return [];
    case "ReturnStatement":
      context.give(walkParts(), node);
      return [];
    case "ForOfStatement":
    case "ForInStatement": {
      const within = inside(node, context);
      const source = walk(node.right, within);
      const item = node.type === "ForOfStatement" ? flows.items(source, node.right) : flows.escape(source, node.right);
      bind(node.left, item, within);
      return walk(node.body, within);
    }
    case "SwitchStatement": {
      const within = inside(node, context);
      const tests = node.cases.flatMap(({ test }) => (test ? walk(test, within) : []));
      flows.compare(walk(node.discriminant, context), tests, node);
      for (const statement of node.cases.flatMap(({ consequent }) => consequent)) walk(statement, within);
      return [];
    }
    case "CatchClause": {
      const within = inside(node, context);
      if (node.param) bind(node.param, [DATA], within);
      return walk(node.body, within);
    }
    case "ClassDeclaration":
    case "ClassExpression": {
      const within = inside(node, context);
      if (node.id) bind(node.id, [DATA], within);
      return flows.escape(walkParts(within), node);
    }
    case "LabeledStatement":
      return walk(node.body, context);
    case "BreakStatement":
    case "ContinueStatement":
      return [];
    case "WithStatement":
      flows.fail("names cannot be resolved in", node);
      return [];
    case "ThrowStatement":
      flows.escape(walkParts(), node);
      return [];
    default:
      if (!/(Statement|Declaration|Block)$/.test(node.type)) return flows.escape(walkParts(), node);
      walkParts(inside(node, context));
      return [];
  }
}
