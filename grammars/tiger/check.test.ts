import { readFileSync } from "node:fs";
import { check, parse, tigerSemantics } from "attrigram/grammars/tiger";
import { describe, expect, it } from "vitest";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";

const printi = { printi: { params: ["int"] } };
const messages = (text, options) => check(text, options).map(({ message }) => message);

/** Declares some types and variables for a program to use. */
const given = (text) => `let
  type point = {x: int, y: int}  type twin = {x: int, y: int}  type ints = array of int  type points = array of point
  var p := point {x = 1, y = 2}  var a := ints [3] of 0
in ${text} end`;

it.each([
  "p := nil; p = nil; nil <> p; p = p; a = a; points [2] of nil",
  "p := if 1 then nil else p; p := if 1 then p else nil; p := if 1 then nil else nil; p := (1; nil)",
  "let function f(q: point): point = nil  var q: point := nil in q := f(nil) end",
  '"a" < "b"; "a" = "b"; 1 >= 2; 1 & 0 | -1',
  "while 1 do (if 1 then break; let var i := (break; 1) in end)",
  "for i := 1 to 2 do let var i := i in i := 3 end",
  "let function f() = while 1 do break in while 1 do while (break; 1) do () end",
  "let type t = u  type u = point  var q: t := u {x = 1, y = 2} in p := q end",
  "let type t = array of t  type list = {next: more}  type more = list  var l: more := nil in l.next.next := l end",
  "let function even(n: int): int = odd(n)  function odd(n: int): int = even(n) in even(1) end",
  "let var x := 1  var x := chr(x)  type x = string  var y: x := x in print(y) end",
  'let type int = string  var s: int := "a" in size(s) + 1 end',
  "let type t = int  var v := 0  type t = {old: point}  function print(i: int) = () in print(1) end",
  "let function f(f: int): int = f  type empty = {} in empty {}; f(1) end",
  "let var nothing := () in nothing := flush() end",
  "print(concat(substring(getchar(), ord(chr(1)), size(getchar())), getchar())); flush(); exit(not(1))",
])("accepts %s", (text) => {
  expect(check(given(text))).toEqual([]);
});

// Most go on to use what was wrong, which must add no error.
it.each([
  ["nowhere.x[1] + 1", "variable 'nowhere' is not declared"],
  ["toString(1) + 1", "function 'toString' is not declared"],
  ["let var v: t := 1 in v.x; v[0]; print(v) end", "type 't' is not declared"],
  ["size + 1", "'size' is a function, not a variable"],
  ["let var size := 1 in print(size(2)) end", "'size' is a variable, not a function"],
  ["let var v := v in end", "variable 'v' is not declared"],
  ["for i := 1 to i do ()", "variable 'i' is not declared"],
  ["(let var v := 1 in end; v)", "variable 'v' is not declared"],
  ["let function f() = g()  var v := 0  function g() = () in end", "function 'g' is not declared"],
  ["let type t = {u: u}  function f() = ()  type u = int in end", "type 'u' is not declared"],
  ["let type t = int  type t = string  var v: t := 1 in end", "type 't' is already declared in this group"],
  ["let function f() = ()  function f(i: int) = () in f() end", "function 'f' is already declared in this group"],
  ["let function f(i: int, i: string): int = i in f(1, 2) end", "parameter 'i' is already declared"],
  ["let type t = {i: int, i: string}  var v := t {i = 1} in v.i + 1 end", "field 'i' is already declared"],
  ["let type int = int in end", "type 'int' is on a cycle that passes through no record or array"],
  [
    "let type s = u  type t = u  type u = v  type v = t  var v: s := 1 in v.x end",
    "type 't' is on a cycle that passes through no record or array",
  ],
  ["break", "'break' is not inside a loop of its own function"],
  ["while (break; 1) do ()", "'break' is not inside a loop of its own function"],
  ["while 1 do let function f() = break in end", "'break' is not inside a loop of its own function"],
  ['for i := 1 to 2 do let function f() = i := "a" in end', "the loop variable 'i' cannot be assigned"],
  ["let var v := nil in v.x; v + 1 end", "'v' starts as nil, so it must declare a record type"],
  ["let var v := if 1 then nil else nil in end", "'v' starts as nil, so it must declare a record type"],
  ["a := nil", "assignment: expected array 'ints', found nil"],
  ["p := twin {x = 1, y = 2}", "assignment: expected record 'point', found record 'twin'"],
  [
    "let type ints = array of int in a := ints [1] of 0 end",
    "assignment: expected array 'ints', found another array 'ints'",
  ],
  ["nil = nil", "'=' cannot compare nil with nil"],
  ["() <> ()", "'<>' cannot compare no value with no value"],
  ["a = nil", "'=' cannot compare array 'ints' with nil"],
  ['1 < "a"', "'<' cannot compare int with string"],
  ["p <= p", "'<=' orders integers and strings, not record 'point'"],
  ["(p.x := 1) * 2 + 3", "operand of '*': expected int, found no value"],
  ["point {y = 1, x = 2}", "expected field 'x' of record 'point', found 'y'"],
  ["point {x = 1}", "field 'y' of record 'point' is missing"],
  ["point {x = 1, z = 2}", "record 'point' has no field 'z'"],
  ["point {x = 1, y = 2, y = 3}", "field 'y' is given twice"],
  ["point {x = 1, y = nil}", "field 'y': expected int, found nil"],
  ["p := ints {x = 1}", "expected a record type, found array 'ints'"],
  ["a := point [1] of 0", "expected an array type, found record 'point'"],
  ['ints ["a"] of 0', "size of the array: expected int, found string"],
  ["ints [1] of p", "element of the array: expected int, found record 'point'"],
  ["print(p.z)", "record 'point' has no field 'z'"],
  ["a.x.y", "expected a record before '.x', found array 'ints'"],
  ["p[0][1]", "expected an array before '[', found record 'point'"],
  ["a[p]", "index: expected int, found record 'point'"],
  ["print(1, 2)", "'print' takes 1 argument, not 2"],
  ['concat("a", 1)', "argument 2 of 'concat': expected string, found int"],
  ["1 + (if 1 then 2)", "'then' without 'else': expected no value, found int"],
  ['p := if 1 then 2 else "a"', "the branches of 'if', '&' or '|' differ: int and string"],
  ['1 & "a"', "the branches of 'if', '&' or '|' differ: string and int"],
  ["p | 1", "condition: expected int, found record 'point'"],
  ["while 1 do 2", "body of 'while': expected no value, found int"],
  ["for i := 1 to 2 do i", "body of 'for': expected no value, found int"],
  ['for i := "a" to 2 do ()', "lower bound: expected int, found string"],
  ["let var v: string := 1 in print(v) end", "initial value of 'v': expected string, found int"],
  ["let function f(): int = () in f() + 1 end", "body of function 'f': expected int, found no value"],
  ["let function f() = nil in f() end", "body of procedure 'f': expected no value, found nil"],
])("finds just one error in %s", (text, message) => {
  expect(messages(given(text))).toEqual([message]);
});

it("lists errors in source order, with their lines and columns", () => {
  expect(check('for i := x to "a" do\r\n  t [1] of -"b"')).toEqual([
    { kind: "semantic", message: "variable 'x' is not declared", line: 1, column: 10 },
    { kind: "semantic", message: "upper bound: expected int, found string", line: 1, column: 15 },
    { kind: "semantic", message: "type 't' is not declared", line: 2, column: 3 },
    { kind: "semantic", message: "operand of '-': expected int, found string", line: 2, column: 13 },
  ]);
});

it("returns a syntax error rather than throwing it", () => {
  expect(check("1 +\n  then")).toEqual([
    { kind: "syntax", message: expect.stringContaining("'then'"), line: 2, column: 3 },
  ]);
});

it("takes library functions beside the standard ones, or in their place, for one call only", () => {
  expect(messages('(printi(size("a")); printi("a"))', { library: printi })).toEqual([
    "argument 1 of 'printi': expected int, found string",
  ]);
  expect(messages("print(1) + 1", { library: { print: { params: ["int"], result: "int" } } })).toEqual([]);
  expect(messages("printi(1)")).toEqual(["function 'printi' is not declared"]);
  expect(() => check("f(1)", { library: { f: { params: ["float"] } } })).toThrow("the library's 'f' must be");
});

it("refers each use to its declaration, and each declaration to its uses", () => {
  const { body } = tigerSemantics.decorate(parse("let var v := 1  function f(v: int): int = v in f(v) end"));
  expect(body.decls[0].uses.map((use) => use.$path)).toEqual([["body", "body", 0, "args", 0]]);
  expect(body.decls[1].body.decl).toBe(body.decls[1].params[0]);
  expect(body.body[0].decl).toBe(body.decls[1]);
});

describe("with 20,000 of them", { tags: "slow" }, () => {
  const size = 20_000;
  const many = (make, separator = "\n") => Array.from({ length: size }, (_, at) => make(at)).join(separator);

  it.each([
    ["variables", `let var v0 := 0 ${many((at) => `var v${at + 1} := v${at} + v${at >> 1}`)} in v${size} end`],
    ["functions", `let ${many((at) => `function f${at}(): int = f${(at + 1) % size}()`)} in f0() end`],
    ["aliases", `let ${many((at) => `type t${at} = t${at + 1}`)} type t${size} = int var v: t0 := 1 in v end`],
    [
      "nested lets",
      `let var v0 := 0 in ${many((at) => `let var v${at + 1} := v${at >> 1} in`)} v0 ${"end ".repeat(size)} end`,
    ],
    ["nested loops", `(${many((at) => `for i${at} := 1 to 2 do`)} break; 1)`],
    ["operands", many(() => "1", " + ")],
    [
      "fields",
      `let type t = {${many((at) => `f${at}: int`, ",")}} var v := t {${many((at) => `f${at} = 1`, ",")}} in v.f9 end`,
    ],
    ["selections", `let type t = {t: t, i: int} var v: t := nil in v${".t".repeat(size)}.i end`],
  ])("finds the type of a program of %s", (_what, text) => {
    expect(messages(`print(${text})`)).toEqual(["argument 1 of 'print': expected string, found int"]);
  });

  it("reports a cycle of aliases once, whichever way it runs", () => {
    for (const step of [1, size - 1, 7919]) {
      expect(check(`let ${many((at) => `type t${at} = t${(at + step) % size}`)} in end`)).toMatchObject([{ line: 1 }]);
    }
  });
});

describe.skipIf(lacksSharedData())("programs that other people wrote", () => {
  it.each(["appel", "more"])("get their expected verdicts in %s", (suite) => {
    const read = (file) => readFileSync(sharedData(`tiger/${suite}/${file}`), "utf8");
    const cases = Object.entries(JSON.parse(read("expected.json")));
    expect(cases.length).toBeGreaterThan(40);
    for (const [file, { verdict, needs, line, acceptableLines = line && [line] }] of cases) {
      const [first] = check(read(file), { library: needs && printi });
      const found = first ? `${first.kind}-error` : "ok";
      if (verdict === "unknown") expect(found, file).not.toBe("syntax-error");
      else expect(found, file).toBe(verdict);
      if (acceptableLines) expect(acceptableLines, file).toContain(first.line);
    }
  });
});
