/**
 * Runs each `*.bench.ts` in a process of its own, compiled by `tsc` as the package is.
 * `npm run bench -- repmin lens` runs just those.
 */
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const suffix = ".bench.ts";
const known: string[] = readdirSync("bench")
  .filter((file) => file.endsWith(suffix))
  .map((file) => file.slice(0, -suffix.length));
const chosen: string[] = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown: string[] = chosen.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark named ${unknown.join(", ")}. There are: ${known.join(", ")}.`);
  process.exit(2);
}

function node(...args: string[]): void {
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

// A copy of the package, in which "attrigram" resolves to the compiled files.
mkdirSync(".cache", { recursive: true });
const copy: string = mkdtempSync(join(".cache", "bench-"));
try {
  copyFileSync("package.json", join(copy, "package.json"));
  const emit = ["--noEmit", "false", "--noCheck", "--declaration", "--outDir", join(copy, "dist")];
  node("node_modules/typescript-7/bin/tsc", "-p", "tsconfig.json", ...emit);
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
  for (const name of chosen) node("--expose-gc", join(copy, "dist", "bench", `${name}.bench.js`));
} finally {
  rmSync(copy, { recursive: true });
}
