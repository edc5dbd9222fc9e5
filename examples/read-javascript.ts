/** Reads a JavaScript file into acorn's tree, for the linter. */
import { type Position, type Program, parse } from "acorn";
import { readSource } from "attrigram/node";

type Fault = SyntaxError & { readonly pos: number; readonly loc: Position };

const isFault = (error: unknown): error is Fault => error instanceof SyntaxError && "loc" in error;

/**
 * The tree of a file, with lines and columns. Unless its name ends in `.mjs` or `.cjs`, it is CommonJS if it can be,
 * and otherwise a module. Throws an error that names the file, the place and the cause.
 */
export function readJavaScript(file: string): Program {
  // Editors do not count a byte-order mark as a column.
  const text = readSource(file).replace(/^\uFEFF/, "");
  let furthest: Fault | undefined;
  for (const [sourceType, never] of [
    ["commonjs", ".mjs"],
    ["module", ".cjs"],
  ] as const) {
    try {
      if (!file.endsWith(never)) return parse(text, { ecmaVersion: "latest", locations: true, sourceType });
    } catch (error) {
      if (!isFault(error)) throw error;
      if (!furthest || error.pos > furthest.pos) furthest = error;
    }
  }
  const place = furthest && `${furthest.loc.line}:${furthest.loc.column + 1}`;
  throw new Error(`${file}:${place}: syntax error: ${furthest?.message.replace(/ \(\d+:\d+\)$/, "")}`);
}
