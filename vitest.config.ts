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
  test: { testTimeout: 300_000, hookTimeout: 300_000 },
});
