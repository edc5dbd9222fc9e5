import { describe, expect, it } from "vitest";
import { graphql, oberon0, tiger } from "../../examples/server-languages.js";
import { connect } from "./editor.test-support.js";

const program = [
  "let /* 😀 */ type point = { x: int, y: int }",
  "    var total := 0",
  "    function add(p: point, n: int) =",
  '      (print("😀"); total := total + p.x + n) /* one',
  "      two */",
  "in add(point { x = 1, y = 2 }, total) end",
].join("\r\n");
const at = (before, text = program) => text.replace(before.replace("‸", ""), before);

const schema = `"""
  Someone who has signed up.
"""
type User implements Node { id: ID!, name(size: Size): String }
interface Node { id: ID! }
enum Size { SHORT, LONG }
type Query { me: User }`;
const disk = () =>
  new Map([
    ["schema.graphql", schema],
    ["card.graphql", "fragment Card on User { name }"],
  ]);

describe("navigation", () => {
  it.each([
    [":= ‸total", "1:8 total"],
    [":= total‸ +", "1:8 total"],
    ["p: po‸int", "0:18 point"],
    ["p.‸x", "0:28 x"],
    ["function ‸add", "2:13 add"],
    ["‸print", undefined],
    ["‸in add", undefined],
  ])("finds the definition at %j", async (place, expected) => {
    const editor = await connect([tiger]);
    const found = await editor.ask("definition", "a.tig", at(place));
    expect(found.map(({ range }) => editor.show("a.tig", range))).toEqual(expected ? [expected] : []);
  });

  it("finds references and highlights, and passes over a name that is hidden", async () => {
    const editor = await connect([tiger]);
    const text = 'let var ‸a := 1 in print("😀"); a; let var a := a in a end end';
    const found = await editor.ask("references", "a.tig", text, { context: { includeDeclaration: false } });
    expect(found.map(({ range }) => editor.show("a.tig", range))).toEqual(["0:31 a", "0:47 a"]);
    const marks = await editor.ask("documentHighlight", "b.tig", text);
    expect(marks.map(({ range, kind }) => [range.start.character, kind])).toEqual([
      [8, 3],
      [31, 2],
      [47, 2],
    ]);
  });

  it("goes across files", async () => {
    const editor = await connect([graphql], disk());
    const text = "{ me { ...Card, ‸name } }";
    expect(await editor.ask("definition", "a.graphql", text)).toEqual([
      {
        uri: editor.uri("schema.graphql"),
        range: { start: { line: 3, character: 37 }, end: { line: 3, character: 41 } },
      },
    ]);
    const found = await editor.ask("references", "a.graphql", text, { context: { includeDeclaration: true } });
    expect(found.map(({ uri }) => uri)).toEqual(["a.graphql", "card.graphql", "schema.graphql"].map(editor.uri));
  });

  it("links a fragment's variable to each operation that defines it", async () => {
    const editor = await connect([graphql], disk());
    const text =
      "query A($s: Size) { me { ...F } }\nquery B($s: Size) { me { ...F } }\nfragment F on User { name(size: $s) }";
    const ask = async (method, place) =>
      (await editor.ask(method, "a.graphql", at(place, text))).map(({ range }) => editor.show("a.graphql", range));
    expect(await ask("definition", "size: $‸s")).toEqual(["0:9 s", "1:9 s"]);
    expect(await ask("references", "B($‸s")).toEqual(["2:33 s"]);
  });

  it("describes a use by its declaration, also a built-in one", async () => {
    const editor = await connect([tiger, graphql], disk());
    const hover = async (name, text) => (await editor.ask("hover", name, text))?.contents.value;
    expect(await hover("a.tig", at(":= ‸total"))).toBe("var total: int");
    expect(await hover("a.tig", at("‸print"))).toMatch(/^function print\(/);
    expect(await hover("a.graphql", "{ me { ... on U‸ser { id } } }")).toBe("type User\n\nSomeone who has signed up.");
    expect(await hover("a.graphql", "query ($a: Size) { me { name(size: ‸$a) } }")).toBe("$a: Size");
    expect(await hover("a.graphql", "{ ‸__typename }")).toBe("__typename: String!");
    expect(await hover("a.graphql", "{ me {  ‸  id } }")).toBeUndefined();
  });
});

describe("the outline", () => {
  it("nests the declarations", async () => {
    const editor = await connect([tiger]);
    const brief = ({ name, kind, children }) => [name, kind, ...children.map(brief)];
    const symbols = await editor.ask("documentSymbol", "a.tig", program);
    expect(symbols.map(brief)).toEqual([
      ["point", 5, ["x", 8], ["y", 8]],
      ["total", 13],
      ["add", 12],
    ]);
    expect([symbols[1].range, symbols[1].selectionRange].map((range) => editor.show("a.tig", range))).toEqual([
      "1:4 var total := 0",
      "1:8 total",
    ]);
  });

  it("folds nodes and comments", async () => {
    const editor = await connect([tiger, graphql]);
    expect(await editor.ask("foldingRange", "a.tig", program)).toEqual([
      { startLine: 0, endLine: 5 },
      { startLine: 3, endLine: 4, kind: "comment" },
    ]);
    expect(
      await editor.ask("foldingRange", "a.graphql", '# a\n# b\n"c"\ntype A { # d\n # e\n a: A\n}\nscalar B'),
    ).toEqual([
      { startLine: 0, endLine: 1, kind: "comment" },
      { startLine: 3, endLine: 6 },
    ]);
  });

  it("colours tokens, line by line", async () => {
    const editor = await connect([tiger]);
    const { data } = await editor.ask(
      "semanticTokens/full",
      "a.tig",
      'let function f(n: int) = print("😀") /* a\r\nb */ in f(1) end',
    );
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const shown = [];
    for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
      const [down, across, length, type, bits] = data.slice(index, index + 5);
      [line, character] = [line + down, down > 0 ? across : character + across];
      const text = editor
        .text("a.tig")
        .split("\r\n")
        [line].slice(character, character + length);
      shown.push([text, tokenTypes[type], ...tokenModifiers.filter((_, bit) => bits & (1 << bit))].join(" "));
    }
    expect(shown).toEqual([
      ...["let keyword", "function keyword", "f function declaration", "n parameter declaration", ": operator"],
      ...["= operator", "print function defaultLibrary", '"😀" string', "/* a comment", "b */ comment", "in keyword"],
      ...["f function", "1 number", "end keyword"],
    ]);
  });
});

describe("completion", () => {
  async function labels(name, text) {
    const editor = await connect([tiger, graphql], disk());
    const items = await editor.ask("completion", name, text);
    expect(editor.logs).toEqual([]);
    return items.map(({ label }) => label);
  }

  it.each([
    ["let var total := 1 in total + ‸", ["total", "print", "if", "nil"], ["end", "then", "var", "int"]],
    ["let var total := 1 in total + to‸ end", ["total"], ["then", "tox"]],
    ["let var index := 1 in 1 + in‸ end", ["index"], []],
    ["let var a := 1 function f(n: int) = ‸ var b := 2 in end", ["a", "f", "n"], ["b"]],
    ["let type t = int var a: ‸", ["t", "int", "string"], ["print", "if"]],
    ["let type r = { left: int } var a := r { left = 1 } in a.‸ end", ["left"], ["a", "if"]],
    ["let var a := 1 ‸", ["in", "var", "function"], ["if"]],
    ["‸", ["let", "print"], ["in"]],
  ])("in %j", async (text, offered, withheld) => {
    const found = await labels("a.tig", text);
    expect(found).toEqual(expect.arrayContaining(offered));
    expect(found.filter((label) => withheld.includes(label))).toEqual([]);
  });

  it.each([
    ["{ me { ‸", ["id", "name", "__typename"]],
    ["{ me { id na‸ } }", ["id", "name", "__typename"]],
    ["{ me { ...‸ } }", ["Card", "on"]],
    ["{ me { ... on ‸ } }", ["User", "Node"]],
    ["{ me { name(‸) } }", ["size"]],
    ["{ me { name(size: LONG, ‸", ["size"]],
    ["{ me { name(size: LONG, ‸) } }", ["size"]],
    ["{ me { name(size: ‸) } }", ["SHORT", "LONG", "false", "null", "true"]],
    ["query ($a: Size) { me { name(size: $‸) } }", ["a"]],
    ["{ me @‸ { id } }", ["skip", "include"]],
    ["{ me { id # ‸\n} }", []],
    ['{ me { name(size: "a ‸") } }', []],
    ['{ me { name(size: "a ‸', []],
    ["extend type ‸", ["User", "Query"]],
    ["extend interface ‸", ["Node"]],
  ])("in %j", async (text, expected) => {
    expect((await labels("a.graphql", text)).sort()).toEqual(expected.sort());
  });

  it.each([
    ["a.graphql", "{ me { name(size: LONG, ‸\n id } }", "size"],
    ["a.ob", "MODULE M; PROCEDURE P(n: INTEGER); BEGIN ‸\nBEGIN P(1) END M.", "n"],
  ])(
    "in %s keeps a repair from closing what is open at the caret, and leaves the text as it was",
    async (name, text, label) => {
      const editor = await connect([graphql, oberon0], disk());
      const at = editor.open(name, text);
      const before = await editor.diagnostics(name);
      const items = await editor.client.sendRequest("textDocument/completion", at);
      expect(items.map((item) => item.label)).toContain(label);
      editor.edit(name, 0, 0, "");
      expect(await editor.diagnostics(name)).toEqual(before);
    },
  );

  it("gives each name its kind and description", async () => {
    const editor = await connect([graphql], disk());
    expect(await editor.ask("completion", "a.graphql", "fragment F on ‸")).toContainEqual({
      label: "User",
      kind: 7,
      detail: "type User",
      documentation: "Someone who has signed up.",
    });
  });
});

describe("rename", () => {
  it("changes the declaration and its uses, and nothing else", async () => {
    const editor = await connect([tiger]);
    const edit = await editor.ask("rename", "a.tig", at(":= ‸total"), { newName: "sum" });
    expect(editor.applied("a.tig", edit)).toBe(program.replaceAll("total", "sum"));
    expect(editor.show("b.tig", await editor.ask("prepareRename", "b.tig", at("p.‸x")))).toBe("3:39 x");
  });

  it("reaches into sugar", async () => {
    const editor = await connect([tiger]);
    const text = "let type ‸t = array of int var a := t[1] of 0 in a[0] end";
    const edit = await editor.ask("rename", "a.tig", text, { newName: "row" });
    expect(editor.applied("a.tig", edit)).toBe("let type row = array of int var a := row[1] of 0 in a[0] end");
  });

  it("changes files that are not open, and takes a keyword that is not reserved", async () => {
    const editor = await connect([graphql], disk());
    const { changes } = await editor.ask("rename", "a.graphql", "{ me { ...Card, ‸name } }", { newName: "type" });
    expect(Object.keys(changes)).toEqual(["a.graphql", "card.graphql", "schema.graphql"].map(editor.uri));
  });

  it.each([
    ["let var ‸a := 1 in a end", "while", "'while' is a keyword"],
    ["let var ‸a := 1 in a end", "nil", "'nil' is a keyword"],
    ["let var ‸a := 1 in a end", "", "not a name"],
    ["let var ‸a := 1 in a end", "1a", "not a name"],
    ["let var ‸a := 1 in a end", "b /* c */", "not a name"],
    [
      "let var ‸a := 1 var b := 2 in a + b end",
      "b",
      "'b' on line 1 of file:///project/a.tig would refer to something else",
    ],
    ["let var b := 1 var ‸a := 2 in b end", "b", "would refer to something else"],
    ['let function ‸f(s: string) = () in print("") end', "print", "would refer to something else"],
    ["let var ‸a := 1 in b end", "b", "would refer to something else"],
    ["let function f(‸a: int, b: int) = () in end", "b", "would be an error: parameter 'b' is already declared"],
    ['‸print("")', "say", "'print' is not declared in any file"],
    ["‸1", "a", "there is no name here"],
    ["let var ‸a := 1 in 1 end a", "b", "may hide a use of 'a'"],
  ])("in %j refuses %j, and leaves the text as it was", async (text, newName, message) => {
    const editor = await connect([tiger]);
    editor.open("same.tig", text);
    await expect(editor.ask("rename", "a.tig", text, { newName })).rejects.toThrow(message);
    for (const name of ["a.tig", "same.tig"]) editor.edit(name, 0, 0, "z + ");
    expect(await editor.diagnostics("a.tig")).toEqual(await editor.diagnostics("same.tig"));
  });

  it.each([
    "interface A { ‸old: ID } type B implements A { old: ID } type Query { a: A, b: B } { a { old } b { old } }",
    "interface A { old: ID } interface B { old: ID } type C implements A & B { old: ID } type D implements B { ‸old: ID }",
    "interface A { a(old: ID): ID } type Query { a(old: ID): ID } extend type Query implements A { b: ID } { a(‸old: 1) }",
    `type Query { a(b: ID): ID } query A($old: ID) { ...F } query B($‸old: ID) { a(b: $old) ...F }
     fragment F on Query { a(b: $old) }`,
  ])("keeps together the declarations that must share a name in %j", async (text) => {
    const editor = await connect([graphql]);
    const apart = " type Apart { old(old: ID): ID } query Apart($old: ID) { __typename }";
    const edit = await editor.ask("rename", "a.graphql", text + apart, { newName: "young" });
    expect(editor.applied("a.graphql", edit)).toBe(text.replace("‸", "").replaceAll("old", "young") + apart);
  });

  it("refuses a name that would tie a field to another of an interface", async () => {
    const editor = await connect([graphql]);
    const text = "interface A { a: ID } type B implements A { ‸b: ID }";
    await expect(editor.ask("rename", "a.graphql", text, { newName: "a" })).rejects.toThrow("refer to something else");
  });
});

describe("a language with forwarding and a prelude", () => {
  const module = `MODULE M;
TYPE R = RECORD size: INTEGER END;
VAR i: INTEGER; r: R;
PROCEDURE Show(n: INTEGER); BEGIN Write(n) END Show;
BEGIN FOR i := 1 TO r.size DO Show(i) END END M.`;

  it.each([
    ["DO ‸Show", /Show/g],
    ["FOR ‸i", /\bi\b/g],
    ["r.‸size", /size/g],
    ["END ‸M.", /\bM\b/g],
  ])("renames at %j", async (place, names) => {
    const editor = await connect([oberon0]);
    const edit = await editor.ask("rename", "a.ob", at(place, module), { newName: "other" });
    expect(editor.applied("a.ob", edit)).toBe(module.replace(names, "other"));
  });

  it("completes and marks inside sugar, and does not go to a built-in", async () => {
    const editor = await connect([oberon0]);
    const items = await editor.ask("completion", "a.ob", module.replace("Show(i)", "Show(i + ‸)"));
    expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(["i", "r", "TRUE"]));
    expect(await editor.ask("definition", "a.ob", at("‸Write", module))).toEqual([]);
    editor.open("b.ob", module.replace("Show(i)", "Show(k)"));
    expect((await editor.diagnostics("b.ob")).map(({ range }) => editor.show("b.ob", range))).toEqual(["4:35 k"]);
    expect(editor.logs).toEqual([]);
  });
});

describe("code actions", () => {
  function actions(editor, name, text, context = { diagnostics: [] }) {
    const { textDocument, position } = editor.open(name, text);
    return editor.client.sendRequest("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context,
    });
  }

  it("sends a rewrite as small edits that keep the comments", async () => {
    const editor = await connect([tiger]);
    const text = '/* 😀 */ let var a := 007 in\r\n  if ‸a < 1 /* why */ then "yes" else "no" end';
    const [{ title, edit }] = await actions(editor, "a.tig", text);
    expect(title).toBe("Swap the branches");
    expect(editor.applied("a.tig", edit)).toMatch(
      /^\/\* 😀 \*\/ let var a := 007 in\r\n {2}if \(a < 1\) .*\/\* why \*\/.* then "no" else "yes" end$/,
    );
    for (const { range, newText } of edit.changes[editor.uri("a.tig")]) {
      expect(Math.max(range.end.character - range.start.character, newText.length)).toBeLessThan(8);
    }
  });

  it("rewrites several files", async () => {
    const editor = await connect([graphql], disk());
    editor.open("card.graphql", "fragment Card on User { name }");
    const [{ edit }] = await actions(editor, "a.graphql", "{ me { id, ...‸Card } } # end");
    expect(editor.applied("a.graphql", edit).replace(/\s+/g, " ")).toBe("{ me { id, ... on User { name } } } # end");
    expect(editor.applied("card.graphql", edit)).toBe("");
  });

  it("offers none where none applies, in a broken text, or when another kind is asked for", async () => {
    const editor = await connect([tiger]);
    expect(await actions(editor, "a.tig", "if ‸1 then ()")).toEqual([]);
    expect(await actions(editor, "b.tig", "(if ‸1 then 2 else 3")).toEqual([]);
    expect(await actions(editor, "c.tig", "if ‸1 then 2 else 3", { diagnostics: [], only: ["quickfix"] })).toEqual([]);
  });
});
