import { grammar } from "attrigram";
import { expect, test } from "vitest";
import { modelOf } from "../grammar/tree-grammar.js";
import { engine } from "./engine.js";
import { Variable } from "./rules/variables.js";

test("a guard binds put and not get", () => {
  const model = modelOf(grammar({ E: { Num: { n: "number" } } }, { start: "E" }));
  const pattern = { kind: "Num", n: new Variable("n", (value) => (value < 0 ? `${value} is negative` : undefined)) };
  const rules = [{ name: "num", from: pattern, to: pattern }];
  const naturals = engine({ name: "naturals", source: model, view: model, rules }).between(model.start, model.start);
  expect(naturals.get({ kind: "Num", n: -1 })).toEqual({ kind: "Num", n: -1 });
  expect(naturals.put({ kind: "Num", n: 1 })).toEqual({ kind: "Num", n: 1 });
  expect(() => naturals.put({ kind: "Num", n: -1 })).toThrow("rule 'num': -1 is negative");
});
