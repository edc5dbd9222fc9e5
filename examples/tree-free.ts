/** Two grammars and a parser with no tree between them: text is mirrored, and its leaves are replaced by the least. */
import { type NodeOf, syn } from "attrigram";
import { repmin, Tree } from "attrigram/grammars/repmin";
import { schedule, type VisitOf } from "attrigram/schedule";

/** The second stage. Its constructors do repmin's first visit as they are called. */
const second = schedule(repmin);

/** The first stage. Its output is not a tree, but calls of the second stage's constructors. */
const mirrors = Tree.attributes({
  mirrored: syn<VisitOf<typeof second, "Tree">>().on("Tree"),
  program: syn<VisitOf<typeof second>>().on("Start"),
});
const first = schedule(
  Tree.weave(
    "mirror",
    [
      mirrors.define("mirrored", {
        Fork: (n) => second.nodes.Fork({ left: n.right.mirrored, right: n.left.mirrored }),
        Leaf: (n) => second.nodes.Leaf({ value: n.value }),
      }),
      mirrors.define("program", { Root: (n) => second.nodes.Root({ tree: n.tree.mirrored }) }),
    ],
    { strict: true },
  ),
);

/** Reads `(3 (1 4))`, and calls the first stage's constructors where it would have built nodes. */
function parse(text: string): VisitOf<typeof first> {
  const { Root, Fork, Leaf } = first.nodes;
  const tokens = text.match(/\d+|\S/g)?.reverse() ?? [];
  const tree = (): VisitOf<typeof first, "Tree"> => {
    const token = tokens.pop() ?? "the end";
    if (/^\d/.test(token)) return Leaf({ value: Number(token) });
    if (token !== "(") throw new SyntaxError(`expected a number or '(', found ${token}`);
    const fork = Fork({ left: tree(), right: tree() });
    if (tokens.pop() !== ")") throw new SyntaxError("expected ')'");
    return fork;
  };
  const root = Root({ tree: tree() });
  if (tokens.length > 0) throw new SyntaxError(`expected the end, found ${tokens.pop()}`);
  return root;
}

const show = (tree: NodeOf<typeof Tree, "Tree">): string =>
  tree.kind === "Leaf" ? String(tree.value) : `(${show(tree.left)} ${show(tree.right)})`;

/** The only tree that is built is the result. */
export const run = (text: string): string => show(parse(text)().program().replaced);

console.log(run("(3 (1 (4 2)))"));
