import { errors, NamedBlocks, namedBlocks, namedItems, scopeAspects } from "attrigram/grammars/block";
import { expect, it } from "vitest";

const { RootP, Use, Decl, Block, NamedBlock } = NamedBlocks.nodes;
const [a, b] = [{ name: "a" }, { name: "b" }];
const named = (name, ...list) => NamedBlock({ name, its: namedItems(list) });
const check = (...list) => namedBlocks.decorate(RootP({ its: namedItems(list) })).errors;

it("declares a block's name before, inside and after it", () => {
  expect(check(Use(b), named("b", Use(b)), Use(b))).toEqual([]);
});

it("keeps what a named block declares inside it", () => {
  expect(check(named("b", Use(a), Decl(a)), Use(a))).toEqual(["a"]);
  expect(check(Block({ its: namedItems([named("b")]) }), Use(b))).toEqual(["b"]);
});

it("reports a name that a block shares with a neighbour, but not with one of its own items", () => {
  expect(check(Decl(b), named("b", Use(a)))).toEqual(["b", "a"]);
  expect(check(named("b"), Decl(b))).toEqual(["b"]);
  expect(check(named("b", Decl(b), named("a", Decl(a), Decl(a))))).toEqual(["a"]);
});

it("asks for just the new production's synthesized equations when only the old aspects are woven", () => {
  expect(() => NamedBlocks.weave("incomplete", [scopeAspects, errors])).toThrow(
    expect.objectContaining({
      problems: [expect.stringMatching(/'dclo'.*'NamedBlock'/), expect.stringMatching(/'errors'.*'NamedBlock'/)],
    }),
  );
});
