// Another package, which extends the library through its declaration file.
import { aspects, base, Decl, G, Name, Num } from "./library.js";

export const More = G.extend({ Expr: { Neg: { of: "Expr" } } });
export const neg = More.include(base).define("value", { Neg: (n) => -n.of.value });
export const ag = More.weave("extension", [aspects, neg]);

const items = [Decl({ name: "x", mode: "let", init: Num({ n: 1 }) }), More.nodes.Neg({ of: Name({ name: "x" }) })];
const [decl, negated] = ag.decorate(More.nodes.Root({ items }), { scale: 3 }).items;
if (decl?.kind === "Decl") console.log(negated?.value, decl.uses.length, decl.uses[0]?.name);

// @ts-expect-error: the declarations keep enough for the check to miss `Neg`.
export const incomplete = () => More.weave("extension", aspects);
