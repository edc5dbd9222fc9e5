/**
 * The same attributes on the same typescript-estree tree, through `grammarOf` and through a declared grammar. The
 * declared one has the productions of the file, each with the child fields of its visitor keys. Parsing is excluded and
 * decoration included. Both results are checked against a plain traversal.
 */
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { parse, simpleTraverse, type TSESTree } from "@typescript-eslint/typescript-estree";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import { collection, grammar, grammarOf, inh, syn } from "attrigram";
import { compare, heading, ms, row, target } from "./measure.js";

const TS = grammarOf<TSESTree.Node>()({ tag: "type", start: "Program", keys: visitorKeys });

interface Result {
  readonly size: number;
  /** For each identifier, the length of its name and the number of nodes above it. */
  readonly names: readonly number[];
}

function analysisIn(G: typeof TS): (program: TSESTree.Program) => Result {
  const signature = G.attributes({
    depth: inh<number>({ arity: 0 }).on("Node"),
    size: syn<number>().on("Node"),
    names: collection<number>().on("Program"),
  });
  const ag = G.weave("names", [
    signature.define("depth", { $root: () => 0, $default: (n) => n.depth + 1 }),
    signature.define("size", { $default: (n) => n.$children.reduce((sum, child) => sum + child.size, 1) }),
    signature.contribute("names", { Identifier: (n) => [n.name.length + n.depth] }),
  ]);
  return (program) => {
    const { size, names } = ag.decorate(program);
    return { size, names };
  };
}

/** What a user would have typed out. It is put together at run time, so it borrows the types of `TS`. */
function declaredFor(nodes: readonly TSESTree.Node[]): typeof TS {
  const productions: Record<string, Record<string, string>> = {};
  for (const node of nodes) {
    const fields = (visitorKeys[node.type] ?? []).map((key) => {
      const isList = Array.isArray(Reflect.get(node, key)) || productions[node.type]?.[key]?.includes("[]");
      return [key, isList ? "Node?[]?" : "Node?"];
    });
    productions[node.type] = { ...Object.fromEntries(fields), ...(node.type === "Identifier" && { name: "string" }) };
  }
  return Reflect.apply(grammar, undefined, [{ Node: productions }, { start: "Program", tag: "type" }]);
}

function traverse(program: TSESTree.Program): { nodes: TSESTree.Node[]; expected: Result } {
  const [nodes, names]: [TSESTree.Node[], number[]] = [[], []];
  const depths = new Map<TSESTree.Node | undefined, number>();
  simpleTraverse(program, {
    enter(node, parent) {
      const depth = (depths.get(parent) ?? -1) + 1;
      depths.set(node, depth);
      nodes.push(node);
      if (node.type === "Identifier") names.push(node.name.length + depth);
    },
  });
  return { nodes, expected: { size: nodes.length, names } };
}

for (const file of ["chevrotain/lib/chevrotain.mjs", "typescript-5/lib/typescript.d.ts"]) {
  const program = parse(readFileSync(`node_modules/${file}`, "utf8"), { filePath: file });
  const { nodes, expected } = traverse(program);
  const [declared, derived] = [analysisIn(declaredFor(nodes)), analysisIn(TS)];
  heading(`attributes on the TSESTree of ${file}, ${nodes.length} nodes`);
  const time = compare(
    { declared: () => declared(program), derived: () => derived(program) },
    { check: (result) => deepStrictEqual(result, expected), rounds: 11 },
  );
  row("a declared grammar", ms(time.declared));
  row("grammarOf", ms(time.derived));
  target("grammarOf / declared", time.derived / time.declared, { atMost: 1.3 });
}
