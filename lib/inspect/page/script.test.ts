import { buildSync } from "esbuild";
import { expect, it } from "vitest";

it("the page's script is what its source compiles to", async () => {
  const entryPoints = ["lib/inspect/page/script/main.ts"];
  const [{ text }] = buildSync({ entryPoints, bundle: true, minify: true, target: "es2023", write: false }).outputFiles;
  expect(text).not.toMatch(/<\/script|<!--/i);
  const notice = "/** Do not edit: `npx vitest run lib/inspect/page/script -u` compiles this from `script/`. */";
  const file = `${notice}\nexport const script: string = ${JSON.stringify(text)};\n`;
  await expect(file).toMatchFileSnapshot("script.generated.ts");
});
