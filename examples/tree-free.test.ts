import { expect, it } from "vitest";
import { withOutput } from "./output.test-support.js";

const { output, run } = await withOutput(() => import("./tree-free.js"));

it("mirrors a tree and replaces its leaves by the least, straight from the text", () => {
  expect(output).toBe("(((1 1) 1) 1)");
  expect(run("((9 7) 8)")).toBe("(7 (7 7))");
});

it("refuses text that is no tree", () => {
  expect(() => run("(1 2")).toThrow("expected ')'");
  expect(() => run("1 2")).toThrow("expected the end, found 2");
});
