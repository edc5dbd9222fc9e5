/** What calls do with cursors: the equation's own functions, the methods of arrays, and a few known functions. */
import type { AnyNode, CallExpression } from "acorn";
import {
  DATA,
  HIGHER_INDEX,
  isOnly,
  itemsOf,
  type List,
  LOWER_INDEX,
  NOTHING,
  OWN_INDEX,
  type Value,
} from "./atoms.js";
import type { Flows } from "./flows.js";
import { keyOf } from "./source.js";

/** The function `Boolean`, which only tests its argument. */
export const BOOLEAN = { ...DATA };

/** Calls whatever a value may be. `spread` holds the arguments whose places are not known. */
export function call(flows: Flows, callee: Value, args: readonly Value[], at: AnyNode, spread: Value = []): Value {
  return callee.flatMap((atom): Value => {
    if (atom.kind === "nothing") return [];
    if (atom === BOOLEAN) return [DATA];
    if (atom.kind !== "closure") return flows.escape([atom, ...args.flat(), ...spread], at, "a cursor is passed on in");
    for (const [index, arg] of args.entries()) flows.store(atom.args, arg, index);
    flows.store(atom.args, spread);
    return [...atom.result];
  });
}

const CHANGING: ReadonlySet<string> = new Set(["sort", "reverse", "pop", "shift", "push", "unshift"]);

const flattened = (value: Value): Value => value.flatMap((atom) => (atom.kind === "list" ? itemsOf(atom) : atom));

/** The value of a number that is written out, and otherwise 0. */
function numberIn(node: AnyNode | undefined): number {
  if (node?.type === "UnaryExpression" && node.operator === "-") return -numberIn(node.argument);
  return node?.type === "Literal" && typeof node.value === "number" ? node.value : 0;
}

/** The items of `slice(0, child.$index)` or of `slice(child.$index + 1)`, on the list that holds the child. */
function sliced(flows: Flows, list: List, [from = [], to = []]: readonly Value[], at: CallExpression): Value {
  const side = isOnly(from, HIGHER_INDEX) ? HIGHER_INDEX : isOnly(to, OWN_INDEX) ? LOWER_INDEX : DATA;
  return flows.member([list], undefined, at, [side]);
}

/** Calls a method of an array. One that is not listed here lets the items escape. */
export function callOnList(flows: Flows, list: List, name: string, args: readonly Value[], at: CallExpression): Value {
  const items = itemsOf(list);
  const [first = [], second = []] = args;
  const listOf = (value: Value): Value => [flows.list(at, value)];
  const each = (): Value => {
    flows.escape(second, at);
    return call(flows, first, [items, [DATA], [list]], at);
  };
  // Each read of `$children` gives a new array, which a plain object's member does not.
  if (CHANGING.has(name) && items.some(({ kind }) => kind === "cursor")) flows.plain = false;
  switch (name) {
    case "map":
      return listOf(each());
    case "flatMap":
      return listOf(flattened(each()));
    case "filter":
      each();
      return listOf(items);
    case "find":
    case "findLast":
      each();
      return [...items, NOTHING];
    case "findIndex":
    case "findLastIndex":
    case "some":
    case "every":
    case "forEach":
      each();
      return [DATA];
    case "reduce":
    case "reduceRight": {
      const total = flows.list(at, args.length > 1 ? second : items, "total");
      flows.store(total, call(flows, first, [itemsOf(total), items, [DATA], [list]], at));
      return itemsOf(total);
    }
    case "at":
      flows.reaches(list, numberIn(at.arguments[0]));
      return [...items, NOTHING];
    case "slice":
      flows.reaches(list, Math.max(0, numberIn(at.arguments[0])) - Math.min(0, numberIn(at.arguments[1])));
      return listOf(sliced(flows, list, args, at));
    case "toReversed":
    case "values":
      return listOf(items);
    case "keys":
      return listOf([DATA]);
    case "entries": {
      const entry = flows.list(at, [], "entry");
      flows.store(entry, [DATA], 0);
      flows.store(entry, items, 1);
      return listOf([entry]);
    }
    case "concat":
      return listOf([...items, ...flattened(args.flat())]);
    case "flat":
      return args.length === 0 ? listOf(flattened(items)) : flows.escape([list], at);
    case "indexOf":
    case "lastIndexOf":
    case "includes":
      flows.compare(items, first, at);
      return [DATA];
    case "sort":
    case "toSorted":
      flows.store(list, items);
      if (args.length === 0) flows.escape(items, at);
      call(flows, first, [items, items], at);
      return name === "sort" ? [list] : listOf(items);
    case "reverse":
      flows.store(list, items);
      return [list];
    case "pop":
    case "shift":
      flows.store(list, items);
      return [...items, NOTHING];
    case "push":
    case "unshift":
      flows.store(list, [...items, ...args.flat()]);
      return [DATA];
    default:
      return flows.escape([list, ...args.flat()], at);
  }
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
  const [first = [], second] = args;
  const label = at.arguments.length === 2 ? keyOf(at.arguments[1] as AnyNode, true) : undefined;
  // esbuild's `keepNames` wraps each named function in this.
  if (/^__name\d*$/.test(name) && label !== undefined) return first;
  if (name === "Array.isArray") return [DATA];
  if (name === "Array.from" && args.length <= 2) {
    const items = flows.items(first, at);
    return [flows.list(at, second ? call(flows, second, [items, [DATA]], at) : items)];
  }
  if (/(^|\.)isA$/.test(name) && label !== undefined && flows.weave.model.sets.has(label)) {
    flows.plain = false;
    return [DATA];
  }
  return undefined;
}
