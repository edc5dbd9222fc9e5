import { describe, expect, test } from "vitest";
import { grammar } from "../../../index.js";
import { json } from "../../../lens/edits.test-support.js";
import { language } from "../../index.js";
import { afterEdit, comments, int, layered, name, script } from "../../languages.test-support.js";

const Data = grammar(
  {
    Value: { List: { items: "Value[]" }, Group: { entries: "Entry[]" }, Word: { name: "string" } },
    Entry: { Entry: { n: "number" } },
  },
  { start: "Value" },
);
const { Word, Entry } = Data.nodes;
const data = language(Data, {
  tokens: { name, int },
  comments,
  rules: (rule) => [
    rule("Value", "[<items:Value*, >[[,]]]", "List"),
    rule("Value", "{<entries:Entry*>}", "Group"),
    rule("Value", "<name>", "Word"),
    rule("Entry", "<n:int>[[;]]", "Entry"),
  ],
});

const reverse = (items) => items.toReversed();
const append = (item) => (items) => [...items, item];

describe("an optional last separator", () => {
  const text = "[\n  a, // one\n  b, // two\n]";
  test.each([
    ["appending", append(Word({ name: "c" })), "[\n  a, // one\n  b, // two\n  c,\n]"],
    ["reversing", reverse, "[\n  b, // two\n  a, // one\n]"],
    ["deleting the last item", (items) => items.slice(0, 1), "[\n  a, // one\n]"],
    ["deleting all items", () => [], "[\n]"],
  ])("does not take the last item's comment on %s", (_, edit, expected) => {
    expect(afterEdit(data, text, "items", edit)).toBe(expected);
  });

  test("may have stood alone", () => {
    expect(afterEdit(data, "[ , /* c */ ]", "items", append(Word({ name: "a" })))).toMatch(/^\[\s*a ?,/);
  });
});

test.each([
  ["[a, /* A */\n b /* B */]", "[b, /* B */\n a /* A */]"],
  ["[a, b,\n c /* C */]", "[c, /* C */\n b, a]"],
  ["[a, b /* B */]", "[b /* B */, a]"],
])("the comment of the last item of %j stays by it when a separator comes", (text, expected) => {
  expect(afterEdit(data, text, "items", reverse)).toBe(expected);
});

test.each([
  ["{1; 2;}", append(Entry({ n: 3 })), "{1; 2; 3;}"],
  ["{1; 2}", append(Entry({ n: 3 })), "{1; 2; 3}"],
  ["{1; 2}", reverse, "{2; 1;}"],
  ["{1 2}", append(Entry({ n: 3 })), "{1 2 3}"],
  ["{1 2;}", append(Entry({ n: 3 })), "{1 2; 3}"],
])("the items of %s end in a mark if that is the list's style", (text, edit, expected) => {
  expect(afterEdit(data, text, "entries", edit)).toBe(expected);
});

test("a comment above a leading separator moves and goes with the item after it", () => {
  const text = "[\n  a\n  // about b\n  , b\n]";
  expect(afterEdit(data, text, "items", reverse)).toBe("[\n  // about b\n  b\n  , a\n]");
  expect(afterEdit(data, text, "items", ([a]) => [a])).toBe("[\n  a\n]");
});

describe("a comment after the last line of a node", () => {
  const text = "if (a) b = c; // yes\nelse d = e; // no\nf = g;\n";

  test("follows the part on that line when it moves", () => {
    const printed = afterEdit(script, text, "items.0", (node) => ({ ...node, yes: node.no, no: node.yes }));
    expect(printed).toBe("if (a) d = e; // no\nelse b = c; // yes\nf = g;\n");
  });

  test("goes when that part is removed", () => {
    expect(afterEdit(script, text, "items.0.no", () => undefined)).toBe("if (a) b = c; // yes\nf = g;\n");
  });

  test("stays when that part is replaced, and moves with the whole node", () => {
    const other = json(script.parse("x = on;").items[0]);
    expect(afterEdit(script, text, "items.0.no", () => other)).toBe(text.replace("d = e", "x = on"));
    expect(afterEdit(script, text, "items", reverse)).toBe("f = g;\nif (a) b = c; // yes\nelse d = e; // no\n");
  });

  test("stays when the whole node is replaced by another of its parts", () => {
    expect(afterEdit(layered, "a +\n b // sum\n", "", ({ left }) => left)).toBe("a // sum\n");
  });
});

test("code below a comment of several lines is indented like the comment's first line", () => {
  const text = "{\n\t/*\n\t * doc\n\t */\n\ta = b;\n}";
  const printed = afterEdit(script, text, "items.0.items", (items) => [{ kind: "Block", items }]);
  expect(printed).toBe("{\n\t{\n\t\t/*\n\t * doc\n\t */\n\t\ta = b;\n\t}\n}");
});

test("a node that began within a line takes its other lines along when it moves", () => {
  const text = "{\n  if (a) {\n    b = c; // c\n  }\n}";
  expect(afterEdit(script, text, "items", ([block]) => [block.items[0].yes])).toBe("{\n  b = c; // c\n}");
});

describe("a copy of a long list with scattered edits", () => {
  const lines = Array.from({ length: 40 }, (_, index) => `{ t x [${index}]; /* in ${index} */ } // ${index}`);
  const text = lines.join("\n");
  const renamed = (block) => ({ ...block, items: [{ ...block.items[0], name: "y" }] });

  test("keeps each comment through changes and deletions", () => {
    const edit = (items) => items.map((item, at) => (at % 9 === 4 ? renamed(item) : item)).toSpliced(17, 2);
    const expected = lines.map((line, at) => (at % 9 === 4 ? line.replace("x", "y") : line)).toSpliced(17, 2);
    expect(afterEdit(script, text, "items", edit)).toBe(expected.join("\n"));
  });

  test("takes two items that changed places for moved, and not for changed", () => {
    const swap = (items) => items.with(5, items[30]).with(30, items[5]);
    expect(afterEdit(script, text, "items", swap)).toBe(swap(lines).join("\n"));
  });
});

test.each([
  [{ kind: "Use", name: "else" }, `"else" cannot be written as 'name': it is a keyword`],
  [{ kind: "Use", name: "a b" }, `"a b" cannot be written as 'name': "a b" is not one such token`],
  [{ kind: "Real", n: -0.5 }, `-0.5 cannot be written as 'real': "-0.5" is not one such token`],
])("the error for %j gives the value and the reason", (value, reason) => {
  expect(() => afterEdit(script, "a = b;", "items.0.value", () => value)).toThrow(reason);
});

describe("a node that another rule now writes", () => {
  const Unit = grammar(
    { Unit: { Unit: { tags: "number[]", body: "Step[]" } }, Step: { Stop: {}, Skip: {} } },
    { start: "Unit" },
  );
  const units = language(Unit, {
    tokens: { int },
    comments,
    rules: (rule) => [
      rule("Unit", "do <body:Step*, >[[,]] end", ({ body }) => Unit.nodes.Unit({ tags: [], body })),
      rule("Unit", "with <tags:int+> do <body:Step*, >[[,]] end", "Unit"),
      rule("Step", "stop!", "Stop"),
      rule("Step", "skip!", "Skip"),
    ],
  });

  test("keeps an optional mark that both rules have", () => {
    expect(afterEdit(units, "with 1 do  stop! ,skip! , end", "tags", () => [])).toBe("do  stop! ,skip! , end");
  });

  test("keeps its comments, though it has nothing but keywords and marks", () => {
    expect(afterEdit(units, "do stop /* c */ ! end", "body.0.kind", () => "Skip")).toBe("do skip /* c */ ! end");
  });
});
