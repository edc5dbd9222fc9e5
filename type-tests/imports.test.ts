/** Imports point one way. Those of types count too. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

/** The folders of `lib`. Each may import only those before it, and the files beside them join the first five. */
const layers = [
  "grammar",
  "attributes",
  "evaluator",
  "components",
  "types",
  ".",
  "names",
  "lens",
  "text",
  "live",
  "schedule",
  "inspect",
  "testing",
  "project",
  "server",
  "node",
];

const sources = ["lib", "grammars", "examples", "bench"].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.test|\.test-support)\.ts$/.test(name))
    .map((name) => posix.join(folder, name.replaceAll("\\", "/"))),
);

const specifiersIn = (file) =>
  Array.from(
    readFileSync(file, "utf8").matchAll(
      /^(?:import|export)\b[^;"]*\bfrom "([^"]+)"|^import "([^"]+)"|\bimport\("([^"]+)"\)/gm,
    ),
    (found) => found[1] ?? found[2] ?? found[3],
  );

function targetOf(file, specifier) {
  if (specifier.startsWith(".")) return posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");
  const [name, ...rest] = specifier.split("/");
  return name === "attrigram" ? posix.join(rest[0] === "grammars" ? "" : "lib", ...rest, "index.ts") : undefined;
}

const imports = sources
  .flatMap((from) => specifiersIn(from).map((specifier) => ({ from, specifier, to: targetOf(from, specifier) })))
  .filter(({ to }) => sources.includes(to));
const listed = (some) => some.map(({ from, to }) => `${from} -> ${to}`);
const inLib = (file) => file.startsWith("lib/");
const layerOf = (file) => (inLib(file) ? layers.indexOf(posix.dirname(file).split("/")[1] ?? ".") : layers.length);

/** One circle for each import that closes one, in a depth-first search. */
function circlesIn(edges) {
  const finished = new Set();
  function search(path) {
    const file = path.at(-1);
    if (path.indexOf(file) < path.length - 1) return [path.slice(path.indexOf(file)).join(" -> ")];
    if (finished.has(file)) return [];
    const found = edges.filter(({ from }) => from === file).flatMap(({ to }) => search([...path, to]));
    finished.add(file);
    return found;
  }
  return edges.flatMap(({ from }) => search([from]));
}

it("every folder of lib is a layer, whose imports point up the list", () => {
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(listed(imports.filter(({ from, to }) => layerOf(to) > layerOf(from)))).toEqual([]);
});

it("outside lib, imports use the public entry points", () => {
  const intoLib = imports.filter(({ from, to }) => !inLib(from) && inLib(to));
  expect(intoLib.length).toBeGreaterThan(0);
  expect(listed(intoLib.filter(({ specifier }) => specifier.startsWith(".")))).toEqual([]);
});

it("lib/names uses the public core alone, as a user's component would", () => {
  const outward = imports.filter(({ from, to }) => from.startsWith("lib/names/") && !to.startsWith("lib/names/"));
  expect([...new Set(outward.map(({ to }) => to))]).toEqual(["lib/index.ts"]);
});

it("no imports lead in a circle", () => {
  expect(circlesIn(imports)).toEqual([]);
  expect(circlesIn([...imports, { from: "lib/grammar/errors.ts", to: "lib/index.ts" }])).not.toEqual([]);
});

it("only lib/node imports Node's modules, and the rest is built without Node's types", () => {
  const published = sources.filter((file) => /^(lib|grammars)\//.test(file));
  const usesNode = (file) => specifiersIn(file).some((specifier) => /^node:|\/node(\.js)?$/.test(specifier));
  expect(new Set(published.filter(usesNode).map(posix.dirname))).toEqual(new Set(["lib/node"]));
  expect(readFileSync("tsconfig.build.json", "utf8")).toContain('"types": []');
});
