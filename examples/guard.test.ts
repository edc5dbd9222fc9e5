import * as tiger from "attrigram/grammars/tiger";
import { expect, it } from "vitest";
import { withOutput } from "./output.test-support.js";

const { output, parse, print } = await withOutput(() => import("./guard.js"));

const text = "guard choice = 1 -> 4\n      choice = 2 -> 8\n      choice = 3 -> 16 end";

it("checks a guard with Tiger's checker, and keeps the layout of the cases that a step leaves", () => {
  expect(output).toBe(`line 5: argument 1 of 'print': expected string, found int
let var choice := 2 in
  guard
    choice = 2 -> print("eight")  /* the usual one */
    choice = 3 -> print(16)
  end
end`);
});

it("reads a guard as nested conditionals, and prints it back exactly", () => {
  expect(parse(text)).toEqual(tiger.parse("if choice = 1 then 4 else if choice = 2 then 8 else if choice = 3 then 16"));
  expect(print(parse(text), text)).toBe(text);
});

it("prints a tree that no guard can express in a way that still reads back", () => {
  const tree = parse(text);
  const stepped = { ...tree, body: { ...tree.body, test: { kind: "Int", value: 0 } } };
  expect(parse(print(stepped, text))).toEqual(stepped);
});

it("leaves Tiger itself without the keyword", () => {
  expect(tiger.parse("guard").body).toEqual({ kind: "Variable", name: "guard" });
});
