import { expect, test } from "vitest";
import { graphqlLanguage } from "../../../grammars/graphql/syntax.js";
import { l4Language } from "../../../grammars/oberon0/l4/syntax.js";
import { pythonLanguage } from "../../../grammars/python/syntax.js";
import { TreeError } from "../../index.js";
import { samples } from "../../testing/index.js";
import { PutError } from "../index.js";
import { nodesOf } from "../parse/languages.test-support.js";
import { C, c } from "./languages.test-support.js";

const [statement] = c.parse("if (a) { f((1 + 2) * 003, (b + c)); } // why").items;
const { args } = statement.yes.items[0].value;

test("a part has the brackets that it needs inside, and none around it", () => {
  expect(args.map((node) => c.printAs("Expr", node))).toEqual(["(1 + 2) * 3", "b + c"]);
  expect(c.printAs("Stmt", statement)).toBe("if (a) {\n  f((1 + 2) * 3, b + c);\n}");
});

test("it may be named by its production, or given as a cursor", () => {
  expect(c.printAs("Binary", args[1])).toBe("b + c");
  expect(c.printAs("Expr", { $node: args[1] })).toBe("b + c");
});

test("a wrong name, a node of another sort and a node with no text are errors", () => {
  expect(() => c.printAs("Type", args[0])).toThrow('expected a sort, a production or a nonterminal, found "Type"');
  expect(() => c.printAs("Stmt", args[0])).toThrow(TreeError);
  expect(() => c.printAs("Expr", C.nodes.Use({ name: "if" }))).toThrow(PutError);
});

test("where line ends are tokens, a part needs none and ends in none", () => {
  const [loop] = pythonLanguage.parse("while (a+b)*c:\n    d\n    e\n").body;
  expect(pythonLanguage.printAs("Expr", loop.test)).toBe("(a + b) * c");
  expect(pythonLanguage.printAs("Stmt", loop)).toBe("while (a + b) * c:\n  d\n  e");
  expect(pythonLanguage.printAs("Block", loop.body)).toBe("  d\n  e");
});

test.each([
  ["GraphQL", graphqlLanguage],
  ["Oberon-0", l4Language],
  ["MiniPython", pythonLanguage],
])("each node of %s prints as the words that it has in the whole", { tags: "slow" }, (_, syntax) => {
  const words = (text) => text.replace(/\W/g, "");
  for (const text of samples(syntax, { count: 15, seed: 3 })) {
    const tree = syntax.parse(text);
    const whole = words(syntax.print(tree));
    // Oberon-0 writes an empty sequence only as a whole body.
    const nodes = nodesOf(tree).filter(({ kind, items }) => kind !== "Sequence" || items.length > 0);
    for (const node of nodes) expect(whole).toContain(words(syntax.printAs(node.kind, node)));
  }
});
