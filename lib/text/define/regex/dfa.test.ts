import { expect, test } from "vitest";
import { randomBelow } from "../../parse/languages.test-support.js";
import { farthestLook } from "./backtrack.js";
import { Dfa } from "./dfa.js";
import { examplesOf } from "./examples.js";
import { lookAhead, lookBehind, readRegex, sticky } from "./syntax.js";

const ATOMS =
  String.raw`a b a b . [ab] [^a] \w \s \u0061 \x62 é 😀 \n \/ [\]a] \1 \18 \141 \c \k<a> \b \b \B (?!a) (?<=b) $ ^`.split(
    " ",
  );
const QUANTIFIERS = ["", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{0,2}?", "{2,}", "{0}"];
const GROUPS = ["(", "(", "(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!"];
const CHARACTERS = ["a", "a", "b", "b", "A", " ", "\n", "é", "😀", "/", "]"];

function randomSource(random, depth) {
  const pick = (all) => all[random(all.length)];
  const atom = () =>
    depth > 0 && random(3) === 0 ? `${pick(GROUPS)}${randomSource(random, depth - 1)})` : pick(ATOMS);
  const sequence = () => Array.from({ length: 1 + random(3) }, () => atom() + pick(QUANTIFIERS)).join("");
  return random(4) === 0 ? `${sequence()}|${sequence()}` : sequence();
}

function engineEnd(regex, text, start) {
  regex.lastIndex = start;
  return regex.test(text) && regex.lastIndex > start ? regex.lastIndex - start : -1;
}

function check(seed, count) {
  const random = randomBelow(seed);
  const someText = (length) =>
    Array.from({ length: random(length) }, () => CHARACTERS[random(CHARACTERS.length)]).join("");
  const seen = { exact: 0, inexact: 0, asking: 0 };
  while (seen.exact + seen.inexact < count) {
    let regex: RegExp;
    try {
      regex = new RegExp(randomSource(random, 2), `y${["", "i", "u", "s", "m", "v"][random(6)]}`);
    } catch {
      continue;
    }
    // Under the flag v, Node 20's engine loses the negation of a class in a counted repetition.
    if (regex.flags.includes("v") && /\[\^.*\{/.test(regex.source)) continue;
    const syntax = readRegex(regex);
    const dfa = new Dfa(syntax, regex.flags);
    seen[dfa.isExact ? "exact" : "inexact"]++;
    const asking = new Dfa(syntax, regex.flags, true);
    if (asking.isExact && !dfa.isExact) seen.asking++;
    for (let trial = 0; trial < 12; trial++) {
      const [before, rest] = [someText(5), someText(9)];
      const wanted = engineEnd(regex, before + rest, before.length);
      const end = dfa.run(before + rest, before.length);
      const found = end < 0 ? -1 : end - before.length;
      // The text that the automaton says it has not looked at may be any other.
      const kept = rest.slice(
        0,
        Math.min(dfa.stop, farthestLook(dfa.nfa, before + rest, before.length)) - before.length + 2,
      );
      const start =
        before.length > lookBehind(syntax) ? `a${before.slice(before.length - lookBehind(syntax))}` : before;
      const other = engineEnd(regex, start + kept + (kept === rest ? "" : someText(4)), start.length);
      if (asking.isExact) {
        const asked = asking.run(before + rest, before.length);
        const known = rest.slice(0, asking.stop + lookAhead(syntax) - before.length + 2);
        const elsewhere = engineEnd(regex, before + known + (known === rest ? "" : someText(4)), before.length);
        const both = [asked < 0 ? -1 : asked - before.length, elsewhere];
        if (both.some((each) => each !== wanted))
          expect([regex, before, rest, both]).toEqual([regex, before, rest, wanted]);
      }
      if ((dfa.isExact ? found !== wanted : found < wanted) || other !== wanted) {
        expect({ regex, before, rest, found, other }).toEqual({ regex, before, rest, found: wanted, other: wanted });
      }
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(count / 10);
}

test("the automaton matches as the engine does, or more if it is not exact, and knows how far it looked", () =>
  check(1, 400));

test("the same for many more patterns", { tags: "slow" }, () => check(2, 8000));

test.each([
  [/"""(?:(?!""")[\s\S])*"""/y, '"""a""b"""'],
  [/"[\s\S]*?(?<!\\)"/y, '"a\\"b"'],
  [/(["'])(\\.|(?!\1).)*\1/y, `'a"b'`],
  [/\[(?<level>=*)\[[\s\S]*?\]\k<level>\]/y, "[=[a]]b]=]"],
  [/<[\s\S]*?\bend\b/y, "<bend end"],
])("%s looks no farther than its token", (regex, token) => {
  expect(farthestLook(new Dfa(readRegex(regex), regex.flags).nfa, `${token} ${token}`, 0)).toBeLessThanOrEqual(
    token.length,
  );
});

test("long runs that meet earlier ones end as they would have alone", () => {
  const regex = /<[^>]*>|<+a/y;
  const dfa = new Dfa(readRegex(regex), regex.flags);
  const text = `${"<".repeat(500)}a${"<b".repeat(300)}>${"<".repeat(400)}a${"<".repeat(300)}`;
  for (let start = 0; start < text.length; start += 7) {
    const length = engineEnd(regex, text, start);
    expect(dfa.run(text, start)).toBe(length < 0 ? -1 : start + length);
  }
});

test.each([/\d+(?![\w.])/y, /"""(?:\\"""|(?!""")[\s\S])*"""/y, /"[\s\S]*?(?<!\\)"/y, /\w+?1\b/y])(
  "%s is exact when it asks, on long runs too",
  (regex) => {
    const [random, dfa] = [randomBelow(22), new Dfa(readRegex(regex), regex.flags, true)];
    const runs = ["1", "x", " ", '\\"""', '"""', "."];
    const text = Array.from({ length: 20 }, () => runs[random(runs.length)].repeat(random(2) ? 1 : random(300))).join(
      "",
    );
    const ends = (run) => Array.from(text, (_, start) => run(start));
    expect(dfa.isExact).toBe(true);
    expect(ends((start) => Math.max(-1, dfa.run(text, start) - start))).toEqual(
      ends((at) => engineEnd(regex, text, at)),
    );
  },
);

test.each([
  [/^[a-z]+/, "[a-z]+"],
  [/^a$|(?:^b)$/, "a|(?:b)"],
  [/^#.*$/m, "^#.*$"],
  [/(?<=^|\n)[^$]$/, String.raw`(?<=^|\n)[^$]$`],
])("the anchors of %s at the token's own ends are dropped", (pattern, source) => {
  expect(sticky(pattern).source).toBe(source);
});

test.each([/\$\p{Lu}{2,}/u, /0x[\da-f]+|#\d/, /(["'])[^"']*\1/, /[α-ω]+/, /\d{4}-\d\d/])(
  "%s has an example",
  (pattern) => {
    const [first] = examplesOf(pattern);
    expect(pattern.exec(first)?.[0]).toBe(first);
  },
);
