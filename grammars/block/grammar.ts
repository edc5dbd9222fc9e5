import { grammar, type NodeOf } from "attrigram";

/** Saraiva and Swierstra's Block language: nested blocks that declare and use names, in any order. */
export const Block = grammar(
  {
    Prog: { RootP: { its: "Its" } },
    Its: { NilIts: {}, ConsIts: { it: "It", rest: "Its" } },
    It: { Use: { name: "string" }, Decl: { name: "string" }, Block: { its: "Its" } },
  },
  { start: "Prog" },
);

/** Strings items together as `ConsIts` and `NilIts`. */
export function items(list: readonly NodeOf<typeof Block, "It">[]): NodeOf<typeof Block, "Its"> {
  const { ConsIts, NilIts } = Block.nodes;
  return list.reduceRight<NodeOf<typeof Block, "Its">>((rest, it) => ConsIts({ it, rest }), NilIts());
}
