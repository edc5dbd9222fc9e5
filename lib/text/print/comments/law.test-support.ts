/** The law of comments as a property: texts with comments in every gap, under rewrites that move nothing. */
import fc from "fast-check";
import { expect } from "vitest";
import { at, change, json, paths } from "../../../lens/edits.test-support.js";

const isBinary = (node) => node.kind === "Binary";

/** Rewrites that all the languages share. A list takes the place of an item, and `drop` is told what is deleted. */
export const regroupings = [
  (n) => isBinary(n) && isBinary(n.left) && { ...n.left, right: { ...n, left: n.left.right } },
  (n) => isBinary(n) && isBinary(n.right) && { ...n.right, left: { ...n, right: n.right.left } },
  (n) =>
    isBinary(n) &&
    isBinary(n.left) && { ...n, left: n.left.left, right: { ...n.left, left: n.left.right, right: n.right } },
  (n, drop) => isBinary(n) && drop(n.right) && n.left,
  (n, drop) => isBinary(n) && drop(n.left) && n.right,
];

/** The ways to write a comment in a gap: within a line, at its end, on a line of its own, and between blank lines. */
export function gapStyles(block, line = block) {
  return [
    (mark) => ` ${block(mark)} `,
    (mark) => ` ${line(mark)}\n  `,
    (mark) => `\n  ${line(mark)}\n  `,
    (mark) => `\n\n${block(`${mark}\n`)}\n\n`,
    (mark) => ` ${block(`${mark}a`)} ${line(`${mark}b`)}\n${line(`${mark}c`)}\n\n ${block(`${mark}d`)} `,
  ];
}

const marksIn = (text) => text.match(/@\d+[a-d]?/g) ?? [];

/** Each way to apply one of the rewrites to a tree. */
function rewritten(grammar, tree, rewrites) {
  return paths(tree)
    .filter((path) => at(tree, path)?.kind)
    .flatMap((path) =>
      rewrites.flatMap((rewrite) => {
        const dropped = [];
        const result = rewrite(at(tree, path), (...nodes) => dropped.push(...nodes) >= 0);
        const index = path.at(-1);
        if (!result || (Array.isArray(result) && typeof index !== "number")) return [];
        const make = Array.isArray(result)
          ? () => change(tree, path.slice(0, -1), (items) => items.toSpliced(index, 1, ...result))
          : () => change(tree, path, () => result);
        return [{ make: () => grammar.validate(make()), dropped, path }];
      }),
    );
}

/** The comments that may go with a node: those in it and next to it, also beyond a separator. */
function marksNear(text, { offset, end }, tokens) {
  const [before, after] = [
    tokens.filter((token) => token.end <= offset),
    tokens.filter((token) => token.offset >= end),
  ];
  const neighbour = (first, second) => (/^[,;]$/.test(first?.text) ? second : first);
  return marksIn(text.slice(neighbour(before.at(-1), before.at(-2))?.end ?? 0, neighbour(after[0], after[1])?.offset));
}

/** `program` has a space between any two tokens. Returns the number of comments that were checked. */
export function checkLaw({ grammar, syntax, program, styles, rewrites }, numRuns) {
  const words = program.trim().split(/\s+/);
  const style = fc.nat(styles.length - 1);
  const gaps = fc.oneof(
    style.map((index) => words.concat("").map(() => index)),
    fc.array(fc.nat(styles.length + 1), { minLength: words.length + 1, maxLength: words.length + 1 }),
  );
  const steps = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
  let checked = 0;
  const property = fc.property(gaps, steps, fc.boolean(), (choices, picks, throughJson) => {
    let text = "";
    const tokens = [...words, ""].map((word, index) => {
      text += (styles[choices[index]]?.(`@${index}`) ?? (choices[index] === styles.length ? " " : "\n")) + word;
      return { text: word, offset: text.length - word.length, end: text.length };
    });
    let tree = syntax.parse(text);
    const mayGo = new Set();
    let touched = false;
    let hasDeleted = false;
    for (const pick of picks) {
      const all = rewritten(grammar, tree, rewrites);
      const { make, dropped, path } = all[(pick * 7919) % all.length];
      const places = dropped.map((node) => syntax.locate(node));
      // A node that an earlier step has made has no place by which to know its comments. Two deletions may add up to a larger.
      if (places.includes(undefined) || (hasDeleted && places.length > 0)) continue;
      hasDeleted ||= places.length > 0;
      // The item of a list that holds the one edit, with the brackets that it may have.
      const item = picks.length === 1 && path.slice(0, path.findLastIndex(Number.isInteger) + 1);
      touched = item && syntax.locate(at(tree, item));
      tree = make();
      for (const place of places) for (const mark of marksNear(text, place, tokens)) mayGo.add(mark);
    }
    const printed = syntax.print(throughJson ? json(tree) : tree, text);
    const found = marksIn(printed);
    expect(found, `${text}\n\nwas printed as\n\n${printed}`).toEqual(
      marksIn(text).filter((mark) => !mayGo.has(mark) || found.includes(mark)),
    );
    if (touched) {
      const isWord = ({ text: word }) => /\w/.test(word);
      const before = tokens.findLast((token) => isWord(token) && token.end <= touched.offset);
      const after = tokens.find((token) => isWord(token) && token.offset >= touched.end);
      const [head, tail] = [text.slice(0, before?.end ?? 0), text.slice(after?.offset ?? text.length)];
      expect([printed.slice(0, head.length), printed.slice(printed.length - tail.length)], printed).toEqual([
        head,
        tail,
      ]);
    }
    checked += found.length;
  });
  fc.assert(property, { seed: 12, numRuns, endOnFailure: true });
  return checked;
}
