import { describe, expect, test } from "vitest";
import { grammar, terminal } from "../../index.js";
import { thrownBy } from "../../lens/edits.test-support.js";
import { language, PutError } from "../index.js";
import { int, name } from "../languages.test-support.js";

const Lists = grammar(
  {
    Top: { Top: { items: "Item[]?", last: "Item?", words: "string[]?", word: "string?", n: "number?" } },
    Item: { Num: { n: "number" }, Var: { name: "string" }, Box: { of: "Item" } },
  },
  { start: "Top" },
);
const { Top, Num, Var, Box } = Lists.nodes;
const zero = Num({ n: 0 });

const define = (template, meaning) =>
  language(Lists, {
    tokens: { int, name, sign: ["+", "-"] },
    rules: (rule) => [
      rule("Top", template, meaning),
      rule("Item", "<Num>"),
      rule("Item", "<Var>"),
      rule("Num", "<n:int>", "Num"),
      rule("Var", "<name>", "Var"),
    ],
  });

describe("a function can join lists", () => {
  const items = (text) => [...text].map((mark) => (/\d/.test(mark) ? Num({ n: Number(mark) }) : Var({ name: mark })));
  const both = ({ a, b }) => Top({ items: [...a, ...b] });
  test.each([
    ["<a:Item>[[: <b:Item+, >]]", ({ a, b }) => Top({ items: [a, ...b] }), "1: x, 2", "1x2"],
    ["<a:Item>[[: <b:Item+, >]]", ({ a, b }) => Top({ items: [a].concat(b) }), "1", "1"],
    ["<a:Item*, >; <b:Item>", ({ a, b }) => Top({ items: a.concat(b) }), "1, x; 2", "1x2"],
    ["<a:Num*>; <b:Var*>", both, "1 2; x", "12x"],
    ["<a:Num*>;<b:Var*>", both, ";", ""],
    ["<a:Num*>; <b:Var*>", ({ a, b }) => Top({ items: [...b, zero, ...a] }), "1 2; x y", "xy012"],
    ["<a:Item*>", ({ a }) => Top({ items: Array.from(a) }), "1 x", "1x"],
  ])("%# %s", (template, meaning, text, marks) => {
    const lang = define(template, meaning);
    const tree = lang.parse(text);
    expect(tree).toEqual(Top({ items: items(marks) }));
    expect(lang.parseWith(Lists.nodes, text)).toEqual(tree);
    expect(lang.print(Top({ items: items(marks) }))).toBe(text);
    for (const item of tree.items.filter(({ n }) => n !== 0)) {
      expect(text[lang.locate(item).offset]).toBe(String(item.n ?? item.name));
    }
  });

  test("of tokens too", () => {
    const lang = define("<a:name>/<b:name*/>", ({ a, b }) => Top({ words: [a, ...b] }));
    expect(lang.parse("x/y/z").words).toEqual(["x", "y", "z"]);
    expect(lang.print(Top({ words: ["w", "y"] }), "x / y")).toBe("w / y");
    expect(() => lang.print(Top({ words: [] }))).toThrow(PutError);
  });

  test("and an edit leaves the other items on their side", () => {
    const lang = define("<a:Item*>; <b:Item*>", both);
    expect(lang.print(Top({ items: items("1z34") }), "1 2; 3 4")).toBe("1 z; 3 4");
    expect(lang.print(Top({ items: items("234") }), "1 2; 3 4")).toBe("2; 3 4");
  });
});

describe("a function that does more than place its holes is refused in words that say so", () => {
  const RESERVED = new Set(["self"]);
  const SELF = "self";
  let count = 0;
  const list = "<a:Item*>";
  const option = "[[<a:Item>]]";
  const absent = "asks whether 'a' is there, as ?? and conditions do";
  const changes = "counts, picks or changes the items of 'a'";
  test.each([
    [option, ({ a }) => Top({ last: a ?? zero }), absent],
    [option, ({ a }) => Top({ last: Box({ of: a ?? zero }) }), absent],
    [option, ({ a = zero }) => Top({ last: a }), absent],
    [option, ({ a }) => Top({ items: a ? [a] : [] }), absent],
    ["[[<a:Num>]][[<b:Var>]]", ({ a, b }) => Top({ last: a ?? b }), absent],
    ["[[<a:Num>]][[<b:Var>]]", ({ a, b }) => Top({ last: a, n: a || b ? 1 : 0 }), "whether 'a' or 'b' is there"],
    [list, ({ a }) => Top({ items: a.map((of) => Box({ of })) }), "reads 'a.map'"],
    [list, ({ a }) => Top({ items: a, n: a.length }), "reads 'a.length'"],
    [list, ({ a }) => Top({ items: [].concat(a), n: a.length }), "reads 'a.length'"],
    [list, ({ a }) => Top({ last: a[0] }), "reads 'a.0'"],
    [list, ({ a }) => Top({ items: [...a].reverse() }), changes],
    [list, ({ a }) => Top({ items: [...new Set(a)] }), changes],
    [list, ({ a }) => Top({ items: [...a].slice(0, 10) }), changes],
    [list, ({ a }) => Top({ items: a, n: [...a].length }), changes],
    [list, ({ a }) => Top({ items: Array.from(a, (of) => Box({ of })) }), changes],
    [list, ({ a: [last, ...items] }) => Top({ items, last }), changes],
    [list, ({ a: [first, ...rest] }) => Top({ items: [...rest, first] }), changes],
    ["<a:Item>", ({ a }) => Top({ last: a.kind === "Num" ? a : zero }), "reads 'a.kind'"],
    ["<a:Item>", ({ a }) => Top({ last: { ...a } }), "looks into 'a'"],
    ["<a:Item>", ({ a }) => Top({ items: [...a] }), "looks into 'a'"],
    ["<name>", ({ name }) => Top({ word: `_${name}` }), "computes with 'name'"],
    ["<sign>", ({ sign }) => Top({ word: sign === "-" ? "minus" : sign }), `gives another tree if 'sign' is "-"`],
    ["<n:int>", ({ n }) => Top({ n: n || 1 }), "gives another tree if 'n' is 0"],
    ["<name>", ({ name }) => (name === "self" ? Top({}) : Top({ word: name })), "compares 'name'"],
    ["<name>", ({ name: word }) => (SELF !== word ? Top({ word }) : Top({})), "compares 'name'"],
    ["<name>", (holes) => Top({ word: holes.name, n: RESERVED.has(holes.name) ? 1 : 0 }), "compares 'name'"],
    ["<name>", ({ name }) => Top({ word: name, items: Array(count++).fill(zero) }), "gives another tree at each call"],
    [list, ({ a }) => Top({ items: [...a].reverse(), n: count++ }), changes],
    [option, ({ a }) => Top({ last: a ?? zero, n: count++ }), absent],
  ])("%# %s", (template, meaning, deed) => {
    const { message } = thrownBy(() => define(template, meaning));
    expect(message).toContain(deed);
    expect(message).toContain("; but a rule's function is given stand-ins");
  });

  test("a list that does not fit its field is refused as it is without joining", () => {
    const message = "the rule gives field 'items' of 'Top' a value that it cannot hold";
    expect(() => define("<a:name*>", ({ a }) => Top({ items: [zero, ...a] }))).toThrow(message);
    expect(() => define(list, ({ a }) => Top({ items: [zero, a] }))).toThrow(message);
  });
});

describe("a function whose conditions change nothing is accepted", () => {
  const options = { name: "x" };
  test.each([
    ["[[<a:Item>]]", ({ a }) => (a === undefined ? Top({}) : Top({ last: a })), "", {}],
    ["[[<a:Item>]]", ({ a }) => (undefined !== a ? Top({ last: a }) : Top({})), "0", { last: zero }],
    ["[[<a:Item>]]", ({ a }) => Top({ ...(a && { last: a }) }), "0", { last: zero }],
    ["[[<a:Item+>]]", ({ a }) => Top({ items: a ?? [] }), "", { items: [] }],
    ["<name>", ({ name }) => Top({ word: name, n: options.name === "x" ? 1 : 0 }), "a", { word: "a", n: 1 }],
    ["<name>", ({ name }) => Top({ word: name, words: ["name == 1"] }), "a", { word: "a", words: ["name == 1"] }],
  ])("%# %s", (template, meaning, text, fields) => {
    expect(define(template, meaning).parse(text)).toEqual(Top(fields));
  });
});

describe("a function may make a fresh terminal, and the first one serves for every text", () => {
  const Tagged = grammar({ Top: { Top: { word: "string?", tag: terminal() } } }, { start: "Top" });
  let count = 0;
  test.each([
    ["a symbol", () => Symbol("tag")],
    ["a numbered name", () => `temporary${count++}`],
    [
      "the time, which moves on only now and then",
      (
        (calls) => () =>
          calls++ >> 2
      )(0),
    ],
  ])("%s", (_, make) => {
    const made = [];
    const meaning = ({ word }) => Tagged.nodes.Top({ word, tag: made[made.push(make()) - 1] });
    const lang = language(Tagged, { tokens: { name }, rules: (rule) => [rule("Top", "[[<word:name>]]", meaning)] });
    expect(lang.parse("a").tag).toEqual(made[0]);
    expect(lang.print(lang.parse("b"))).toBe("b");
  });

  test.each([() => new Date(), () => ({ id: count++ })])("but not an object: %s", (make) => {
    const rules = (rule) => [rule("Top", "x", () => Tagged.nodes.Top({ tag: make() }))];
    expect(() => language(Tagged, { rules })).toThrow("the function gives the terminal 'tag' an object");
  });
});
