import { Block, block, items } from "attrigram/grammars/block";
import { expect, it } from "vitest";

const use = (name) => Block.nodes.Use({ name });
const dcl = (name) => Block.nodes.Decl({ name });
const blk = (...list) => Block.nodes.Block({ its: items(list) });
const errorsOf = (...list) => block.decorate(Block.nodes.RootP({ its: items(list) })).errors;

it("reports x and then w in the paper's example", () => {
  expect(errorsOf(use("y"), blk(dcl("w"), use("y"), use("w")), dcl("x"), dcl("x"), dcl("y"), use("w"))).toEqual([
    "x",
    "w",
  ]);
});

it("lets an inner block hide a name, but not declare it twice", () => {
  expect(errorsOf(dcl("a"), blk(dcl("a"), blk(use("a"))))).toEqual([]);
  expect(errorsOf(blk(dcl("a"), use("b"), dcl("a")), dcl("a"))).toEqual(["b", "a"]);
});
