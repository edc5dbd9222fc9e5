import { Tiger, tigerLanguage } from "attrigram/grammars/tiger";
import { describe, expect, test } from "vitest";
import { afterEdit } from "../../languages.test-support.js";
import { C, c, Wirth, wirth } from "../languages.test-support.js";
import { checkLaw, gapStyles, regroupings } from "./law.test-support.js";

const is = (kind, rewrite) => (node, drop) => node.kind === kind && rewrite(node, drop);
const slashed = (mark) => `/*${mark}*/`;

const cLike = {
  grammar: C,
  syntax: c,
  styles: gapStyles(slashed, (mark) => `//${mark}`),
  program: `a + b * ( d + e ) + 1 ; if ( ! g ) { h ( i , j * k * l ) ; } else { { m ; n ( ) ; } return ( o ) ; }
    while ( p ) { if ( q ) { r ( s ) ; t ; } else u ; } { v ; }`,
  rewrites: [
    ...regroupings,
    is("Block", ({ items }) => items),
    is("Block", ({ items }) => items.length === 1 && items[0].kind !== "If" && items[0]),
    is("Not", ({ of }) => of),
    is("Binary", ({ left, right }) => C.nodes.Call({ name: "add", args: [left, right] })),
    is("Call", ({ args: [left, right] }) => right && C.nodes.Binary({ left, operator: "+", right })),
    is("Call", ({ args }) => args.length === 1 && args[0]),
    is("Call", ({ name, args }) => name !== "add" && args.length === 0 && C.nodes.Use({ name })),
    is("Do", ({ value }) => C.nodes.Return({ value })),
    is("Do", (item) => C.nodes.Block({ items: [item] })),
    is("Return", ({ value }) => C.nodes.Do({ value })),
    is("While", ({ test, body }) => C.nodes.If({ test, yes: body })),
    is("While", ({ test, body }, drop) => drop(test) && body),
    is("If", ({ test, yes, no }) => no && [C.nodes.While({ test, body: yes }), no]),
    is("If", ({ test, yes, no }, drop) => no && drop(test, yes) && no),
    is("File", ({ items: [first, ...rest] }) => C.nodes.File({ items: [first, C.nodes.Block({ items: rest })] })),
  ],
};

const oberonLike = {
  grammar: Wirth,
  syntax: wirth,
  styles: gapStyles(
    (mark) => `(*${mark}*)`,
    (mark) => `--${mark}`,
  ),
  program: `MODULE m ; CONST a = 1 + ( 2 + 3 ) ; VAR b , d ; PROC p ; BEGIN e ; ; f := g * h + i ; END ;
    BEGIN IF j THEN k ; l ELSE WHILE n DO o := ( q + r ) * s ; t END END ; u ; WHILE v DO w END END .`,
  rewrites: [
    ...regroupings,
    is("Module", (node, drop) => drop(...node.procs) && { ...node, procs: [] }),
    is("Module", (node) => ({ ...node, procs: [], body: [...node.procs.flatMap(({ body }) => body), ...node.body] })),
    is("Module", (node, drop) => drop(...node.decls.slice(0, 1)) && { ...node, decls: node.decls.slice(1) }),
    is("While", ({ test, body }) => Wirth.nodes.If({ test, yes: body, no: [] })),
    is("While", ({ test, body }, drop) => drop(test) && body),
    is("If", ({ test, yes, no }) => [Wirth.nodes.While({ test, body: yes }), ...no]),
    is("If", ({ test, yes, no }, drop) => drop(test) && [...yes, ...no]),
    is("If", (node) => ({ ...node, yes: [...node.yes, ...node.no], no: [] })),
    is("Assign", ({ name, value }, drop) => drop(value) && Wirth.nodes.Run({ name })),
    is("Run", (item) => Wirth.nodes.While({ test: Wirth.nodes.Use({ name: "z" }), body: [item] })),
  ],
};

const tiger = {
  grammar: Tiger,
  syntax: tigerLanguage,
  styles: gapStyles(slashed),
  program: `let var a : t := - b + d * ( e - 2 ) function f ( g : u ) = if h & i then j [ k ] . l else ( m ( n , o ) ; ( p ; q ) )
    in while r do let in s := v + w + x ; y end ; z ( ( aa ) ) end`,
  rewrites: [
    // The 0 of a negation has no text of its own.
    ...regroupings.map((rewrite) => (node, drop) => node.left?.value !== 0 && rewrite(node, drop)),
    is("Sequence", ({ items }) => items),
    is("Sequence", ({ items }) => Tiger.nodes.Let({ decls: [], body: items })),
    is("Let", ({ decls, body }) => decls.length === 0 && body),
    is("Let", ({ decls, body }) => decls.length === 0 && Tiger.nodes.Call({ name: "all", args: body })),
    is("Binary", ({ left, right }) => Tiger.nodes.Call({ name: "add", args: [left, right] })),
    is("Call", ({ args }) => args.length === 1 && args[0]),
    is("Call", ({ args }) => args.length > 1 && Tiger.nodes.Sequence({ items: args })),
    is("While", ({ test, body }) => Tiger.nodes.If({ test, consequent: body })),
    is("If", (node) => node.alternate?.value === 0 && { ...node, alternate: Tiger.nodes.Nil({}) }),
    is("Select", ({ record }) => record),
    is("VarDecl", ({ name, type, init }) => Tiger.nodes.FunctionDecl({ name, params: [], result: type, body: init })),
  ],
};

describe.each([
  ["C", cLike],
  ["Oberon", oberonLike],
  ["Tiger", tiger],
])("in a language like %s, with a comment in every gap", (_, subject) => {
  const name =
    "unwrapping, splicing, regrouping and changing the rule keep each comment in order, and all other layout";
  test(name, () => expect(checkLaw(subject, 15)).toBeGreaterThan(300));
  test(`${name}, in many trials`, { tags: "slow" }, () => expect(checkLaw(subject, 300)).toBeGreaterThan(10_000));
});

const { Block, Call, Do, Return, Use, While } = C.nodes;
const run = (name) => Do({ value: Call({ name, args: [] }) });
const add = ({ left, right }) => Call({ name: "add", args: [left, right] });
const splice = (index) => (items) => items.toSpliced(index, 1, ...items[index].items);

describe("a comment whose token has gone", () => {
  test.each([
    ["if (ok) { //A\n go();\n}", "0.yes", ({ items }) => items[0], "if (ok) //A\n go();"],
    ["a + //A\n b;", "0.value", add, "add(a, //A\n    b);"],
    ["a /*A*/ + /*B*/ b;", "0.value", add, "add(a /*A*/, /*B*/ b);"],
    ["f(/*A*/);", "0.value", ({ name }) => Use({ name }), "f/*A*/;"],
    ["a;\n{ //A\n  b;\n  //B\n} //C\nd;\n", "", splice(1), "a;\n//A\nb;\n//B\n//C\nd;\n"],
    ["a;\n//A\n{\n  b; //B\n\n  //C\n  d;\n}\n", "", splice(1), "a;\n//A\nb; //B\n\n//C\nd;\n"],
    ["{\n\ta;\n\t{ //A\n\t\t//B\n\t\tb;\n\t}\n}", "0.items", splice(1), "{\n\ta;\n\t//A\n\t//B\n\tb;\n}"],
    ["//A\n\n//B\n{\n  //C\n  b;\n}", "", splice(0), "//A\n\n//B\n//C\nb;"],
    ["if (a) {\n\t//A\n\tb;\n}", "0.yes", ({ items }) => items[0], "if (a)\n\t//A\n\tb;"],
    ["a;\nif (x /*A*/) b;\n", "1", ({ yes }) => yes, "a;\n/*A*/ b;\n"],
  ])("in %j stays beside what is left", (text, path, edit, expected) => {
    expect(afterEdit(c, text, `items.${path}`, edit)).toBe(expected);
  });

  test("follows its statement when that moves and is written by another rule", () => {
    const edit = ([a, b, d]) => [b, d, Return({ value: a.value })];
    expect(afterEdit(c, "z;\n{\n  //A\n  a(1) /*B*/; //C\n  b;\n  d;\n}", "items.1.items", edit)).toBe(
      "z;\n{\n  b;\n  d;\n  //A\n  return a(1) /*B*/; //C\n}",
    );
  });

  test("follows a statement that moves and keeps only its name", () => {
    const edit = ([a, b]) => [b, { ...a, value: { kind: "Num", n: 2 } }];
    expect(afterEdit(wirth, "MODULE m; BEGIN\n  a := x; -- A\n  b\nEND.", "body", edit)).toBe(
      "MODULE m; BEGIN\n  b;\n  a := 2 -- A\nEND.",
    );
  });

  test("goes with a statement of which nothing is left", () => {
    const text = "a;\n{\n  //A\n  b(/*B*/); //C\n  d; //D\n}";
    expect(afterEdit(c, text, "items.1", ({ items }) => items[1])).toBe("a;\nd; //D");
  });
});

describe("items that stand in the place of another number of items", () => {
  const text = "a;\n//B\nb(); //C\nd;\n";

  test.each([
    [[Return({}), Block({ items: [] })], "a;\n//B\nreturn; //C\n{\n}\nd;\n"],
    [[Return({}), run("z")], "a;\nreturn;\n//B\nz(); //C\nd;\n"],
  ])("take over its comments (%#)", (added, expected) => {
    expect(afterEdit(c, text, "items", (items) => items.toSpliced(1, 1, ...added))).toBe(expected);
  });

  test("keep the comments of each old item whose name they have, however many there are", () => {
    const lines = (indentation, value) =>
      Array.from(
        { length: 80 },
        (_, at) => `${indentation}//${at}\n${indentation}f${"x".repeat(at)}(${value}); //${at}\n`,
      ).join("");
    const fold = ({ value: { name } }) => Do({ value: Call({ name, args: [C.nodes.Num({ n: 3 })] }) });
    const spliced = ([first, block]) => [first, ...block.items.map(fold)];
    const wrapped = ([first, ...rest]) => [first, Block({ items: rest.map(fold) })];
    expect(afterEdit(c, `a;\n{\n${lines("  ", "1 + 2")}}\n`, "items", spliced)).toBe(`a;\n${lines("", 3)}`);
    expect(afterEdit(c, `a;\n${lines("", "1 + 2")}`, "items", wrapped)).toBe(`a;\n{\n${lines("  ", 3)}}\n`);
  });

  test("do not take in the comment above the first item of a file", () => {
    const edit = ([{ value }]) => [Return({ value: value.args[0] }), Block({ items: [] })];
    expect(afterEdit(c, "//A\n\n//B\nf(/*C*/ a);\n", "items", edit)).toBe("//A\n\n//B\nreturn /*C*/ a;\n{\n}\n");
  });
});

describe("a body on a line of its own", () => {
  const brace = (item) => Block({ items: [item] });
  const unbrace = ({ items }) => items[0];
  test.each([
    ["if (a)\n\tb;\n", brace, "if (a) {\n\tb;\n}\n"],
    ["if (a) //A\r\n    b;\r\n", brace, "if (a) //A\r\n{\r\n    b;\r\n}\r\n"],
    ["if (a)\n{\n    b;\n}\n", unbrace, "if (a)\n    b;\n"],
    ["if (a) {\n  //A\n  b;\n  //B\n} else d;", unbrace, "if (a)\n  //A\n  b;\n  //B\nelse d;"],
  ])("in %j keeps its indentation when it gains or loses braces", (text, edit, expected) => {
    expect(afterEdit(c, text, "items.0.yes", edit)).toBe(expected);
  });
});

describe("deleting an item", () => {
  test.each([
    ["a();\n\nb();\nc();", "a();\n\nc();"],
    ["a();\nb();\n\nc();", "a();\n\nc();"],
    ["a();\n\nb();\n\nc();", "a();\n\nc();"],
    ["a();\nb(); c();", "a();\nc();"],
    ["a(); b();\nc();", "a();\nc();"],
    ["a();\r\n\r\n//B\r\nb(); c();", "a();\r\n\r\nc();"],
  ])("from %j keeps the line ends and blank lines around it", (text, expected) => {
    expect(afterEdit(c, text, "items", ([a, , last]) => [a, last])).toBe(expected);
  });

  test.each([
    ["f(a,\n  b, c);", "f(a,\n  c);"],
    ["f( a\n , b, c);", "f( a\n , c);"],
  ])("from %j keeps the line end by its separator", (text, expected) => {
    expect(afterEdit(c, text, "items.0.value.args", ([a, , last]) => [a, last])).toBe(expected);
  });

  test("leaves its blank line to the items that replace it", () => {
    expect(afterEdit(c, "a;\n\n{ b;  d; }\ne;", "items", splice(1))).toBe("a;\n\nb;  d;\ne;");
  });
});

describe("the style of a text", () => {
  const append = (items) => [...items, Block({ items: [run("z")] })];
  test.each([
    ["/*\n * T\n */\n{\n    a;\n}\n", "{\n    z();\n}\n"],
    ["`\n\tx\n\t\ty\n`;\n{\n    a;\n}\n", "{\n    z();\n}\n"],
    ["/*\r\n\r\n\r\n T */\na;\n", "{\n  z();\n}\n"],
    ["`\n\n\n\n`;\r\n", "{\r\n  z();\r\n}\r\n"],
    [`/*${" x\n".repeat(9000)}*/\r\n{\r\n\ta;\r\n}\r\n`, "{\r\n\tz();\r\n}\r\n"],
  ])("is not taken from a comment or a string (%#)", (text, added) => {
    expect(afterEdit(c, text, "items", append)).toBe(text + added);
  });

  test.each([
    ["f(a,\n  b);\ng(a,\n  b);\n{\n    d;\n}\n", "    "],
    ["if (a +\n      b) {\n\td;\n}\n", "\t"],
    ["return a +\n       b;\n", "  "],
    ["if (a)\n    b;\n", "    "],
  ])("nor from the lines of %j that are only lined up", (text, step) => {
    expect(afterEdit(c, text, "items", append)).toBe(`${text}{\n${step}z();\n}\n`);
  });

  test("nor is the indentation of a line that begins inside one", () => {
    expect(afterEdit(c, "while (`\n   x`) a;", "items.0.body", () => Block({ items: [run("z")] }))).toBe(
      "while (`\n   x`) {\n  z();\n}",
    );
  });

  test.each([
    ["//K\n", "//K\nz();\n"],
    ["//K\r\n\r\n", "//K\r\n\r\nz();\r\n"],
    ["\uFEFF\n", "\uFEFFz();\n"],
  ])("%j, which has no tokens, still ends its last line", (text, expected) => {
    expect(afterEdit(c, text, "items", () => [run("z")])).toBe(expected);
  });
});

describe("layout that no edit asks to change", () => {
  const body = "BEGIN   a:=007 ;b ;\n\n\t-- why\n\tIF d THEN e ; END ;\n END .\n";

  test("stays around an empty statement", () => {
    const text = "MODULE m; PROC p ; BEGIN ; c ;\nEND; BEGIN ;; END.";
    expect(afterEdit(wirth, text, "procs.0.name", () => "q")).toBe(text.replace("p", "q"));
  });

  test("stays when another rule prints the root", () => {
    const [without, text] = ["", "PROC p; BEGIN END;\n"].map((procs) => `MODULE  m ; VAR x ,y ;\n${procs}${body}`);
    expect(afterEdit(wirth, text, "procs", () => [])).toBe(without);
    const procs = [{ kind: "Proc", name: "q", body: [{ kind: "Run", name: "r" }] }];
    expect(afterEdit(wirth, without, "procs", () => procs)).toBe(
      without.replace("BEGIN", "PROC q;\nBEGIN\n\tr\nEND;\nBEGIN"),
    );
  });

  test("stays around a block into which a longer one is spliced", () => {
    const text = "if (a)  { // A\n\tif (b) {\n\t\td;\n\n\t\te;\n\t\tf;\n\t}\n\tg;\n }\n";
    const lift = ([first, last]) => [...first.yes.items, last];
    expect(afterEdit(c, text, "items.0.yes.items", lift)).toBe("if (a)  { // A\n\td;\n\n\te;\n\tf;\n\tg;\n }\n");
  });

  test("stays when operands are regrouped", () => {
    const regroup = regroupings[1];
    expect(afterEdit(c, "a+(b  +\n  d);", "items.0.value", regroup)).toBe("a+b  +\n  d;");
  });

  test("stays between tokens that another rule has too", () => {
    const loop = ({ test, yes }) => While({ test, body: yes });
    expect(afterEdit(c, "if( a )\n\tb; else d;", "items.0", loop)).toMatch(/^while ?\( a \)\n\tb;$/);
  });
});
