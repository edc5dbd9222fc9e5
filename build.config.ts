/**
 * Builds `dist`. The compiler writes the ES modules and their declarations. Beside each goes its CommonJS twin, `.cjs`
 * and `.d.cts`, which is made from it by a change of syntax alone.
 */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

/** Points the relative imports of a file at the twins. */
const toTwins = (code: string): string =>
  code.replace(/\b((?:from |import |require\(|import\()"\.\.?\/[^"]*)\.js"/g, '$1.cjs"');

/** type-fest is an ES module, so CommonJS declarations must say that they want its types as one. */
const withTypeFest = (code: string): string =>
  code
    .replaceAll('from "type-fest"', '$& with { "resolution-mode": "import" }')
    .replaceAll('import("type-fest"', '$&, { with: { "resolution-mode": "import" } }');

rmSync("dist", { recursive: true, force: true });
const compiler = "node_modules/typescript-7/bin/tsc";
for (const config of ["tsconfig.build.json", "lib/node"]) {
  if (spawnSync(process.execPath, [compiler, "-p", config], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

const built: string[] = readdirSync("dist", { recursive: true, encoding: "utf8" }).map((name) => join("dist", name));
const { outputFiles } = buildSync({
  entryPoints: built.filter((file) => file.endsWith(".js")),
  outdir: "dist",
  outbase: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  platform: "node",
  tsconfigRaw: {},
  write: false,
});
for (const { path, text } of outputFiles) writeFileSync(path, toTwins(text));
for (const file of built.filter((name) => name.endsWith(".d.ts"))) {
  writeFileSync(file.replace(/ts$/, "cts"), withTypeFest(toTwins(readFileSync(file, "utf8"))));
}
