import { grammar, higherOrder, syn } from "attrigram";
import { letSemantics, parse } from "attrigram/grammars/let";
import { G, leaf } from "../evaluator/trees.test-support.js";

export const decorateLet = (text) => letSemantics.decorate(parse(text));

/** Weaves attributes of the tests' small grammar, each given as its declaration and its equations. */
export function weave(attributes, options) {
  const entries = Object.entries(attributes);
  const s = G.attributes(Object.fromEntries(entries.map(([name, [declaration]]) => [name, declaration])));
  const aspects = entries.flatMap(([name, [{ spec }, equations]]) =>
    equations ? s[spec.kind === "collection" ? "contribute" : "define"](name, equations) : [],
  );
  return G.weave("test", aspects, options);
}

/** Each leaf has a next one, so `total` has no end. */
export const endless = (options) =>
  weave(
    {
      next: [higherOrder("Leaf").on("Leaf"), { Leaf: (n) => leaf(n.value + 1) }],
      total: [syn().on("Leaf"), { Leaf: (n) => n.value + n.next.total }],
    },
    options,
  );

/** Texts that mean something in HTML, in a script or in DOT. Any of them can be a name. */
export const hostile = [
  "</script><script>document_title=1</script>",
  "<!--<script>",
  "<img src=x onerror=alert`1`>",
  `"'; } a -> b {`,
  "\\N \\G \\l \\",
  "&amp; &#60; &nbsp;",
  "</td></tr></table>>",
  "`x` é 日本 😀",
];

/** A root in whose production, field, attribute, terminal, value and error the text stands. */
export function treeNamed(text) {
  const [field, attribute] = [`f${text}`, `a${text}`];
  const H = grammar({ S: { [text]: { [field]: "S?", t: "string" } } }, { start: "S" });
  const s = H.attributes({ [attribute]: syn().on("S"), fails: syn().on("S") });
  const fail = () => {
    throw new Error(text);
  };
  const ag = H.weave(text, [s.define(attribute, { S: (n) => n.t }), s.define("fails", { S: fail })]);
  return { ag, root: ag.decorate({ kind: text, t: text, [field]: { kind: text, t: text } }) };
}
