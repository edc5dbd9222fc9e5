import { grammarOf, inh, syn } from "attrigram";

type Sum = { type: "Sum"; terms: Term[]; parent?: Sum };
type Term = Sum | { type: "Num"; value: number } | { type: "Neg"; of: Term | null };
const keys = { Sum: ["terms"], Num: [], Neg: ["of"] };
const G = grammarOf<Term>()({ tag: "type", start: "Sum", keys });
const values = G.attributes({ total: syn<number>().on("Node") });
const signs = G.attributes({ sign: inh<number>().on("Num") });

// error: the tag 'kind' is not a property that names the production of every node
grammarOf<Term>()({ tag: "kind", start: "Node", keys });
// error, also thrown: the start 'Program' is not a sort of the grammar
grammarOf<Term>()({ tag: "type", start: "Program", keys });
// error, also thrown: sort 'Unary' includes the unknown sort 'Not'
grammarOf<Term>()({ tag: "type", start: "Sum", keys, sorts: { Unary: ["Neg", "Not"] } });
// error, also thrown: sort 'Num' is named like a production or the built-in 'Node'
grammarOf<Term>()({ tag: "type", start: "Sum", keys, sorts: { Num: ["Neg"] } });
// error: { readonly kindOf: unknown; }
grammarOf<{ Top: { code: 1 } }, { code: number }>()({ tag: "code", start: "Top", keys });
// error: attribute 'value' is named like a field of 'Num'
G.attributes({ value: syn<number>().on("Node") });

// Closure
// error: Property 'sign' does not exist on type 'Cursor<"Num"
values.define("total", { Num: (n) => n.sign });
// error: 'n.of' is possibly 'undefined'
values.define("total", { Neg: (n) => -n.of.total });
// error: Property 'total' does not exist on type 'Sum'
values.define("total", { Sum: (n) => n.parent?.total ?? 0 });
// error, also thrown: 'Sum' has no child 'parent'
signs.define("sign", { "Sum.parent": () => 1 });

// Definedness
// error: synthesized 'total' has no equation for 'Neg'.
G.weave("t", [values.define("total", { Sum: () => 0, Num: (n) => n.value })]);
// error: inherited 'sign' does not reach 'Num'
G.weave("t", [signs.define("sign", { "Neg.of": () => -1 })]);
// error: Type '"Num"' is not assignable to type '"Sum"'
G.weave("t", [values.define("total", { Node: () => 0 })]).decorate({ type: "Num", value: 1 });

// Keys
// error: keys names 'term' for 'Sum', which has no such field, and leaves out its child 'terms'
grammarOf<Term>()({ tag: "type", start: "Sum", keys: { Sum: ["term"], Num: [], Neg: ["of"] } });
const misspelt = { Sum: ["terms"], Num: [], Neg: ["operand"] } as const;
// error: keys names 'operand'
grammarOf<Term>()({ tag: "type", start: "Sum", keys: misspelt });
grammarOf<Term>()({ tag: "type", start: "Sum", keys: { Sum: ["terms", "decorators"], Num: [], Neg: [], Other: ["x"] } });
export const withKeys = <Keys extends Record<string, readonly string[]>>(keys: Keys) => grammarOf<Term>()({ tag: "type", start: "Sum", keys });
