import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export interface Compilation {
  /** The whole run of `tsc`, in milliseconds. */
  readonly total: number;
  /** The part that `tsc` reports as its check time. */
  readonly check: number;
  readonly instantiations: number;
}

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: "nodenext",
  lib: ["es2023"],
  types: [],
};

/** Type-checks a program inside the built package at `home`, and throws if it has an error. */
export function compile(compiler: string, program: string, home: string): Compilation {
  const folder = mkdtempSync(join(home, "program-"));
  try {
    writeFileSync(join(folder, "program.ts"), program);
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const start = performance.now();
    const args = [`node_modules/${compiler}/bin/tsc`, "-p", folder, "--extendedDiagnostics"];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
    const total = performance.now() - start;
    if (status !== 0) throw new Error(`the program does not compile:\n${stdout.slice(0, 2000)}`);
    const figure = (label: string): number => Number(new RegExp(`${label}:\\s+([\\d.]+)`).exec(stdout)?.[1]);
    return { total, check: figure("Check time") * 1000, instantiations: figure("Instantiations") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
