import { inh, input, syn } from "attrigram";
import { repmin, Tree } from "attrigram/grammars/repmin";
import { schedule, uses } from "attrigram/schedule";

const sizes = Tree.attributes({
  size: syn<number>().on("Start", "Tree"),
  depth: inh<number>({ arity: 0 }).on("Tree"),
  unit: input<number>(),
});
const total = (...parts: readonly { readonly size: number }[]): number => parts.reduce((sum, { size }) => sum + size, 0);

// error: Property 'right' does not exist
sizes.define("size", { Fork: uses(["left.size"], (n) => total(n.left, n.right)) });

// error: Argument of type 'Narrowed<
sizes.define("size", { Fork: uses(["left.size", "right.depth"], (n) => total(n.right)) });

// error: uses names 'left.sise', which the cursor does not have
sizes.define("size", { Fork: uses(["left.sise"], () => 1) });

// error: uses names '$child.size', which the cursor does not have
sizes.define("size", { Fork: uses(["$child.size"], () => 1) });

// error: Property '$parent' does not exist
sizes.define("depth", { "Fork.*": uses(["$child.size"], (_, child) => child.$parent.size) });

// error: Type 'string' is not assignable
sizes.define("size", { Leaf: uses([], () => "one") });

const { nodes, incremental } = schedule(repmin);
const leaf = nodes.Leaf({ value: 1 });

// error: Type 'VisitFunction<"Root"
nodes.Fork({ left: leaf, right: nodes.Root({ tree: leaf }) });

// error: Expected 1 arguments, but got 0
leaf();

// error: 'localMin' does not exist
incremental({ equals: { localMin: Object.is } });

const sized = Tree.weave("sizes", [
  sizes.define("size", { $default: (n) => n.unit }),
  sizes.define("depth", { $root: () => 0 }),
]);
// error: Expected 2 arguments, but got 1
schedule(sized).evaluate(Tree.nodes.Root({ tree: Tree.nodes.Leaf({ value: 1 }) }));
