import { expect, it } from "vitest";
import { withOutput } from "./output.test-support.js";

const { output } = await withOutput(() => import("./keep-layout.js"));

it("folds 1 + 1 and keeps the comments, the sign and the needless parentheses", () => {
  expect(output).toBe(`// a is the side of a square
-a /* a is never zero */ * (2 + (a))

with no original: -a * (2 + a)`);
});
