/**
 * Generated attribute grammars for measuring the compiler. Each has sorts of ten productions, eight synthesized
 * attributes with an equation for every production, and four inherited ones with an equation for every fourth.
 */

const range = (count: number): number[] => [...Array(count).keys()];
const synthesized: string[] = range(8).map((at) => `s${at}`);
const inherited: string[] = range(4).map((at) => `i${at}`);

interface Shape {
  readonly name: string;
  readonly left: string;
  readonly right: string;
  readonly items: string;
}

function sortsOf(productions: number): { readonly name: string; readonly shapes: readonly Shape[] }[] {
  const count = productions / 10;
  return range(count).map((sort) => ({
    name: `S${sort}`,
    shapes: range(10).map((own) => {
      const at = sort * 10 + own;
      return {
        name: `P${at}`,
        left: `S${(sort + 1) % count}`,
        right: `S${(at * 7) % count}`,
        items: `S${(at * 3) % count}`,
      };
    }),
  }));
}

/** One attribute's equations: each key, the production that it is given, and the function. */
function equationsOf(attribute: string, shapes: readonly Shape[]): { key: string; owner: string; code: string }[] {
  const at = Number(attribute.slice(1));
  if (synthesized.includes(attribute)) {
    const list = at % 2 === 0 ? `n.items.reduce((sum, item) => sum + item.${attribute}, 0)` : "n.name.length";
    const code = `(n) => n.left.${attribute} + n.right.s${(at + 1) % 8} + n.i${at % 4} + ${list}`;
    return shapes.map(({ name }) => ({ key: name, owner: name, code }));
  }
  const code = `(n) => n.${attribute} + n.left.s${at}`;
  const own = shapes
    .filter((_, index) => index % 4 === at)
    .map(({ name }) => ({ key: `"${name}.right"`, owner: name, code }));
  return [{ key: '"Root.top"', owner: "Root", code: "(n) => n.top.name.length" }, ...own];
}

const body = (attribute: string, shapes: readonly Shape[]): string =>
  `{\n${equationsOf(attribute, shapes)
    .map(({ key, code }) => `  ${key}: ${code},\n`)
    .join("")}}`;

/** The grammar, declared, defined and woven strictly with attrigram. */
export function withAttrigram(productions: number): string {
  const sorts = sortsOf(productions);
  const shapes = sorts.flatMap((sort) => sort.shapes);
  const fields = ({ name, left, right, items }: Shape): string =>
    `${name}: { left: "${left}", right: "${right}", items: "${items}[]", name: "string" }`;
  const on = sorts.map(({ name }) => `"${name}"`).join(", ");
  return [
    'import { grammar, inh, syn } from "attrigram";',
    'const G = grammar({ Start: { Root: { top: "S0" } },',
    ...sorts.map((sort) => `${sort.name}: { ${sort.shapes.map(fields).join(",\n")} },`),
    '}, { start: "Start" });',
    "const signature = G.attributes({",
    ...synthesized.map((name) => `${name}: syn<number>().on(${on}),`),
    ...inherited.map((name) => `${name}: inh<number>().on(${on}),`),
    "});",
    ...[...synthesized, ...inherited].map(
      (name) => `const ${name} = signature.define("${name}", ${body(name, shapes)});`,
    ),
    `export const ag = G.weave("generated", [${[...synthesized, ...inherited].join(", ")}], { strict: true });`,
  ].join("\n");
}

/** The same, and then extended by a production and a field, and woven strictly again. */
export const withExtension = (productions: number): string =>
  [
    withAttrigram(productions),
    'const More = G.extend({ S0: { Extra: { left: "S1", right: "S0", items: "S0[]", name: "string" }, P1: { spare: "S1?" } } });',
    "const more = More.include(signature);",
    `export const extended = More.weave("extended", [${[...synthesized, ...inherited].join(", ")},`,
    ...synthesized.map((name) => `more.define("${name}", { Extra: (n) => n.left.${name} }),`),
    'more.trust("Extra", "P1")], { strict: true });',
  ].join("\n");

/** The same equations, checked against interfaces that are written out. */
export function withInterfaces(productions: number): string {
  const sorts = sortsOf(productions);
  const shapes = sorts.flatMap((sort) => sort.shapes);
  const all = [...synthesized, ...inherited];
  const typeOf = (attribute: string): string =>
    `{ ${equationsOf(attribute, shapes)
      .map(({ key, owner }) => `${key}: (n: ${owner}) => number;`)
      .join("\n")} }`;
  return [
    `interface Attributes { ${all.map((name) => `readonly ${name}: number;`).join(" ")} }`,
    'interface Root { kind: "Root"; top: S0 }',
    ...sorts.map((sort) => `type ${sort.name} = ${sort.shapes.map(({ name }) => name).join(" | ")};`),
    ...shapes.map(
      ({ name, left, right, items }) =>
        `interface ${name} extends Attributes { kind: "${name}"; left: ${left}; right: ${right}; items: readonly ${items}[]; name: string }`,
    ),
    ...all.map((name) => `export const ${name}: ${typeOf(name)} = ${body(name, shapes)};`),
  ].join("\n");
}

/** A lint rule's worth of attributes on TSESTree, whose 170 productions come from the parser's own types. */
export const withTSESTree: string = `
import { parse, type TSESTree } from "@typescript-eslint/typescript-estree";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import { collection, grammarOf, inh, isA, type Ref, syn } from "attrigram";

const TS = grammarOf<TSESTree.Node>()({
  tag: "type",
  start: "Program",
  keys: visitorKeys,
  sorts: { Function: ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"] },
});
const s = TS.attributes({
  size: syn<number>().on("Node"),
  owner: inh<Ref<"Function"> | undefined>().on("Node"),
  depth: inh<number>().on("Identifier"),
  found: collection<TSESTree.Node>().on("Program"),
});
export const root = TS.weave("rule", [
  s.define("size", {
    $default: (n) => n.$children.length + 1,
    CallExpression: (n) => n.arguments.reduce((sum, one) => sum + one.size, n.callee.size),
  }),
  s.define("owner", { $root: () => undefined, "FunctionDeclaration.body": (n) => n, "ArrowFunctionExpression.*": (n) => n }),
  s.define("depth", { "Program.body": () => 0 }),
  s.contribute("found", {
    AwaitExpression: (n) => (n.owner?.async || isA(n.$parent, "Function") ? [] : [n.$node]),
    Identifier: (n) => (n.$parent.type === "MemberExpression" ? [n.$parent.$node] : []),
  }),
]).decorate(parse(""));
export const sizeOf = (node: TSESTree.Node) => root.$find(node)?.size;
`;
