import { letSemantics, parse } from "attrigram/grammars/let";
import { repmin, Tree } from "attrigram/grammars/repmin";
import { explain, profile, toDot, toHtml } from "attrigram/inspect";

const root = letSemantics.decorate(parse("let in 1"));
const { tree } = repmin.decorate(Tree.nodes.Root({ tree: Tree.nodes.Leaf({ value: 1 }) }));

// error: Argument of type '"vaule"' is not assignable to parameter of type
explain(root, "vaule");
// error: Argument of type '"block"' is not assignable to parameter of type
explain(root, "block");
// error: Argument of type '"decl"' is not assignable to parameter of type
explain(root.block.body, "decl");
// error: Argument of type '"$parent"' is not assignable to parameter of type
explain(tree, "$parent");
// error: Expected 3 arguments, but got 2
explain(root.block, "lookup");
// error: Argument of type 'number' is not assignable to parameter of type 'string | ArgumentOf<"lookup">'
explain(root.block, "lookup", 1);
// error: Expected 2 arguments, but got 3
explain(root, "value", 1);
// error: Type '"vaule"' is not assignable to type
toHtml(root, { attributes: ["vaule"] });
// error: No overload matches this call
toDot(repmin, "Frok");
// error: Argument of type 'Grammar<
profile(Tree, () => 1);
