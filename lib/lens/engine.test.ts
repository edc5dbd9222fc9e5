import { grammar } from "attrigram";
import { expect, test } from "vitest";
import { modelOf } from "../grammar/tree-grammar.js";
import { engine } from "./engine.js";
import { Variable } from "./variables.js";

const syntax = { Add: { left: "E", right: "E" }, Open: { body: "E" }, Num: { n: "number" } };
const source = modelOf(grammar({ E: { ...syntax, Paren: { inner: "E" } } }, { start: "E" }));
const view = modelOf(grammar({ E: syntax }, { start: "E" }));
const [left, right, body] = ["left", "right", "body"].map((name) => new Variable(name));
const n = new Variable("n", (value) => value >= 0);
const rules = [
  ...[
    { kind: "Add", left, right },
    { kind: "Open", body },
    { kind: "Num", n },
  ].map((from) => ({ name: from.kind, from, to: from })),
  { name: "Paren", from: { kind: "Paren", inner: body }, to: body },
];

// Add is left-associative. Open reaches as far right as it can, so it cannot stand bare before a plus.
const places = new Map();
function narrow(outer, production, field) {
  const closed = production === "Add" && (field.name === "left" || outer.closed === true);
  const banned = [closed && "Open", field.name === "right" && "Add"];
  const productions = new Set([...field.productions].filter((name) => !banned.includes(name)));
  if (!places.has(`${banned}`)) places.set(`${banned}`, { ...field, productions, closed });
  return places.get(`${banned}`);
}
const sums = engine({ name: "sums", source, view, rules, narrow }).between(source.start, view.start);

const num = (n) => ({ kind: "Num", n });
const add = (left, right) => ({ kind: "Add", left, right });
const show = ({ kind, left, right, body, inner, n }) =>
  ({
    Add: () => `${show(left)} + ${show(right)}`,
    Open: () => `do ${show(body)}`,
    Paren: () => `(${show(inner)})`,
    Num: () => n,
  })[kind]();

test("narrow adds wrappers by context, also deep in a subtree that has only moved", () => {
  const old = sums.put(add(num(1), { kind: "Open", body: num(2) }));
  expect(show(old)).toBe("1 + do 2");
  expect(show(sums.put(add(sums.get(old), num(3)), old))).toBe("1 + (do 2) + 3");
});

test("under narrow, needed wrappers go with their node and needless ones stay", () => {
  const old = add({ kind: "Paren", inner: num(1) }, { kind: "Paren", inner: add(num(2), num(3)) });
  expect(show(sums.put(add(num(4), num(5)), old))).toBe("(4) + 5");
});

test("a guard binds put and not get", () => {
  expect(sums.get(num(-1))).toEqual(num(-1));
  expect(() => sums.put(num(-1))).toThrow("the source cannot hold the value of 'n'");
});
