import { compileFunction, runInNewContext } from "node:vm";
import { parse } from "acorn";
import { references, scopeAnalysis } from "attrigram/grammars/javascript";
import fc from "fast-check";
import { expect, it } from "vitest";

/**
 * The forms of programs in which every piece runs once. `U` is a probe of a name, `N` a name, and `V` a value that
 * tells the declaration before it. `F` is a function, which is called once a probe has shown it, and `T` tells its name.
 */
const forms = {
  N: ["a", "a", "b", "b", "c", "c", "arguments"],
  P: ["", "N", "N, N", "N = V", "N, _ = U", "_ = U, N", "[N] = [V]", "...N", "N, ...[{ [U]: _ }]", "_ = E"],
  E: [
    "U",
    "(function N(P) { B })(X)",
    "((P) => { B })(X)",
    "((P) => U)(X)",
    "(class N { static { S S } static x = U })",
  ],
  B: ["S S U;", "S S U;", "S S S U;", "'use strict'; S S U;"],
  F: ["function T N(P) { U; S }", "function T N() { U; }", "function T N() { U; }"],
  S: [
    ...["U;", "U;", "E;", "var N;", "let N = V;", "const N = V;", "F", "F", "{ S S U; }", "{ F U; }", "{ S F U; }"],
    ...["if (1) F", "if (0); else F", "l: F", "m: { S U; break m; }", "function* T N() {}", "async function T N() {}"],
    ...["switch (U) { default: S case 1: S U; }", "try { throw V } catch (N) { S S U; }", "with ({}) { S U; }"],
    ...["try { throw [V] } catch ([N, _ = U]) { S S U; }", "for (let N of [V]) { S U; }", "for (var N of []);"],
    ...["for (let N = V, _ = 1; _; _--) { S U; }", "class N { static { S U; } }"],
  ],
};

function programOf(pick) {
  const expand = (form, depth) =>
    form.replace(/[A-Z]/g, (sort) => {
      if (sort === "U") {
        const name = pick(forms.N);
        // Strict code cannot even spell an assignment to `arguments`.
        return `probe(#, () => ${name}, (v) => ${name === "arguments" ? "{ try { eval('arguments = v') } catch {} }" : `${name} = v`})`;
      }
      if (!forms[sort]) return { V: "'@#'", T: "/*@#*/", X: "undefined, ['']" }[sort];
      return expand(pick(depth > 3 && sort !== "N" ? forms[sort].slice(0, 1) : forms[sort]), depth + 1);
    });
  // Each `#` becomes its own offset, written at a fixed width.
  const text = `${expand("B", 0)} ${["a", "b", "c"].map((name) => `probe(#, () => ${name}, (v) => ${name} = v);`).join(" ")}`;
  return text.replaceAll("#", "#####").replace(/#####/g, (_, at) => String(at).padEnd(5));
}

const attempt = (run) => {
  try {
    return run();
  } catch (error) {
    return /is not defined/.test(error.message) ? "global" : "uninitialised";
  }
};

/** The probes that a run reaches, in the program and in each function that some probe can see. */
function run(text, sourceType) {
  const probes = new Map();
  const probe = (at, get, set) => void (probes.has(at) || probes.set(at, { at, get, set }));
  if (sourceType === "commonjs") compileFunction(text, ["probe"])(probe);
  else runInNewContext(text, { probe });
  const called = new Set();
  for (const { get } of probes.values()) {
    const value = attempt(get);
    if (typeof value !== "function" || called.has(String(value)) || !/^function /.test(value)) continue;
    called.add(String(value));
    value(undefined, [""]);
  }
  return [...probes.values()];
}

/** For the name of each function declaration, whether it stands in a block. */
function functionsIn(node, inBlock = false, isBody = true, found = new Map()) {
  if (node.type === "FunctionDeclaration") found.set(node.id, inBlock);
  const opensBody = "params" in node || node.type === "StaticBlock";
  const opensBlock = /^(If|Switch)Statement/.test(node.type) || (node.type === "BlockStatement" && !isBody);
  for (const part of Object.values(node).flat())
    if (part?.type) functionsIn(part, !opensBody && (inBlock || opensBlock), "params" in node, found);
  return found;
}

function check(text, sourceType, seen) {
  const program = { ...parse(text, { ecmaVersion: "latest", sourceType }), sourceType };
  const functions = functionsIn(program);
  const uses = references(program);
  expect(uses).toEqual(scopeAnalysis.decorate(program).references);
  const probes = run(text, sourceType).map((probe) => {
    const use = uses.find(({ identifier }) => identifier.start > probe.at);
    return { ...probe, name: use.identifier.name, binding: use.binding, value: attempt(probe.get) };
  });
  for (const { at, name, binding, value } of probes) {
    const where = `${name} at ${at} in the ${sourceType}\n${text}`;
    expect(binding === undefined, where).toBe(value === "global");
    // Functions in blocks are assigned as they are passed, after those at the top level.
    const declared = (binding?.declarations ?? []).filter((id) => functions.has(id));
    const last = declared.findLast((id) => functions.get(id)) ?? declared.at(-1);
    const told = /^(?:async )?function\*? \/\*@(\d+)/.exec(value)?.[1];
    expect(last?.start, where).toBe(told && Number(told) + "#####*/ ".length);
    if (last) seen.functions++;
    const mark = /^@(\d+)/.exec(value)?.[1];
    if (mark) {
      // The value lies next to its declaration, unless a `var` has taken it over from a parameter.
      const isNear = binding.declarations.some(({ start }) => Math.abs(start - mark) < 22);
      if (!isNear) expect(text.slice(0, binding.declarations[0].start), where).toMatch(/var $/);
      seen.values++;
    }
  }
  for (const writer of probes.filter(({ value }) => value !== "global")) {
    const token = {};
    attempt(() => writer.set(token));
    if (attempt(writer.get) !== token) continue;
    const sharing = (same) => probes.filter(same).map(({ at }) => at);
    expect(
      sharing(({ binding }) => binding === writer.binding),
      `${writer.name} at ${writer.at} in the ${sourceType}\n${text}`,
    ).toEqual(sharing(({ get }) => attempt(get) === token));
    seen.writes++;
  }
}

function agreesWithTheEngine(seed, numRuns) {
  const seen = { functions: 0, values: 0, writes: 0 };
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
    const pick = (options) => options[numbers.next().value % options.length];
    const [text, sourceType] = [programOf(pick), pick(["script", "commonjs"])];
    try {
      parse(text, { ecmaVersion: "latest", sourceType });
      compileFunction(text);
    } catch {
      fc.pre(false);
    }
    check(text, sourceType, seen);
  });
  fc.assert(property, { seed, numRuns });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(numRuns / 5);
}

it(
  "two uses have one binding just if the engine gives them one variable, with the declarations that fill it",
  { tags: "slow" },
  () => agreesWithTheEngine(3, 100),
);

it("and so on many more programs", { tags: "slow" }, () => agreesWithTheEngine(4, 3000));
