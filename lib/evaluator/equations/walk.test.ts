import { collection, EquationError } from "attrigram";
import { describe, expect, it } from "vitest";
import { chain, Fork, G, List, leaf, root, thrownBy } from "../trees.test-support.js";

describe("a local collection", () => {
  const s = G.attributes({ near: collection({ local: true }).on("Start", "List") });
  const decorate = (contributions, tree) => G.weave("t", [s.contribute("near", contributions)]).decorate(root(tree));
  const values = { Leaf: (n) => [n.value] };

  it("has what lies under its node, down to the next nodes that have it, in source order", () => {
    const tree = Fork({
      left: List({ items: [leaf(1), List({ items: [leaf(2)] }), chain(3, leaf(3))] }),
      right: leaf(4),
    });
    const top = decorate({ ...values, List: () => ["list"], Start: () => ["root"] }, tree);
    expect(top.near).toEqual(["root", "list", 4]);
    expect(top.tree.left.near).toEqual([1, "list", 3]);
    expect(top.tree.left.items[1].near).toEqual([2]);
  });

  it("does not look at the rest of the tree", () => {
    const top = decorate(values, Fork({ left: List({ items: [{ kind: "Unknown" }] }), right: leaf(1) }));
    expect(top.near).toEqual([1]);
  });

  it("blames the contributor that throws", () => {
    const error = thrownBy(() => decorate({ Leaf: (n) => n.value }, leaf(1)).near);
    expect(error).toBeInstanceOf(EquationError);
    expect(error).toMatchObject({ attribute: "near", path: ["tree"] });
  });

  it("takes no target", () => {
    expect(() => decorate({ Leaf: { to: (n) => n.$root, values: () => [] } }, leaf(1))).toThrow("'near' is local");
  });
});
