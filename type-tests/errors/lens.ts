import { grammar, terminal } from "attrigram";
import { dropped, lens, variables } from "attrigram/lens";

const source = grammar(
  {
    Stmt: { Set: { target: "Name", values: "Exp[]", note: "string" } },
    Name: { Name: { text: "string" } },
    Exp: { Use: { name: "Name" }, Num: { n: "number" }, Paren: { inner: "Exp" } },
  },
  { start: "Stmt" },
);
const view = grammar(
  {
    Stmt: { Store: { target: "Target", values: "Expr[]" } },
    Target: { Slot: { name: "string" } },
    Expr: { Load: { name: "string" }, Const: { n: "number" } },
  },
  { start: "Stmt" },
);
const { a, b } = variables("a", "b");
const sorts = { Stmt: "Stmt", Name: ["Target", "Expr"], Exp: "Expr" } as const;
const rules = {
  set: { from: { kind: "Set", target: a, values: b, note: dropped("") }, to: { kind: "Store", target: a, values: b } },
  slot: { from: { kind: "Name", text: a }, to: { kind: "Slot", name: a } },
  load: { from: { kind: "Name", text: a }, to: { kind: "Load", name: a } },
  use: { from: { kind: "Use", name: a }, to: a },
  num: { from: { kind: "Num", n: a }, to: { kind: "Const", n: a } },
  paren: { from: { kind: "Paren", inner: a }, to: a },
} as const;
const base = { source, view, sorts, rules };
const { num, paren, set, slot, load, use } = rules;
const plus = <const From extends object, const To extends object>(from: From, to: To) => ({
  ...base,
  rules: { ...rules, bad: { from, to } },
});

lens("fine", base);
lens("fine", plus({ kind: "Set", target: a, values: [{ kind: "Num", n: 0 }, ...b] }, set.to));

// error: rule 'bad': variable 'b' is on the view side only
lens("l", plus(num.from, { kind: "Const", n: b }));
// error: rule 'bad': variable 'b' is on the view side only
lens("l", plus(paren.from, b));
// error: rule 'num': 'sorts' does not map 'Num' to 'Slot'
lens("l", { ...base, rules: { ...rules, num: { from: { kind: "Num", n: a }, to: { kind: "Slot", name: "n" } } } });
// error: rule 'bad': variable 'a' cannot go from 'Num.n' to 'Load.name'
lens("l", plus(num.from, { kind: "Load", name: a }));
// error: rule 'bad': variable 'a' cannot go from 'Paren.inner' to 'Load.name'
lens("l", plus(paren.from, { kind: "Load", name: a }));
// error: rule 'bad': variable 'a' cannot go from 'Set.values' to 'Store.target'
lens("l", plus({ kind: "Set", values: [a] }, { kind: "Store", target: a, values: [] }));
// error: rule 'bad': variable 'a' cannot go from 'Set.target' to 'Store.values'
lens("l", plus(set.from, { kind: "Store", target: a, values: a }));
// error: rule 'bad': variable 'a' in 'Set.target' is not of a sort that can be the whole view
lens("l", plus(set.from, a));
// error: rule 'bad': 'Nmu' is not a production of the source
lens("l", plus({ kind: "Nmu", n: a }, num.to));
// error: rule 'bad': there is no field 'Const.m'
lens("l", plus(num.from, { kind: "Const", n: a, m: 1 }));
// error: rule 'bad': nothing is given for 'Const.n'
lens("l", plus(num.from, { kind: "Const" }));
// error: rule 'bad': 'Num' cannot stand in 'Use.name'
lens("l", plus({ kind: "Use", name: num.from }, num.to));
// error: rule 'bad': the pattern for 'Const.n' does not fit that field
lens("l", plus(num.from, { kind: "Const", n: "0" }));
// error: rule 'bad': the pattern for 'Set.note' does not fit that field
lens("l", plus({ ...set.from, note: dropped(1) }, set.to));
// error: rule 'bad': 'from' must be a node pattern
lens("l", plus(a, num.to));

// error: no rule covers the source production 'Paren'
lens("l", { ...base, rules: { set, slot, load, use, num } });
// error: no rule covers the source production 'Set'
lens("l", { ...base, rules: { slot, load, use, num, paren } });
// error: no rule turns the source production 'Name' into a node for 'Store.values'
lens("l", { ...base, rules: { set, slot, use, num, paren } });
// error: 'sorts' names 'Exr', which is not a sort of the view
lens("l", { ...base, sorts: { ...sorts, Exp: "Exr" } });

const widened = { from: { kind: "Num", n: a }, to: num.to };
// error: rule 'widened': the compiler has lost the names in this rule: declare it 'as const'
lens("l", { ...base, rules: { ...rules, widened } });

// A terminal with no test takes whatever it is given.
const wide = grammar({ S: { Box: { value: terminal<number | string>() } } }, { start: "S" });
const narrow = grammar({ S: { Box: { value: terminal<number>() } } }, { start: "S" });
const tested = grammar({ S: { Box: { value: terminal<number>("a number", (value) => typeof value === "number") } } }, { start: "S" });
const optional = grammar({ S: { Box: { value: "number?" } } }, { start: "S" });
const { value } = variables("value");
const boxes = { sorts: { S: "S" }, rules: { box: { from: { kind: "Box", value }, to: { kind: "Box", value } } } } as const;
// error: rule 'box': variable 'value' can bring 'Box.value' a value of 'Box.value' that its type rules out; give its terminal() a test
lens("t", { source: wide, view: narrow, ...boxes });
// error: that its type rules out
lens("t", { source: narrow, view: wide, ...boxes });
// error: that its type rules out
lens("t", { source: optional, view: narrow, ...boxes });
lens("t", { source: wide, view: tested, ...boxes });
lens("t", { source: narrow, view: narrow, ...boxes });
