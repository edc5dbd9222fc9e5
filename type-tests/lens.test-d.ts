import { grammar, type NodeOf, terminal } from "attrigram";
import { type Let, type LetConcrete, letLens, type Program } from "attrigram/grammars/let";
import { dropped, lens, type Variable, variables } from "attrigram/lens";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";

declare const source: NodeOf<typeof LetConcrete>;
declare const term: NodeOf<typeof LetConcrete, "T">;

const view = letLens.get(source);
expectType<Program>(view);
expectType<NodeOf<typeof LetConcrete>>(letLens.put(view));
expectType<NodeOf<typeof Let, "Expr">>(letLens.at("T").get(term));
expectType<NodeOf<typeof LetConcrete, "F">>(letLens.at("F").put(view.block.body));
expectAssignable<{ kind: string } | undefined>(letLens.sourceOf(view.block.body, view));
expectNotAssignable<Parameters<typeof letLens.put>[0]>(source);
letLens.put(view, source, {
  repair(node) {
    if (node.kind === "Constant") expectType<number>(node.n);
    return undefined;
  },
});

const { a, b, c } = variables("a", "b", "c");
expectType<Variable<"a">>(a);

// Options, holes, lists of terminals, literal sets and a user's own terminals are all well-sorted.
const when = terminal<Date>();
const From = grammar(
  {
    Row: { Row: { cells: "Cell?[]", last: "Cell?", tags: "string[]", gap: "Gap" } },
    Cell: { At: { when, sign: ["+", "-"] } },
    Gap: { Gap: { width: "number" } },
  },
  { start: "Row", tag: "type" },
);
const To = grammar(
  {
    List: { List: { items: "Item?[]", end: "Item?", tags: "string[]" } },
    Item: { Time: { when, sign: "string" } },
    Key: { Key: { when } },
  },
  { start: "List" },
);
const rows = lens("rows", {
  source: From,
  view: To,
  sorts: { Row: "List", Cell: ["Item", "Key"] },
  rules: {
    row: {
      from: { type: "Row", cells: a, last: b, tags: c, gap: dropped({ type: "Gap", width: 1 }) },
      to: { kind: "List", items: [null, ...a], end: b, tags: ["row", ...c] },
    },
    open: { from: { type: "Row", cells: [], last: null }, to: { kind: "List", items: [], tags: [] } },
    time: { from: { type: "At", when: a, sign: b }, to: { kind: "Time", when: a, sign: b } },
    key: { from: { type: "At", when: a, sign: "+" }, to: { kind: "Key", when: a } },
  },
});
declare const cell: NodeOf<typeof From, "Cell">;
expectType<NodeOf<typeof To, "Key">>(rows.at("Cell", "Key").get(cell));
expectType<NodeOf<typeof To, "Item" | "Key">>(rows.at("Cell").get(cell));
