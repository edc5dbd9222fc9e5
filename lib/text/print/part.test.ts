import { describe, expect, test } from "vitest";
import { graphqlLanguage } from "../../../grammars/graphql/syntax.js";
import { letLanguage } from "../../../grammars/let/syntax.js";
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

describe("parseAs", () => {
  test("reads a sort, or a production of one, and its nodes have places", () => {
    const tree = letLanguage.parseAs("Expr", " 1 + a");
    expect(tree).toEqual(letLanguage.parse("let in 1 + a").block.body);
    expect(letLanguage.locate(tree)).toMatchObject({ offset: 1, end: 6 });
    expect(letLanguage.parseAs("Plus", "(1 + a)")).toEqual(tree);
  });

  test("reads a part of a language whose line ends are tokens", () => {
    const [statement] = pythonLanguage.parse("x = f(1)\n").body;
    expect(pythonLanguage.parseAs("Stmt", "x = f(1)")).toEqual(statement);
    expect(pythonLanguage.parseAs("Expr", "f(1)\n")).toEqual(statement.value);
  });

  test("refuses any other text or name", () => {
    expect(() => letLanguage.parseAs("Expr", "1 + ")).toThrow("line 1, column 5: expected");
    expect(() => letLanguage.parseAs("Plus", " a")).toThrow("column 2: expected a 'Plus', found a 'Variable'");
    expect(() => letLanguage.parseAs("Exp", "1")).toThrow("expected a sort, a production or a nonterminal");
  });
});
