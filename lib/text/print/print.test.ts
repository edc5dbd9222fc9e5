import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { grammar, TreeError, terminal } from "../../index.js";
import { edited, json, scripts, thrownBy } from "../../lens/edits.test-support.js";
import { language, ParseError, PutError, token } from "../index.js";
import { Arith, afterEdit, comments, declared, int, layered, name, Script, script } from "../languages.test-support.js";

const fresh = (syntax, text) => () => json(syntax.parse(text));
const item = (text) => json(script.parse(text).items[0]);

describe.each([
  ["nonterminals", layered],
  ["declarations", declared],
])("with precedence by %s", (_, syntax) => {
  test.each([
    ["2 * (x + y)", "right", "z", "2 * z"],
    ["2 * (x + y)", "right", "z + 1", "2 * (z + 1)"],
    ["(x + y) * 2", "left", "a * b", "a * b * 2"],
    ["2 + (x * y)", "right", "z", "2 + (z)"],
    ["2 * (x)", "right", "a + b", "2 * (a + b)"],
    ["x*2*5", "left", "x + x", "(x + x)*5"],
    ["a * ( 1 + 1 + (a) )", "right.left", "2", "a * ( 2 + (a) )"],
  ])("%s, with %s replaced by %s, prints %s", (text, path, replacement, expected) => {
    expect(afterEdit(syntax, text, path, fresh(syntax, replacement))).toBe(expected);
  });

  test("a sum that is lifted out of a product leaves its parentheses", () => {
    expect(afterEdit(syntax, "2 * (x  +  007)", "", ({ right }) => right)).toBe("x  +  007");
  });
});

describe("brackets", () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5, depthSize: "medium" },
      fc.record({ kind: fc.constant("Var"), name: fc.constantFrom("a", "b") }),
      fc.record({ kind: fc.constantFrom("Add", "Mul", "Pow", "Apply"), left: tie("tree"), right: tie("tree") }),
    ),
  }));

  test("every tree prints, and no pair of its parentheses could be left out", { tags: "slow" }, () => {
    const property = fc.property(tree, (value) => {
      const text = declared.print(value);
      const open = [];
      for (const [index, character] of [...text].entries()) {
        if (character === "(") open.push(index);
        if (character !== ")") continue;
        const without = [...text].with(open.pop(), " ").with(index, " ").join("");
        expect(declared.parse(without)).not.toEqual(value);
      }
      expect(declared.parse(text)).toEqual(value);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("every edit of a text prints", { tags: "slow" }, () => {
    const property = fc.property(tree, tree, scripts, (first, donor, script) => {
      const text = declared.print(first).replaceAll("b", "(b) /* b */").replaceAll(" + ", "+// +\n");
      const value = edited(Arith, declared.parse(text), donor, script);
      expect(declared.parse(declared.print(value, text))).toEqual(value);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test("a comment inside parentheses outlives them", () => {
    expect(afterEdit(declared, "2 * (x + y /* sum */)", "right", fresh(declared, "z"))).toBe("2 * z /* sum */");
  });

  test("a dangling else with no brackets to mend it is a PutError, not other code", () => {
    const error = thrownBy(() => afterEdit(script, "if (a) b = c; else {}", "items.0.yes", () => item("if (d) {}")));
    expect(error).toBeInstanceOf(PutError);
    expect(error.path).toEqual(["items", 0, "no"]);
  });
});

describe("comments in a file that is a list", () => {
  const text = "// header\n\n// about a\nt a; // a\n// about b\nt b;\n\n// part two\n\nt c; /* c */\n// footer";
  const withItems = (edit) => afterEdit(script, text, "items", edit);

  test("deleting the first item keeps the header and the other items' comments", () => {
    expect(withItems(([, b, c]) => [b, c])).toBe(
      "// header\n\n// about b\nt b;\n\n// part two\n\nt c; /* c */\n// footer",
    );
  });

  test("a header stays even when it touches the first item", () => {
    expect(afterEdit(script, "// header\nt a;\nt b;\n", "items", ([, b]) => [b])).toBe("// header\nt b;\n");
  });

  test("moved items take their comments along", () => {
    expect(withItems(([a, b, c]) => [b, a, c])).toBe(
      "// header\n\n// about b\nt b;\n// about a\nt a; // a\n\n// part two\n\nt c; /* c */\n// footer",
    );
  });

  test("comments about no item outlive them all", () => {
    expect(withItems(() => [])).toBe("// header\n\n// part two\n// footer");
  });

  test("an item that is put in a block takes its comments in, indented", () => {
    expect(withItems(([a, b, c]) => [a, { kind: "Block", items: [item("t d;"), c, b] }])).toMatch(
      /\n {2}t c; \/\* c \*\/\n/,
    );
  });

  test("a copy leaves the comments to the item that stays", () => {
    expect(withItems(([a, b, c]) => [a, b, c, a]).match(/about a/g)).toHaveLength(1);
  });

  test("a file of comments takes a first item", () => {
    expect(afterEdit(script, "// empty", "items", () => [item("t a;")])).toBe("// empty\nt a;");
  });

  test("a line comment never swallows the token that now follows it", () => {
    const moved = afterEdit(script, "{ t a; // a\n  t b; }", "items.0.items", (items) => items.toReversed());
    expect(moved).toBe("{ t b;\n  t a; // a\n  }");
  });

  test("any order of the items keeps each comment beside its item", { tags: "slow" }, () => {
    const names = ["a", "b", "c", "d", "e"];
    const block = (name) => `  // above ${name}\n  t ${name}; // beside ${name}\n`;
    const property = fc.property(fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 1 }), (order) => {
      const pick = (items) => order.map((index) => items[index]);
      const printed = afterEdit(script, `{\n${names.map(block).join("")}}`, "items.0.items", pick);
      expect(printed).toBe(`{\n${pick(names).map(block).join("")}}`);
    });
    fc.assert(property, { seed: 3, numRuns: 100 });
  });
});

describe("new code", () => {
  test("with no original follows the hints", () => {
    const text = "t x [1, 2];\nif (a.b) {\n  c = on;\n  d = 1.5;\n} else {\n}";
    expect(script.print(script.parse(text.replaceAll(/\s+/g, " ")))).toBe(text);
  });

  test("takes the line ends and indentation of the old", () => {
    const added = afterEdit(script, "\uFEFF{\r\n\tt a;\r\n}", "items.0.items", (items) => [...items, item("{ t b; }")]);
    expect(added).toBe("\uFEFF{\r\n\tt a;\r\n\t{\r\n\t\tt b;\r\n\t}\r\n}");
  });

  test("opens up an empty block", () => {
    expect(afterEdit(script, "{\n    {}\n}", "items.0.items.0.items", () => [item("t a;")])).toBe(
      "{\n    {\n        t a;\n    }\n}",
    );
  });

  test("adds and removes options, and keeps the spelling of other tokens in a list", () => {
    expect(afterEdit(script, "t  x;", "items.0.tags", () => [1])).toBe("t  x [1];");
    expect(afterEdit(script, "t  x[01,02];", "items.0.tags", () => [])).toBe("t  x;");
    expect(afterEdit(script, "t  x[01,02];", "items.0.tags", () => [3, 2, 1])).toBe("t  x[3,02,01];");
  });

  test("takes the token that can spell its value", () => {
    expect(afterEdit(script, "a = 1;", "items.0.value.n", () => 0.5)).toBe("a = 0.5;");
  });

  test("under another rule keeps the layout of the node that it recasts", () => {
    expect(afterEdit(declared, "a + // why\n  b", "kind", () => "Mul")).toBe("a * // why\n  b");
  });
});

describe("tokens never fuse", () => {
  const { Add, Mul, Pow, Apply, Var, Num } = Arith.nodes;
  const tight = language(Arith, {
    tokens: { int, name, real: /\d+\.\d+/ },
    comments,
    precedence: [{ left: ["/", ".", "with"] }, { right: ["*"] }],
    rules: (rule) => [
      rule("Expr", "<left:Expr>/<right:Expr>", "Add"),
      rule("Expr", "<left:Expr>.<right:Expr>", "Pow"),
      rule("Expr", "<left:Expr>with<right:Expr>", "Apply"),
      rule("Expr", "*<right:Expr>", ({ right }) => Mul({ left: Num({ n: 1 }), right })),
      rule("Expr", "<name>", "Var"),
      rule("Expr", "<n:int>", "Num"),
    ],
  });
  const [a, one] = [Var({ name: "a" }), Num({ n: 1 })];

  test.each([
    ["a/ *a", Add({ left: a, right: Mul({ left: one, right: a }) })],
    ["a with a", Apply({ left: a, right: a })],
    ["1. 1", Pow({ left: one, right: one })],
  ])("%s", (text, tree) => expect(tight.print(tree)).toBe(text));

  test("nor does a token with a comment", () => {
    const swapped = afterEdit(tight, "a./* b */b", "", (tree) => Add({ left: Num({ n: 2 }), right: tree.right }));
    expect(swapped).toBe("2/ /* b */b");
  });
});

describe("print", () => {
  test("refuses a value that no token spells, with its path", () => {
    for (const bad of ["if", "", "a b", "A", "a//"]) {
      const error = thrownBy(() => afterEdit(script, "t a;", "items.0.name", () => bad));
      expect([error.name, error.path]).toEqual(["PutError", ["items", 0]]);
    }
  });

  test("refuses a malformed tree, and an original that does not parse", { tags: "slow" }, () => {
    expect(() => script.print({ kind: "File", items: [{ kind: "Use" }] }, "t a;")).toThrow(TreeError);
    expect(() => script.print({ kind: "File", items: [] }, "t a")).toThrow(ParseError);
    const loop = { kind: "Block", items: [] };
    loop.items.push(loop);
    expect(() => script.print({ kind: "File", items: [loop] }, "{}")).toThrow("a node that contains itself");
  });

  test("sees a change made in place", () => {
    const tree = script.parse("t  a;");
    tree.items[0].name = "b";
    expect(script.print(tree, "t  a;")).toBe("t  b;");
  });

  test("sees a change made in place beside one made by copying", () => {
    const text = "t  a;\nt  b; // b\n";
    const tree = script.parse(text);
    tree.items[1].name = "c";
    const items = tree.items.with(0, { ...tree.items[0], name: "z" });
    expect(script.print({ ...tree, items }, text)).toBe("t  z;\nt  c; // b\n");
  });

  test("takes nodes from another text", () => {
    const [other] = script.parse("u   /* x */ b;").items;
    expect(afterEdit(script, "t a;\n", "items", (items) => [...items, other])).toBe("t a;\nu b;\n");
  });

  test("edits a long list that came through JSON", () => {
    const text = [..."abcdefghijkl"].map((name) => `t  ${name}; // ${name}\n`).join("");
    expect(afterEdit(script, text, "items.5.name", () => "z")).toBe(text.replace("t  f", "t  z"));
  });

  test("compares terminals that are objects by their content, under any tag", () => {
    const Log = grammar({ Entry: { Event: { at: terminal() } } }, { start: "Entry", tag: "type" });
    const day = token(/[\d-]{10}/, { read: (text) => new Date(text), write: (at) => at.toISOString().slice(0, 10) });
    const log = language(Log, { tokens: { day }, rules: (rule) => [rule("Entry", "at <at:day>", "Event")] });
    expect(log.print(structuredClone(log.parse("at  2020-01-02")), "at  2020-01-02")).toBe("at  2020-01-02");
    expect(() => log.print({ type: "Event", at: new Date(5) })).toThrow(PutError);
  });

  test("after random edits gives a text that parses to the tree, unless an else would dangle or a tag is 1.5", {
    tags: "slow",
  }, () => {
    const text = "// h\nt a[1,2];// a\nif(a.b){c=on;/*c*/d=1.5;}else if(e)f=g;\n\n// n\n\n{ u.v w; }";
    const donor = json(script.parse("x y [7]; if (p) q = off; else { r = 3; }"));
    const property = fc.property(scripts, fc.boolean(), (steps, throughJson) => {
      const tree = edited(Script, script.parse(text), donor, steps);
      try {
        expect(script.parse(script.print(throughJson ? json(tree) : tree, text))).toEqual(tree);
      } catch (error) {
        expect(error.message).toMatch(/\.no: the language cannot write this here|cannot be written as 'int'/);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 400 });
  });
});
