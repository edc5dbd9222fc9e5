import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root: string = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^attrigram$/, replacement: `${root}lib/index.ts` },
      { find: /^attrigram\/grammars\/(.*)$/, replacement: `${root}grammars/$1/index.ts` },
      { find: /^attrigram\/(.*)$/, replacement: `${root}lib/$1/index.ts` },
    ],
  },
  test: {
    exclude: ["node_modules", "dist", ".cache"],
    tags: [{ name: "slow", description: "Installs packages, drives other programs, or takes seconds" }],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: "all" } },
      {
        extends: true,
        test: {
          name: "without code generation",
          include: ["lib/{grammar,attributes,evaluator,live}/**/*.test.ts"],
          execArgv: ["--disallow-code-generation-from-strings"],
        },
      },
    ],
  },
});
