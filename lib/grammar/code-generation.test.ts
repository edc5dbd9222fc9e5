import { expect, it } from "vitest";
import { canGenerateCode } from "./code-generation.js";

it("knows whether Node allows it, so that each run of the core's tests covers the mode that it claims to", ({
  task,
}) => {
  expect(canGenerateCode()).toBe(task.file.projectName !== "without code generation");
});
