/** Reports unused, undefined and shadowed names: `tsx examples/lint.ts FILE...`. A `_name` may go unused. */
import type { Identifier } from "acorn";
import { type CursorOf, collection, inh, syn } from "attrigram";
import { type Binding, JavaScript, nameAspects, names } from "attrigram/grammars/javascript";
import { readJavaScript } from "./read-javascript.js";

const rules = names.attributes({
  /** The variables that some use refers to. */
  used: syn<ReadonlySet<Binding | undefined>>().on("Program"),
  /** Whether the node stands in an `export`. */
  inExport: inh<boolean>({ arity: 0 }).on("Identifier"),
  /** Each as `line:column: message`, in source order. */
  problems: collection<string>().on("Program"),
});
type Name = CursorOf<typeof rules, "Identifier">;

const commonJs = ["require", "module", "exports", "__filename", "__dirname"];
const place = ({ loc }: Identifier): string => `${loc?.start.line}:${(loc?.start.column ?? 0) + 1}`;

function checkUse(n: Name): string[] {
  const known = n.name in globalThis || (n.$root.sourceType !== "module" && commonJs.includes(n.name));
  const probed = n.$parent.type === "UnaryExpression" && n.$parent.operator === "typeof";
  return n.binding || known || probed ? [] : ["is not defined"];
}

function checkDeclaration(n: Name): string[] {
  const { declaredIn: scope, binding } = n;
  if (!scope || binding?.declarations[0] !== n.$node) return [];
  const ownName = n.$field === "id" && scope === n.$parent && scope.type !== "FunctionDeclaration";
  const used = [binding, n.copiedTo].some((variable) => variable && n.$root.used.has(variable));
  const needed = used || (n.inExport && scope === n.$root) || ownName || n.name.startsWith("_");
  const around = scope.type === "Program" ? undefined : scope.scope.lookup(n.name);
  const outer = around === n.copiedTo ? undefined : around?.declarations[0];
  return [...(needed ? [] : ["is never used"]), ...(outer ? [`shadows the declaration at ${place(outer)}`] : [])];
}

const linter = JavaScript.weave(
  "lint",
  [
    nameAspects,
    rules.define("used", { Program: (n) => new Set(n.references.map((use) => use.binding)) }),
    rules.define("inExport", { "Program.body": (_program, item) => item.type.startsWith("Export") }),
    rules.contribute("problems", {
      Identifier: (n) =>
        (n.role === "use" ? checkUse : checkDeclaration)(n).map((what) => `${place(n.$node)}: '${n.name}' ${what}`),
    }),
  ],
  { strict: true },
);

if (process.argv.length < 3) console.error("usage: tsx examples/lint.ts FILE...");
process.exitCode = process.argv.length < 3 ? 2 : 0;
for (const file of process.argv.slice(2)) {
  try {
    const { problems } = linter.decorate(readJavaScript(file));
    for (const problem of problems) console.log(`${file}:${problem}`);
    if (problems.length > 0) process.exitCode ||= 1;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  }
}
