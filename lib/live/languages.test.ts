import { collection, grammarOf, inh, itemsWith, syn } from "attrigram";
import { JSX, scopeAnalysis } from "attrigram/grammars/javascript";
import { Oberon0, oberon0Language, oberon0Semantics } from "attrigram/grammars/oberon0";
import { Tiger, tigerEditor, tigerLanguage } from "attrigram/grammars/tiger";
import { liveness, While, whileLanguage } from "attrigram/grammars/while";
import { live } from "attrigram/live";
import { KEYS } from "eslint-visitor-keys";
import * as espree from "espree";
import { describe, expect, it } from "vitest";
import { weaveOf } from "../evaluator/woven.js";
import { attributeReads, editor, generator, readBoth } from "./edits.test-support.js";

const tiger = `let
  type a = b  type b = {x: int, y: a}  type c = array of b
  var x := 1  var y: a := nil
  function f(x: int, a: string): int = if x > 0 then g(x - 1) else size(a)
  function g(y: int): int = let var a := f(y, "s") in for x := 1 to a do (print("x"); break); a end
  var a := c [x] of y  var b := b {x = 1, y = a[0]}
  type x = y  type y = x
in y.y.x := f(x, "a"); while g(b.x) do x := x + z end`;

const oberon = `MODULE m;
  CONST a = 2; b = a * 3;
  TYPE c = ARRAY b OF INTEGER; f = RECORD x, y: INTEGER END;
  VAR x, y: INTEGER; g: c;
  PROCEDURE p(VAR a: f; x: INTEGER);
    VAR y: BOOLEAN;
  BEGIN IF x > b THEN a.x := x ELSE y := TRUE END; p(a, x - 1) END p;
BEGIN
  FOR x := 1 TO b BY a DO CASE x OF 1, a: g[x] := y | 3..5: FOR y := x TO 9 DO Write(y) END ELSE WriteLn END END
END m.`;

const loops =
  "x := 1; while x < y { if a { b := x; } else { y := b + 1; } while b { a := y; } x := x + 1; } print a; y := x;";

const script = `var a = 1; let b = (x, y = a) => { const g = x + y; return g(f); };
function f(x) { for (let y of x) { a = y; { let x = b; var g = x; } } try { g(); } catch (a) { return a; } }
class g extends f { x(a) { return () => [a, , y]; } }`;

const names = [..."abfgxy"];
const parseScript = (text) => espree.parse(text, { ecmaVersion: 2022, range: true });

/** Every attribute of a weave that has no parameters, inherited ones too. */
const readsOf = (ag) =>
  attributeReads([...weaveOf(ag).attributes.values()].filter((one) => !one.parameterised).map(({ name }) => name));

/** Holds a model to `decorate` while `next` gives trees. Some reads follow each update, and all of them the last. */
function follows(ag, first, random, steps, next) {
  let tree = first;
  const [model, reads] = [live(ag, tree), readsOf(ag)];
  const seen = new Set();
  for (let step = 0; step <= steps; step++) {
    const count = step === steps ? undefined : random.pick([0, 5, 40]);
    const [found, expected] = readBoth([model.root, ag.decorate(tree)], random, count, reads);
    expect(found, `step ${step}`).toEqual(expected);
    if (count !== 0) {
      const [mine, fresh] = readBoth([model.root, ag.decorate(tree)], random, undefined, (n) =>
        n.$parent ? [] : reads(n),
      );
      expect(mine, `step ${step}`).toEqual(fresh);
      seen.add(String(fresh) + String(expected));
    }
    tree = next(tree);
    model.update(tree);
  }
  // The edits did change what is read.
  expect(seen.size).toBeGreaterThan(steps / 4);
}

function byTreeEdits({ grammar, ag, parse, text }, seed, steps) {
  const random = generator(seed);
  follows(ag, parse(text), random, steps, editor(grammar, random, { name: names }, 200));
}

/** Types and deletes words and signs, cuts and pastes, and often takes the last edit back. */
function randomEdit(random, text) {
  const tokens = [...text.matchAll(/\w+|\S/g)];
  const [{ index, 0: token }, other] = [random.pick(tokens), random.pick(tokens)];
  return random.pick([
    [index, index + token.length, ""],
    [index, index + token.length, /^[a-z]$/.test(token) ? random.pick(names) : token],
    [index, index + token.length, /^[a-z]$/.test(token) ? random.pick(names) : `\n${token}`],
    [index, index, `${other[0]} `],
    [index, index, `${text.slice(other.index, other.index + random(40))} `],
    [index, Math.min(text.length, index + random(20)), ""],
  ]);
}

function byKeystrokes({ language, ag, text }, seed, steps) {
  const [random, document, undo] = [generator(seed), language.open(text), []];
  follows(ag, document.tree, random, steps, () => {
    if (undo.length > 0 && random(5) < 2) document.edit(...undo.pop());
    else {
      const [offset, end, typed] = randomEdit(random, document.text);
      undo.push([offset, offset + typed.length, document.text.slice(offset, end)]);
      document.edit(offset, end, typed);
    }
    return document.tree;
  });
}

/** Keystrokes in a text that another parser reads, which gives a new tree each time. */
function byReparsing({ ag, parse, text }, seed, steps) {
  const random = generator(seed);
  let current = text;
  follows(ag, parse(text), random, steps, () => {
    for (;;) {
      const [offset, end, typed] = randomEdit(random, current);
      const edited = current.slice(0, offset) + typed + current.slice(end);
      try {
        const tree = parse(edited);
        current = edited;
        return tree;
      } catch {}
    }
  });
}

function openGrammar(options) {
  const Open = grammarOf()({ tag: "type", start: "Program", ...options });
  const s = Open.attributes({
    depth: inh({ arity: 0 }).on("Node"),
    size: syn().on("Node"),
    seen: collection().on("Program"),
    lets: syn().on("Node"),
  });
  return Open.weave("open", [
    s.define("depth", {
      $root: () => "",
      "BlockStatement.*": (n, child) => `${n.depth}/${child.$index}`,
      "CallExpression.callee": (n) => `${n.depth}!`,
    }),
    s.define("size", {
      Identifier: (n) => n.name,
      $default: (n) => `${n.$field}(${n.$children.map((child) => child.size)})`,
    }),
    s.define("lets", {
      $default: (n) => itemsWith(n, "body", "kind", "let").concat(itemsWith(n, "body.body", "kind", "var")),
    }),
    s.contribute("seen", {
      Identifier: (n) => [{ name: n.name, depth: n.depth, at: n.range, next: n.$next, node: n.$node }],
    }),
  ]);
}

const ofText = (grammar, language, ag, text) => ({ grammar, language, ag, text, parse: language.parse });
const ofScript = (ag) => ({ grammar: JSX, ag, text: script, parse: parseScript });
const byTables = () => ofScript(openGrammar({ keys: KEYS }));
const byAccessors = () =>
  ofScript(
    openGrammar({
      keys: (node) => KEYS[node.type],
      read: (node, field) => (Array.isArray(node[field]) ? [...node[field]] : node[field]),
    }),
  );

const cases = [
  ["Tiger", () => ofText(Tiger, tigerLanguage, tigerEditor, tiger), byKeystrokes],
  ["Oberon-0", () => ofText(Oberon0, oberon0Language, oberon0Semantics, oberon), byKeystrokes],
  ["liveness", () => ofText(While, whileLanguage, liveness, loops), byKeystrokes],
  ["JavaScript", () => ofScript(scopeAnalysis), byReparsing],
  ["grammarOf with a table of keys", byTables, byReparsing],
  ["grammarOf with accessors", byAccessors, byReparsing],
];

describe.each(cases)("a model of %s equals a fresh decoration", (name, make, byText) => {
  const tags = ["Tiger", "liveness", "grammarOf with accessors"].includes(name) ? [] : ["slow"];

  it("after a few edits of the tree, and a few keystrokes", { tags }, () => {
    for (const edits of [byTreeEdits, byText]) edits(make(), 0, 5);
  });

  it("after long runs of both", { tags: "slow" }, () => {
    const subject = make();
    for (let seed = 1; seed <= 3; seed++) for (const edits of [byTreeEdits, byText]) edits(subject, seed, 25);
  });
});
