import { grammar } from "attrigram";

/** Binary trees with numbers at the leaves. */
export const Tree = grammar(
  {
    Start: { Root: { tree: "Tree" } },
    Tree: { Fork: { left: "Tree", right: "Tree" }, Leaf: { value: "number" } },
  },
  { start: "Start" },
);
