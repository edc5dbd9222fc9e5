/** Adds `guard` to Tiger as sugar for a chain of `if`s. The tree is plain Tiger, so its checker needs no change. */
import { type NodeOf, replace } from "attrigram";
import { Tiger, tigerLanguage, tigerSemantics } from "attrigram/grammars/tiger";

const { Binary, If, Int } = Tiger.nodes;

const equals = (left: NodeOf<typeof Tiger, "LValue">, value: number): NodeOf<typeof Tiger, "Binary"> =>
  Binary({ left, operator: "=", right: Int({ value }) });

/** Tiger with `guard x = 1 -> a  x = 2 -> b end`. */
export const { parse, print } = tigerLanguage.extend(Tiger, {
  nonterminals: { Cases: "If" },
  rules: (rule) => [
    rule("Exp", "guard\n  <Cases>\nend"),
    rule("Cases", "<left:LValue> = <value:integer> -> <consequent:Exp>", ({ left, value, consequent }) =>
      If({ test: equals(left, value), consequent }),
    ),
    rule(
      "Cases",
      "<left:LValue> = <value:integer> -> <consequent:Exp>\n<alternate:Cases>",
      ({ left, value, consequent, alternate }) => If({ test: equals(left, value), consequent, alternate }),
    ),
  ],
});

const source = `let var choice := 2 in
  guard
    choice = 1 -> print("four")
    choice = 2 -> print("eight")  /* the usual one */
    choice = 3 -> print(16)
  end
end`;

const { body, errors } = tigerSemantics.decorate(parse(source));
for (const { message, node } of errors) console.log(`line ${tigerLanguage.locate(node)?.line}: ${message}`);

// One step of evaluation, on the tree: the first test fails, so the first `if` gives way to its `else`.
const first = body.kind === "Let" ? body.body[0] : undefined;
if (first?.kind === "If" && first.alternate) console.log(print(replace(first, first.alternate.$node), source));
