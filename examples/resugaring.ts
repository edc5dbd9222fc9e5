/** Evaluates `~1 | ~0` in steps. The evaluator knows only `if`, and yet each step is printed with `|`. */
import { type NodeOf, syn } from "attrigram";
import { Tiger, tigerLanguage } from "attrigram/grammars/tiger";

const WithNot = Tiger.extend({ Operation: { Not: { operand: "Exp" } } });
const { If, Int, Not, Root } = WithNot.nodes;

const { parse, print } = tigerLanguage.extend(WithNot, {
  precedence: [{ right: ["sign", "~"] }],
  rules: (rule) => [rule("Exp", "~<operand:Exp>", "Not")],
});

const steps = WithNot.attributes({
  /** This expression after one step of evaluation, if it can take one. */
  next: syn<NodeOf<typeof WithNot, "Exp"> | undefined>().on("Exp"),
});

const next = steps.define("next", {
  Not: ({ operand }) => {
    if (operand.kind === "Int") return Int({ value: operand.value === 0 ? 1 : 0 });
    return operand.next && Not({ operand: operand.next });
  },
  If: ({ test, consequent, alternate, $node }) => {
    if (test.kind === "Int") return (test.value === 0 ? alternate : consequent)?.$node;
    return test.next && If({ ...$node, test: test.next });
  },
  $default: () => undefined,
});

const evaluator = WithNot.weave("small steps", [next], { strict: true });

/** A text, and what each step of its evaluation makes of it. */
export function* evaluation(text: string): Generator<string> {
  for (let current = text; ; ) {
    yield current;
    const body = evaluator.decorate(parse(current)).body.next;
    if (!body) return;
    current = print(Root({ body }), current);
  }
}

console.log([...evaluation("~1 | ~0")].join("\n"));
