import { EquationError, GrammarError, grammar, inh, isA, syn } from "attrigram";
import { analyze, schedule } from "attrigram/schedule";
import { expect } from "vitest";
import { waysOf } from "../evaluation.test-support.js";

export const G = grammar(
  {
    Start: { Top: { left: "Item", first: "Item?", items: "Item[]", label: "string" } },
    Item: { Num: { n: "number" }, Group: { items: "Item[]" } },
  },
  { start: "Start" },
);
export const signature = G.attributes({
  a: syn({ arity: 0 }).on("Item"),
  b: syn({ arity: 0 }).on("Item"),
  arrow: syn({ arity: 0 }).on("Item"),
  method: syn({ arity: 0 }).on("Item"),
  down: inh({ arity: 0 }).on("Item"),
  seen: syn({ arity: 0 }).on("Item"),
  out: syn({ arity: 0 }).on("Start"),
});

function readB() {
  return this?.b;
}

const base = [
  signature.define("a", { Num: (n) => n.n, Group: (n) => n.items.length }),
  signature.define("b", { Item: (n) => 10 * n.a }),
  signature.define("arrow", { Item: (n) => () => n.b }),
  signature.define("seen", { Item: (n) => n.down }),
];

/** The aspects, with the given equations for `out` at the root, for `down` on its list, and for `method`. */
export const aspectsWith = ({ out, down, method } = {}) => [
  base,
  signature.define("method", { Item: method ?? (() => readB) }),
  signature.define("down", { "Top.*": () => 0, "Top.items": down ?? ((_, child) => child.a) }),
  signature.define("out", { Top: out ?? ((n) => n.items.map((item) => item.seen)) }),
];

export const weaveWith = (equations, ...more) => G.weave("items", [aspectsWith(equations), more]);

const { Top, Num, Group } = G.nodes;
const num = (n) => Num({ n });
export const trees = [
  Top({ left: num(5), items: [num(3), num(4)], label: "at" }),
  Top({
    left: Group({ items: [num(6)] }),
    first: num(7),
    items: [num(2), Group({ items: [num(8)] }), num(1)],
    label: "",
  }),
  Top({ left: num(0), first: num(9), items: [], label: "constructor" }),
];

/** An equation from its source. The outer `f` and `g` read a member of what they are given. */
export const compiled = (source, prologue = "") =>
  new Function("f", "g", "isA", `${prologue} return ${source}`)(
    (cursor) => cursor?.b,
    (cursor) => cursor?.a,
    isA,
  );

function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof EquationError) return `fails in ${error.attribute}`;
    throw error;
  }
}

export function expectAgreement(ag, why = "", ways = waysOf(schedule(ag))) {
  for (const tree of trees) {
    const expected = outcome(() => ag.decorate(tree).out);
    for (const evaluate of ways)
      expect(
        outcome(() => evaluate(tree).out),
        why,
      ).toStrictEqual(expected);
  }
}

/** Says whether the grammar was scheduled. A `CycleError` that `analyze` did not foresee fails the test. */
export function agreesOrRefuses(ag, why) {
  const { opaque, cycles, test } = analyze(ag);
  const isUnread = opaque.length > 0 && opaque.every(({ message }) => message.includes("that cannot be read"));
  if ((opaque.length > 0 && !isUnread) || cycles.length > 0 || test !== "strong") {
    expect(() => schedule(ag), why).toThrow(GrammarError);
    return false;
  }
  if (!isUnread) expectAgreement(ag, why);
  return !isUnread;
}
