import { readdirSync, readFileSync } from "node:fs";
import { childHolding, precedes } from "attrigram";
import { analysis, Oberon0, oberon0Aspects, oberon0Language } from "attrigram/grammars/oberon0";
import { namespace } from "attrigram/names";
import { samples } from "attrigram/testing";
import { describe, expect, it } from "vitest";
import { cursorsOf } from "../../lib/live/edits.test-support.js";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";

/** Level 3 adds a block's procedures as its last field, so the tree's order is not that of the text. */
function isDeclaredBefore(use, binding) {
  const declaration = binding.kind === "Variable" ? binding.$parent : binding;
  if (binding.kind !== "Procedure")
    return use.kind === "Select" || !(precedes(use, declaration) || childHolding(declaration, use));
  return !precedes(use, binding) || childHolding(binding.$parent, use)?.$field === "body";
}

/** Parameters and the names of a procedure's block share one scope. A record's fields are visible only when selected. */
const names = namespace(analysis, "name", {
  declares: { Constant: "name", TypeDecl: "name", Variable: "name", Procedure: "name" },
  uses: { Name: "name", TypeName: "name", Call: "name", Select: "name" },
  scopes: { Procedure: {}, RecordType: { fields: [] } },
  qualified: { Select: ({ record: { valueType: type } }) => (typeof type === "string" ? null : type) },
  builtins: (root) => root.prelude.declared,
  accepts: (use, binding) => childHolding(use.$root.prelude, binding) !== undefined || isDeclaredBefore(use, binding),
});
const both = Oberon0.weave("both", [oberon0Aspects, names.aspects]);

function agree(text) {
  const root = both.decorate(oberon0Language.open(text).tree);
  const uses = cursorsOf(root).filter((n) => "nameDecl" in n);
  const pathsOf = (name) => uses.map((use) => `${use}: ${use[name]}`);
  expect(pathsOf("nameDecl"), text).toEqual(pathsOf("declaration"));
  const where = (problems) => problems.map(({ node }) => `${node}`).filter((path) => !path.includes("$forward"));
  const isAboutName = ({ message }) => /is not declared|is already declared|has no field/.test(message);
  expect(where(root.nameProblems), text).toEqual(where(root.problems.filter(isAboutName)));
  return uses.filter((use) => use.nameDecl).length;
}

describe("a name space gives the answers of the compiler's equations", () => {
  const resolvedIn = (texts) => texts.reduce((sum, text) => sum + agree(text), 0);
  const generated = (count) => samples(oberon0Language, { count, seed: 21, names: ["INTEGER"] });

  it("in generated programs", () => expect(resolvedIn(generated(15))).toBeGreaterThan(15));

  it("in many more", { tags: "slow" }, () => expect(resolvedIn(generated(400))).toBeGreaterThan(400));

  it.skipIf(lacksSharedData())("in the programs of the LDTA challenge", { tags: "slow" }, () => {
    const files = readdirSync(sharedData("oberon0"), { recursive: true }).filter((name) => name.endsWith(".ob"));
    expect(resolvedIn(files.map((name) => readFileSync(sharedData(`oberon0/${name}`), "utf8")))).toBeGreaterThan(900);
  });
});
