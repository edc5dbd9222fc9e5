import { pythonLanguage } from "attrigram/grammars/python";
import { tigerLanguage } from "attrigram/grammars/tiger";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { at, change, paths } from "../../../lens/edits.test-support.js";
import { ParseError } from "../../index.js";
import { tigerText } from "../../parse/languages.test-support.js";
import { c } from "../languages.test-support.js";

const cText =
  "// head\nif (a) {\n  f(b, 1); // one\n  while (d) { g(e * (h + 2)); }\n} else i;\n\n/* two */\nreturn j + k;\n";
const pythonText =
  "def f(a):\n    if a:  # one\n        b = [c,\n             d]\n    else: e\n    return g(h)\n\n# two\nwhile i:\n  j = k + 1\nl\n";

test("a tree of a document prints after many edits, and equal items are told apart", () => {
  const document = c.open("a; // first\n");
  for (let count = 0; count < 20; count++)
    document.edit(document.text.length, document.text.length, `a; // ${count}\n`);
  document.edit(0, 0, " ");
  const { tree, text } = document;
  expect(c.print(tree, text)).toBe(text);
  expect(c.print({ ...tree, items: [tree.items[7], tree.items[3]] }, text)).toBe(" a; // 6\na; // 2\n");
  document.edit(0, 1, "");
  expect(c.print({ ...tree, items: tree.items.slice(20) }, document.text)).toBe("a; // 19\n");
});

describe("in a document with syntax errors", () => {
  const rewrite = (syntax, text, path, edit) => syntax.print(change(syntax.open(text).tree, path, edit), text);

  test.each(["f(1;", "x + ;", "y ) ) ;", "? ¤ z;", "{ w }"])("%j stays as it is while the rest is edited", (broken) => {
    const text = `a; // A\nb; // B\nreturn;\n${broken}\nreturn;\n`;
    expect(rewrite(c, text, ["items"], (items) => items)).toBe(text);
    expect(rewrite(c, text, ["items"], ([a, b, ...rest]) => [b, a, ...rest])).toBe(
      `b; // B\na; // A\nreturn;\n${broken}\nreturn;\n`,
    );
  });

  test("a value that was made up is written once it is changed", () => {
    expect(rewrite(c, "x + ;", ["items", 0, "value", "right"], () => ({ kind: "Use", name: "y" }))).toBe("x + y ;");
  });

  test("text that was skipped outlives the item beside it", () => {
    expect(rewrite(c, "a;\n¤\nb;\nd;", ["items"], ([a, , d]) => [a, d])).toBe("a;\n¤\nd;");
  });

  test("a tree that is not of the document still needs a sound original", () => {
    expect(() => c.print(c.parse("a;"), "a")).toThrow(ParseError);
  });

  function renamesOneToken(syntax, sound, numRuns) {
    const tokens = [...sound.matchAll(/\w+|\S/g)];
    const slips = fc.array(fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom("", "", ")", "(", "¤", " x ")), {
      minLength: 1,
      maxLength: 2,
    });
    const property = fc.property(slips, fc.nat(), (mistakes, pick) => {
      const document = syntax.open(sound);
      for (const [index, put] of mistakes.toSorted(([a], [b]) => b - a)) {
        const { index: offset, 0: old } = tokens[index];
        document.edit(offset, Math.min(document.text.length, offset + old.length), put);
      }
      const { text, tree } = document;
      const names = paths(tree).filter(
        (path) => path.at(-1) === "name" && !syntax.isMadeUp(at(tree, path.slice(0, -1)), "name"),
      );
      fc.pre(names.length > 0);
      const path = names[pick % names.length];
      const { offset, end } = syntax.locate(at(tree, path.slice(0, -1)), "name");
      expect(
        syntax.print(
          change(tree, path, () => "zz"),
          text,
        ),
      ).toBe(`${text.slice(0, offset)}zz${text.slice(end)}`);
    });
    fc.assert(property, { seed: 5, numRuns, endOnFailure: true });
  }

  describe.each([
    ["C", c, cText],
    ["Tiger", tigerLanguage, tigerText],
    ["Python", pythonLanguage, pythonText],
  ])("a rename in %s changes one token, wherever the errors are", (_, syntax, text) => {
    test("in a few trials", { tags: "slow" }, () => renamesOneToken(syntax, text, 10));
    test("in many trials", { tags: "slow" }, () => renamesOneToken(syntax, text, 120));
  });
});
