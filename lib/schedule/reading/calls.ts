/** What calls do with cursors: the equation's own functions, and a few known ones. */
import type { AnyNode, CallExpression } from "acorn";
import { type Closure, DATA, NOTHING, type Value } from "./atoms.js";
import type { Flows } from "./flows.js";
import { keyOf } from "./source.js";

const PASSED_ON = "a cursor is passed on in";

/** The function `Boolean`, which only tests its argument. */
export const BOOLEAN = { ...DATA };

function callClosure(flows: Flows, { node, args, result }: Closure, given: readonly Value[], spread: Value): Value {
  const named = node.params.filter(({ type }) => type !== "RestElement").length;
  for (let at = 0; at < Math.max(given.length, named); at++) flows.store(args, given[at] ?? [NOTHING], at);
  flows.store(args, spread);
  return [...result];
}

/** A refinement may give the equation that it wraps only the node and the child that it got itself. */
function callPrevious(flows: Flows, [node = [NOTHING], ...rest]: readonly Value[], spread: Value, at: AnyNode): Value {
  const { own, child, arity = Math.max(1, rest.length - 1) } = flows.equation;
  const given = child ? (rest[arity] ?? []) : [];
  const isAsGiven = node.every((atom) => atom === own) && given.every((atom) => atom === child || atom === NOTHING);
  if (!isAsGiven || spread.length > 0) flows.fail("the refined equation may be given another node in", at);
  flows.callsPrevious = true;
  return flows.escape(rest.slice(0, arity).flat(), at, PASSED_ON);
}

/** Calls whatever a value may be. `spread` holds the arguments whose places are not known. */
export function call(flows: Flows, callee: Value, args: readonly Value[], at: AnyNode, spread: Value = []): Value {
  return callee.flatMap((atom): Value => {
    if (atom.kind === "nothing") return [];
    if (atom === BOOLEAN) return [DATA];
    if (atom.kind === "closure") return callClosure(flows, atom, args, spread);
    if (atom.kind === "previous") return callPrevious(flows, args, spread, at);
    const isTree = atom.kind === "cursor" && atom.takesArguments;
    const result = flows.escape([...(isTree ? [] : [atom]), ...args.flat(), ...spread], at, PASSED_ON);
    return isTree ? [atom] : result;
  });
}

/** The dotted name of a function from outside the equation. Bundlers write an import as `(0, module.name)`. */
export function outerName(callee: AnyNode, isOuter: (name: string) => boolean): string | undefined {
  if (callee.type === "Identifier") return isOuter(callee.name) ? callee.name : undefined;
  if (callee.type === "SequenceExpression" && callee.expressions.length === 2) {
    return callee.expressions[0]?.type === "Literal" ? outerName(callee.expressions[1] as AnyNode, isOuter) : undefined;
  }
  if (callee.type !== "MemberExpression") return undefined;
  const [object, key] = [outerName(callee.object, isOuter), keyOf(callee.property, callee.computed)];
  return object === undefined || key === undefined ? undefined : `${object}.${key}`;
}

/** The result of a function from outside the equation, if it is one of the few that are known by name. */
export function callKnown(flows: Flows, name: string, args: readonly Value[], at: CallExpression): Value | undefined {
  const [first = [], second = [NOTHING]] = args;
  const label = at.arguments.length === 2 ? keyOf(at.arguments[1] as AnyNode, true) : undefined;
  // esbuild's `keepNames` wraps each named function in this.
  if (/^__name\d*$/.test(name) && label !== undefined) return first;
  if (name === "Array.isArray") return [DATA];
  if (name === "Array.from" && args.length <= 2) {
    const items = flows.items(first, at);
    return [flows.list(at, [...call(flows, second, [items, [DATA]], at), ...(second.includes(NOTHING) ? items : [])])];
  }
  if (/(^|\.)isA$/.test(name) && label !== undefined && flows.weave.model.sets.has(label)) {
    flows.plain = false;
    return [DATA];
  }
  return undefined;
}
