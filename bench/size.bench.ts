/** What each entry point adds to a browser bundle: all its exports and dependencies, minified by esbuild and gzipped. */
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { heading, row } from "./measure.js";

const resolveDir: string = fileURLToPath(new URL(".", import.meta.url));

function kilobytes(contents: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    tsconfigRaw: {},
  });
  return `${(gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length / 1000).toFixed(1)} kB`;
}

heading("Size, minified and gzipped");
row("attrigram: grammar, syn and inh", kilobytes('export { grammar, syn, inh } from "attrigram";'));
row("attrigram: every export", kilobytes('export * from "attrigram";'));
for (const entry of ["names", "lens", "text", "schedule", "inspect"]) {
  row(`attrigram and attrigram/${entry}`, kilobytes(`export * from "attrigram"; export * from "attrigram/${entry}";`));
}
