import fc from "fast-check";
import { expect, it } from "vitest";
import { differences } from "./differences.js";

const applied = (text, edits) =>
  edits.reduceRight((all, edit) => all.slice(0, edit.offset) + edit.text + all.slice(edit.end), text);

it("turns one text into the other, with edits that do not touch or split a character", () => {
  const texts = fc
    .array(fc.constantFrom("a", "b", " ", "(", "\r\n", "\n", "😀", "😁"), { maxLength: 30 })
    .map((it) => it.join(""));
  fc.assert(
    fc.property(texts, texts, (old, next) => {
      const edits = differences(old, next);
      expect(applied(old, edits)).toBe(next);
      const ends = edits.flatMap(({ offset, end }) => [offset, end]);
      expect(
        ends.filter((at) => /\r\n|\p{Emoji_Presentation}/u.exec(old.slice(at - 1, at + 1))?.[0].length === 2),
      ).toEqual([]);
      expect(edits.slice(1).every(({ offset }, index) => offset > edits[index].end)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it("leaves what lies between two changes alone", () => {
  expect(differences("a + /* note */ b * c", "x + /* note */ b * (c)")).toEqual([
    { offset: 0, end: 1, text: "x" },
    { offset: 19, end: 19, text: "(" },
    { offset: 20, end: 20, text: ")" },
  ]);
});

it("is still right when there are too many changes to search", { tags: "slow" }, () => {
  const [old, next] = ["a ", "b "].map((word) => word.repeat(3000));
  expect(applied(old, differences(old, next))).toBe(next);
});
