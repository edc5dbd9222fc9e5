import { expect, it } from "vitest";
import { withOutput } from "./output.test-support.js";

const { output, evaluation } = await withOutput(() => import("./resugaring.js"));

it("prints each step of ~1 | ~0 with its sugar", () => {
  expect(output.split("\n")).toEqual(["~1 | ~0", "0 | ~0", "~0", "1"]);
});

it("keeps an 'if' that was written as one, and drops parentheses with the node that needed them", () => {
  expect([...evaluation("if ~0 then 1 else 2")]).toEqual(["if ~0 then 1 else 2", "if 1 then 1 else 2", "1"]);
  expect([...evaluation("~(1 & 0)")]).toEqual(["~(1 & 0)", "~0", "1"]);
});
