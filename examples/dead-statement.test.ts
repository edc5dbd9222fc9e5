import { expect, it } from "vitest";
import { withOutput } from "./output.test-support.js";

const { output, removeDeadStatements } = await withOutput(() => import("./dead-statement.js"));

it("removes k := 2 with its comment, and keeps the next statement's", () => {
  expect(output).toBe(`let
  var k := 0
  var x := 0
  function inc(by: int) = x := x + by
in (
  inc(x);      /* doubles x */
  k := x + 5;
  if k then print("k")
) end`);
});

it("unwraps a sequence that is left with one item", () => {
  expect(removeDeadStatements("let var k := 0 in while k do (k := 1; k := 2) end")).toMatch(/do \(?k := 2\)? end$/);
});

it.each([
  "let var k := 0 in k := 1; k := k + 1 end",
  "let var k := 0 in k := 1; exit(k); k := 2 end",
  "let var k := 0 in k := 1; if 0 then k := 2; k end",
  "let var k := 0 in k := ord(getchar()); k := 2 end",
  "let var k := 0 function f() = exit(k) in k := 1; f(); k := 2 end",
  "let var k := 0 in while 1 do (k := 1; break; k := 2); k end",
])("leaves %s as it is", (text) => {
  expect(removeDeadStatements(text)).toBe(text);
});
