import { expect, it } from "vitest";
import { withOutput } from "./output.test-support.js";

const { output, propagateConstants } = await withOutput(() => import("./constant-propagation.js"));

it("replaces the uses of N, and leaves the layout and the variable that is assigned", () => {
  expect(output).toBe(`let
  var N := 8  /* the side of the board */
  var placed := 0
  type intArray = array of int
  var row := intArray [ 8 ] of 0
  var diagonal := intArray [8+8-1] of 0
in
  while placed < 8 do placed := placed + 1
end`);
});

it("follows copies, and respects a parameter that hides a constant", () => {
  expect(propagateConstants("let var a := 1 var b := a function f(a: int): int = a + b in f(a) end")).toBe(
    "let var a := 1 var b := 1 function f(a: int): int = a + 1 in f(1) end",
  );
});
