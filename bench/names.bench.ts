/**
 * Name resolution in Tiger.
 *
 * - `check` takes a text of 30,000 lines to its errors, and "decorate" a parsed tree. Beside each stands the same of the
 *   last release that resolved names by hand. Both are bundled from their sources in one way.
 * - Each shape is evaluated at two sizes, the second eight times the first; and under `live` gets a new first declaration.
 */
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as current from "attrigram/grammars/tiger";
import { profile } from "attrigram/inspect";
import { live } from "attrigram/live";
import { buildSync } from "esbuild";
import { compare, heading, ms, row, target } from "./measure.js";
import { tigerProgram } from "./text/programs.js";

const BY_HAND = "1ee8432";

/** Tiger, from the sources in a folder. Its tsconfig.json says where "attrigram" is. */
async function bundled(root: string, outfile: string): Promise<typeof current> {
  buildSync({ entryPoints: [join(root, "grammars/tiger/index.ts")], bundle: true, format: "esm", outfile });
  return import(pathToFileURL(resolve(outfile)).href);
}

async function benchCheck(): Promise<void> {
  heading(`Tiger, 30,000 lines, beside ${BY_HAND}`);
  mkdirSync(".cache", { recursive: true });
  const folder = mkdtempSync(join(".cache", "release-"));
  try {
    const archive = execFileSync("git", ["archive", BY_HAND, "lib", "grammars", "tsconfig.json"], {
      maxBuffer: 2 ** 28,
    });
    execFileSync("tar", ["-x", "-C", folder], { input: archive });
    const [before, now] = [
      await bundled(folder, join(folder, "before.mjs")),
      await bundled(".", join(folder, "now.mjs")),
    ];
    const text = tigerProgram(1_000_000).text.replace("fill0(1)", "fill0(missing)");
    const tree = now.parse(text);
    const ways = {
      check: (tiger: typeof current) => () => tiger.check(text),
      decorate: (tiger: typeof current) => () => tiger.tigerSemantics.decorate(tree).errors,
    };
    for (const [name, way] of Object.entries(ways)) {
      const times = compare<"before" | "now", readonly { readonly message: string }[]>(
        { before: way(before), now: way(now) },
        {
          // One run is too short to pay for its own garbage.
          batchMs: 1500,
          rounds: 5,
          check: (errors) =>
            deepStrictEqual(
              errors.map(({ message }) => message),
              ["variable 'missing' is not declared"],
            ),
        },
      );
      row(`${name}: before, and now`, ms(times.before), ms(times.now));
      if (name === "check") target("now / before", times.now / times.before, { atMost: 1.1 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const repeated = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");

/** Each has a size, and a program of any size whose first declaration is `a`. */
const shapes: Record<string, readonly [size: number, program: (size: number) => string]> = {
  "5,000 declarations": [5000, (size) => `let var a := 0 ${repeated(size, (at) => `var v${at} := a`)} in end`],
  "500 nested scopes": [
    500,
    (size) =>
      `let var a := 0 in ${repeated(size, (at) => `let var v${at}: int := a in`)} ${repeated(size, (at) => `v${at} +`)} a ${"end ".repeat(size)} end`,
  ],
  "500 of one name": [500, (size) => `let var a := 0 ${repeated(size, () => "var a := a")} in a end`],
};

/** The equations from the insertion of a first declaration to all the errors. */
function equationsFor(text: string, name: string): number {
  const document = current.tigerLanguage.open(text);
  const model = live(current.tigerSemantics, document.tree);
  deepStrictEqual(model.root.errors, []);
  document.edit("let".length, "let".length, ` var ${name} := 1`);
  const { attributes } = profile(model, () => {
    model.update(document.tree);
    deepStrictEqual(model.root.errors, []);
  });
  return attributes.reduce((sum, { runs }) => sum + runs, 0);
}

function benchShapes(): void {
  heading(
    "A new declaration above: equations for a new name, and for one in use; a first evaluation's growth for each node",
  );
  for (const [label, [size, program]] of Object.entries(shapes)) {
    const counts = ["first", "a"].map((name) => equationsFor(program(size), name));
    row(label, ...counts.map(String), `at most 50: ${Math.max(...counts) <= 50 ? "holds" : "MISSED"}`);
    const evaluation = (tree: current.Program) => () => current.tigerSemantics.decorate(tree).errors;
    const times = compare(
      { small: evaluation(current.parse(program(size))), large: evaluation(current.parse(program(8 * size))) },
      { check: (errors) => deepStrictEqual(errors, []), rounds: 5 },
    );
    target(`  ${ms(times.small)}; at 8x the size, for each node`, times.large / times.small / 8, { atMost: 3 });
  }
}

await benchCheck();
benchShapes();
