/** The methods of arrays that are followed. Any other lets the items escape. */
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
import { call } from "./calls.js";
import type { Flows } from "./flows.js";

/** One call of a method. */
interface Call {
  readonly flows: Flows;
  readonly list: List;
  readonly items: Value;
  readonly args: readonly Value[];
  readonly at: CallExpression;
}

interface Method {
  /** How many of the arguments it accounts for. The others escape. */
  readonly takes: number;
  readonly gives: (call: Call) => Value;
}

const ALL = Number.POSITIVE_INFINITY;

const flattened = (value: Value): Value => value.flatMap((atom) => (atom.kind === "list" ? itemsOf(atom) : atom));

const listOf = ({ flows, at }: Call, items: Value): Value => [flows.list(at, items)];

/** The value of a number that is written out, and otherwise 0. */
function numberIn(node: AnyNode | undefined): number {
  if (node?.type === "UnaryExpression" && node.operator === "-") return -numberIn(node.argument);
  return node?.type === "Literal" && typeof node.value === "number" ? node.value : 0;
}

/** A method that calls its first argument on each item. */
const iterating = (gives: (call: Call, results: Value) => Value): Method => ({
  takes: 1,
  gives(one) {
    const { flows, list, items, args, at } = one;
    return gives(one, call(flows, args[0] ?? [], [items, [DATA], [list]], at));
  },
});

/** Lets the items move within the list, and adds some. */
function change({ flows, list, items, at }: Call, added: Value = []): void {
  if (list.isField) flows.fail("a list of children is changed in", at);
  // Each read of `$children` gives a new array, which a plain object's member does not.
  if (list.children) flows.plain = false;
  flows.store(list, [...items, ...added]);
}

const changing = (gives: (call: Call) => Value): Method => ({
  takes: ALL,
  gives(one) {
    change(one, one.args.flat());
    return gives(one);
  },
});

function fold({ flows, list, items, args, at }: Call): Value {
  const total = flows.list(at, args[1] ?? items, "total");
  flows.store(total, call(flows, args[0] ?? [], [itemsOf(total), items, [DATA], [list]], at));
  return itemsOf(total);
}

/** With no function to compare them, items are turned into strings. */
function compareItems({ flows, items, args: [compare = [NOTHING]], at }: Call): void {
  if (compare.includes(NOTHING)) flows.escape(items, at);
  flows.escape(call(flows, compare, [items, items], at), at);
}

/** `slice(0, child.$index)` and `slice(child.$index + 1)` give one side of the list that holds the child. */
function slice(one: Call): Value {
  const { flows, list, args, at } = one;
  const [from = [], to = []] = args;
  flows.reaches(list, Math.max(0, numberIn(at.arguments[0])) - Math.min(0, numberIn(at.arguments[1])));
  const side = isOnly(from, HIGHER_INDEX) ? HIGHER_INDEX : isOnly(to, OWN_INDEX) ? LOWER_INDEX : DATA;
  return listOf(one, flows.itemsAt(list, side));
}

function entries(one: Call): Value {
  const entry = one.flows.list(one.at, [], "entry");
  one.flows.store(entry, [DATA], 0);
  one.flows.store(entry, one.items, 1);
  return listOf(one, [entry]);
}

function search({ flows, items, args, at }: Call): Value {
  flows.compare(items, args[0] ?? [], at);
  return [DATA];
}

function at({ flows, list, items, at }: Call): Value {
  flows.reaches(list, numberIn(at.arguments[0]));
  return [...items, NOTHING];
}

function toSorted(one: Call): Value {
  compareItems(one);
  return listOf(one, one.items);
}

function sort(one: Call): Value {
  change(one);
  compareItems(one);
  return [one.list];
}

const flat = (one: Call): Value =>
  one.args.length === 0 ? listOf(one, flattened(one.items)) : one.flows.escape([one.list], one.at);

/** By their names. An iterator counts as a list. */
const methods: Readonly<Record<string, Method>> = {
  map: iterating(listOf),
  flatMap: iterating((one, results) => listOf(one, flattened(results))),
  filter: iterating((one) => listOf(one, one.items)),
  "find findLast": iterating(({ items }) => [...items, NOTHING]),
  "findIndex findLastIndex some every forEach": iterating(() => [DATA]),
  "reduce reduceRight": { takes: 2, gives: fold },
  "indexOf lastIndexOf includes": { takes: 1, gives: search },
  at: { takes: 0, gives: at },
  slice: { takes: 0, gives: slice },
  "toReversed values": { takes: 0, gives: (one) => listOf(one, one.items) },
  keys: { takes: 0, gives: (one) => listOf(one, [DATA]) },
  entries: { takes: 0, gives: entries },
  concat: { takes: ALL, gives: (one) => listOf(one, [...one.items, ...flattened(one.args.flat())]) },
  flat: { takes: 0, gives: flat },
  toSorted: { takes: 1, gives: toSorted },
  sort: { takes: 1, gives: sort },
  reverse: changing(({ list }) => [list]),
  "pop shift": changing(({ items }) => [...items, NOTHING]),
  "push unshift": changing(() => [DATA]),
};

export function callOnList(flows: Flows, list: List, name: string, args: readonly Value[], at: CallExpression): Value {
  const method = Object.entries(methods).find(([names]) => names.split(" ").includes(name))?.[1];
  // After a spread, no argument's place is known.
  const hasSpread = at.arguments.some(({ type }) => type === "SpreadElement");
  if (!method || (hasSpread && method.takes !== ALL)) return flows.escape([list, ...args.flat()], at);
  flows.escape(args.slice(method.takes).flat(), at);
  return method.gives({ flows, list, items: itemsOf(list), args, at });
}
