import { readdirSync, readFileSync } from "node:fs";
import { isA } from "attrigram";
import { byLookup, checks, commonAspects, PicoJava, parse } from "attrigram/grammars/picojava";
import { namespace } from "attrigram/names";
import { samples } from "attrigram/testing";
import { describe, expect, it } from "vitest";
import { attributeReads, readBoth } from "../../lib/live/edits.test-support.js";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";

/** `boolean` and `int` have no members, and a cyclic class inherits none. */
const names = namespace(checks, "name", {
  declares: { Decl: "id.name" },
  uses: { Use: "name" },
  scopes: { ClassDecl: { fields: ["body"] } },
  qualified: { Use: (n) => (n.$field === "member" ? n.$parent.qualifier.type : "unqualified") },
  imports: { "ClassDecl.extends": ({ $parent: heir }) => (heir.cyclic ? [] : heir.superclass) },
  builtins: (root) => [root.boolean, root.int],
});
const byNamespace = PicoJava.weave(
  "picojava by a name space",
  [commonAspects, names.aspects, names.signature.define("decl", { Use: (n) => n.nameDecl })],
  { strict: true },
);

function agree(tree) {
  const roots = [byNamespace.decorate(tree), byLookup.decorate(tree)];
  const [found, expected] = readBoth(roots, undefined, undefined, attributeReads(["decl", "type", "errors"]));
  expect(found).toEqual(expected);
  expect(roots[0].nameProblems.map(({ rule, node }) => [rule.split("-")[0], node.$node])).toEqual(
    roots[1].errors.flatMap(({ message, node }) =>
      /^(Unknown|Duplicate)/.test(message) ? [[message.split(" ")[0].toLowerCase(), node]] : [],
    ),
  );
  return roots[0].block.items.filter((item) => isA(item, "ClassDecl") && item.superclass).length;
}

describe("a name space gives the answers of the paper's equations", () => {
  const heirsIn = (count) => samples(PicoJava, { count, seed: 21, names: ["boolean"] }).filter(agree).length;

  it("in generated programs", () => void heirsIn(20));

  it("in many more", { tags: "slow" }, () => expect(heirsIn(600)).toBeGreaterThan(5));

  it("past a misspelt superclass, and a variable that qualifies its own type", () => {
    agree(parse("{ class A { int x; } class B extends Aa { x = x; } class C extends B {} C c; c.x = c.y; y.T y; }"));
  });

  it.skipIf(lacksSharedData())("in Kiama's programs", () => {
    const files = readdirSync(sharedData("picojava")).filter((name) => name.endsWith(".pj"));
    expect(files).toHaveLength(6);
    for (const name of files) agree(parse(readFileSync(sharedData(`picojava/${name}`), "utf8")));
  });
});
