import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { check, Oberon0, oberon0Language, oberon0Semantics, parse, print, toC } from "attrigram/grammars/oberon0";
import { samples } from "attrigram/testing";
import { describe, expect, test } from "vitest";
import { lacksSharedData, sharedData } from "../../lib/needs.test-support.js";

const module = (text) => `MODULE M; ${text} END M.`;
const DECLARATIONS = `CONST c = 3; TYPE A = ARRAY c OF INTEGER; R = RECORD f: INTEGER; g: A END;
  VAR i: INTEGER; b: BOOLEAN; a, a2: A; r: R; other: ARRAY c OF INTEGER;
  PROCEDURE P(n: INTEGER; VAR v: A); END P;`;

/** Checks that a text has just one error, where `@` stands. */
function expectOne(marked, message, kind = "semantic") {
  const lines = marked.slice(0, marked.indexOf("@")).split("\n");
  const place = { line: lines.length, column: lines.at(-1).length + 1 };
  expect(check(marked.replace("@", ""))).toEqual([{ kind, message: expect.stringContaining(message), ...place }]);
}

describe("a mistake is reported once, in its place", () => {
  test.each([
    ["i := @x + 1", "'x' is not declared"],
    ["@c := 1", "'c' is not a variable"],
    ["i := @A", "'A' is not a value"],
    ["i := @P", "'P' is not a value"],
    ["@i(1)", "'i' is not a procedure"],
    ["b := @b = 1", "expected INTEGER, found BOOLEAN"],
    ["b := @b + b", "expected INTEGER, found BOOLEAN"],
    ["b := ~@1", "expected BOOLEAN, found INTEGER"],
    ["i := -@b", "expected INTEGER, found BOOLEAN"],
    ["IF b THEN ELSIF @i THEN END", "expected BOOLEAN, found INTEGER"],
    ["FOR @x := 1 TO 2 DO END", "'x' is not declared"],
    ["FOR @c := 1 TO 2 DO END", "'c' is not a variable"],
    ["FOR @b := 1 TO 2 DO END", "expected INTEGER, found BOOLEAN"],
    ["FOR @a := 1 TO 2 DO END", "expected INTEGER, found A"],
    ["FOR i := 1 TO @b DO END", "expected INTEGER, found BOOLEAN"],
    ["FOR i := 1 TO 2 BY @i DO END", "'i' is not a constant"],
    ["FOR i := 1 TO 2 BY @TRUE DO END", "expected INTEGER, found BOOLEAN"],
    ["FOR i := 1 TO 2 BY @1 DIV 0 DO END", "division by zero"],
    ["FOR i := 1 TO 2 DO CASE i OF 1, 2..3: FOR i := 1 TO 2 DO\n@x END END END", "'x' is not declared"],
    ["CASE @b OF 1, 2..3: | 4: END", "expected INTEGER, found BOOLEAN"],
    ["CASE i OF 1..@b: END", "'b' is not a constant"],
    ["CASE i OF 1, -@i: END", "'i' is not a constant"],
    ["CASE i OF 1: ELSE @x END", "'x' is not declared"],
    ["@P(1)", "'P' takes 2 arguments, not 1"],
    ["@Write", "'Write' takes 1 argument, not 0"],
    ["Write(@b)", "expected INTEGER, found BOOLEAN"],
    ["Read(@i + 1)", "expected a variable"],
    ["Read(@c)", "'c' is not a variable"],
    ["P(1, @other)", "expected A, found ARRAY"],
    ["@a := a2", "an array or a record cannot be assigned whole"],
    ["@r.g := 1", "an array or a record cannot be assigned whole"],
    ["i := @r", "expected INTEGER, found R"],
    ["i := r.g[@c]", "the index 3 is outside an array of 3"],
    ["a[@-1] := 0", "the index -1 is outside an array of 3"],
    ["a[@TRUE] := 0", "expected INTEGER, found BOOLEAN"],
    ["@i[0][1].f := 0", "expected an array, found INTEGER"],
    ["r.\n@h.f := 0", "R has no field 'h'"],
    ["i := a[0].@f", "INTEGER has no field 'f'"],
  ])("%s", (body, message) => expectOne(module(`${DECLARATIONS} BEGIN ${body}`), message));

  test.each([
    ["CONST a = @a;", "'a' is not declared"],
    ["CONST a = @b; b = 1;", "'b' is not declared"],
    ["CONST a = @TRUE; BEGIN IF a THEN Write(a) END", "expected INTEGER, found BOOLEAN"],
    ["CONST a = @1 MOD (2 - 2); b = 1 DIV a; VAR v: ARRAY a OF INTEGER; BEGIN v[9] := b", "division by zero"],
    ["CONST a = @2147483647 + 1;", "too large for an INTEGER"],
    ["CONST x = 1; VAR y,\n@x: INTEGER; BEGIN x := 1", "'x' is already declared"],
    ["TYPE T = RECORD next: @T END;", "'T' is not declared"],
    ["TYPE T = RECORD a: INTEGER; ; @a: BOOLEAN END;", "'a' is already declared"],
    ["VAR x: INTEGER; y, z: @x; BEGIN y := z + 1", "'x' is not a type"],
    ["VAR n: INTEGER; a: ARRAY @n OF INTEGER;", "'n' is not a constant"],
    ["VAR a: ARRAY @-1 OF INTEGER; BEGIN a[0] := 1", "the size -1 is negative"],
    ["PROCEDURE P(x: INTEGER); VAR @x: INTEGER; END P;", "'x' is already declared"],
    ["PROCEDURE P; END P; PROCEDURE\n@P; END P;", "'P' is already declared"],
    ["PROCEDURE P; END @Q;", "the name after END must be 'P', not 'Q'"],
    ["PROCEDURE P; BEGIN @Q END P; PROCEDURE Q; END Q;", "'Q' is not declared"],
    ["PROCEDURE P; PROCEDURE Q; END Q; END P; BEGIN @Q", "'Q' is not declared"],
    ["PROCEDURE P(x: @T); TYPE T = INTEGER; END P;", "'T' is not declared"],
    ["PROCEDURE P(x: INTEGER); PROCEDURE Q; BEGIN Write(@x) END Q; END P;", "'x' is a variable of 'P'"],
    ["PROCEDURE P; VAR x: INTEGER; PROCEDURE Q; BEGIN FOR @x := 1 TO 2 DO END END Q; END P;", "a variable of 'P'"],
    ["PROCEDURE P; PROCEDURE Q; PROCEDURE R; BEGIN @P END R; END Q; END P;", "'P' cannot be called from"],
    ["TYPE T = RECORD END; VAR t: T; PROCEDURE P(x, y: @T); END P; BEGIN P(t, t)", "must be passed as VAR"],
    [
      "TYPE T = RECORD END; PROCEDURE P(VAR x: T); END P; PROCEDURE Q; TYPE T = RECORD END; VAR t: T; BEGIN P(@t) END Q;",
      "expected T, found another T",
    ],
  ])("%s", (text, message) => expectOne(module(text), message));

  test.each([
    ["CONST a = @2147483648;", "it is greater than 2147483647"],
    ["VAR x: INTEGER; @CONST a = 1;", "found 'CONST'"],
    ["BEGIN IF 1 < 2 @< 3 THEN END", "found '<'"],
    ["BEGIN CASE 1 OF @END", "found 'END'"],
    ["@(* (* *)", "unclosed comment"],
  ])("%s", (text, message) => expectOne(module(text), message, "syntax"));

  test("and toC lists them all", () => {
    expect(() => toC(module("BEGIN x;\ny"))).toThrow(
      "line 1, column 17: 'x' is not declared\nline 2, column 1: 'y' is not declared",
    );
  });
});

test.each([
  "CONST TYPE VAR BEGIN ; ;",
  "CONST TRUE = 1; Write = TRUE; TYPE INTEGER = BOOLEAN; VAR FALSE: INTEGER; BEGIN FALSE := TRUE = Write",
  "CONST a = 1; PROCEDURE P; CONST a = a + 1; b = -2147483647 - 1; END P;",
  "VAR M: INTEGER; BEGIN M := M DIV 0",
  "TYPE A = ARRAY 0 OF RECORD ; END; B = A; VAR b: B; PROCEDURE P(VAR a: A); END P; BEGIN P(b)",
  "TYPE T = INTEGER; VAR r: RECORD T: T; r: T END; BEGIN r.T := r.r",
  "PROCEDURE P(); END P; PROCEDURE Q; CONST c = 1; PROCEDURE R; END R; PROCEDURE S; BEGIN P(); R; S; Write(c) END S; END Q;",
])("%s is right", (text) => {
  expect(check(module(text))).toEqual([]);
  expect(parse(print(parse(module(text))))).toEqual(parse(module(text)));
});

describe("for an editor", () => {
  const text = module(`${DECLARATIONS} PROCEDURE Q(c: R); VAR x: INTEGER;
    PROCEDURE S(b: INTEGER); BEGIN FOR b := 1 TO 2 DO r.f := b END END S; END Q;`);
  const [, outer] = oberon0Semantics.decorate(parse(text)).block.procedures;
  const [inner] = outer.block.procedures;
  const { target, value } = inner.block.body.items[0].body.items[0];
  const names = ({ visible }) => visible.map(({ name }) => name).join(" ");

  test("each use has its declaration", () => {
    expect(value.declaration).toBe(inner.params[0].variables.names[0]);
    expect(inner.end.declaration).toBe(inner);
    expect(oberon0Language.locate(target.declaration, "name").offset).toBe(text.indexOf("f: INTEGER"));
  });

  test("the names that are visible leave out the hidden and those out of reach", () => {
    expect(names(value)).toBe("b S i a a2 r other P TRUE FALSE Read Write WriteLn");
    expect(names(target)).toBe("f g");
    expect(names(inner.params[0].variables.type)).toBe("A R INTEGER BOOLEAN");
  });

  test("each declaration has a line", () => {
    expect([0, 1, 2, 8, 9].map((at) => outer.scope.declared[at].hover)).toEqual([
      "CONST c = 3",
      "TYPE A = ARRAY 3 OF INTEGER",
      "TYPE R = RECORD f, g END",
      "other: ARRAY 3 OF INTEGER",
      "PROCEDURE P(n: INTEGER; VAR v: A)",
    ]);
  });
});

test("any tree of the grammar has problems and code, also one that has no text", { tags: "slow" }, () => {
  const terminals = { "Literal.value": [0, -1, 0.5, Number.NaN] };
  for (const tree of samples(Oberon0, { seed: 13, names: ["INTEGER", "Read"], terminals })) {
    const root = oberon0Semantics.decorate(tree);
    expect(root.code).toContain("int main");
    for (const { node } of root.problems) expect(node.$root).toBe(root);
  }
});

test("sugar nested 4,000 deep is checked and translated", { tags: "slow" }, () => {
  const nested = (inner) =>
    module(`VAR i: INTEGER; BEGIN ${"FOR i := 1 TO 2 DO CASE i OF 1, 2: ".repeat(2000)}${inner}${" END".repeat(4000)}`);
  expectOne(nested("@x"), "'x' is not declared");
  expect(toC(nested("Write(i)")).match(/while/g)).toHaveLength(2000);
});

describe.skipIf(lacksSharedData())("the Silver team's programs", () => {
  const programsIn = (folder) =>
    readdirSync(sharedData(`oberon0/${folder}`), { recursive: true })
      .filter((path) => path.endsWith(".ob"))
      .map((path) => ({ path, text: readFileSync(sharedData(`oberon0/${folder}/${path}`), "utf8") }));

  test("the right ones have no errors, and print as they were and afresh", { tags: "slow" }, () => {
    const programs = programsIn("positive");
    expect(programs).toHaveLength(27);
    for (const { path, text } of programs) {
      expect(check(text), path).toEqual([]);
      expect(print(parse(text), text), path).toBe(text);
      expect(parse(print(parse(text))), path).toEqual(parse(text));
    }
  });

  test("the others have one error, of the right kind and on the right line", () => {
    const programs = programsIn("negative");
    expect(programs).toHaveLength(87);
    for (const { path, text } of programs) {
      // This file's name says 8, which is the END of the procedure that declares x. The faulty use is on line 10.
      const line = path.endsWith("8_non_local_var_proc.ob") ? 10 : Number.parseInt(basename(path), 10);
      const error = path.startsWith("parse_errors") ? { kind: "syntax" } : { kind: "semantic", line };
      expect(check(text), path).toMatchObject([error]);
    }
  });
});
