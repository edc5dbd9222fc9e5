/**
 * Runs the type tests beside this file. They load the declarations of six parsers, which takes long.
 *
 * @module-tag slow
 */
import { createRequire } from "node:module";
import { expect, it } from "vitest";

const { default: tsd, formatter } = createRequire(import.meta.url)("tsd");

it("derives the types of grammars from other parsers' nodes", async () => {
  const testFiles = ["type-tests/parsers/parsers.test-d.ts"];
  const problems = await tsd({ cwd: process.cwd(), typingsFile: "dist/lib/index.d.ts", testFiles });
  expect(problems, formatter(problems)).toEqual([]);
});
