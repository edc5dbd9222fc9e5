/** `FOR` and `CASE` forward to level 1, which gives them their C. They add only what their own places ask for. */
import { type CursorOf, type NodeOf, share } from "attrigram";
import { constants } from "../l1/constants.js";
import { MAX_INTEGER } from "../l1/syntax.js";
import { types } from "../l1/types.js";
import { L2 } from "./syntax.js";

const { Assign, Basic, Binary, Block, Branch, Declarations, If, Literal, Name, Sequence } = L2.nodes;
const { Truth, Variable, Variables, While } = L2.nodes;

const sugar = L2.include(constants);

type Expr = NodeOf<typeof L2, "Expr">;

const binary = (left: Expr, operator: NodeOf<typeof L2, "Binary">["operator"], right: Expr): Expr =>
  Binary({ left, operator, right });
const number = (value: number): Expr => Literal({ value });
const assign = (target: Expr, value: Expr) => Assign({ target, value });
const sequence = (...items: NodeOf<typeof L2, "Stmt">[]) => Sequence({ items });

/** No program can spell this name. */
const limit = Name({ name: "_limit" });
const temporaries = Declarations({
  items: [Variables({ names: [Variable({ name: limit.name })], type: Basic({ name: "INTEGER" }) })],
});

/** A `WHILE` that evaluates the limit once. Where a step would overflow, the limit moves behind the counter instead. */
function expandFor(n: CursorOf<typeof sugar, "For">) {
  const [counter, step] = [share(n.counter), n.by?.constant ?? 1];
  const [within, last, back] =
    step < 0 ? ([">=", -MAX_INTEGER - 1, "+"] as const) : (["<=", MAX_INTEGER, "-"] as const);
  const onward = sequence(assign(counter, binary(counter, "+", number(step))));
  const next = If({
    branches: [Branch({ test: binary(counter, within, number(last - step)), body: onward })],
    otherwise: sequence(assign(limit, binary(counter, back, number(1)))),
  });
  const loop = While({ test: binary(counter, within, limit), body: sequence(share(n.body), next) });
  const body = sequence(assign(counter, share(n.from)), assign(limit, share(n.to)), loop);
  return Block({ declarations: temporaries, body });
}

/** An `IF` with a branch for each arm. An expression has no effects, so the selector needs no variable. */
function expandCase(n: CursorOf<typeof sugar, "Case">) {
  const selector = share(n.selector);
  const matches = ({ low, high }: CursorOf<typeof sugar, "Label">): Expr =>
    high
      ? binary(binary(selector, ">=", share(low)), "&", binary(selector, "<=", share(high)))
      : binary(selector, "=", share(low));
  const branches = n.arms.map(({ labels, body }) => {
    const [first = Truth({ value: false }), ...others] = labels.map(matches);
    return Branch({ test: others.reduce((all, next) => binary(all, "OR", next), first), body: share(body) });
  });
  return If({ branches, otherwise: n.otherwise && share(n.otherwise) });
}

/** The expansions, and the names in them. */
export const sugarAspects = [
  sugar.forward({ For: expandFor, Case: expandCase }, { reads: ["For.by"] }),
  sugar.define("scope", { "For.*": (n) => n.scope }),
  sugar.define("role", { "For.counter": () => "variable", "For.by": () => "constant", "Label.*": () => "constant" }),
] as const;

/** The types in `FOR` and `CASE`. */
export const sugarTypes = L2.include(types).each("expected", ["For.*", "Case.selector", "Label.*"], () => "INTEGER");
