import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toC } from "attrigram/grammars/oberon0";
import { describe, expect, test } from "vitest";
import { lacks, lacksSharedData, sharedData } from "../../lib/needs.test-support.js";

/** What a program prints. Its C must be strict C99, and an overflow stops it. */
function run(text, input = "") {
  const folder = mkdtempSync(join(tmpdir(), "oberon0-"));
  const program = join(folder, "program");
  try {
    execFileSync("gcc", ["-std=c99", "-pedantic-errors", "-ftrapv", "-xc", "-", "-o", program], { input: toC(text) });
    return execFileSync(program, { input, encoding: "utf8", timeout: 20_000, stdio: "pipe" });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const module = (text) => `MODULE M; ${text} END M.`;

test("a nested procedure and a local type are lifted, and FOR becomes while", () => {
  const code = toC(
    module(`PROCEDURE P; TYPE T = ARRAY 2 OF BOOLEAN; VAR t: T;
      PROCEDURE Q(VAR t: T; i: INTEGER); BEGIN FOR i := 1 TO 0 BY -1 DO t[i] := TRUE END END Q;
    BEGIN Q(t, 0) END P;`),
  );
  expect(code).toContain("\nstruct P_T_ { int items[2]; };\nvoid P_Q_(struct P_T_ *t_, int i_) {\n");
  expect(code).toContain("while ((i_ >= _limit_)) {\n      (*t_).items[i_] = 1;\n");
  expect(code).toContain("\nvoid P_(void) {\n  struct P_T_ t_ = {0};\n  P_Q_(&t_, 0);\n}\n");
});

describe.skipIf(lacks("gcc", !spawnSync("gcc", ["--version"]).error))("the C", { tags: "slow" }, () => {
  test("rounds DIV down, at run time as in constants, and a sign covers a whole term", () => {
    const text = `CONST a = (-7) DIV 2; b = (-7) MOD 2; c = 7 DIV (-2); d = 7 MOD (-2); min = -2147483647 - 1;
      VAR x: INTEGER;
      BEGIN Write(a); Write(b); Write(c); Write(d); Write(-a); WriteLn;
        x := -7; Write(x DIV 2); Write(x MOD 2); x := -2; Write(7 DIV x); Write(7 MOD x); Write(-8 MOD x); WriteLn;
        Write(-7 DIV 2); Write(-7 MOD 2); Write(12 DIV -2 * 3); Write(1 - -1); Write(min); Write(min MOD (-1))`;
    expect(run(module(text))).toBe(" -4 1 -4 -1 4\n -4 1 -4 -1 0\n -3 -1 -18 2 -2147483648 0");
  });

  test("stops at a division by zero, unless & or OR skips it", () => {
    const guarded = "IF (x # 0) & (1 DIV x = 1) OR (x = 0) OR (1 MOD x = 0) THEN Write(1) END";
    expect(run(module(`VAR x: INTEGER; BEGIN ${guarded}`))).toBe(" 1");
    expect(() => run(module("VAR x: INTEGER; BEGIN Write(1 DIV x)"))).toThrow("division by zero");
  });

  test("takes any name, and keeps hidden ones apart", () => {
    const text = `CONST EOF = 1; TYPE struct = RECORD int, stdin: INTEGER END; VAR main, errno, x: INTEGER; NULL: struct;
      PROCEDURE printf(while: INTEGER); BEGIN Write(while + x) END printf;
      PROCEDURE floor; VAR x: INTEGER;
        PROCEDURE div; BEGIN printf(7 DIV 2) END div;
        PROCEDURE Write(n: INTEGER); BEGIN printf(-n) END Write;
        PROCEDURE printf; BEGIN Write(5) END printf;
      BEGIN x := 1; div; printf END floor;
      PROCEDURE std; PROCEDURE Write(floor: INTEGER); BEGIN printf(floor) END Write; BEGIN Write(1) END std;
      BEGIN x := 10; NULL.int := EOF; main := NULL.int; errno := main; floor; std; Write(errno)`;
    expect(run(module(text))).toBe(" 13 5 11 1");
  });

  test("passes variables, elements and fields by reference", () => {
    const text = `TYPE Row = ARRAY 2 OF INTEGER; Same = Row;
      VAR grid: ARRAY 2 OF Same; r: RECORD none: RECORD END; rows: ARRAY 2 OF ARRAY 1 OF Row; no: ARRAY 0 OF Row END;
      PROCEDURE Swap(VAR a, b: INTEGER); VAR t: INTEGER; BEGIN t := a; a := b; b := t END Swap;
      PROCEDURE Fill(VAR row: Row; VAR i: INTEGER); BEGIN FOR i := 0 TO 1 DO Read(row[i]) END; Swap(row[0], i) END Fill;
      BEGIN Fill(r.rows[1][0], grid[1][1]); Write(r.rows[1][0][0]); Write(r.rows[1][0][1]); Write(grid[1][1])`;
    expect(run(module(text), "-4 5")).toBe(" 2 5 -4");
  });

  test("gives each call its own locals, and each scope its own types", () => {
    const text = `TYPE T = ARRAY 1 OF INTEGER;
      PROCEDURE P(n: INTEGER); TYPE U = T; T = RECORD u: U END; VAR t: T; i: INTEGER;
        PROCEDURE Set(VAR t: T; n: INTEGER); TYPE T = BOOLEAN; VAR b: T; BEGIN b := ~b; IF b THEN t.u[0] := n END END Set;
      BEGIN Set(t, n); FOR i := 1 TO n DO P(n - 1) END; Write(t.u[0]) END P;
      BEGIN P(2)`;
    expect(run(module(text))).toBe(" 0 1 0 1 2");
  });

  test("evaluates the limit of FOR once, and does not overflow at the ends of INTEGER", () => {
    const text = `CONST down = -3; max = 2147483647; VAR i, j, limit: INTEGER;
      BEGIN limit := 3; FOR i := 1 TO limit DO limit := 1; Write(i) END; Write(i); WriteLn;
        FOR i := 7 TO 0 BY down DO FOR j := i TO 5 BY 2 DO Write(j) END END; FOR i := 1 TO 0 DO Write(9) END; WriteLn;
        FOR i := max - 1 TO max DO Write(i) END; FOR i := -max + 1 TO -max - 1 BY -2 DO Write(i) END`;
    expect(run(module(text))).toBe(" 1 2 3 4\n 4 1 3 5\n 2147483646 2147483647 -2147483646 -2147483648");
  });

  test("runs the first arm of a CASE that matches, or none", () => {
    const text = `CONST k = 2; VAR i, x: INTEGER;
      BEGIN FOR i := -2 TO 4 DO x := i;
        CASE x OF -k..-1, k + 1: Write(1); x := 0 | 0, 3: Write(2) | 2..1: Write(3) | k: ELSE Write(4) END;
        CASE i OF 4..2000000000: Write(5) END
      END`;
    expect(run(module(text))).toBe(" 1 1 2 4 1 4 5");
  });

  test.skipIf(lacksSharedData())("of the Silver team's programs compiles, and prints what they expect", () => {
    const folder = sharedData("oberon0/positive");
    const paths = readdirSync(folder, { recursive: true });
    const read = (path) => readFileSync(join(folder, path), "utf8");
    const outputs = new Map(paths.filter((path) => path.endsWith(".ob")).map((path) => [path, run(read(path))]));
    const expected = paths.filter((path) => path.endsWith(".expected"));
    expect(expected).toHaveLength(8);
    for (const path of expected) expect(outputs.get(path.replace(".expected", ".ob")), path).toBe(read(path));
  });
});
