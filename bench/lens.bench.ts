/**
 * `letLens` on seeded programs of 10,000 and 100,000 source nodes, in declarations of 16 operands.
 *
 * `get` is timed against a recursive translation written by hand. `put` is timed after one edit, a new variable in place
 * of the leftmost operand of the middle declaration: with links, and on a JSON copy, which has none. Growth is
 * the time for each node at 100,000 over that at 10,000, so linear growth is 1x.
 * Every view is compared with the hand-written one. Every source from `put` must have the edited view, and must hold
 * all the other declarations as the same objects.
 */
import { deepStrictEqual, strictEqual } from "node:assert";
import type { NodeOf } from "attrigram";
import { Let, letLens, type Program } from "attrigram/grammars/let";
import { byHand, program, type Source } from "./lens/programs.js";
import { compare, heading, ms, row, target, times } from "./measure.js";

type Expr = NodeOf<typeof Let, "Expr">;

const replaceLeftmost = (node: Expr): Expr =>
  "left" in node ? { ...node, left: replaceLeftmost(node.left) } : Let.nodes.Variable({ name: "edited" });

function edit(view: Program): Program {
  const { decls } = view.block;
  const edited = decls.map((decl, index) =>
    index === decls.length >> 1 && decl.kind === "Assign" ? { ...decl, init: replaceLeftmost(decl.init) } : decl,
  );
  return { ...view, block: { ...view.block, decls: edited } };
}

const sources = { small: program(10_000, 16), large: program(100_000, 16) };
const sizeOf = (contender: string): keyof typeof sources => (contender.startsWith("small") ? "small" : "large");

function timePut(carry: (view: Program) => Program): Record<"small" | "large", number> {
  const views = { small: carry(edit(letLens.get(sources.small))), large: carry(edit(letLens.get(sources.large))) };
  function check(result: Source, contender: string): void {
    const old = sources[sizeOf(contender)].block.decls;
    deepStrictEqual(byHand(result), views[sizeOf(contender)]);
    strictEqual(result.block.decls.filter((decl, index) => decl !== old[index]).length, 1);
  }
  return compare(
    { small: () => letLens.put(views.small, sources.small), large: () => letLens.put(views.large, sources.large) },
    { check },
  );
}

function timeGet(source: Source): Record<"byHand" | "get", number> {
  const expected = JSON.stringify(byHand(source));
  return compare(
    { byHand: () => byHand(source), get: () => letLens.get(source) },
    { check: (view) => strictEqual(JSON.stringify(view), expected) },
  );
}

// The small size goes first: once large trees have outlived a collection, V8 allocates all of them in the old space.
const [small, large] = [timeGet(sources.small), timeGet(sources.large)];
const linked = timePut((view) => view);
const copied = timePut((view) => JSON.parse(JSON.stringify(view)));

heading("Lens");
row("source nodes", "10,000", "100,000", "growth");
const results = {
  "translation by hand": { small: small.byHand, large: large.byHand },
  get: { small: small.get, large: large.get },
  "put after one edit": linked,
  "put after one edit, through JSON": copied,
};
for (const [label, time] of Object.entries(results)) {
  row(label, ms(time.small), ms(time.large), times(time.large / time.small / 10));
}
target("get / by hand, 10,000 nodes", small.get / small.byHand, { atMost: 5 });
target("get / by hand, 100,000 nodes", large.get / large.byHand, { atMost: 5 });
