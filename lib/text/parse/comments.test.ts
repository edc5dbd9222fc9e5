import { grammar, syn } from "attrigram";
import { pythonLanguage } from "attrigram/grammars/python";
import { live } from "attrigram/live";
import { language } from "attrigram/text";
import fc from "fast-check";
import { expect, it } from "vitest";

const List = grammar({ File: { File: { items: "Item[]" } }, Item: { Item: { name: "string" } } }, { start: "File" });
const list = language(List, {
  tokens: { name: /\w+|"[^"]*"/ },
  comments: [{ line: "//" }, { open: "/*", close: "*/" }],
  rules: (rule) => [rule("File", "<items:Item*, >", "File"), rule("Item", "<name>", "Item")],
});
const all = ({ items }) =>
  items.map(list.commentsOf).map(({ leading, trailing }) => [...leading, "|", ...trailing].join(" "));

it.each([
  ["// one\r\n// two\r\na // three", ["// one // two | // three"]],
  ["// header\n\n// doc\na\n// footer", ["// doc |"]],
  ["a, // of a\n// of b\nb", ["| // of a", "// of b |"]],
  ["a /* 1 */, /* 2 */ b", ["| /* 1 */", "/* 2 */ |"]],
  ["a, /* 1\n\n */ /* 2 */\nb", ["| /* 1\n\n */ /* 2 */", "|"]],
  ["a,\n// apart\n\nb", ["|", "|"]],
  ['"// no comment",\nb', ["|", "|"]],
  [`${"// long\n".repeat(500)}a`, [`${"// long ".repeat(500)}|`]],
])("finds the comments of %j in a parsed text and in a document", (text, expected) => {
  expect(all(list.parse(text))).toEqual(expected);
  expect(all(list.open(text).tree)).toEqual(expected);
  // A long document is searched, and a short one listed.
  expect(all(list.open(text + "\n".repeat(5000)).tree)).toEqual(expected);
});

it("looks past the tokens of layout, and gives none for a node that was not parsed", () => {
  const text = "if a:\n    x = 1  # one\n# two\ny = 2  # three\n";
  for (const { body } of [pythonLanguage.parse(text), pythonLanguage.open(text).tree]) {
    expect(body.map(pythonLanguage.commentsOf)).toEqual([
      { leading: [], trailing: ["# one"] },
      { leading: ["# two"], trailing: ["# three"] },
    ]);
  }
  expect(list.commentsOf(List.nodes.Item({ name: "a" }))).toEqual({ leading: [], trailing: [] });
});

it("under live follows any edits, as a fresh parse would", () => {
  const docs = List.attributes({ doc: syn().on("Item") }).define("doc", { Item: (n) => list.commentsOf(n) });
  const ag = List.weave("docs", [docs]);
  const docsIn = (root) => root.items.map(({ doc }) => doc);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", "\n", "/* c */", "// d\n", " ", "x, ")));
  const property = fc.property(edits, (all) => {
    const document = list.open("// a\na, // b\nb,\n/* c */ c");
    const model = live(ag, document.tree);
    for (const [at, count, text] of all) {
      docsIn(model.root);
      const offset = at % (document.length + 1);
      document.edit(offset, Math.min(offset + count, document.length), text);
      model.update(document.tree);
      const fresh = document.errors.length > 0 ? list.open(document.text).tree : list.parse(document.text);
      expect(docsIn(model.root)).toEqual(docsIn(ag.decorate(fresh)));
    }
  });
  fc.assert(property, { seed: 23, numRuns: 100 });
});
