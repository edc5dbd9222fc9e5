import { mkdirSync } from "node:fs";
import { expect, it } from "vitest";
import { compile } from "../bench/types/compile.js";
import { withAttrigram, withTSESTree } from "../bench/types/programs.js";

mkdirSync(".cache", { recursive: true });

// A change that moves these counts by more than 5% should say why.
const pinned = { 100: 239_000, 300: 646_000, 1000: 2_110_000 };

it("takes the pinned number of instantiations, which grows linearly with the grammar", { tags: "slow" }, () => {
  const counts = {};
  for (const [productions, expected] of Object.entries(pinned)) {
    counts[productions] = compile("typescript-5", withAttrigram(Number(productions)), ".cache").instantiations;
    expect
      .soft(Math.abs(counts[productions] / expected - 1), `${counts[productions]} for ${productions}`)
      .toBeLessThan(0.05);
  }
  const perProduction = (from, to) => (counts[to] - counts[from]) / (to - from);
  expect(perProduction(300, 1000) / perProduction(100, 300)).toBeLessThan(1.05);
});

it("checks a rule on TSESTree in the pinned number of instantiations", { tags: "slow" }, () => {
  const { instantiations } = compile("typescript-5", withTSESTree, ".cache");
  expect(instantiations).toBeLessThan(1_000_000);
  expect(Math.abs(instantiations / 245_000 - 1), `${instantiations}`).toBeLessThan(0.05);
});

it("weaves one more level onto the aspects in a package's declaration files", { tags: "slow" }, () => {
  const program = `
    import { share } from "attrigram";
    import { analysis, Oberon0, oberon0Aspects } from "attrigram/grammars/oberon0";
    const L5 = Oberon0.extend({ Stmt: { When: { test: "Expr", body: "Sequence" } } });
    const { If, Branch } = L5.nodes;
    const sugar = L5.include(analysis).forward({
      When: (n) => If({ branches: [Branch({ test: share(n.test), body: share(n.body) })] }),
    });
    export const code: string = L5.weave("l5", [oberon0Aspects, sugar]).decorate(L5.validate(undefined)).code;`;
  expect(compile("typescript-7", program, ".cache").instantiations).toBeLessThan(1_000_000);
});
