/** Checks Tiger files: `tsx examples/tiger.ts [--printi] FILE...`. The option adds `printi(i: int)` to the library. */
import { check, type Library } from "attrigram/grammars/tiger";
import { readSource } from "attrigram/node";

const args: string[] = process.argv.slice(2);
const files: string[] = args.filter((arg) => arg !== "--printi");
const library: Library = args.includes("--printi") ? { printi: { params: ["int"] } } : {};

/** What is wrong with a file, a line for each fault. */
function faultsOf(file: string): string[] {
  try {
    return check(readSource(file), { library }).map(
      ({ kind, message, line, column }) => `${file}:${line}:${column}: ${kind} error: ${message}`,
    );
  } catch (error) {
    return [error instanceof Error ? error.message : String(error)];
  }
}

if (files.length === 0) {
  console.error("usage: tsx examples/tiger.ts [--printi] FILE...");
  process.exitCode = 2;
}
for (const file of files) {
  const faults = faultsOf(file);
  if (faults.length === 0) console.log(`${file}: no errors`);
  else {
    console.error(faults.join("\n"));
    process.exitCode = 1;
  }
}
