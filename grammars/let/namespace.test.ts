import { Let, letAspects, letLanguage, parse } from "attrigram/grammars/let";
import { namespace } from "attrigram/names";
import { samples } from "attrigram/testing";
import { expect, it } from "vitest";
import { cursorsOf, plain } from "../../lib/live/edits.test-support.js";

const values = namespace(Let, "value", { declares: { Decl: "name" }, uses: { Variable: "name" }, scopes: { Let: {} } });
const both = Let.weave("both", [letAspects, values.aspects], { strict: true });
const RULES = { undeclared: "unknown-name", duplicate: "duplicate-name" };

function agree(count) {
  const rules = new Set();
  for (const text of samples(letLanguage, { count, seed: 21 })) {
    const root = both.decorate(parse(text));
    const answers = (...names) =>
      plain(
        cursorsOf(root).map((n) => names.map((name) => name in n && n[name])),
        new Set(),
      );
    expect(answers("valueDecl", "valueUses"), text).toEqual(answers("decl", "uses"));
    expect(
      root.valueProblems.map(({ rule, node }) => [rule, node.$node]),
      text,
    ).toEqual(root.errors.filter(({ kind }) => kind !== "cycle").map(({ kind, node }) => [RULES[kind], node]));
    for (const { rule } of root.valueProblems) rules.add(rule);
  }
  expect(rules.size).toBe(2);
}

it("a name space gives the answers of the paper's equations", () => agree(20));

it("also for many programs", { tags: "slow" }, () => agree(500));
