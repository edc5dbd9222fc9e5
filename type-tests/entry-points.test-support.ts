import { readdirSync, readFileSync } from "node:fs";

const subpaths = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports);
const folders = readdirSync("lib");

/** Each entry point's name, with the module that it leads to, less `dist/` and the extension. */
export const entryPoints = new Map([
  ["attrigram", "lib/index"],
  ...subpaths
    .map((subpath) => subpath.slice("./".length))
    .filter((name) => folders.includes(name))
    .map((name) => [`attrigram/${name}`, `lib/${name}/index`]),
  ...readdirSync("grammars").map((name) => [`attrigram/grammars/${name}`, `grammars/${name}/index`]),
]);
