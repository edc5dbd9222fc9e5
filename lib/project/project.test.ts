import { MiniPython, pythonLanguage } from "attrigram/grammars/python";
import { profile } from "attrigram/inspect";
import { ParseError } from "attrigram/text";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { graphql, oberon0, tiger } from "../../examples/server-languages.js";
import { project, RenameError, service } from "./index.js";
import { features, Modules, modules, modulesWith, semanticsWith, text } from "./modules.test-support.js";

/** A project whose file `a.mod` has a `‸`, and the arguments for a question there. */
function at(marked, others = {}, of = modules) {
  return [project(of, { "a.mod": marked.replace("‸", ""), ...others }), "a.mod", marked.indexOf("‸")];
}
const shown = (p, places) =>
  places.map(({ file, offset, end }) => `${file}:${offset} ${p.text(file).slice(offset, end)}`);
const messages = (p) => p.diagnostics().map(({ file, message }) => `${file}: ${message}`);

describe("files", () => {
  it("import each other by their paths, and come, change and go", () => {
    const p = project(modules, { "lib/b.mod": "def b;", "a.mod": 'import "lib/b.mod";\r\ndef a [b, c];' });
    expect(p.diagnostics()).toEqual([
      {
        file: "a.mod",
        offset: 31,
        end: 32,
        line: 2,
        column: 11,
        message: "'c' is unknown",
        severity: "error",
        rule: "Unknown",
      },
    ]);
    p.set("lib/b.mod", "def b; def c;");
    expect(p.diagnostics()).toEqual([]);
    expect(p.definition("a.mod", 9)).toEqual([{ file: "lib/b.mod", offset: 0, end: 0 }]);
    p.delete("lib/b.mod");
    p.delete("absent.mod");
    expect([p.paths, messages(p)]).toEqual([["a.mod"], ["a.mod: 'b' is unknown", "a.mod: 'c' is unknown"]]);
    p.delete("a.mod");
    expect(p.diagnostics()).toEqual([]);
  });

  it("of different keys are different trees", () => {
    const apart = modulesWith({ projectOf: (path) => path.split("/")[0] });
    const p = project(apart, { "x/a.mod": 'import "y/b.mod"; def a [b];', "y/b.mod": "def b;", "y/c.mod": "" });
    expect(messages(p)).toEqual(["x/a.mod: 'b' is unknown"]);
    expect(p.root("y/b.mod").sources.map(({ path }) => path)).toEqual(["y/b.mod", "y/c.mod"]);
  });

  it("are only parsed, until one is broken or asked about", () => {
    const open = vi.fn(text.open);
    const p = project(service({ ...text, open }, semanticsWith(), features), {
      "a.mod": "def a;",
      "b.mod": 'import "a.mod"; def b [a];',
    });
    p.diagnostics();
    p.set("b.mod", 'import "a.mod"; def c [a];');
    p.diagnostics();
    expect(open).not.toHaveBeenCalled();
    expect(p.rename("a.mod", 4, "z")).toHaveLength(2);
    p.set("c.mod", "def");
    expect(open.mock.calls).toEqual([["def a;"], ["def"]]);
  });

  it("keep their values when another changes", () => {
    const semantics = semanticsWith();
    const texts = Object.fromEntries(Array.from({ length: 50 }, (_, k) => [`${k}.mod`, "def a; def b [a];"]));
    const p = project(service(text, semantics, features), texts);
    p.hover("7.mod", 4);
    p.diagnostics();
    p.set("7.mod", "def a; def b [c];");
    const { attributes } = profile(semantics, () => p.diagnostics());
    expect(attributes.find(({ attribute }) => attribute === "decl").runs).toBe(1);
  });

  it("have the diagnostics of a fresh project after any changes and questions", { tags: "slow" }, () => {
    const pieces = [
      "def a;",
      "def b [a];",
      'import "a.mod";',
      "// ignore\n",
      "// old\n",
      "\r\n",
      "def",
      "alias c = a;",
      "`",
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((it) => it.join(" "));
    const step = fc.tuple(fc.constantFrom("a.mod", "b.mod", "c.mod"), fc.option(texts), fc.nat(3), fc.nat());
    const property = fc.property(fc.array(step, { maxLength: 10 }), (steps) => {
      const [p, now] = [project(modules), {}];
      for (const [path, next, question, offset] of steps) {
        if (next === null) {
          p.delete(path);
          delete now[path];
        } else {
          p.set(path, next);
          now[path] = next;
          try {
            [p.completion, p.actions, (...args) => p.rename(...args, "z")][question]?.call(
              p,
              path,
              offset % (next.length + 1),
            );
          } catch (error) {
            if (!(error instanceof RenameError)) throw error;
          }
          expect(p.text(path)).toBe(next);
        }
        expect(p.diagnostics()).toEqual(project(modules, now).diagnostics());
      }
    });
    fc.assert(property, { seed: 23, numRuns: 150 });
  });
});

describe("a problem", () => {
  it("has its related places", () => {
    const [{ related }] = project(modules, { "a.mod": "def a;\ndef a;" }).diagnostics();
    expect(related).toEqual([{ file: "a.mod", offset: 4, end: 5, line: 1, column: 5, message: "it is first here" }]);
  });

  it("follows the comments that equations read", () => {
    const [p, path, offset] = at("// One.\ndef ‸a [b];");
    expect([p.hover(path, offset).text, messages(p)]).toEqual(["```\ndef a\n```\nOne.", ["a.mod: 'b' is unknown"]]);
    p.apply([{ file: path, offset: 3, end: 7, text: "ignore" }]);
    expect([p.hover(path, offset + 2).text, messages(p)]).toEqual(["```\ndef a\n```\nignore", []]);
  });

  it.each([
    ["def a; def b [‸x]; // end", "Write a", "def a; def b [a]; // end"],
    ["def b [c‸]; // end", "Import c.mod", 'import "c.mod";\ndef b [c]; // end'],
  ])("in %j carries the fix %j", (marked, title, expected) => {
    const [p, path, offset] = at(marked, { "c.mod": "def c;" });
    const [first] = p.actions(path, offset);
    expect(first).toMatchObject({ title, fixes: { rule: "Unknown" } });
    expect(p.actions(path, 0)).toEqual([]);
    p.apply(first.edits);
    expect([p.text(path), p.diagnostics()]).toEqual([expected, []]);
  });
});

describe("a failure", () => {
  it("of an equation is thrown by each question, until it is mended", () => {
    const [p, path, offset] = at("def ‸a [boom];");
    expect(() => p.diagnostics()).toThrow("the equation broke");
    expect(() => p.diagnostics()).toThrow("the equation broke");
    expect(() => p.references(path, offset)).toThrow("the equation broke");
    expect(() => p.actions(path, offset)).toThrow("the equation broke");
    expect(() => p.rename(path, offset, "b")).toThrow("the equation broke");
    p.set(path, "def a;");
    expect(() => p.rename(path, offset, "boom")).toThrow("the equation broke");
    expect([p.text(path), p.diagnostics()]).toEqual(["def a;", []]);
  });

  it("of a definition is named", () => {
    expect(() => at("// misspelt\ndef a;")[0].diagnostics()).toThrow(
      `the problem "odd" has a wrong field: 'Def' has no field "nmae"`,
    );
    const [p, ...place] = at(
      "group g end g; def a [‸g];",
      {},
      modulesWith({ nameField: { Import: "path" }, symbols: {}, declaration: "decl" }),
    );
    expect(() => p.definition(...place)).toThrow("'declaration' leads to 'Group', which has no name");
    const copying = (files) =>
      Modules.nodes.All({ sources: files.map((file) => Modules.nodes.Source({ path: "", file: { ...file } })) });
    expect(() => at("def a;", {}, modulesWith({ workspace: copying }))[0].diagnostics()).toThrow(
      "'a.mod' is not there",
    );
  });

  it.each([
    [{ nameField: { Group: "id.text" } }, "a production with no field 'id.text'"],
    [{ nameField: { Grope: "id.name" } }, "no production or sort"],
    [{ declaration: { form: "source" } }, "occurs on a production with no field 'form'"],
    [{ declaration: { attribute: "decl", at: { Edge: "to" } } }, "which a production in 'at' lacks"],
    [{ declaration: { attribute: "decl", at: { Use: "to" } } }, "a production with no field 'to'"],
    [{ workspace: undefined, projectOf: String }, "needs 'workspace'"],
    [{ extensions: ["*.mod"] }, 'but has "*.mod"'],
    [{ triggerCharacters: ["->"] }, "must be a list of characters"],
  ])("of the options %j is refused", (wrong, message) => expect(() => modulesWith(wrong)).toThrow(message));

  const withSources = (change) => (n) => Modules.nodes.All({ sources: change(n.$root.$node.sources) });
  it.each([
    ["cannot add", withSources((all) => [{ ...all[0], path: "0.mod" }, ...all])],
    ["cannot add", withSources((all) => [...all, { ...all[0], path: "z.mod" }])],
    ["cannot add", withSources((all) => all.slice(1))],
    ["cannot add", withSources((all) => all.toReversed())],
    ["cannot add", withSources(([a, b]) => [a, { ...b, path: "c.mod" }])],
    ["must give the whole new tree", (n) => n.$node],
  ])("of an action is named: it %s", (message, Odd) => {
    const [p, ...place] = at("def ‸a;", { "b.mod": "def b;" }, modulesWith({ actions: { Odd } }));
    expect(() => p.actions(...place)).toThrow(new RegExp(`^the action 'Odd' cannot be written: .*${message}`));
  });

  it("of a call is refused, and changes nothing", () => {
    const [p, file] = at("def a;");
    expect(() => project({})).toThrow("the result of service()");
    expect(() => project(modules, new Map())).toThrow("an object from paths to texts");
    expect(() => p.set("b.mod", Buffer.from(""))).toThrow("the text of 'b.mod' must be a string");
    expect(() => p.hover("b.mod", 0)).toThrow('the project has no file "b.mod"');
    expect(() => p.hover(file, 7)).toThrow("the offset 7 is not in 'a.mod', whose length is 6");
    expect(() => p.apply([0, 1].map((offset) => ({ file, offset, end: 3, text: "" })))).toThrow("two edits overlap");
    expect([p.paths, p.text(file)]).toEqual([[file], "def a;"]);
  });
});

describe("a node with several names", () => {
  const source = "def a; def b; edge a -> b; group g end g; def c [g];";
  it.each([
    [19, ["a.mod:4 a", "a.mod:19 a"]],
    [24, ["a.mod:11 b", "a.mod:24 b"]],
    [39, ["a.mod:33 g", "a.mod:39 g", "a.mod:49 g"]],
    [33, ["a.mod:33 g", "a.mod:39 g", "a.mod:49 g"]],
  ])("has the definition, references and rename of the one at %i", (offset, expected) => {
    const [p, path] = at(source);
    expect(shown(p, p.definition(path, offset))).toEqual(expected.slice(0, 1));
    expect(shown(p, p.references(path, offset))).toEqual(expected);
    expect(shown(p, p.rename(path, offset, "z"))).toEqual(expected);
  });
});

it("one attribute serves another field in each production", () => {
  const declaration = [
    { attribute: "decl", at: { Use: "name" } },
    { attribute: "sink", at: { Edge: "to" } },
  ];
  const [p, path] = at("def a; edge a -> a; def b [a];", {}, modulesWith({ declaration }));
  expect(shown(p, p.references(path, 4))).toEqual(["a.mod:4 a", "a.mod:17 a", "a.mod:27 a"]);
});

describe("rename", () => {
  const anyCase = modulesWith({}, (name) => name.toLowerCase());
  function renamed(marked, name, of, others) {
    const [p, path, offset] = at(marked, others, of);
    p.apply(p.rename(path, offset, name));
    return p.text(path);
  }

  it.each([
    ["def ‸a; alias b = a; def c [a, b];", "z", "def z; alias b = z; def c [z, b];"],
    ["def ‸a; alias A = a; def c [a, A];", "z", "def z; alias A = z; def c [z, A];"],
    ["def ‸a; def c [a];", "two words", "def `two words`; def c [`two words`];"],
    ["def `a‸ b`; def c [`a b`];", "`end`", "def `end`; def c [`end`];"],
    ["let $a; show ‸$a;", "b", "let $b; show $b;"],
    ["let $a; show $‸a;", "$b", "let $b; show $b;"],
    ["// unused\ndef ‸a;", "b", "// unused\ndef b;"],
    ["def ‸a; def c [a]; def", "z", "def z; def c [z]; def"],
  ])("in %j to %j is right", (marked, name, expected) => expect(renamed(marked, name)).toBe(expected));

  it("follows a language that ignores case", () => {
    expect(renamed("def ab; def c [‸AB, Ab];", "z", anyCase)).toBe("def z; def c [z, z];");
    expect(renamed("def ‸ab; def c [AB];", "Ab", anyCase)).toBe("def Ab; def c [Ab];");
  });

  it.each([
    ["def a; alias b = a; def c [‸b];", "'b' is another name for 'a'"],
    ["def a; alias A = a; def c [‸A];", "'A' is another name for 'a'"],
    ["def a; alias ‸b = a; def c [b];", "no use leads to a 'Alias'"],
    ["def a @‸id;", "'id' is no declaration"],
    ["def z;\n// unused\ndef ‸a;", "would be an error: 'z' is taken"],
    ["def ‸a;\ndef `c [a];\n", "may hide a use of 'a'"],
    ['def ‸a; import "x; def c [a]; import "y";', "may hide a use of 'a'"],
    ["def ‸a; def c [] A;", "may hide a use of 'A'"],
    ['import "‸a.mod";', "'a.mod' is a file"],
  ])("in %j is refused", (marked, message) => {
    expect(() => renamed(marked, "z")).toThrow(RenameError);
    expect(() => renamed(marked, "z")).toThrow(message);
  });

  it("reaches through a chain of 3,000 terms", { tags: "slow" }, () => {
    const p = project(tiger, { a: `let var a := 1 in ${Array(3000).fill("a").join(" +\n")} end` });
    expect(p.rename("a", 8, "b")).toHaveLength(3001);
    expect(p.folds("a")).toEqual([{ line: 1, endLine: 3000, isComment: false }]);
  });
});

describe("completion", () => {
  const before = "def ab; def `a b`; let $var; ";
  it.each([
    ["def c [‸];", "ab", "def c [ab];"],
    ["def c [a‸x];", "ab", "def c [ab];"],
    ["def c [‸", "a b", "def c [`a b`"],
    ["def c [`a‸ x`];", "a b", "def c [`a b`];"],
    ["def c [`a‸", "a b", "def c [`a b`"],
    ["show ‸;", "var", "show $var;"],
    ["show $‸;", "var", "show $var;"],
    ["show $v‸x;", "var", "show $var;"],
    ["show ‸$x;", "var", "show $var;"],
    ["def c @‸;", "id", "def c @id;"],
    ["edge ab -> ‸;", "ab", "edge ab -> ab;"],
    ['import "‸";', "a.mod", 'import "a.mod";'],
    ["ed‸", "edge", "edge"],
    ["#‸", "#on", "#on"],
    ["#o‸ff", "#on", "#on"],
  ])("in %j writes %j", (marked, label, expected) => {
    const [p, path, offset] = at(before + marked);
    p.apply(p.completion(path, offset).filter((item) => item.label === label));
    expect(p.text(path)).toBe(before + expected);
  });

  it.each(["def c ‸;", "def c i‸;", "def c @id ‸", "// ‸", "def ‸"])("in %j offers nothing", (marked) => {
    const [p, path, offset] = at(before + marked);
    expect(p.completion(path, offset)).toEqual([]);
  });
});

describe("what an editor shows", () => {
  it("has no folds that cross", () => {
    const p = project(tiger, { a: "if 1 then (\n1;\n2\n) else (\n3;\n4\n) /* a\nb */" });
    expect(p.folds("a").map(({ line, endLine }) => [line, endLine])).toEqual([
      [1, 6],
      [4, 6],
      [7, 8],
    ]);
  });

  it("has no symbol with an empty name", () => {
    const [p] = at("def ``; def ` `; group g def a; end g; def ;");
    expect(p.symbols()).toMatchObject([{ name: "g", nameAt: { offset: 23 }, children: [{ name: "a" }] }]);
  });

  it.each([
    [tiger, "let var a := 1 in a := a end", 8],
    [oberon0, "MODULE M; VAR a: INTEGER; BEGIN a := a END M.", 14],
  ])("tells an assignment's target from a read", (of, source, offset) => {
    const roles = project(of, { source })
      .references("source", offset)
      .map(({ role }) => role);
    expect(roles).toEqual(["declaration", "write", "read"]);
  });

  it("colours a soft keyword by what it is", () => {
    const source = "type Query { type: ID } query { query: type on }";
    const colours = project(graphql, { source }).colours("source");
    const words = colours
      .filter(({ kind }) => kind !== "operator")
      .map((it) => `${source.slice(it.offset, it.end)} ${it.kind}`);
    expect(words).toEqual([
      "type keyword",
      "Query class",
      "type property",
      "ID type",
      "query keyword",
      "type property",
    ]);
  });
});

describe("format", () => {
  const formatted = (p, ...args) => {
    p.apply(p.format("a.mod", ...args));
    return p.text("a.mod");
  };

  it("gives small edits, also where every line of a long file changes", { tags: "slow" }, () => {
    const [p] = at("def   a ;\n".repeat(1500));
    expect(p.format("a.mod").map(({ offset, end, text }) => end - offset + text.length)).toEqual(
      Array(1500).fill([2, 1]).flat(),
    );
    expect(formatted(p)).toBe("def a;\n".repeat(1500));
  });

  it("keeps to the lines of a range, and to the service's options", () => {
    expect(formatted(at("def  a;\ndef  b;\ndef  c;")[0], 9, 16)).toBe("def  a;\ndef b;\ndef  c;");
    const [p] = at("group g def a; end g;", {}, modulesWith({ format: { indent: "\t" } }));
    expect(formatted(p)).toBe("group g\n\tdef a;\nend g;\n");
    expect(() => at("def")[0].format("a.mod")).toThrow(ParseError);
  });

  it("widens a range whose edits alone would move a statement out of its block", () => {
    const source = "if a:\n      x = 1\n      y = 2\nz = 3\nz = 4\nz  =  5\n";
    const p = project(service(pythonLanguage, MiniPython.weave("python", []), { extensions: [".py"] }), {
      "a.mod": source,
    });
    expect(formatted(p, 26, 26)).toBe("if a:\n  x = 1\n  y = 2\nz = 3\nz = 4\nz  =  5\n");
  });
});
