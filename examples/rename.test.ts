import { expect, it } from "vitest";
import { withOutput } from "./output.test-support.js";

const { output, rename } = await withOutput(() => import("./rename.js"));

it("renames a variable but not the parameter that hides it, and refuses the name of the loop variable", () => {
  expect(output).toBe(`let
  var count := 10  /* how many */
  function twice(n: int): int = n+n
in
  for i := 1 to count do print(chr(twice( count ) + i))
end

Error: the name 'i' would change what 'n' at 5:39 means`);
});

it("renames from a use, and allows a name whose other declaration is never in the way", () => {
  expect(rename("for i := 1 to 2 do exit(i)", "1:25", "size")).toBe("for size := 1 to 2 do exit(size)");
  expect(rename("let var a := 1 var b := a in b end", "1:16", "a")).toBe("let var a := 1 var a := a in a end");
});

it.each([
  ["let var a := 1 var b := 2 in a end", "1:16", "a", "what 'a' at 1:30 means"],
  ['let var a := 1 in print("") end', "1:5", "print", "what 'print' at 1:19 means"],
  ["let function f(a: int, b: int) = () in end", "1:16", "b", "what 'b' at 1:24 means"],
  ["let var a := 1 in a end", "1:1", "b", "no declared variable starts at 1:1"],
  ["let var a := 1 in a end", "1:5", "while", "cannot put VarDecl back"],
])("in %s, refuses to call the variable at %s '%s'", (text, place, name, message) => {
  expect(() => rename(text, place, name)).toThrow(message);
});
