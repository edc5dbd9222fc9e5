import { readdirSync, readFileSync } from "node:fs";
import {
  check,
  parse,
  Tiger,
  tigerAspects,
  tigerEditor,
  tigerLanguage,
  tigerSemantics,
} from "attrigram/grammars/tiger";
import { profile } from "attrigram/inspect";
import { live } from "attrigram/live";
import { describe, expect, it } from "vitest";
import { attributeReads, changed, cursorsOf, editor, generator, readBoth } from "../../lib/live/edits.test-support.js";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";

const byTables = Tiger.weave("tables", tigerAspects);
const reads = attributeReads(["decl", "typeDecl", "duplicate", "duplicateOf", "errors"]);

function agree(tree) {
  const [found, expected] = readBoth(
    [tigerSemantics.decorate(tree), byTables.decorate(tree)],
    undefined,
    undefined,
    reads,
  );
  expect(found).toEqual(expected);
}

describe("look-ups by name give what the tables of scopes do", () => {
  const text = `let type a = b  type b = {a: a}  var a := 1  function b(a: a, c: b) = (c(a); b(c))
    function c() = for a := a to c do let var b := a  type c = a  var a: c := b in b(a) end  var c := c in a; b(c) end`;

  function afterEdits(count) {
    const edit = editor(Tiger, generator(count), { name: [..."abc"] });
    for (let [tree, step] = [parse(text), 0]; step < count; tree = edit(tree), step++) agree(tree);
  }

  it("in random programs", () => afterEdits(12));

  it("in many more", { tags: "slow" }, () => afterEdits(400));

  it.skipIf(lacksSharedData())("in real programs", { tags: "slow" }, () => {
    const files = readdirSync(sharedData("tiger"), { recursive: true }).filter((name) => name.endsWith(".tig"));
    expect(files.length).toBeGreaterThan(50);
    for (const name of files) agree(tigerLanguage.open(readFileSync(sharedData(`tiger/${name}`), "utf8")).tree);
  });

  it("under many scopes, and among many declarations of one name", { tags: "slow" }, () => {
    agree(parse(`let var a := 1 type a = int in ${"for b := a to b do ".repeat(70)} let var c: a := a in b end end`));
    agree(
      parse(
        `let ${"var a := a  type a = a  type a = int  function a() = a()  function a() = () ".repeat(15)} in a end`,
      ),
    );
  });
});

it.each([
  "let function #f() = () function @f() = () in end",
  "let type #t = int type @t = int in end",
  "let function f(#a: int, @a: int) = () in end",
  "let type t = {#a: int, @a: int} in end",
])("reports the duplicate in %s at its name, with the place of the other", (marked) => {
  const [other, column] = [marked.indexOf("#") + 1, marked.indexOf("@")];
  expect(check(marked.replace(/[#@]/g, ""))).toMatchObject([{ column, related: [{ line: 1, column: other }] }]);
});

it("runs as many equations for an edit of a long program as of a short one", () => {
  const runsAt = (count) => {
    const units = Array.from(
      { length: count },
      (_, at) => `type t${at} = int  type u${at} = t${at}  function f${at}(a: u${at}): int = f${at}(a) + v`,
    );
    const tree = parse(`let var v := 1 ${units.join("\n")} in end`);
    const [declaration] = parse("let var first := 0 in end").body.decls;
    const model = live(tigerSemantics, tree);
    const edits = [
      [["body", "decls", 15, "body", "right", "name"], () => "w", 1],
      [["body", "decls"], (decls) => [declaration, ...decls], 0],
      [["body", "decls", 15, "name"], () => "g", 1],
    ];
    return edits.map(([path, change, errors]) => {
      model.update(tree);
      expect(model.root.errors).toEqual([]);
      model.update(changed(tree, path, change));
      const { result, attributes } = profile(model, () => model.root.errors);
      expect(result).toHaveLength(errors);
      return attributes.reduce((sum, { runs }) => sum + runs, 0);
    });
  };
  expect(runsAt(60)).toEqual(runsAt(10));
});

it("tells an editor each name's declaration, the names that could stand there, and what to show", () => {
  const root = tigerEditor.decorate(
    parse(`let type p = {x: int}  type ps = array of p  var v := p {x = 1}  function f(a: int, a: p): int = v.x
      in for i := 1 to 2 do v.x := f(i, v) end`),
  );
  const use = (kind, name) => cursorsOf(root).find((n) => n.kind === kind && n.name === name);
  const uses = [
    use("Select", "x"),
    use("FieldInit", "x"),
    use("Variable", "v"),
    use("Variable", "i"),
    use("Call", "f"),
    use("TypeName", "p"),
  ];
  expect(uses.map((n) => n.declaration.hover)).toEqual([
    "x: int",
    "x: int",
    "var v: p",
    "i: int",
    "function f(a: int, a: p): int",
    "type p = {x: int}",
  ]);
  const visible = (n) => n.visible.map((one) => one.name ?? one).sort();
  expect([visible(uses[0]), visible(uses[5])]).toEqual([["x"], ["int", "p", "ps", "string"]]);
  expect(visible(uses[3])).toEqual(expect.arrayContaining(["f", "i", "print", "v"]));
  expect(root.problems.map(({ message, field }) => [message, field])).toEqual([
    ["parameter 'a' is already declared", "name"],
  ]);
});
