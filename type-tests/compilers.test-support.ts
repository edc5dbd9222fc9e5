import { spawnSync } from "node:child_process";

/** The supported compilers, by their folders in node_modules. */
export const compilers = [
  ["5.9", "typescript-5"],
  ["6", "typescript"],
  ["7", "typescript-7"],
];

/** Runs one of them, and returns what it printed. */
export function tsc(compiler, ...args) {
  const command = [`node_modules/${compiler}/bin/tsc`, "--pretty", "false", ...args];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0 && stdout === "") throw new Error(`tsc failed: ${stderr}`);
  return stdout;
}
